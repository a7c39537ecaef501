import { messageOf, quote, suggest } from '@ketone/engine/internal';
import { badDsn, type ServerAddress } from './dsn.js';
import { codeOf } from './failures.js';
import { TLS_PARAMETERS, tlsChoices } from './tls.js';

/** Options for TypeORM, which hands `extra` to the driver. */
export interface DsnOptions {
  readonly extra: object;
  readonly [option: string]: unknown;
}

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

/** What the DSN's parameters ask of the driver. Where there are several choices, they differ in TLS. */
export function optionChoices(address: ServerAddress): DsnOptions[] {
  const { kind, host, parameters } = address;
  for (const name of parameters.keys()) {
    if (HONOURED[kind].includes(name) || IGNORED.includes(name)) continue;
    throw badDsn(`parameter ${quote(name)} is not supported for ${kind}; ${suggest(name, HONOURED[kind])}`);
  }
  const options =
    kind === 'mysql'
      ? { extra: { allowPublicKeyRetrieval: true, ...(host.startsWith('/') && { socketPath: host }) } }
      : {
          schema: parameters.get('search_path')?.split(',')[0]?.trim(),
          applicationName: parameters.get('application_name') ?? 'ketone',
          extra: {},
        };
  return tlsChoices(address).map((ssl) => ({ ...options, ssl }));
}

/** Whether the next of the `optionChoices` may succeed where the last one failed with this error. */
export function callsForNextChoice(error: unknown): boolean {
  return codeOf(error) === 'HANDSHAKE_NO_SSL_SUPPORT' || messageOf(error).includes('does not support SSL');
}
