import express from 'express';
import { expect, test } from 'vitest';
import { policy } from '../support/cli.js';
import { serveAdmin } from '../support/http.js';
import { savedForms } from '../support/saved-forms.js';

const GLOB = '/engines/acp/ory/glob';
const TWICE = '{"effect": "deny", "effect": "allow"}';

test.each([
  ['PUT', `${GLOB}/policies`, TWICE, 'the key "effect" is given twice'],
  ['PUT', '/engines/import', `{"version": 1, "models": {"glob": {"policies": [${TWICE}]}}}`, 'given twice'],
  ['POST', `${GLOB}/allowed`, '{"context": {"locked": true, "locked": false}}', 'given twice'],
  [
    'PUT',
    '/engines/iam/policies',
    '{"document": {"Statement": {"Condition": {"StringEquals": {},\n"StringEquals": {}}}}}',
    'line 2: the key "StringEquals"',
  ],
  [
    'PUT',
    `${GLOB}/policies`,
    '{"conditions": {"id": {"options": {"value": 1234567890123456789}}}}',
    'would be rounded',
  ],
  ['PUT', `${GLOB}/roles`, '{"id": "a"} {"id": "b"}', 'exactly one value'],
])('%s %s refuses body %#, of which JSON.parse would lose a part', async (method, path, body, cause) => {
  const { call, store } = await serveAdmin();
  expect((await call(method, path, body)).body.error).toMatchObject({
    code: 400,
    message: expect.stringContaining(cause),
  });
  expect(store.status.revision).toBe(0);
});

test('a doubtful document or member is stored, with a Warning header in ASCII', async () => {
  const { call } = await serveAdmin();
  const warning = async (path, body) => (await call('PUT', GLOB + path, body)).headers.get('warning');
  expect(await warning('/policies', policy('p'))).toBeNull();
  expect(await warning('/policies', policy('p', { effect: 'deny', subjects: [] }))).toMatch(
    /^299 - "body:1: this deny has no subjects/,
  );
  expect(await warning('/roles/r/members', { members: ['日\u200b'] })).toMatch(/^[ -~]+U\+200B[ -~]+$/);
});

test("an import needs no file name, in any encoding, and the app's JSON parser leaves it alone", async () => {
  const { call, store } = await serveAdmin({ app: express().use(express.json()) });
  for (const [name, content] of [
    ...savedForms('csv', ',post.read\nzoë,yes'),
    ...savedForms('yaml', '- subject: zoë\n  resource: post\n  actions: [read]'),
    ...savedForms('json', '[{"subject": "zoë", "resource": "post", "actions": ["read"]}]'),
  ]) {
    const { status } = await call('PUT', '/engines/import?model=acl&mode=replace', content);
    expect([status, await store.acl.entries.list()], name).toMatchObject([200, [{ subject: 'zoë' }]]);
  }
});

test('a fault in an export has its field, and with a file name its line', async () => {
  const { call } = await serveAdmin();
  const body = '{"version": 1,\n"models": {"globs": {}}}';
  expect((await call('PUT', '/engines/import', body)).body.error.details).toMatchObject([
    { field: 'models.globs' },
  ]);
  expect((await call('PUT', '/engines/import?name=a.json', body)).body.error.message).toMatch(
    /^a.json:2: globs/,
  );
});

test('a broken constraint in a file is still a 409', async () => {
  const { call, store } = await serveAdmin();
  await store.rbac.constraints.put({ type: 'exclusive', roles: ['a', 'b'] });
  const roles = '- { id: a, members: [ada] }\n- { id: b, members: [ada] }';
  expect((await call('PUT', '/engines/import?model=rbac', roles)).status).toBe(409);
});

test('large YAML is refused before it is parsed, and large JSON is taken', async () => {
  const { call } = await serveAdmin();
  const description = 'a'.repeat(2 ** 19);
  const put = (body) => call('PUT', '/engines/import?model=glob&collection=roles&name=a', body);
  expect((await put(`description: ${description}`)).body.error).toMatchObject({
    code: 413,
    message: expect.stringContaining('send JSON'),
  });
  expect((await put([{ description }])).status).toBe(200);
});

test('an empty filter matches nothing', async () => {
  const { call, store } = await serveAdmin();
  await store.glob.roles.put({ id: 'r', members: ['ada'] });
  await store.glob.policies.put(policy('p'));
  const lists = [
    'roles?member=',
    'roles?id=',
    'roles?member',
    'policies?subject=',
    'policies?action=',
    'policies?resource=&subject=ada',
  ];
  for (const path of [
    ...lists.map((list) => `${GLOB}/${list}`),
    '/engines/changes?id=',
    '/engines/changes?model=',
  ]) {
    expect((await call('GET', path)).body, path).toEqual([]);
  }
  expect((await call('GET', `${GLOB}/roles?search=&limit=&offset=`)).body).toHaveLength(1);
});

test('the members route takes a whole role, as in Keto', async () => {
  const { call } = await serveAdmin();
  const put = (body) => call('PUT', `${GLOB}/roles/r/members`, body);
  const created = await put({ id: 'r', description: 'Readers', members: ['ada'] });
  expect([created.body, created.headers.get('warning')]).toEqual([
    { id: 'r', description: 'Readers', members: ['ada'] },
    null,
  ]);
  const added = await put({ ID: 'other', description: 'New', members: ['bob'] });
  expect(added.body).toEqual({ id: 'r', description: 'Readers', members: ['ada', 'bob'] });
  expect(added.headers.get('warning')).toMatch(/id is ignored.*description is ignored/);
});

test('a put that drops what a role inherits, as a Keto client does, gets a warning', async () => {
  const { call, store } = await serveAdmin();
  const put = async (fields) => {
    await store.glob.roles.put({ id: 'r', inherits: ['banned'] });
    return (await call('PUT', `${GLOB}/roles`, { id: 'r', members: ['ada'], ...fields })).headers.get(
      'warning',
    );
  };
  expect(await put({})).toContain('no longer inherits');
  expect(await put({ inherits: [] })).toBeNull();
});
