import { createAdminRouter, openStore } from '@ketone/admin-api';
import { permissions, requirePermission } from '@ketone/middleware';
import express from 'express';

// A bundle in CommonJS format can have no await at the top level.
async function main() {
  const store = await openStore({ dsn: process.argv[2] });
  await store.glob.policies.put({
    subjects: ['ada'],
    actions: ['manage'],
    resources: ['policies'],
    effect: 'allow',
  });
  // A schema with a condition loads OpenFGA's parser and the CEL library, which a bundle must hold.
  const types = 'type user\ntype post\n  relations\n    define read: [user with small]';
  const condition = 'condition small(size: int) {\n  size < 10\n}';
  await store.relations.schemas.put({ id: 'app', text: `model\n  schema 1.1\n${types}\n${condition}` });

  const app = express();
  app.use(permissions({ engine: store.engine, subject: (req) => req.get('x-user') }));
  app.use('/engines', createAdminRouter({ store, guard: requirePermission('policies.manage') }));
  app.get('/posts/:id', requirePermission('blog_post.read', { resource: 'blog_post:{id:int}' }), (req, res) =>
    res.json({ id: req.params.id }),
  );
  const server = app.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
}

main();
