import { expect, test } from 'vitest';
import { EVERY_MODEL } from '../support/console-documents.js';
import { serveAdmin } from '../support/http.js';

const SCHEMA = `model
  schema 1.1
type users
type team
  relations
    define member: [users]
type post
  relations
    define editor: [users, team#member]
    define reader: [users, users:*, users with on_site]
    define blocked: [users]
    define modify: editor but not blocked
    define read: (reader or editor) but not blocked
    define peek: reader
condition on_site(site: bool) { site }
`;
const tuple = (id, more) => {
  const [, resource, relation, subject] = /^(.*?)#(.*?)@(.*)$/.exec(id);
  return { resource, relation, subject, ...more };
};
const relations = {
  schemas: [{ id: 'app', text: SCHEMA }],
  tuples: [
    tuple('team:1#member@users:peter'),
    tuple('team:1#member@users:pat'),
    tuple('post:1#editor@team:1#member'),
    tuple('post:1#reader@users:peter'),
    tuple('post:1#reader@users:bob'),
    tuple('post:2#reader@users:*'),
    tuple('post:3#reader@users:bob', { condition: { name: 'on_site' } }),
  ],
};
const policy = (id, effect, subjects, actions, resources, conditions) => ({
  id,
  effect,
  subjects,
  actions,
  resources,
  conditions,
});

async function serve(models) {
  const { store, call } = await serveAdmin();
  await store.import({ version: 1, models });
  const post = async (path, body) => (await call('POST', `/engines/access/${path}`, body)).body;
  const get = async (path, query) =>
    (await call('GET', `/engines/access/${path}?${new URLSearchParams(query)}`)).body;
  return {
    store,
    get,
    answer: async (model, request) =>
      (await post('verdicts', { model, requests: [request] })).results[0].answer,
    plans: async (model, goal, request) => (await post('plans', { model, goal, ...request })).plans,
    rows: async (query) =>
      (await get('review', query)).rows.map(
        ({ subject, action, resource, answer, sources }) =>
          `${subject} ${action} ${resource}: ${answer} by ${sources.map((one) => one.policy).join(', ')}`,
      ),
  };
}

test('an answer depends on a condition until the context settles it', async () => {
  const Condition = { IpAddress: { 'aws:SourceIp': '192.0.2.0/24' } };
  const Statement = { Effect: 'Allow', Action: 'blog:read', Resource: '*', Condition };
  const iam = { policies: [{ principals: ['users:bob'], document: { Statement } }] };
  const { answer } = await serve({ glob: EVERY_MODEL.glob, iam, relations });
  for (const [model, request, yes, no] of [
    [
      'glob',
      { subject: 'users:peter', action: 'modify', resource: 'post:1' },
      { locked: false },
      { locked: true },
    ],
    [
      'iam',
      { subject: 'users:bob', action: 'blog:Read', resource: 'post:1' },
      { 'aws:SourceIp': '192.0.2.1' },
      { 'aws:SourceIp': '10.0.0.1' },
    ],
    [
      'relations',
      { subject: 'users:bob', action: 'read', resource: 'post:3' },
      { site: true },
      { site: false },
    ],
  ]) {
    const answers = await Promise.all([{}, yes, no].map((context) => answer(model, { ...request, context })));
    expect(answers, model).toEqual(['depends', 'yes', 'no']);
  }
});

test('an answer depends on the active roles where RBAC lets only one be active', async () => {
  const roles = ['pay', 'audit'].map((id) => ({ id, permissions: [`bill.${id}`], members: ['ada'] }));
  const constraints = [{ id: 'apart', type: 'exclusive-active', roles: ['pay', 'audit'] }];
  const { answer, rows } = await serve({ rbac: { roles, constraints } });
  const request = { subject: 'ada', action: 'pay', resource: 'bill' };
  expect(await answer('rbac', request)).toBe('depends');
  expect(await answer('rbac', { ...request, context: { activeRoles: ['pay'] } })).toBe('yes');
  expect(await answer('rbac', { ...request, context: { activeRoles: ['pay', 'audit'] } })).toBe('no');
  expect(await rows({ model: 'rbac', subject: 'ada' })).toContain('ada pay bill: depends by pay');
});

const TARGETS = {
  exact: ['post:1', ''],
  glob: ['post:1', ''],
  regex: ['post:1', ''],
  acl: ['post:1', ''],
  rbac: ['post', ''],
  kubernetes: ['posts', '', { namespace: 'blog' }],
  iam: ['post:1', 'blog:'],
  relations: ['post:1', ''],
};

test.each(Object.keys(TARGETS))(
  'in %s, each plan gives the answer that it promises, to its subject alone',
  async (model) => {
    const [resource, prefix, context] = TARGETS[model];
    const models = { [model]: EVERY_MODEL[model] ?? relations };
    const { store, answer, plans } = await serve(models);
    const requests = ['users:peter', 'users:bob', 'users:pat', 'users:new'].flatMap((subject) =>
      ['read', 'modify'].map((action) => ({ subject, action: prefix + action, resource, context })),
    );
    for (const request of requests) {
      const others = () =>
        requests
          .filter(({ subject }) => subject !== request.subject)
          .map((one) => store.engine[model].isAllowed(one));
      const before = others();
      const [goal, reached] = (await answer(model, request)) === 'no' ? ['grant', 'yes'] : ['revoke', 'no'];
      const ways = await plans(model, goal, request);
      expect(ways.length, `${goal} ${JSON.stringify(request)}`).toBeGreaterThan(0);
      for (const way of ways) {
        await store.import(way.import);
        expect(await answer(model, request), way.title).toBe(way.answer);
        expect(store.engine[model].isAllowed(request), way.title).toBe(reached === 'yes');
        expect(others(), way.title).toEqual(before);
        await store.import({ version: 1, models }, { mode: 'replace' });
      }
    }
  },
);

test.each(['glob', 'regex', 'iam', 'acl'])(
  'in %s, a grant takes back a revoke and leaves nothing behind',
  async (model) => {
    const { store, plans } = await serve({ [model]: EVERY_MODEL[model] });
    const start = await store.export();
    const request = { subject: 'users:{new}<*>', action: 'blog:read', resource: 'post:*<1>' };
    await store.import((await plans(model, 'grant', request))[0].import);
    const allowed = (change) => store.engine[model].isAllowed({ ...request, ...change });
    expect([{}, { resource: 'post:71' }, { subject: 'users:new1' }].map(allowed)).toEqual([
      true,
      false,
      false,
    ]);
    await store.import((await plans(model, 'revoke', request))[0].import);
    expect(await store.export()).toEqual(start);
  },
);

test('a revoke deals with every grant, and says what a way leaves', async () => {
  const { store, plans } = await serve({
    glob: {
      roles: [
        { id: 'a', members: ['ada', 'bo'], inherits: ['base'] },
        { id: 'b', members: ['ada'], inherits: ['base'] },
        { id: 'other', members: ['ada'] },
      ],
      policies: [
        policy('roles', 'allow', ['base'], ['read'], ['post:*']),
        policy('shared', 'allow', ['ada', 'cy'], ['read'], ['post:1']),
        policy('office', 'allow', ['*'], ['read'], ['post:1'], {
          site: { type: 'BooleanCondition', options: { value: true } },
        }),
      ],
    },
    relations,
  });
  const request = { subject: 'ada', action: 'read', resource: 'post:1' };
  expect(await plans('glob', 'revoke', request)).toMatchObject([
    {
      answer: 'no',
      import: {
        models: {
          glob: {
            policies: [
              { id: 'shared', subjects: ['cy'] },
              { effect: 'deny', resources: ['post:1'] },
            ],
          },
        },
      },
    },
    { answer: 'no', title: 'On every row of post' },
    {
      answer: 'depends',
      sources: [{ policy: 'office' }],
      import: {
        models: {
          glob: {
            roles: [
              { id: 'a', members: ['bo'] },
              { id: 'b', members: [] },
            ],
          },
        },
      },
    },
  ]);

  await store.glob.policies.put(policy('wall', 'deny', ['a'], ['*'], ['**']));
  expect(await plans('glob', 'grant', request)).toEqual([]);
  const everybody = { subject: 'users:bob', resource: 'post:2' };
  expect(await plans('relations', 'revoke', { ...everybody, action: 'peek' })).toEqual([]);
  expect(await plans('relations', 'revoke', { ...everybody, action: 'read' })).toMatchObject([
    { title: 'Add them as blocked' },
  ]);
});

test('a review gives each permission with its sources, and marks what a deny takes', async () => {
  const { rows } = await serve({
    glob: {
      roles: [{ id: 'staff', members: ['users:ada', 'users:bo'] }],
      policies: [
        policy('work', 'allow', ['staff'], ['read', 'modify'], ['post:*']),
        policy('secret', 'deny', ['users:bo'], ['read'], ['post:7']),
        policy('frozen', 'deny', ['users:bo'], ['modify'], ['**']),
        policy('menu', 'allow', ['users:*'], ['read'], ['menu']),
      ],
    },
    kubernetes: EVERY_MODEL.kubernetes,
    relations,
  });
  expect(await rows({ subject: 'users:bo' })).toEqual([
    'users:bo read menu: yes by menu',
    'users:bo modify post:*: no by frozen, work',
    'users:bo read post:*: partly by secret, work',
  ]);
  expect((await rows({ resource: 'post:7' })).filter((row) => row.includes('read'))).toEqual([
    'staff read post:7: yes by work',
    'users:ada read post:7: yes by work',
    'users:bo read post:7: no by secret, work',
  ]);
  expect((await rows({ resource: 'menu' })).map((row) => row.split(' ')[0])).toEqual([
    'users:*',
    'users:ada',
    'users:bo',
  ]);
  expect(await rows({ model: 'kubernetes', resource: 'posts' })).toContain(
    'users:bob read posts: depends by blog/readers',
  );
  expect(await rows({ model: 'relations', resource: 'post:1' })).toContain(
    'users:pat modify post:1: yes by team:1#member@users:pat, post:1#editor@team:1#member',
  );
  expect(await rows({ model: 'relations', resource: 'post:2' })).toContain(
    'users:* read post:2: yes by post:2#reader@users:*',
  );
  expect(await rows({ model: 'relations' })).toEqual(
    expect.arrayContaining([
      'users:bob read post:3: depends by post:3#reader@users:bob',
      'users:* read post:2: yes by post:2#reader@users:*',
    ]),
  );
});

test('a search finds the exact name first, in every model', async () => {
  const members = [...Array.from({ length: 80 }, (_, i) => `users:bob${i}`), 'xbob', 'users:Bob'];
  const { get } = await serve({ exact: { roles: [{ id: 'crowd', members }] }, relations });
  expect((await get('names', { search: 'users:bob' })).slice(0, 3)).toEqual([
    { name: 'users:bob', kind: 'subject', model: 'relations' },
    { name: 'users:Bob', kind: 'subject', model: 'exact' },
    { name: 'users:bob0', kind: 'subject', model: 'exact' },
  ]);
  expect((await get('names', { search: 'post:3' }))[0]).toEqual({
    name: 'post:3',
    kind: 'resource',
    model: 'relations',
  });
});
