import { KetoneError } from '@ketone/engine';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import { createAdminRouter } from '../../http/admin-router.js';
import { bearerToken } from '../../http/guard.js';
import { createHealthRouter } from '../../http/health-router.js';
import { errorReply, send } from '../../http/replies.js';
import type { Store } from '../../store/store.js';
import { refuseForeignHost, type Access } from './access.js';
import { logRequests, type Log } from './log.js';
import { createMetrics } from './metrics.js';

export function createApp(store: Store, access: Access, cors: RequestHandler[], log: Log): Express {
  const guard = access.token === undefined ? false : bearerToken(access.token);
  const metrics = createMetrics(store);
  const app = express().disable('x-powered-by').enable('case sensitive routing');
  app.use(logRequests(log, access.token), metrics.timeRequests, ...cors);
  if (access.localOnly) app.use(refuseForeignHost(access.host));
  app.use('/engines', createAdminRouter({ store, guard, onDecision: metrics.onDecision }));
  app.use(createHealthRouter({ store }));
  app.get('/metrics', ...(guard ? [guard] : []), metrics.report);
  for (const path of ['/', '/docs']) app.get(path, (_req, res) => res.redirect('/engines/docs/'));
  app.use((_req, res) => send(res, errorReply(new KetoneError('not_found', 'There is no such route'))));
  app.use(replyWithError);
  return app;
}

/** Express's own reply would show a stack. */
const replyWithError: ErrorRequestHandler = (error, _req, res, next) => {
  if (res.headersSent) next(error);
  else send(res, errorReply(error));
};
