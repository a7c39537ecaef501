import { misconfigured, quote } from '@ketone/engine/internal/errors';
import cors from 'cors';
import type { RequestHandler } from 'express';
import type { Config } from '../config/keys.js';
import type { Log } from './log.js';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const ALLOWED_HEADERS = ['Authorization', 'Content-Type', 'If-Match', 'If-None-Match'];
const EXPOSED_HEADERS = ['Content-Type', 'ETag', 'X-Total-Count'];

/** Keto allows every origin by default. Ketone does so only if a token is set, which a foreign page would lack. */
export function crossOrigin(config: Config, log: Log): RequestHandler[] {
  if (!config['serve.cors.enabled']) return [];
  const isOpen = config['serve.token'] === undefined;
  const origins = orElse(config['serve.cors.allowed_origins'], isOpen ? [] : ['*']);
  if (origins.length === 0) {
    log('warn', 'CORS lets no page in: a server without a token needs serve.cors.allowed_origins');
    return [];
  }
  if (isOpen && origins.includes('*')) {
    log('warn', 'serve.cors.allowed_origins has "*" and there is no token: any web page can change policies');
  }
  const headers = orElse(config['serve.cors.allowed_headers'], ALLOWED_HEADERS);
  return [
    cors({
      origin: origins.includes('*') ? '*' : origins.map(originPattern),
      methods: orElse(config['serve.cors.allowed_methods'], METHODS).map((method) => method.toUpperCase()),
      allowedHeaders: headers.includes('*') ? undefined : headers,
      exposedHeaders: orElse(config['serve.cors.exposed_headers'], EXPOSED_HEADERS),
      credentials: config['serve.cors.allow_credentials'],
      maxAge: config['serve.cors.max_age'],
    }),
  ];
}

function orElse(list: string[] | undefined, fallback: string[]): string[] {
  return list?.length ? list : fallback;
}

function originPattern(origin: string): RegExp {
  const parts = origin.replace(/\/$/, '').split('*');
  if (parts.length > 2)
    throw misconfigured(`serve.cors.allowed_origins: ${quote(origin)} may have only one "*"`);
  return new RegExp(`^${parts.map((part) => part.replace(/\W/g, '\\$&')).join('.*')}$`, 'i');
}
