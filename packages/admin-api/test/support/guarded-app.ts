import express from 'express';
import { permissions, requirePermission } from '@ketone/middleware';
import { listen } from './http.js';

/** An app whose one route needs what `policy()` grants. Gives a function that asks it, for the status. */
export async function guardedBy(store, sync) {
  store.on('sync-error', () => undefined);
  const app = express();
  app.use(permissions({ store, sync, subject: () => 'users:ada' }));
  app.get('/', requirePermission('blog_post.read', { resource: 'blog_post:1' }), (_req, res) => res.end());
  const { call } = await listen(app);
  return async () => (await call('GET', '/')).status;
}
