// This file is valid JavaScript too, and babel-jest runs it under the name ketone.spec.js.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { expect, test } from '@jest/globals';
import { createAdminRouter, openStore, whereAllowed } from '@ketone/admin-api';
import { Engine, KetoneError } from '@ketone/engine';
import { permissions, requirePermission } from '@ketone/middleware';
import express from 'express';
import { DataSource, EntitySchema } from 'typeorm';

const POLICY = JSON.parse(
  '{"id":"p","subjects":["ada"],"actions":["read"],"resources":["post:1"],"effect":"allow"}',
);
const REQUEST = { subject: 'ada', action: 'read', resource: 'post:1' };

test('import and require give one copy of each class', async () => {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  expect(require('@ketone/engine').Engine).toBe(Engine);
  expect((await import('@ketone/engine')).Engine).toBe(Engine);
  expect(() => requirePermission('no dot')).toThrow(KetoneError);
  await expect(openStore({ dsn: 'nonsense' })).rejects.toThrow(KetoneError);
});

test.each(
  String(process.env.APP_DSNS)
    .split(' ')
    .map((dsn) => [dsn.split(':')[0], dsn]),
)('a store on %s keeps what was written', async (_kind, dsn) => {
  const writer = await openStore({ dsn });
  await writer.glob.policies.put(POLICY);
  await writer.close();

  const reader = await openStore({ dsn });
  expect(reader.engine.glob.isAllowed(REQUEST)).toBe(true);
  await reader.glob.policies.delete('p');
  expect(reader.engine.glob.isAllowed(REQUEST)).toBe(false);
  await reader.close();
});

test('the libraries behind a relations schema load', () => {
  const { relations } = new Engine();
  const types = 'type user\ntype post\n  relations\n    define read: [user with small]';
  const condition = 'condition small(size: int) {\n  size < 10\n}';
  relations.schemas.put({ id: 'app', text: `model\n  schema 1.1\n${types}\n${condition}` });
  const ada = { subject: 'user:ada', resource: 'post:1' };
  relations.tuples.put({ ...ada, relation: 'read', condition: { name: 'small' } });
  const mayRead = (size = 0) => relations.isAllowed({ ...ada, action: 'read', context: { size } });
  expect([mayRead(9), mayRead(10)]).toEqual([true, false]);
});

// structuredClone and node:fs run outside Jest's sandbox, so what they make has other prototypes.
test('objects from outside the sandbox are read like any others', () => {
  const { glob } = new Engine();
  const conditions = { owner: { type: 'EqualsSubjectCondition', options: {} } };
  glob.policies.put(structuredClone({ ...POLICY, conditions }));
  expect(glob.isAllowed(structuredClone({ ...REQUEST, context: { owner: 'ada' } }))).toBe(true);
  expect(glob.isAllowed(structuredClone({ ...REQUEST, context: { owner: 'bob' } }))).toBe(false);
});

test('the guards and the admin router answer over HTTP', async () => {
  const store = await openStore({ dsn: 'memory' });
  const app = express();
  app.use(permissions({ engine: store.engine, subject: (req) => req.get('x-user') }));
  app.use('/engines', createAdminRouter({ store, guard: false }));
  app.get('/posts/:id', requirePermission('post.read', { resource: 'post:{id:int}' }), (_req, res) => {
    res.end();
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const status = async (path = '', init = {}) =>
    (await fetch(`http://127.0.0.1:${Object(server.address()).port}${path}`, init)).status;
  const put = (policy = {}) =>
    status('/engines/acp/ory/glob/policies', { method: 'PUT', body: JSON.stringify(policy) });
  const asAda = { headers: { 'x-user': 'ada' } };

  try {
    expect([await status('/posts/1'), await status('/posts/1', asAda)]).toEqual([401, 403]);
    expect([await put({ ...POLICY, subjects: 7 }), await put(POLICY)]).toEqual([400, 200]);
    expect(await status('/posts/1', asAda)).toBe(200);
    expect([await status('/engines/console/'), await status('/engines/docs/')]).toEqual([200, 200]);
  } finally {
    server.closeAllConnections();
    server.close();
    await store.close();
  }
});

test("a resolver's error from outside the sandbox reaches next() as it is", async () => {
  const req = Object({ headers: {} });
  const res = Object({});
  permissions({ engine: new Engine(), subject: () => readFile('no-such-file', 'utf8') })(
    req,
    res,
    () => undefined,
  );
  const error = await new Promise((resolve) => requirePermission('post.read')(req, res, resolve));
  expect(error).toMatchObject({ code: 'ENOENT' });
});

test("a row filter goes into TypeORM's query builder", async () => {
  const { glob } = new Engine();
  glob.policies.put(POLICY);
  const post = new EntitySchema({ name: 'post', columns: { id: { type: 'integer', primary: true } } });
  const driver = (await import('libsql')).default;
  const source = new DataSource({
    type: 'better-sqlite3',
    driver,
    database: ':memory:',
    entities: [post],
    synchronize: true,
  });
  await source.initialize();
  await source.query('INSERT INTO post VALUES (1), (2)');
  const filter = glob.filter({ ...REQUEST, resource: 'post:{id:int}' });
  const rows = await whereAllowed(source.createQueryBuilder(post, 'post'), filter, {
    id: 'post.id',
  }).getMany();
  await source.destroy();
  expect(rows).toEqual([{ id: 1 }]);
});
