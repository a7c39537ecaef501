import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { badDsn, type ServerAddress } from './dsn.js';

/** `false` is a connection in the clear. */
export type TlsSettings = false | (ConnectionOptions & { verifyIdentity?: boolean });

export const TLS_PARAMETERS = {
  mysql: ['tls'],
  postgres: ['sslmode', 'sslrootcert', 'sslcert', 'sslkey'],
};

const UNVERIFIED = { rejectUnauthorized: false };

/** The settings to connect with. A second one is for a server that offers no TLS. */
export function tlsChoices(address: ServerAddress): TlsSettings[] {
  return address.kind === 'mysql' ? mysqlChoices(address) : postgresChoices(address);
}

function mysqlChoices({ parameters }: ServerAddress): TlsSettings[] {
  switch (parameters.get('tls')?.toLowerCase() ?? 'false') {
    case 'false':
    case '0':
      return [false];
    case 'preferred':
      return [UNVERIFIED, false];
    case 'skip-verify':
      return [UNVERIFIED];
    case 'true':
    case '1':
      return [{ rejectUnauthorized: true, verifyIdentity: true }];
    default:
      throw badDsn('parameter "tls" must be true, skip-verify, preferred or false');
  }
}

/** The modes mean what they do in libpq. */
function postgresChoices(address: ServerAddress): TlsSettings[] {
  const { host, parameters } = address;
  const files = {
    ca: readFile(address, 'sslrootcert'),
    cert: readFile(address, 'sslcert'),
    key: readFile(address, 'sslkey'),
  };
  const hasFiles = Object.values(files).some((file) => file !== undefined);
  const isLocal = /^(localhost|127(\.\d+){3}|::1|\/.*)$/.test(host);
  const usual = hasFiles ? 'require' : isLocal ? 'disable' : 'prefer';
  const verifyCa = { ...files, rejectUnauthorized: true, checkServerIdentity: () => undefined };
  const encrypt = files.ca ? verifyCa : { ...files, ...UNVERIFIED };

  switch (parameters.get('sslmode') ?? process.env.PGSSLMODE ?? usual) {
    case 'disable':
      if (hasFiles) throw badDsn('names certificate files, but its sslmode is disable');
      return [false];
    case 'prefer':
      return [encrypt, false];
    case 'require':
      return [encrypt];
    case 'verify-ca':
      if (!files.ca) throw badDsn('needs sslrootcert for sslmode=verify-ca');
      return [verifyCa];
    case 'verify-full':
      return [{ ...files, host, rejectUnauthorized: true }];
    default:
      throw badDsn('parameter "sslmode" must be disable, prefer, require, verify-ca or verify-full');
  }
}

function readFile({ parameters }: ServerAddress, name: string): Buffer | undefined {
  const path = parameters.get(name);
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch {
    throw badDsn(`parameter "${name}" names a file that cannot be read`);
  }
}
