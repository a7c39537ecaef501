import type { ConnectionOptions } from 'node:tls';
import { badDsn } from './dsn-parameters.js';
import type { ServerAddress } from './dsn.js';
import { CERTIFICATE_PARAMETERS, readCertificates } from './tls-certificates.js';
import { MODE_PARAMETERS, askedMode, environmentMode, strictest } from './tls-mode.js';

/** mysql2 has the authorities of Amazon RDS under this name. */
const RDS_PROFILE = 'Amazon RDS';

/** `false` is a connection in the clear. `verifyIdentity` is for mysql2, and `checkServerIdentity` for pg. */
export type TlsSettings = false | typeof RDS_PROFILE | (ConnectionOptions & { verifyIdentity?: boolean });

/** For TLS that the DSN did not ask for. If it does not work, the store may still connect without it. */
export const UNASKED_TLS: TlsSettings = { rejectUnauthorized: false };

export function tlsParameters(kind: ServerAddress['kind']): string[] {
  return [...Object.keys(MODE_PARAMETERS[kind]), ...CERTIFICATE_PARAMETERS];
}

/** The settings to connect with. A second one is for a server that does not take the first. */
export function tlsChoices(address: ServerAddress): TlsSettings[] {
  const { kind, host, parameters } = address;
  if (kind === 'mysql' && parameters.get('ssl')?.replace('+', ' ') === RDS_PROFILE) {
    if (tlsParameters(kind).every((name) => name === 'ssl' || !parameters.has(name))) return [RDS_PROFILE];
    throw badDsn(`takes no other TLS parameter beside ssl=${RDS_PROFILE}`);
  }

  const { options, modes } = readCertificates(parameters);
  const verifyCa = { ...options, rejectUnauthorized: true, checkServerIdentity: () => undefined };
  // An authority that is given is always checked.
  const encrypt = options.ca ? verifyCa : { ...options, rejectUnauthorized: false };

  switch (strictest([askedMode(address, modes), environmentMode(address)])) {
    case undefined:
      if (/^(localhost|127(\.\d+){3}|::1|\/.*)$/s.test(host)) return [false, encrypt];
      return [kind === 'mysql' ? UNASKED_TLS : encrypt, false];
    case 'disable':
      return [false];
    case 'prefer':
      return [encrypt, false];
    case 'require':
      return [encrypt];
    case 'verify-ca':
      if (!options.ca)
        throw badDsn(`needs ${kind === 'mysql' ? 'ssl-ca' : 'sslrootcert'} to verify the authority`);
      return [verifyCa];
    case 'verify-full':
      return [{ ...options, host, rejectUnauthorized: true, verifyIdentity: true }];
  }
}
