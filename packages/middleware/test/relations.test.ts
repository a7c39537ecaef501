import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { permissions, requirePermission } from '@ketone/middleware';
import { EXPRESS, serve, signIn } from './support/app.js';

const UUID = '123e4567-e89b-42d3-a456-426614174abc';
const SCHEMA = `model
  schema 1.1
type user
type team
  relations
    define member: [user]
type document
  relations
    define blocked: [user]
    define read: [user, user:*, team#member] but not blocked
`;

function sharedDocuments() {
  const engine = new Engine({ strict: true });
  engine.relations.schemas.put({ id: 'app', text: SCHEMA });
  for (const [resource, relation, subject] of [
    ['team:7', 'member', 'user:ada'],
    [`document:${UUID}`, 'read', 'team:7#member'],
    ['document:public', 'read', 'user:*'],
    ['document:public', 'blocked', 'user:bo'],
  ]) {
    engine.relations.tuples.put({ resource, relation, subject });
  }
  return engine;
}

describe.each(EXPRESS)('guards on relationships, on %s', (_, express) => {
  const start = () =>
    serve(express, (app, handler) => {
      const guard = (resource, name = 'document.read') =>
        requirePermission(name, { model: 'relations', resource });
      app.use(signIn, permissions({ engine: sharedDocuments() }));
      app.get('/documents/:id', guard('document:{id:uuid}'), handler);
      app.get('/pages/:slug', guard('document:{slug}'), handler);
      app.get('/misspelt/:slug', guard('document:{slug}', 'document.raed'), handler);
      app.get('/list', (req, res) =>
        res.json(
          req.rowFilter('document.read', { model: 'relations', resource: 'document:{id:uuid}' }).formula
            .values,
        ),
      );
    });

  test('decide by the tuples', async () => {
    const { status, send } = await start();
    expect(await status(`/documents/${UUID}`, 'user:ada')).toBe(200);
    expect(await status(`/documents/${UUID}`, 'user:bo')).toBe(403);
    expect([await status('/pages/public', 'user:cy'), await status('/pages/public', 'user:bo')]).toEqual([
      200, 403,
    ]);
    expect((await send('/list', 'user:ada')).body).toEqual([UUID]);
  });

  test.each(['user:*', 'team:7#member'])(
    'refuse the subject %s, which is not one object',
    async (subject) => {
      const { status } = await start();
      for (const path of [`/documents/${UUID}`, '/pages/public', '/list'])
        expect(await status(path, subject)).toBe(403);
    },
  );

  test.each(['*', 'public%23read', 'a%20b'])('answer the id %s with 400', async (id) => {
    expect(await (await start()).status(`/pages/${id}`, 'user:ada')).toBe(400);
  });

  test("hand the app's own mistakes to its error handler", async () => {
    const { seen, status } = await start();
    expect([await status('/misspelt/public', 'user:ada'), await status('/pages/public', 'ada')]).toEqual([
      500, 500,
    ]);
    expect(seen.errors.map(({ field }) => field)).toEqual(['action', 'subject']);
  });
});
