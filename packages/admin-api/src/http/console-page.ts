import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { RequestHandler } from 'express';
import { express } from './express.js';
import { pageWithoutAssets } from './missing-assets.js';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const HEADERS = {
  'Content-Security-Policy': POLICY,
  'X-Frame-Options': 'DENY',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  // The names stay the same from one version to the next.
  'Cache-Control': 'no-cache',
};

export function consolePage(): RequestHandler {
  const folder = assetsFolder();
  if (folder === undefined) return pageWithoutAssets('The console');
  return express().static(folder, { redirect: false, setHeaders: (res) => res.set(HEADERS) });
}

function assetsFolder(): string | undefined {
  // In a bundle, __filename is missing or names the bundle. The folders around that are the app's, and stay private.
  if (typeof __filename !== 'string' || !/[\\/]http[\\/]console-page\.[jt]s$/.test(__filename))
    return undefined;
  // The same folder from dist/http and from src/http.
  const folder = join(__filename, '../../../dist/console');
  return existsSync(join(folder, 'index.html')) ? folder : undefined;
}
