import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSecureContext, type SecureContextOptions } from 'node:tls';
import { isObject } from '@ketone/engine/internal/input';
import { badDsn, type DsnParameters } from './dsn-parameters.js';
import { codeOf } from './failures.js';
import { namesMode, type TlsMode } from './tls-mode.js';

export interface Certificates {
  readonly options: SecureContextOptions;
  /** The modes that they ask for. */
  readonly modes: TlsMode[];
}

/** The option of Node's TLS that each file is for. */
const FILES = {
  sslrootcert: 'ca',
  sslcert: 'cert',
  sslkey: 'key',
  sslidentity: 'pfx',
  'ssl-ca': 'ca',
  'ssl-cert': 'cert',
  'ssl-key': 'key',
} as const;

export const CERTIFICATE_PARAMETERS = [...Object.keys(FILES), 'sslpassword', 'ssl'];

const JSON_OPTIONS = ['ca', 'cert', 'key', 'passphrase', 'ciphers', 'minVersion', 'maxVersion'];
const JSON_FLAGS = ['rejectUnauthorized', 'verifyIdentity'];

export function readCertificates(parameters: DsnParameters): Certificates {
  const { rejectUnauthorized, verifyIdentity, ...options } = readJson(parameters.get('ssl')) ?? {};
  const modes: TlsMode[] = [];
  for (const [name, usualOption] of Object.entries(FILES)) {
    const path = parameters.get(name);
    if (path === undefined) continue;
    // A public authority signs for anybody, so trusting them all is safe only if the name is checked too.
    if (usualOption === 'ca' && path === 'system') {
      modes.push('verify-full');
      continue;
    }
    const file = readFile(name, path);
    const option = name === 'sslcert' && isAuthority(file, parameters) ? 'ca' : usualOption;
    if (options[option] !== undefined) throw badDsn(`parameter "${name}" repeats what another one gives`);
    options[option] = file;
  }
  if (parameters.has('sslpassword')) options.passphrase = parameters.get('sslpassword');
  if (options.cert?.toString().includes('PRIVATE KEY')) options.key ??= options.cert;

  if (verifyIdentity) modes.push('verify-full');
  if (rejectUnauthorized !== undefined) {
    modes.push(!rejectUnauthorized ? 'require' : options.ca ? 'verify-ca' : 'verify-full');
  }
  if (Object.keys(options).length > 0) {
    checkUsable(options);
    modes.push(namesMode(parameters) ? 'prefer' : 'require');
  }
  return { options, modes };
}

/** In libpq `sslcert` is the client's certificate, which comes with a key. In Prisma it is the authority's. */
function isAuthority(file: Buffer, parameters: DsnParameters): boolean {
  const hasOtherUse = ['sslkey', 'ssl-key', 'sslrootcert', 'ssl-ca'].some((name) => parameters.has(name));
  return !hasOtherUse && !file.includes('PRIVATE KEY');
}

/** Reads mysql2's form, `ssl={"rejectUnauthorized":true}`. */
function readJson(
  text: string | undefined,
): Record<string, string | boolean | Buffer | undefined> | undefined {
  if (!text?.startsWith('{')) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw badDsn('parameter "ssl" is not valid JSON; a shell may have removed its quotes');
  }
  const isKnown = ([key, each]: [string, unknown]): boolean =>
    JSON_FLAGS.includes(key)
      ? typeof each === 'boolean'
      : JSON_OPTIONS.includes(key) && typeof each === 'string';
  if (!isObject(value) || !Object.entries(value).every(isKnown)) {
    throw badDsn(
      `parameter "ssl" takes true or false for ${JSON_FLAGS.join(', ')}, and text for ${JSON_OPTIONS.join(', ')}`,
    );
  }
  return { rejectUnauthorized: true, ...value };
}

function readFile(name: string, path: string): Buffer {
  // Prisma's paths start at the folder of its schema.
  const found = existsSync(path) || !['sslcert', 'sslidentity'].includes(name) ? path : join('prisma', path);
  try {
    return readFileSync(found);
  } catch {
    throw badDsn(`parameter "${name}" names a file that cannot be read`);
  }
}

/** The drivers would find out only amid connecting, where mysql2 throws from an event handler. */
function checkUsable(options: object): void {
  try {
    createSecureContext(options);
  } catch (error) {
    const reason = codeOf(error) ?? 'is its password right?';
    throw badDsn(`has a certificate, a key or a TLS setting that cannot be used (${reason})`);
  }
}
