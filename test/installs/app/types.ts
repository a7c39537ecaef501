import { createAdminRouter, openStore, type Store } from '@ketone/admin-api';
import { Engine, type Policy } from '@ketone/engine';
import { permissions, requirePermission } from '@ketone/middleware';
import express from 'express';

declare module '@ketone/middleware' {
  interface PermissionRegistry {
    names: 'blog_post.read' | 'policies.manage';
  }
}

// Each expected error shows that a type was found, and did not fall back to any.
export async function start(): Promise<Policy[]> {
  const store: Store = await openStore();
  const app = express();
  app.use(permissions({ engine: store.engine }), permissions({ engine: new Engine() }));
  app.use('/engines', createAdminRouter({ store, guard: requirePermission('policies.manage') }));
  app.get('/posts/:id', requirePermission('blog_post.read'), (req, res) => {
    res.json([req.params.id satisfies string, req.can('blog_post.read') satisfies boolean]);
    // @ts-expect-error The name is not in the registry.
    req.authorize('blog_post.raed');
  });
  // @ts-expect-error There is no such effect.
  await store.glob.policies.put({ effect: 'permit' });
  // @ts-expect-error A request needs a resource.
  new Engine().glob.isAllowed({ subject: 'ada', action: 'read' });
  return store.glob.policies.list();
}
