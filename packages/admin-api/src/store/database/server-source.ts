import { Socket } from 'node:net';
import { KetoneError } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import type { DataSourceOptions } from 'typeorm';
import { callsForNextChoice, isWrongPassword, optionChoices, type DsnOptions } from './dsn-options.js';
import type { ServerAddress } from './dsn.js';
import { ANSWER_TIMEOUT_MS, answerOf, cannotOpen } from './failures.js';
import { driverOptions, initialize, type Source } from './source.js';

const CLOSE_TIMEOUT_MS = 1000;

export async function openServer(address: ServerAddress): Promise<Source> {
  return tryChoices(address, optionChoices(address), address.passwords);
}

async function tryChoices(
  address: ServerAddress,
  choices: readonly DsnOptions[],
  passwords: ServerAddress['passwords'],
): Promise<Source> {
  try {
    return await connect(address, choices[0], passwords[0]);
  } catch (error) {
    const cause = error instanceof KetoneError ? error.cause : error;
    if (choices.length > 1 && callsForNextChoice(cause, choices[0]))
      return tryChoices(address, choices.slice(1), passwords);
    if (passwords.length > 1 && isWrongPassword(cause)) {
      return tryChoices(address, choices, passwords.slice(1));
    }
    throw cannotOpen(
      `the ${address.kind} database ${quote(address.database)} at ${address.host}:${address.port}`,
      error,
    );
  }
}

/** We make the drivers' sockets ourselves, since neither driver can always close one that hangs. */
async function connect(address: ServerAddress, asked?: DsnOptions, password?: string): Promise<Source> {
  const sockets = new Set<Socket>();
  const newSocket = (): Socket => {
    const socket = new Socket();
    sockets.add(socket);
    return socket.once('close', () => sockets.delete(socket));
  };
  const cut = (): void => sockets.forEach((socket) => socket.destroy());

  const { kind, host, port, database, username } = address;
  const own = (kind === 'mysql' ? mysqlOptions : postgresOptions)(address, newSocket);
  const extra = { ...asked?.extra, ...own.extra };
  // The store runs one statement at a time.
  const options = { ...(await driverOptions(kind)), host, port, database, username, password, poolSize: 1 };
  try {
    const dataSource = await initialize({ ...options, ...asked, ...own, extra } as DataSourceOptions);
    const close = (): Promise<void> => answerOf(dataSource.destroy(), CLOSE_TIMEOUT_MS).finally(cut);
    return { kind, dataSource, cut, close, reopen: () => connect(address, asked, password) };
  } catch (error) {
    cut();
    throw error;
  }
}

function mysqlOptions({ host, port }: ServerAddress, newSocket: () => Socket): DsnOptions {
  const stream = (): Socket => {
    const socket = newSocket().connect(host.startsWith('/') ? { path: host } : { host, port });
    // For an IP address mysql2 gives TLS no name. Node then takes `_host`, or else checks for "localhost".
    return Object.assign(socket.setNoDelay(), { _host: host });
  };
  return { charset: 'utf8mb4', connectTimeout: ANSWER_TIMEOUT_MS, extra: { stream } };
}

function postgresOptions(_address: ServerAddress, stream: () => Socket): DsnOptions {
  return { connectTimeoutMS: ANSWER_TIMEOUT_MS, installExtensions: false, extra: { stream } };
}
