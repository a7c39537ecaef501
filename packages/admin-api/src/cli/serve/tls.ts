import { createSecureContext } from 'node:tls';
import { messageOf, misconfigured } from '@ketone/engine/internal/errors';
import type { Config } from '../config/keys.js';
import { readText } from '../read-file.js';

export interface KeyPair {
  readonly cert: string;
  readonly key: string;
}

export async function readKeyPair(config: Config): Promise<KeyPair | undefined> {
  const cert = await readPem(config, 'cert');
  const key = await readPem(config, 'key');
  if (cert === undefined && key === undefined) return undefined;
  if (!cert || !key)
    throw misconfigured(`TLS needs serve.tls.${cert ? 'key' : 'cert'}, which is missing or empty`);
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    throw misconfigured(`serve.tls needs a certificate and its key, both in PEM form (${messageOf(error)})`);
  }
  return { cert, key };
}

async function readPem(config: Config, part: 'cert' | 'key'): Promise<string | undefined> {
  const path = config[`serve.tls.${part}.path`];
  const base64 = config[`serve.tls.${part}.base64`];
  if (path === undefined) return base64 && Buffer.from(base64, 'base64').toString();
  if (base64 !== undefined) throw misconfigured(`serve.tls.${part} takes a path or base64, not both`);
  if (path.includes('-----BEGIN'))
    throw misconfigured(`serve.tls.${part}.path must name a file, not hold one`);
  return (await readText(path)).text;
}
