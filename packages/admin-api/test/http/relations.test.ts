import { expect, test } from 'vitest';
import { bearerToken } from '@ketone/admin-api';
import { serveAdmin } from '../support/http.js';
import { SHARING, tuple } from '../support/sharing.js';

const reads = (subject, resource, fields) => ({ subject, action: 'read', resource, ...fields });
const total = ({ headers }) => Number(headers.get('x-total-count'));
const ids = ({ body }) => body.map(({ id }) => id);

async function serveSharing(options) {
  const served = await serveAdmin({ actor: () => 'user:admin', ...options });
  await served.store.import({ version: 1, models: { relations: SHARING } });
  return {
    ...served,
    ask: (method, path, ...rest) => served.call(method, `/engines/relations/${path}`, ...rest),
  };
}

test("every question takes a context and the request's own tuples, and stores none of them", async () => {
  const { ask, store } = await serveSharing();
  const condition = { name: 'small', context: { most: 10 } };
  const own = { tuples: [tuple('document:9#viewer@user:eve', { condition })], context: { size: 3 } };
  const request = reads('user:eve', 'document:9', own);
  const answer = async (path, body) => (await ask('POST', path, body)).body;

  expect(await ask('POST', 'allowed', request)).toMatchObject({ status: 200, body: { allowed: true } });
  const requests = [request, { ...request, context: {} }, { ...request, tuples: null }];
  expect((await answer('allowed/batch', { requests })).results.map(({ allowed }) => allowed)).toEqual([
    true,
    false,
    false,
  ]);
  expect((await answer('explain', request)).policies).toEqual(['document:9#viewer@user:eve']);
  expect(
    await answer('resources', { subject: 'user:eve', action: 'read', type: 'document', ...own }),
  ).toEqual(['document:9']);
  expect(await answer('subjects', { action: 'read', resource: 'document:9', type: 'user', ...own })).toEqual({
    subjects: ['user:eve'],
    patterns: [],
    excluded: [],
  });
  expect(await answer('permissions', { subject: 'user:eve', ...own })).toMatchObject([
    { policy: 'document:9#viewer@user:eve', uncertain: false },
  ]);
  expect((await ask('GET', 'permissions?subject=user:eve')).body).toEqual([]);
  expect((await ask('POST', 'allowed', reads('user:eve', 'document:9'))).status).toBe(403);
  expect(await store.relations.tuples.count()).toBe(SHARING.tuples.length);
});

test('pages add up to the whole list, and each page of subjects has every exclusion', async () => {
  const { ask, store } = await serveSharing();
  const numbers = Array.from({ length: 1100 }, (_, i) => i);
  const tuples = [
    ...numbers.flatMap((i) => [`document:d${i}#viewer@user:eve`, `document:all#viewer@user:u${i}`]),
    'document:all#viewer@user:*',
    'document:all#blocked@user:eve',
  ].map((id) => tuple(id));
  await store.import({ version: 1, models: { relations: { tuples } } });
  const pages = (path, body) =>
    Promise.all([0, 500, 1000].map((offset) => ask('POST', `${path}?limit=500&offset=${offset}`, body)));

  const resources = await pages('resources', { subject: 'user:eve', action: 'read', type: 'document' });
  expect(resources.flatMap(({ body }) => body)).toEqual(numbers.map((i) => `document:d${i}`).sort());
  expect(resources.map(total)).toEqual([1100, 1100, 1100]);
  const subjects = await pages('subjects', { action: 'read', resource: 'document:all', type: 'user' });
  expect(subjects.flatMap(({ body }) => body.subjects)).toEqual(numbers.map((i) => `user:u${i}`).sort());
  for (const { body } of subjects)
    expect(body).toMatchObject({ patterns: ['user:*'], excluded: ['user:eve'] });
});

test('a question that names something unknown is 400, with its field', async () => {
  const { ask, call } = await serveSharing();
  const good = reads('user:ada', 'document:1');
  const cases = [
    ['allowed', { ...good, action: 'raed' }, 'action'],
    ['allowed', { ...good, subject: 'robot:1' }, 'subject'],
    ['allowed', { ...good, tuples: {} }, 'tuples'],
    ['allowed', { ...good, tuples: [tuple('document:1#read@user:ada')] }, 'tuples[0]'],
    ['allowed/batch', { requests: [good, { ...good, resource: 'page:1' }] }, 'requests[1].resource'],
    ['explain', { ...good, resource: 'page:1' }, 'resource'],
    ['resources', { subject: 'user:ada', action: 'read', type: 'page' }, 'type'],
    ['resources', { subject: 'user:ada', action: 'read' }, 'type'],
    ['subjects', { action: 'read', resource: 'document:1', type: 'team#owner' }, 'type'],
    ['permissions', { subject: 'robot:1' }, 'subject'],
  ];
  for (const [path, request, field] of cases) {
    const { status, body } = await ask('POST', path, request);
    expect.soft([status, body.error?.details[0].field], path).toEqual([400, expect.stringContaining(field)]);
  }
  expect((await call('POST', '/engines/acl/allowed', { ...good, tuples: [] })).status).toBe(400);
});

test('tuples are listed by each filter, and written and deleted under their ETags', async () => {
  const { ask } = await serveSharing();
  const members = await ask('GET', 'tuples?relation=member&limit=1&offset=1');
  expect([ids(members), total(members)]).toEqual([['team:7#member@user:bob'], 2]);
  expect(ids(await ask('GET', 'tuples?subject=team:7%23member'))).toEqual(['folder:a#viewer@team:7#member']);
  expect(total(await ask('GET', 'tuples?resource=document:1&subject=user:bob'))).toBe(1);

  const share = tuple('document:a/b#viewer@user:eve@example.com');
  const created = await ask('PUT', 'tuples', share, { 'if-none-match': '*' });
  const [path, etag] = [`tuples/${encodeURIComponent(created.body.id)}`, created.headers.get('etag')];
  expect((await ask('GET', path)).headers.get('etag')).toBe(etag);
  const expiring = { ...share, expiresAt: '2100-01-01T00:00:00Z' };
  const changed = await ask('PUT', 'tuples', expiring, { 'if-match': etag });
  expect((await ask('PUT', 'tuples', share, { 'if-none-match': '*' })).status).toBe(412);
  expect((await ask('DELETE', path, undefined, { 'if-match': etag })).status).toBe(412);
  expect((await ask('DELETE', path, undefined, { 'if-match': changed.headers.get('etag') })).status).toBe(
    204,
  );
  expect((await ask('GET', path)).status).toBe(404);
});

test('deleting by a filter or by expiry says how many, and goes through the history', async () => {
  const { ask, call } = await serveSharing();
  expect((await ask('DELETE', 'tuples/expired')).body).toEqual({ deleted: 1 });
  expect((await ask('DELETE', 'tuples?subject=user:bob&relation=member')).body).toEqual({ deleted: 1 });
  expect((await call('GET', '/engines/changes?model=relations&order=desc&limit=2')).body).toMatchObject([
    { id: 'team:7#member@user:bob', actor: 'user:admin', after: null },
    { id: 'document:1#viewer@user:cy', actor: 'user:admin', after: null },
  ]);
});

test('a delete that could remove other tuples than were meant is refused', async () => {
  const { ask, store } = await serveSharing();
  const requests = [
    ['tuples'],
    ['tuples/'],
    ['tuples?relation=member'],
    ['tuples?resource=team:7&subject='],
    ['tuples?resource=team:7&subjcet=user:ada'],
    ['tuples?resource=team:7&resource=team:8'],
    ['tuples?resource=team:7&limit=1'],
    ['tuples?resource=team:7', { subject: 'user:ada' }],
    ['tuples?resource=team:7', undefined, { 'if-match': '"old"' }],
    ['tuples/expired?resource=document:2'],
    ['tuples/team:7#member@user:ada'],
  ];
  for (const request of requests) expect.soft((await ask('DELETE', ...request)).status, request[0]).toBe(400);
  expect(await store.relations.tuples.count()).toBe(SHARING.tuples.length);
});

test('a bad schema is 400 with its line, one that drops a block is 409, and neither changes anything', async () => {
  const { ask } = await serveSharing();
  const [{ id, text }] = SHARING.schemas;
  const before = (await ask('GET', 'schema')).body;
  expect(before.types.map(({ name }) => name)).toEqual(['user', 'team', 'folder', 'document']);
  const bad = await ask('PUT', 'schemas', { id, text: text.replace('member: [user', 'member: [usr') });
  expect([bad.status, bad.body.error.message]).toEqual([400, expect.stringContaining('line 8 of "app"')]);
  expect((await ask('PUT', 'schemas', { id, text: text.replaceAll('blocked', 'banned') })).status).toBe(409);
  expect((await ask('GET', 'schema')).body).toEqual(before);
  const unchanged = await ask('PUT', 'schemas', { id, text });
  expect([unchanged.status, unchanged.headers.get('warning')]).toEqual([200, null]);
});

test('checkGuard opens only the two checks, and onDecision hears each with its tuples', async () => {
  const heard = [];
  const { ask } = await serveSharing({
    guard: bearerToken('admin'),
    checkGuard: bearerToken('service'),
    onDecision: ({ model, allowed, tuples, explain }) =>
      heard.push([model, allowed, tuples, explain().policies]),
  });
  const service = { authorization: 'Bearer service' };
  const tuples = [tuple('document:9#viewer@user:eve')];
  await ask('POST', 'allowed', reads('user:eve', 'document:9', { tuples }), service);
  await ask('POST', 'allowed/batch', { requests: [reads('user:eve', 'document:9')] }, service);
  expect(heard).toEqual([
    ['relations', true, tuples, ['document:9#viewer@user:eve']],
    ['relations', false, undefined, []],
  ]);
  const others = [
    'POST explain',
    'POST resources',
    'POST subjects',
    'POST permissions',
    'GET schema',
    'DELETE tuples/expired',
    'DELETE tuples?resource=team:7',
  ];
  for (const route of others)
    expect((await ask(...route.split(' '), undefined, service)).status, route).toBe(401);
});

test('an export names the model only when it holds something, and another store takes it', async () => {
  const [{ call }, other] = [await serveSharing(), await serveAdmin()];
  expect((await other.call('GET', '/engines/export')).body.models).not.toHaveProperty('relations');
  const exported = (await call('GET', '/engines/export')).body;
  expect((await other.call('PUT', '/engines/import', exported)).body.warnings).toEqual([]);
  expect((await other.call('GET', '/engines/export')).body).toEqual(exported);
  expect(
    (await other.call('POST', '/engines/relations/allowed', reads('user:ada', 'document:1'))).status,
  ).toBe(200);
});
