import { join } from 'node:path';
import { misconfigured } from '@ketone/engine/internal';
import express, { type Router } from 'express';
import { errorReply, send } from './replies.js';

/** The same folder from dist/http and from src/http. */
const BUILT_FILES = join(__dirname, '../../dist/console');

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

export function consoleRouter(): Router {
  const router = express.Router();
  router.use(express.static(BUILT_FILES, { redirect: false, setHeaders: (res) => res.set(HEADERS) }));
  router.get('/', (_req, res) => {
    send(res, errorReply(misconfigured('The console has not been built: run npm run compile')));
  });
  return router;
}
