import express from 'express';
import { expect, test } from 'vitest';
import { bearerToken } from '@ketone/admin-api';
import { permissions, requirePermission } from '@ketone/middleware';
import { serveAdmin, testStore } from '../support/http.js';

async function callerWith(options, guard, headers) {
  const store = await testStore();
  await store.acl.entries.put({ subject: 'admins', resource: 'policies', actions: ['manage'] });
  const app = express();
  if (options) app.use(permissions({ store, ...options }));
  const { call } = await serveAdmin({ store, app, guard, actor: () => 'Ada Lovelace' });
  return (await call('GET', '/engines/caller', undefined, headers)).body;
}

test("the caller is the subject that the app's guards use, with the models that they ask", async () => {
  const options = { model: 'rbac', subject: async () => 'users:ada', roles: () => ['admins'] };
  expect(await callerWith(options, requirePermission('policies.manage', { model: 'acl' }))).toEqual({
    subject: 'users:ada',
    roles: ['admins'],
    anonymous: false,
    models: ['rbac', 'acl'],
  });
});

test("a shared secret is anonymous, and whoever the app's own guard admits is unknown", async () => {
  const nobody = { subject: null, roles: [], models: [] };
  const headers = { authorization: 'Bearer secret' };
  expect(await callerWith(null, bearerToken('secret'), headers)).toEqual({ ...nobody, anonymous: true });
  expect(await callerWith(null, (_req, _res, next) => next())).toEqual({ ...nobody, anonymous: false });
});

test('the enforced model is known when the middleware comes after the router', async () => {
  const app = express();
  const { store, call } = await serveAdmin({ app });
  app.use(permissions({ store, model: 'relations' }));
  expect((await call('GET', '/engines/caller')).body.models).toEqual(['relations']);
});
