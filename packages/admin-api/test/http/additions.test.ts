import { describe, expect, test, vi } from 'vitest';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { ACTIONS, TABLE, blogDocuments, namesIn } from '../../../engine/test/support/blog.js';
import { serveAdmin } from '../support/http.js';

const GLOB = '/engines/acp/ory/glob';

describe.each(MODEL_NAMES)('the routes of %s', (model) => {
  const base = `/engines/${MODELS[model].path}`;
  const { user, resource } = namesIn(model);

  async function blog(options) {
    const served = await serveAdmin(options);
    for (const [collection, document] of blogDocuments(model))
      await served.call('PUT', `${base}/${collection}`, document);
    return served;
  }

  test("a batch gives the blog's table in order, and tells onDecision of each answer", async () => {
    const onDecision = vi.fn();
    const { call } = await blog({ onDecision });
    const cells = Object.keys(TABLE).flatMap((name) => ACTIONS.map((action) => [name, action]));
    const requests = cells.map(([name, action]) => ({ subject: user(name), action, resource }));
    const results = cells.map(([name, action]) => ({ allowed: TABLE[name].includes(action) }));
    expect(await call('POST', `${base}/allowed/batch`, { requests })).toMatchObject({
      status: 200,
      body: { results },
    });
    expect(onDecision.mock.calls.map(([decision]) => decision)).toMatchObject(
      results.map((result) => ({ ...result, model })),
    );
  });

  test('explain, permissions and subjects answer, the last two by page', async () => {
    const { call } = await blog();
    const on = { action: 'create', resource };
    expect(await call('POST', `${base}/explain`, { subject: user('bob'), ...on })).toMatchObject({
      status: 200,
      body: { allowed: false, reason: 'no-match' },
    });
    expect((await call('GET', `${base}/permissions?subject=${user('bob')}`)).body).toMatchObject([
      { effect: 'allow', actions: model === 'relations' ? ['allow_read', 'read'] : ['read'] },
    ]);
    const beyond = await call('GET', `${base}/permissions?subject=${user('bob')}&offset=1`);
    expect([beyond.body, beyond.headers.get('x-total-count')]).toEqual([[], '1']);
    expect((await call('POST', `${base}/subjects?limit=1`, on)).body).toMatchObject({
      subjects: [user('alice')],
      patterns: [],
    });
  });

  test('an export imports whole into another store', async () => {
    const [source, target] = [await blog(), await serveAdmin()];
    const exported = (await source.call('GET', '/engines/export')).body;
    expect((await target.call('PUT', '/engines/import?dryRun=true', exported)).body).toMatchObject({
      dryRun: true,
      revision: 0,
    });
    await target.call('PUT', '/engines/import?mode=replace', exported);
    expect((await target.call('GET', '/engines/export')).body).toEqual(exported);
    expect(
      (
        await target.call('POST', `${base}/allowed`, {
          subject: user('bob'),
          action: 'read',
          resource,
        })
      ).status,
    ).toBe(200);
  });
});

describe('ETags', () => {
  test('of two edits from the same version, the second gets 412', async () => {
    const { call } = await serveAdmin();
    const first = (await call('PUT', `${GLOB}/roles`, { id: 'r' })).headers.get('etag');
    expect((await call('GET', `${GLOB}/roles/r`)).headers.get('etag')).toBe(first);
    const edits = await Promise.all(
      ['a', 'b'].map((description) =>
        call('PUT', `${GLOB}/roles`, { id: 'r', description }, { 'if-match': first }),
      ),
    );
    expect(edits.map(({ status }) => status).sort()).toEqual([200, 412]);

    const stale = { 'if-match': first };
    expect((await call('DELETE', `${GLOB}/roles/r`, undefined, stale)).status).toBe(412);
    expect((await call('PUT', `${GLOB}/roles/r/members`, { members: ['a'] }, stale)).status).toBe(412);
    expect((await call('DELETE', `${GLOB}/roles/r/members/a`, undefined, stale)).status).toBe(412);
    const current = edits.find(({ status }) => status === 200).headers.get('etag');
    expect((await call('GET', `${GLOB}/roles/r`, undefined, { 'if-none-match': current })).status).toBe(304);
    expect(
      (await call('DELETE', `${GLOB}/roles/r`, undefined, { 'if-match': `"other", ${current}` })).status,
    ).toBe(204);
    expect((await call('PUT', `${GLOB}/roles`, { id: 'r' }, { 'if-match': '*' })).status).toBe(412);
  });

  test('a new member changes the ETag of its role', async () => {
    const { call } = await serveAdmin();
    const add = async (member) =>
      (await call('PUT', `${GLOB}/roles/r/members`, { members: [member] })).headers.get('etag');
    expect(await add('a')).not.toBe(await add('b'));
  });

  test('If-None-Match: * creates and never replaces', async () => {
    const { call } = await serveAdmin();
    const create = async () =>
      (await call('PUT', `${GLOB}/roles`, { id: 'r' }, { 'if-none-match': '*' })).status;
    expect([await create(), await create()]).toEqual([200, 412]);
  });
});

test('the history is paged and filtered', async () => {
  const { call } = await serveAdmin();
  await call('PUT', `${GLOB}/roles`, { id: 'r', members: ['a'] });
  await call('PUT', `${GLOB}/roles/r/members`, { members: ['b'] });
  await call('PUT', '/engines/rbac/roles', { id: 'other' });
  await call('DELETE', `${GLOB}/roles/r`);
  const revisions = async (query) =>
    (await call('GET', `/engines/changes?${query}`)).body.map(({ revision }) => revision);
  expect(await revisions('after=&limit=')).toEqual([1, 2, 3, 4]);
  expect(await revisions('after=1&limit=2')).toEqual([2, 3]);
  expect(await revisions('order=desc&before=4&model=glob&collection=roles&id=r')).toEqual([2, 1]);
  expect((await call('GET', '/engines/changes?after=1&limit=1')).body).toEqual([
    {
      revision: 2,
      time: expect.any(String),
      actor: null,
      model: 'glob',
      collection: 'roles',
      id: 'r',
      member: 'b',
      before: null,
      after: { member: 'b' },
    },
  ]);
  expect((await call('GET', '/engines/changes?after=x')).status).toBe(400);
});

test('one bad document refuses an import, and the error gives its place', async () => {
  const { call, store } = await serveAdmin();
  const policies = [{ effect: 'allow' }, { effect: 'allow', resources: ['['] }];
  const { error } = (await call('PUT', '/engines/import', { version: 1, models: { glob: { policies } } }))
    .body;
  expect(error).toMatchObject({ code: 400, details: [{ field: 'models.glob.policies[1].resources[0]' }] });
  expect(store.status.revision).toBe(0);
});

test('a write against a constraint gets 409, naming it and a subject', async () => {
  const { call } = await serveAdmin();
  await call('PUT', '/engines/rbac/constraints', { id: 'four-eyes', type: 'exclusive', roles: ['a', 'b'] });
  await call('PUT', '/engines/rbac/roles/a/members', { members: ['ada'] });
  const { error } = (await call('PUT', '/engines/rbac/roles/b/members', { members: ['ada'] })).body;
  expect(error).toMatchObject({
    code: 409,
    reason: 'constraint_violated',
    message: expect.stringMatching(/"four-eyes".*"ada"/),
  });
});
