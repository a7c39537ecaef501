import { readFileSync } from 'node:fs';
import express5 from 'express';
import express4 from 'express4';
import { describe, expect, test } from 'vitest';
import { serveAdmin } from '../support/http.js';

const GLOB = '/engines/acp/ory/glob';
const REQUEST = { subject: 'users:ada', action: 'read', resource: 'blog_post:7' };
const POLICY = {
  id: 'p',
  subjects: ['users:ada'],
  actions: ['read'],
  resources: ['blog_post:*'],
  effect: 'allow',
};
const ids = ({ body }) => body.map(({ id }) => id);

const HOSTS = [
  ['Express 4', () => express4()],
  ['Express 5', () => express5()],
  ['Express 4 with body parsers', () => express4().use(express4.json(), express4.text())],
  [
    'Express 5 with body parsers and no query parser',
    () => express5().set('query parser', false).use(express5.json(), express5.raw()),
  ],
];

describe.each(HOSTS)("Keto's API in %s", (_name, createApp) => {
  const start = () => serveAdmin({ app: createApp() });

  test('a policy is stored, obeyed at once, and deleted', async () => {
    const { call } = await start();
    const stored = { ...POLICY, description: '', conditions: null };
    expect(await call('POST', `${GLOB}/allowed`, REQUEST)).toMatchObject({
      status: 403,
      body: { allowed: false },
    });
    expect((await call('PUT', `${GLOB}/policies`, POLICY)).body).toEqual(stored);
    expect((await call('GET', `${GLOB}/policies/p`)).body).toEqual(stored);
    expect(await call('POST', `${GLOB}/allowed`, REQUEST)).toMatchObject({
      status: 200,
      body: { allowed: true },
    });
    expect((await call('POST', '/engines/acp/ory/regex/allowed', REQUEST)).status).toBe(403);

    expect((await call('DELETE', `${GLOB}/policies/p`)).status).toBe(204);
    expect((await call('DELETE', `${GLOB}/policies/p`)).status).toBe(204);
    expect((await call('GET', `${GLOB}/policies/p`)).body).toMatchObject({
      error: { code: 404, status: 'Not Found' },
    });
    expect((await call('POST', `${GLOB}/allowed`, REQUEST)).status).toBe(403);
  });

  test.each([
    'text/plain',
    'application/x-www-form-urlencoded',
    'application/octet-stream',
    'application/json; charset=utf-8',
  ])('a body of type %s is read as JSON, with field names in any case', async (type) => {
    const { call } = await start();
    const send = (method, path, body) =>
      call(method, GLOB + path, JSON.stringify(body), { 'content-type': type });
    await send('PUT', '/policies', {
      ID: 'p',
      Subjects: ['r'],
      ACTIONS: [''],
      Resources: [''],
      Effect: 'allow',
      Conditions: null,
    });
    await send('PUT', '/roles/r/members', { Members: ['ada'] });
    expect((await send('POST', '/allowed', { Subject: 'ada', action: null, Context: null })).status).toBe(
      200,
    );
  });

  test('members are added without duplicates and removed', async () => {
    const { call } = await start();
    const role = `${GLOB}/roles/team%2Fred`;
    expect((await call('DELETE', `${role}/members/a`)).status).toBe(404);
    await call('PUT', `${role}/members`, { members: ['a/b', 'c'] });
    expect((await call('PUT', `${role}/members`, { members: ['c', 'd'] })).body).toEqual({
      id: 'team/red',
      description: '',
      members: ['a/b', 'c', 'd'],
    });
    expect(await call('DELETE', `${role}/members/a%2Fb`)).toMatchObject({
      status: 200,
      body: { members: ['c', 'd'] },
    });
    expect(ids(await call('GET', `${GLOB}/roles?member=d`))).toEqual(['team/red']);
    expect([
      (await call('GET', role)).status,
      (await call('DELETE', role)).status,
      (await call('GET', role)).status,
    ]).toEqual([200, 204, 404]);
  });

  test('lists filter first and page afterwards', async () => {
    const { call, store } = await start();
    const policies = Array.from({ length: 600 }, (_, i) => ({
      ...POLICY,
      id: `p${i}`,
      subjects: [i === 100 ? 'bob' : 'ada'],
    }));
    await store.import({ version: 1, models: { glob: { policies } } });
    const list = (query) => call('GET', `${GLOB}/policies?${query}`);

    expect(ids(await list('subject=bob'))).toEqual(['p100']);
    expect(ids(await list('subject=bob&subject=ada&unknown=1'))).toEqual(['p100']);
    expect(ids(await list('subject=bob&action=modify'))).toEqual([]);
    expect(ids(await list('resource=blog_post:7'))).toEqual([]);
    expect(ids(await list('id=p7&id=p3'))).toEqual(['p3', 'p7']);
    expect(ids(await list('limit=100&offset=550'))).toEqual(policies.slice(550).map(({ id }) => id));
    const sizes = {
      '': 100,
      'limit=9999': 500,
      'limit=-1': 0,
      'limit=x': 100,
      'limit=1.5': 100,
      'offset=-5&limit=3': 3,
      'offset=99999999999999999999': 0,
    };
    for (const [query, size] of Object.entries(sizes))
      expect((await list(query)).body, query).toHaveLength(size);
    expect((await list('subject=ada&limit=1')).headers.get('x-total-count')).toBe('599');
  });

  test.each(['__proto__', 'constructor', '100%', 'a b+c?#', `${'x'.repeat(199)}é`])(
    '%s is an ordinary id and member',
    async (id) => {
      const { call } = await start();
      const path = `${GLOB}/roles/${encodeURIComponent(id)}`;
      expect((await call('GET', path)).status).toBe(404);
      await call('PUT', `${GLOB}/roles`, { id, members: [id] });
      await call('PUT', `${GLOB}/roles`, { id: `${id.slice(0, -1)}z` });
      expect((await call('GET', path)).body.members).toEqual([id]);
      expect((await call('DELETE', `${path}/members/${encodeURIComponent(id)}`)).body.members).toEqual([]);
    },
  );

  test('an unknown flavor is 404, and a wrong method 405', async () => {
    const { call } = await start();
    for (const flavor of ['fuzzy', 'GLOB', 'acl', '__proto__']) {
      expect((await call('GET', `/engines/acp/ory/${flavor}/policies`)).body.error.code).toBe(404);
    }
    const refused = await call('POST', `${GLOB}/policies`, POLICY);
    expect([refused.status, refused.headers.get('allow')]).toEqual([405, 'GET, PUT']);
  });

  test('health and version', async () => {
    const { call } = await start();
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    expect((await call('GET', '/health/alive')).body).toEqual({ status: 'ok' });
    expect((await call('GET', '/health/ready')).body).toEqual({ status: 'ok' });
    expect((await call('GET', '/version')).body).toEqual({ version });
  });
});

test('a store that is closed is not ready, and refuses writes', async () => {
  const { call, store } = await serveAdmin();
  await store.close();
  expect(await call('GET', '/health/ready')).toMatchObject({
    status: 503,
    body: { errors: { database: expect.any(String) } },
  });
  expect((await call('PUT', `${GLOB}/policies`, POLICY)).status).toBe(503);
});

test('parallel writes are all kept', async () => {
  const { call } = await serveAdmin();
  await call('PUT', `${GLOB}/roles`, { id: 'r', members: ['gone'] });
  const members = Array.from({ length: 50 }, (_, i) => `m${i}`);
  const replies = await Promise.all([
    ...members.map((member) => call('PUT', `${GLOB}/roles/r/members`, { members: [member] })),
    ...members.map(() => call('PUT', `${GLOB}/policies`, POLICY)),
    call('DELETE', `${GLOB}/roles/r/members/gone`),
  ]);
  expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([200]));
  expect((await call('GET', `${GLOB}/roles/r`)).body.members.sort()).toEqual(members.sort());
  expect(ids(await call('GET', `${GLOB}/policies`))).toEqual(['p']);
});
