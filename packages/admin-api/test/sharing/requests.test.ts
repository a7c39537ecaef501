import express from 'express';
import express4 from 'express4';
import { describe, expect, test } from 'vitest';
import { bearerToken, createSharingRouter } from '@ketone/admin-api';
import { requirePermission } from '../../../middleware/src/index.js';
import { testStore } from '../support/http.js';
import { SOON, mayShare, project, put, serveSharing } from '../support/sharing-app.js';

const BOB = { subject: 'user:bob', relation: 'viewer' };
const JSON_TYPE = { 'content-type': 'application/json' };
const QUERY = '?subject=user:bob&relation=viewer';
const anybody = (_req, _res, next) => next();
const guardedBy = (guard) => ({ list: guard, grants: { viewer: guard }, keepOne: undefined });

describe.each([
  ['no body parser', () => express()],
  ["the app's body parsers", () => express().use(express.json(), express.urlencoded(), express.text())],
  ['Express 4', () => express4().use(express4.json())],
])('with %s', (_name, createApp) => {
  test('a request can name only a subject, a given relation and an expiry', async () => {
    const { ada, refused } = await serveSharing({ app: createApp() });
    const extras = { resource: 'project:2', id: 'project:2#owner@user:bob', condition: null, outdated: true };
    for (const method of ['PUT', 'DELETE']) {
      for (const [name, value] of Object.entries(extras))
        expect(await refused(ada, method, { ...BOB, [name]: value })).toMatch(`400 ${name}: unknown field`);
      for (const relation of ['auditor', 'org', 'Viewer', '__proto__', 'constructor', '', ['viewer'], null])
        expect(await refused(ada, method, { ...BOB, relation })).toMatch(/^400 relation: /);
      for (const subject of [
        'bob',
        'user:bob ',
        'user:a:b',
        'user:*#x',
        '',
        ['user:bob'],
        { $ne: 1 },
        undefined,
      ])
        expect(await refused(ada, method, { ...BOB, subject })).toMatch(/^400 subject: /);
      for (const body of ['[]', '{"__proto__":{"subject":"user:bob","relation":"viewer"}}', ''])
        expect(await refused(ada, method, body, JSON_TYPE)).toMatch(/^400 /);
      expect(await refused(ada, method, BOB, { query: '?relation=owner' })).toMatch(/^400 relation: /);
    }
    for (const expiresAt of ['', 'tomorrow', '2090-01-01', 0, false])
      expect(await refused(ada, 'PUT', { ...BOB, expiresAt })).toMatch(/^400 expiresAt: /);
    expect(await refused(ada, 'PUT', { ...BOB, subject: 'org:1#admin' })).toMatch(/^400 subject: .* takes/);
    expect(await refused(ada, 'PUT', { ...BOB, subject: 'x'.repeat(20_000) })).toMatch(/^413 /);
    expect((await ada('PUT', BOB)).status).toBe(200);
    for (const more of ['&relation=owner', '&subject=user:ada', '&resource=project:2', '&subject[]=x'])
      expect(await refused(ada, 'DELETE', undefined, { query: QUERY + more })).toMatch(/^400 /);
    expect((await ada('DELETE', undefined, { query: QUERY })).status).toBe(204);
  });

  test('what a form on another site can send changes nothing, even with method-override', async () => {
    const app = createApp().use((req, _res, next) => {
      const [path, method] = req.url.split(/[?&]_method=/);
      if (method) Object.assign(req, { originalMethod: req.method, method, url: path });
      next();
    });
    const { store, ada, refused } = await serveSharing({ app });
    await put(store, 'project:1#viewer@user:bob', { expiresAt: SOON });
    const form = { 'content-type': 'application/x-www-form-urlencoded' };
    const text = { 'content-type': 'text/plain; application/json' };
    expect(await refused(ada, 'POST', BOB)).toMatch(/^405 /);
    expect(await refused(ada, 'POST', QUERY.slice(1), { ...form, query: '?_method=PUT' })).toMatch(/^415 /);
    expect(await refused(ada, 'POST', JSON.stringify(BOB), { ...text, query: '?_method=PUT' })).toMatch(
      /^415 /,
    );
    expect(await refused(ada, 'POST', undefined, { query: `${QUERY}&_method=DELETE` })).toMatch(/^415 /);
  });
});

test('a repeated key cannot pass one guard and grant another relation', async () => {
  const body = '{"subject":"user:cy","relation":"viewer","relation":"owner"}';
  for (const [app, refusal] of [
    [express(), /^400 .*given twice/],
    [express().use(express.json()), /^403 /],
  ]) {
    const { store, as, refused } = await serveSharing({ app });
    await put(store, 'project:1#editor@user:bob');
    expect(await refused(as('bob'), 'PUT', body, JSON_TYPE)).toMatch(refusal);
  }
});

test('every method meets a guard', async () => {
  const { store, as, refused } = await serveSharing();
  await put(store, 'project:1#viewer@user:bob');
  for (const [method, body] of [['GET'], ['HEAD'], ['PUT', { ...BOB, expiresAt: SOON }], ['DELETE', BOB]]) {
    expect(await refused(as(undefined), method, body)).toMatch(/^401 /);
    expect(await refused(as('zoe'), method, body)).toMatch(/^403 /);
    expect(await refused(as('ada', '/projects/3/access'), method, body)).toMatch(/^404 /);
  }
  expect((await as('ada')('HEAD')).status).toBe(200);
});

test.each([
  ["calls next('route')", (_req, _res, next) => next('route'), 500],
  ["calls next('router')", (_req, _res, next) => next('router'), 500],
  ['rejects with nothing', () => Promise.reject(), 500],
  ['refuses and then calls next()', (_req, res, next) => next(void res.sendStatus(403)), 403],
])('a guard that %s admits nobody', async (_name, guard, status) => {
  const { store, ada } = await serveSharing(guardedBy([mayShare, guard]));
  expect([(await ada('PUT', BOB)).status, (await ada('GET')).status]).toEqual([status, status]);
  expect(await store.relations.tuples.count({ relation: 'viewer' })).toBe(0);
});

test('somebody whom the app does not accept gets no grant, and can still be revoked', async () => {
  const { store, ada, refused } = await serveSharing();
  for (const subject of ['user:mallory', 'user:*', 'team:mallory#member']) {
    expect(await refused(ada, 'PUT', { ...BOB, subject })).toMatch(/^403 This cannot be shared with/);
    await put(store, `project:1#viewer@${subject}`);
    expect((await ada('DELETE', { ...BOB, subject })).status).toBe(204);
  }
  expect(await store.relations.tuples.count({ relation: 'viewer' })).toBe(0);
});

test.each([
  [() => [], /^500 accepts must give true or false/],
  [() => undefined, /^403 /],
  [() => Promise.reject('route'), /^500 /],
])('only true accepts: %s', async (accepts, refusal) => {
  const { ada, refused } = await serveSharing({ accepts });
  expect(await refused(ada, 'PUT', BOB)).toMatch(refusal);
});

describe('the resource', () => {
  test('from defineResource has the name of the loaded row, however the id is spelt', async () => {
    const { store, as } = await serveSharing();
    expect((await as('ada', '/projects/01/access')('PUT', BOB)).status).toBe(200);
    expect(await store.relations.tuples.list(BOB)).toMatchObject([{ resource: 'project:1' }]);
  });

  test.each(['project:{id}', (req) => `project:${req.params.id}`])(
    '%s must be what the guard saw',
    async (resource) => {
      const { as, ada, refused } = await serveSharing({ resource });
      expect(await refused(as('ada', '/projects/01/access'), 'PUT', BOB)).toMatch(
        /^400 .*decided on "project:1"/,
      );
      expect((await ada('PUT', BOB)).status).toBe(200);
    },
  );

  test.each([
    ['project:{id}', ['1%23owner', '1:2', '*', '1%20', '%00']],
    ['project:{id:int}', ['01', '1.0']],
    ['project:{id:uuid}', ['0B8F3C1E-0000-4000-8000-000000000001']],
    [(req) => `project:${req.params.id}`, ['1%23owner', '1:2', '*']],
  ])('%s refuses an id that is not one plain id', async (resource, ids) => {
    const { as, refused } = await serveSharing({ resource, ...guardedBy(anybody) });
    for (const id of ids) {
      for (const request of [['GET'], ['PUT', BOB], ['DELETE', BOB]])
        expect(await refused(as('ada', `/projects/${id}/access`), ...request)).toMatch(/^400 /);
    }
  });

  test.each([
    [project, /^500 .*must load the row/],
    ['project:{id}', /^500 The guard decided on "org:1", and not on "project:2"/],
  ])("is not left to a guard on the caller's own organisation", async (resource, refusal) => {
    const guard = requirePermission('org.admin', { resource: 'org:{orgId}' });
    const served = await serveSharing({ resource, path: '/orgs/:orgId/projects/:id', ...guardedBy(guard) });
    await put(served.store, 'org:1#admin@user:ada');
    expect(await served.refused(served.as('ada', '/orgs/1/projects/2'), 'PUT', BOB)).toMatch(refusal);
  });

  test.each([
    { resource: project },
    { resource: 'project:{id}', ...guardedBy(anybody) },
    { resource: 'project:{constructor}', ...guardedBy(anybody) },
  ])('needs its route parameter', async (options) => {
    const { as, refused } = await serveSharing({ path: '/access', ...options });
    expect(await refused(as('ada', '/access'), 'PUT', BOB)).toMatch(/^500 .*needs the route parameter/);
  });
});

test('a write needs to know who is signed in, unless a shared secret admitted it', async () => {
  const open = { resource: 'project:{id}', ...guardedBy(anybody) };
  for (const subject of [undefined, () => '7', () => 'users:7', () => 'user:*']) {
    const { as, refused } = await serveSharing({ ...open, subject });
    expect(await refused(as(undefined), 'PUT', BOB)).toMatch(/^500 .*must know who is signed in/);
  }
  const named = await serveSharing({ ...open, subject: async () => 'user:cy' });
  await named.ada('PUT', BOB);
  expect(await named.store.changes({ order: 'desc', limit: 1 })).toMatchObject([{ actor: 'user:cy' }]);
  const service = await serveSharing({ ...open, ...guardedBy(bearerToken('secret')) });
  expect((await service.as(undefined)('PUT', BOB, { authorization: 'Bearer secret' })).status).toBe(200);
});

test.each([
  [{ store: undefined }, 'needs a store'],
  [{ resource: undefined }, 'needs a resource'],
  [{ resource: project.of({ id: 1, orgId: 1 }) }, 'needs a resource'],
  [{ accepts: undefined }, 'needs accepts'],
  [{ list: undefined }, '"list" must be a guard'],
  [{ grants: {} }, 'needs grants'],
  [{ grants: ['viewer'] }, 'needs grants'],
  [{ grants: { viewer: (req) => req.user.isAdmin } }, '"grants.viewer" must be a guard'],
  [{ grants: { viewer: [] } }, '"grants.viewer" must be a guard'],
  [{ keepOne: 'owners' }, 'keepOne must name'],
  [{ keepone: 'viewer' }, 'keepone'],
])('refuses the options %o', async (options, message) => {
  const valid = { store: await testStore(), resource: project, accepts: () => true, ...guardedBy(mayShare) };
  expect(() => createSharingRouter({ ...valid, ...options })).toThrow(message);
});
