import { KetoneError } from '@ketone/engine';
import { messageOf, printable, quote, suggest } from '@ketone/engine/internal';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { badDsn, parseDsn, type ServerAddress } from './dsn.js';
import { ANSWER_TIMEOUT_MS, answerOf, codeOf, driverErrorOf } from './failures.js';
import { TLS_PARAMETERS, tlsChoices, type TlsSettings } from './tls.js';

export type DatabaseKind = 'sqlite' | 'mysql' | 'postgres';

const HONOURED = {
  mysql: TLS_PARAMETERS.mysql,
  postgres: [...TLS_PARAMETERS.postgres, 'host', 'search_path', 'application_name'],
};

/** These tune Keto's pool or its Go drivers, and mean nothing here. */
const IGNORED = `max_conns max_idle_conns max_conn_lifetime parseTime multiStatements charset collation loc
  time_zone timezone timeout readTimeout writeTimeout connect_timeout interpolateParams allowNativePasswords
  maxAllowedPacket sql_mode sql_notes binary_parameters`.split(/\s+/);

/** Drivers are handed to TypeORM, which could not find them from where pnpm puts it. Only the one in use is loaded. */
export async function driverOptions(kind: DatabaseKind): Promise<DataSourceOptions> {
  if (kind === 'mysql')
    return { type: 'mysql', driver: (await import('mysql2')).default, database: 'unused' };
  if (kind === 'postgres') return { type: 'postgres', driver: (await import('pg')).default };
  return { type: 'better-sqlite3', driver: (await import('libsql')).default, database: ':memory:' };
}

/** Opens a DataSource without entities. */
export async function connect(dsn: unknown): Promise<DataSource> {
  const address = parseDsn(dsn);
  if (address.kind === 'sqlite') {
    // A busy timeout would block the event loop, so the store waits for locks itself.
    const options = { ...(await driverOptions('sqlite')), database: address.path, timeout: 0 };
    return initialize(options as DataSourceOptions).catch((error: unknown) => {
      throw cannotOpen(`the SQLite file ${quote(address.path)}`, error);
    });
  }
  checkParameters(address);
  const host = address.parameters.get('host') ?? address.host;
  const target = { ...address, host };
  return connectToServer(target, tlsChoices(target), address.passwords);
}

function checkParameters({ kind, parameters }: ServerAddress): void {
  for (const name of parameters.keys()) {
    if (HONOURED[kind].includes(name) || IGNORED.includes(name)) continue;
    throw badDsn(`parameter ${quote(name)} is not supported for ${kind}; ${suggest(name, HONOURED[kind])}`);
  }
}

async function connectToServer(
  address: ServerAddress,
  [tls = false, ...otherTls]: readonly TlsSettings[],
  passwords: ServerAddress['passwords'],
): Promise<DataSource> {
  try {
    return await initialize(await serverOptions(address, tls, passwords[0]));
  } catch (error) {
    const cause = error instanceof KetoneError ? error.cause : error;
    const code = codeOf(cause) ?? '';
    const noTls = code === 'HANDSHAKE_NO_SSL_SUPPORT' || messageOf(cause).includes('does not support SSL');
    if (noTls && otherTls.length > 0) return connectToServer(address, otherTls, passwords);
    if (['ER_ACCESS_DENIED_ERROR', '28P01'].includes(code) && passwords.length > 1) {
      return connectToServer(address, [tls], passwords.slice(1));
    }
    throw cannotOpen(
      `the ${address.kind} database ${quote(address.database)} at ${address.host}:${address.port}`,
      error,
    );
  }
}

async function serverOptions(
  { kind, host, port, database, username, parameters }: ServerAddress,
  tls: TlsSettings,
  password: string | undefined,
): Promise<DataSourceOptions> {
  // The store runs one statement at a time.
  const common = { ...(await driverOptions(kind)), host, port, database, username, password, poolSize: 1 };
  if (kind === 'mysql') {
    const socketPath = host.startsWith('/') ? host : undefined;
    const ssl = tls === false ? undefined : tls;
    return {
      ...common,
      socketPath,
      ssl,
      charset: 'utf8mb4',
      connectTimeout: ANSWER_TIMEOUT_MS,
    } as DataSourceOptions;
  }
  return {
    ...common,
    ssl: tls,
    schema: parameters.get('search_path')?.split(',')[0]?.trim(),
    applicationName: parameters.get('application_name') ?? 'ketone',
    connectTimeoutMS: ANSWER_TIMEOUT_MS,
    installExtensions: false,
  } as DataSourceOptions;
}

async function initialize(options: DataSourceOptions): Promise<DataSource> {
  const dataSource = new DataSource(options);
  try {
    return await answerOf(dataSource.initialize(), 2 * ANSWER_TIMEOUT_MS);
  } catch (error) {
    void dataSource.driver.disconnect().catch(() => undefined);
    throw error;
  }
}

/** Whoever starts the app reads this, so it has the driver's own words. Those never hold the password. */
function cannotOpen(what: string, error: unknown): KetoneError {
  const cause = driverErrorOf(error instanceof KetoneError ? (error.cause ?? error) : error);
  const reason = messageOf(cause) || (codeOf(cause) ?? 'no reason given');
  return new KetoneError('unavailable', printable(`Cannot open ${what}: ${reason}`), { cause });
}
