import { messageOf, quote, suggest } from '@ketone/engine/internal/errors';
import { badDsn, readChoice } from './dsn-parameters.js';
import { POSTGRES_PARAMETERS, postgresOptions } from './dsn-postgres.js';
import { ADDRESS_PARAMETERS, type ServerAddress } from './dsn.js';
import { codeOf } from './failures.js';
import { UNASKED_TLS, tlsChoices, tlsParameters } from './tls.js';

/** Options for TypeORM, which hands `extra` to the driver. */
export interface DsnOptions {
  readonly extra: object;
  readonly [option: string]: unknown;
}

const KEY_RETRIEVAL_PARAMETERS = ['allowPublicKeyRetrieval', 'get-server-public-key'];

/** These tune another program's pool or driver. None has a bearing on security, or on where the tables are. */
const IGNORED = [
  // Keto and Go's drivers
  `max_conns max_idle_conns max_conn_lifetime max_conn_idle_time parseTime multiStatements charset collation loc
   time_zone timezone TimeZone timeout readTimeout writeTimeout interpolateParams allowNativePasswords
   checkConnLiveness clientFoundRows columnsWithAlias rejectReadOnly maxAllowedPacket sql_mode sql_notes
   binary_parameters statement_cache_mode statement_cache_capacity prefer_simple_protocol`,
  // libpq
  `connect_timeout client_encoding fallback_application_name keepalives keepalives_idle keepalives_interval
   keepalives_count tcp_user_timeout load_balance_hosts`,
  // Prisma
  `connection_limit pool_timeout socket_timeout pgbouncer statement_cache_size max_connection_lifetime
   max_idle_connection_lifetime prefer_socket`,
  // mysql2, node-postgres and JDBC
  'connectionLimit connectTimeout uselibpqcompat serverTimezone useUnicode characterEncoding autoReconnect',
  // Labels that Supabase and Vercel add
  'supa workaround',
].flatMap((names) => names.split(/\s+/));

/** What the DSN's parameters ask of the driver. Where there are two choices, they differ in TLS. */
export function optionChoices(address: ServerAddress): DsnOptions[] {
  checkNames(address);
  return tlsChoices(address).map((ssl) => ({
    ssl,
    ...(address.kind === 'mysql'
      ? mysqlOptions(address)
      : postgresOptions(address.parameters, ssl !== false)),
  }));
}

/** Whether the next of the `optionChoices` is to be tried, now that `choice` has failed with this error. */
export function callsForNextChoice(error: unknown, choice: DsnOptions | undefined): boolean {
  const code = codeOf(error);
  const message = messageOf(error);
  if (choice?.ssl === false) {
    const needsTls = /no encryption|SSL off|SSL required/.test(message);
    return needsTls || code === 'ER_SECURE_TRANSPORT_REQUIRED';
  }
  if (choice?.ssl === UNASKED_TLS && code === 'HANDSHAKE_SSL_ERROR') return true;
  return code === 'HANDSHAKE_NO_SSL_SUPPORT' || message.includes('does not support SSL');
}

/** PgBouncer has one code for all its errors, so this one is recognized by its message. */
export function isWrongPassword(error: unknown): boolean {
  const code = codeOf(error);
  if (code === '08P01') return /auth(entication)? failed/i.test(messageOf(error));
  return code === 'ER_ACCESS_DENIED_ERROR' || code === '28P01';
}

function checkNames({ kind, parameters }: ServerAddress): void {
  const own = kind === 'mysql' ? KEY_RETRIEVAL_PARAMETERS : POSTGRES_PARAMETERS;
  const known = [...tlsParameters(kind), ...own, ...ADDRESS_PARAMETERS[kind]];
  let followsPassword = false;
  for (const [name, value] of parameters) {
    if (!known.includes(name) && !IGNORED.includes(name)) {
      // The name may hold a password that lost its `=`, or the rest of one that has a separator in it.
      if (followsPassword || /^pass/i.test(name))
        throw badDsn('has an unknown parameter in or after its password; escape or quote the password');
      throw badDsn(`parameter ${quote(name)} is not supported for ${kind}; ${suggest(name, known)}`);
    }
    followsPassword ||= name.endsWith('password') || value.includes('passphrase');
  }
}

function mysqlOptions({ host, parameters }: ServerAddress): DsnOptions {
  const flag = { true: true, 1: true, false: false, 0: false };
  const retrieval = KEY_RETRIEVAL_PARAMETERS.map((name) => readChoice(parameters, name, flag));
  return {
    extra: {
      // MySQL 8 and later take a password only over TLS, over a socket, or encrypted with the server's public key.
      allowPublicKeyRetrieval: !retrieval.includes(false),
      socketPath: host.startsWith('/') ? host : undefined,
    },
  };
}
