import { Socket } from 'node:net';
import { KetoneError } from '@ketone/engine';
import { messageOf, quote, suggest } from '@ketone/engine/internal';
import type { DataSourceOptions } from 'typeorm';
import { badDsn, type ServerAddress } from './dsn.js';
import { ANSWER_TIMEOUT_MS, answerOf, cannotOpen, codeOf } from './failures.js';
import { driverOptions, initialize, type Source } from './source.js';
import { TLS_PARAMETERS, tlsChoices, type TlsSettings } from './tls.js';

const GOODBYE_MS = 1000;

const HONOURED = {
  mysql: TLS_PARAMETERS.mysql,
  postgres: [...TLS_PARAMETERS.postgres, 'search_path', 'application_name'],
};

/** These tune Keto's pool or its Go drivers, and mean nothing here. */
const IGNORED = `max_conns max_idle_conns max_conn_lifetime max_conn_idle_time parseTime multiStatements
  charset collation loc time_zone timezone TimeZone timeout readTimeout writeTimeout connect_timeout
  interpolateParams allowNativePasswords checkConnLiveness clientFoundRows columnsWithAlias rejectReadOnly
  maxAllowedPacket sql_mode sql_notes binary_parameters client_encoding fallback_application_name
  statement_cache_mode statement_cache_capacity prefer_simple_protocol`.split(/\s+/);

export async function openServer(address: ServerAddress): Promise<Source> {
  const { kind, parameters } = address;
  for (const name of parameters.keys()) {
    if (HONOURED[kind].includes(name) || IGNORED.includes(name)) continue;
    throw badDsn(`parameter ${quote(name)} is not supported for ${kind}; ${suggest(name, HONOURED[kind])}`);
  }
  return tryChoices(address, tlsChoices(address), address.passwords);
}

async function tryChoices(
  address: ServerAddress,
  [tls = false, ...otherTls]: readonly TlsSettings[],
  passwords: ServerAddress['passwords'],
): Promise<Source> {
  try {
    return await connect(address, tls, passwords[0]);
  } catch (error) {
    const cause = error instanceof KetoneError ? error.cause : error;
    const code = codeOf(cause) ?? '';
    const noTls = code === 'HANDSHAKE_NO_SSL_SUPPORT' || messageOf(cause).includes('does not support SSL');
    if (noTls && otherTls.length > 0) return tryChoices(address, otherTls, passwords);
    if (['ER_ACCESS_DENIED_ERROR', '28P01'].includes(code) && passwords.length > 1) {
      return tryChoices(address, [tls], passwords.slice(1));
    }
    throw cannotOpen(
      `the ${address.kind} database ${quote(address.database)} at ${address.host}:${address.port}`,
      error,
    );
  }
}

/** The drivers get their sockets from here, since neither can end one that hangs in every state. */
async function connect(address: ServerAddress, tls: TlsSettings, password?: string): Promise<Source> {
  const sockets = new Set<Socket>();
  const newSocket = (): Socket => {
    const socket = new Socket();
    sockets.add(socket);
    return socket.once('close', () => sockets.delete(socket));
  };
  const cut = (): void => sockets.forEach((socket) => socket.destroy());

  const { kind, host, port, database, username } = address;
  const own = (kind === 'mysql' ? mysqlOptions : postgresOptions)(address, tls, newSocket);
  // The store runs one statement at a time.
  const options = { ...(await driverOptions(kind)), host, port, database, username, password, poolSize: 1 };
  try {
    const dataSource = await initialize({ ...options, ...own } as DataSourceOptions);
    return { kind, dataSource, cut, close: () => answerOf(dataSource.destroy(), GOODBYE_MS).finally(cut) };
  } catch (error) {
    cut();
    throw error;
  }
}

function mysqlOptions({ host, port }: ServerAddress, tls: TlsSettings, newSocket: () => Socket): object {
  const stream = (): Socket => {
    const socket = newSocket().connect(host.startsWith('/') ? { path: host } : { host, port });
    // For an IP address mysql2 gives TLS no name. Node then takes `_host`, or else checks for "localhost".
    return Object.assign(socket.setNoDelay(), { _host: host });
  };
  const ssl = tls === false ? undefined : tls;
  return { ssl, charset: 'utf8mb4', connectTimeout: ANSWER_TIMEOUT_MS, extra: { stream } };
}

function postgresOptions({ parameters }: ServerAddress, tls: TlsSettings, stream: () => Socket): object {
  return {
    ssl: tls,
    schema: parameters.get('search_path')?.split(',')[0]?.trim(),
    applicationName: parameters.get('application_name') ?? 'ketone',
    connectTimeoutMS: ANSWER_TIMEOUT_MS,
    installExtensions: false,
    extra: { stream },
  };
}
