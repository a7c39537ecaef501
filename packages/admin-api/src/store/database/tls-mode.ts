import { badDsn, readChoice, type DsnParameters } from './dsn-parameters.js';
import type { ServerAddress } from './dsn.js';

/** libpq's modes, from the weakest to the strictest. */
const MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;
export type TlsMode = (typeof MODES)[number];

/** The names that libpq, MySQL, node-postgres and Go's driver give to each mode. No name is used for two modes. */
const WORDS: Record<string, TlsMode> = {
  disable: 'disable',
  disabled: 'disable',
  false: 'disable',
  0: 'disable',
  allow: 'prefer',
  prefer: 'prefer',
  preferred: 'prefer',
  require: 'require',
  required: 'require',
  'no-verify': 'require',
  'skip-verify': 'require',
  'verify-ca': 'verify-ca',
  verify_ca: 'verify-ca',
  'verify-full': 'verify-full',
  verify_identity: 'verify-full',
  true: 'verify-full',
  1: 'verify-full',
};

/** For each parameter, the weakest mode that each of its values allows. `undefined` sets no minimum. */
type Demands = Record<string, Record<string, TlsMode | undefined>>;

export const MODE_PARAMETERS: Record<ServerAddress['kind'], Demands> = {
  mysql: {
    'ssl-mode': WORDS,
    sslMode: WORDS,
    sslmode: WORDS,
    tls: WORDS,
    sslaccept: { strict: 'verify-full', accept_invalid_certs: 'require' },
    useSSL: { true: 'require', false: 'disable' },
    requireSSL: { true: 'require', false: undefined },
    verifyServerCertificate: { true: 'verify-full', false: undefined },
  },
  postgres: {
    sslmode: WORDS,
    sslaccept: { strict: 'verify-full', accept_invalid_certs: undefined },
    channel_binding: { require: 'require', prefer: undefined, disable: undefined },
    sslnegotiation: { direct: 'require', postgres: undefined },
  },
};

/**
 * The strictest mode that the DSN asks for, or `undefined` if it asks for none.
 * `implied` has what its certificates ask for.
 */
export function askedMode({ kind, parameters }: ServerAddress, implied: TlsMode[]): TlsMode | undefined {
  const named = Object.entries(MODE_PARAMETERS[kind]).map(([name, meanings]) =>
    readChoice(parameters, name, meanings),
  );
  const asked = [...implied, ...named, modeOfSsl(parameters)].filter((mode) => mode !== undefined);
  const mode = strictest(asked);
  if (mode !== 'disable' && asked.includes('disable')) {
    throw badDsn('turns TLS off in one parameter, and asks for it in another');
  }
  return mode;
}

/** Node's drivers check the certificate for `ssl=true`. Beside a mode, it only turns TLS on. */
function modeOfSsl(parameters: DsnParameters): TlsMode | undefined {
  if (parameters.get('ssl')?.startsWith('{')) return undefined;
  const mode = namesMode(parameters) ? 'require' : 'verify-full';
  return readChoice(parameters, 'ssl', { ...WORDS, true: mode, 1: mode });
}

export function namesMode(parameters: DsnParameters): boolean {
  return ['ssl-mode', 'sslMode', 'sslmode', 'tls'].some((name) => parameters.has(name));
}

/** As in libpq, `PGSSLMODE` counts where the DSN has no `sslmode`. */
export function environmentMode({ kind, parameters }: ServerAddress): TlsMode | undefined {
  const value = process.env.PGSSLMODE?.toLowerCase();
  if (kind !== 'postgres' || !value || parameters.has('sslmode')) return undefined;
  if (Object.hasOwn(WORDS, value)) return WORDS[value];
  throw badDsn(`has no sslmode, and PGSSLMODE is none of ${MODES.join(', ')}`);
}

export function strictest(modes: readonly (TlsMode | undefined)[]): TlsMode | undefined {
  return MODES.findLast((mode) => modes.includes(mode));
}
