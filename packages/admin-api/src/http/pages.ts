import { lazy } from '@ketone/engine/internal/lazy';
import type { RequestHandler, Router } from 'express';
import { consolePage } from './console-page.js';
import { docsPage } from './docs-page.js';
import { express } from './express.js';
import { describeApi } from './openapi/description.js';
import { send } from './replies.js';

/** What holds no data and loads without the guard. */
export function pagesRouter(): Router {
  const router = express().Router({ caseSensitive: true, strict: true });
  router.get('/openapi.json', (req, res) => send(res, { body: describeApi(req.baseUrl) }));
  router.get('/docs', (_req, res) => res.redirect('docs/'));
  router.use('/docs', onFirstRequest(docsPage));
  router.get('/console', (_req, res) => res.redirect('console/'));
  router.use('/console', onFirstRequest(consolePage));
  return router;
}

/** Most apps never show these pages, so they neither load them nor look for their files at the start. */
function onFirstRequest(create: () => RequestHandler): RequestHandler {
  const handler = lazy(create);
  return (req, res, next) => handler()(req, res, next);
}
