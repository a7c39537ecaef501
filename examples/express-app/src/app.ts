import { createAdminRouter, createHealthRouter, type Store } from '@ketone/admin-api';
import { permissions, requirePermission } from '@ketone/middleware';
import express, { type Express } from 'express';
import type { Repository } from 'typeorm';
import { replyWithError } from './errors.js';
import type { Post } from './post.js';
import { postsRouter } from './posts-router.js';
import { demoSignIn } from './sign-in.js';

export function createApp(store: Store, posts: Repository<Post>): Express {
  const app = express();
  app.use(demoSignIn);
  app.use(permissions({ engine: store.engine, challenge: 'Basic realm="Ketone example"' }));

  app.use('/engines', createAdminRouter({ store, guard: requirePermission('policies.manage') }));
  app.use(createHealthRouter({ store }));
  app.use(postsRouter(posts));
  app.get('/', (_req, res) => res.redirect('/posts'));
  app.use(replyWithError);
  return app;
}
