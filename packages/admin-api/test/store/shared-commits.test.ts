import { AsyncLocalStorage } from 'node:async_hooks';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testStore } from '../support/http.js';
import { NO_POLLING, describeStores, idsOf, policy, range, record } from '../support/stores.js';
import { outcomesOf, recordCommits } from '../support/stores.js';

const schemaWith = (readers) => ({
  id: 'app',
  text: `model\n  schema 1.1\ntype user\ntype bot\ntype post\n  relations\n    define reader: [${readers}]\n`,
});

const role = fc.constantFrom('a', 'b', 'c', 'd');
const user = fc.constantFrom('user:1', 'user:2', 'user:3', 'bot:1');
const post = fc.constantFrom('post:1', 'post:2');
const roleModel = fc.constantFrom('rbac', 'rbac', 'glob');
const few = (item) => fc.uniqueArray(item, { maxLength: 2 });
const tuple = fc.record({ subject: user, relation: fc.constant('reader'), resource: post });
const constraint = fc.constantFrom(
  { id: 'apart', type: 'exclusive', roles: ['a', 'b'] },
  { id: 'few', type: 'cardinality', role: 'c', max: 1 },
  { id: 'first', type: 'prerequisite', role: 'd', requires: 'c' },
);
const roleDocument = fc.record(
  { id: role, members: few(user), inherits: few(role) },
  { requiredKeys: ['id'] },
);

/** A step is a path on the store, such as `glob.roles.put`, and the arguments before the options. */
const step = (weight, path, ...parameters) => ({
  weight,
  arbitrary: fc.tuple(typeof path === 'string' ? fc.constant(path) : path, ...parameters),
});
const onRoles = (method) => roleModel.map((model) => `${model}.roles.${method}`);
const STEP = fc.oneof(
  step(8, onRoles('put'), roleDocument),
  step(16, onRoles('addMembers'), role, few(user)),
  step(8, onRoles('removeMember'), role, user),
  step(3, onRoles('delete'), role),
  step(3, 'rbac.constraints.put', constraint),
  step(
    1,
    'rbac.constraints.delete',
    constraint.map(({ id }) => id),
  ),
  step(
    6,
    'glob.policies.put',
    fc.tuple(role, fc.constantFrom('allow', 'deny', 'bad')).map(([id, effect]) => policy(id, { effect })),
  ),
  step(3, 'glob.policies.delete', role),
  step(8, 'relations.tuples.put', tuple),
  step(3, 'relations.tuples.delete', tuple),
  step(2, 'relations.tuples.deleteWhere', fc.record({ resource: post })),
  step(1, 'relations.tuples.deleteExpired'),
  step(2, 'relations.schemas.put', fc.constantFrom('user', 'user, bot').map(schemaWith)),
  step(1, 'removeSubject', user),
  step(2, 'undo', fc.integer({ min: 2, max: 12 })),
  step(2, 'create', role),
  step(1, 'transaction', role, user),
);

function call(store, [path, ...parameters], actor) {
  const [id, member] = parameters;
  if (path === 'create') return store.rbac.roles.put({ id }, { actor, onlyIf: (current) => !current });
  if (path === 'transaction')
    return store.transaction((tx) => tx.rbac.roles.addMembers(id, [member]), { actor });
  const names = path.split('.');
  const method = names.pop();
  return names.reduce((parent, name) => parent[name], store)[method](...parameters, { actor });
}

const contentOf = async (store) => JSON.stringify((await store.export()).models);

/** Names each transaction by its first revision, since its text is random. */
function comparable(changes) {
  return changes.map((change) => ({
    ...change,
    time: undefined,
    transaction: change.transaction && changes.find((one) => one.transaction === change.transaction).revision,
  }));
}

/** Gives the number of commits that were saved by sharing. */
async function expectSerialOutcome(store, steps) {
  const serial = await testStore({ dsn: 'memory', ...NO_POLLING });
  const [commits, serialCommits, events] = [
    recordCommits(store),
    recordCommits(serial),
    record(store, 'change'),
  ];
  const all = [['relations.schemas.put', schemaWith('user')], ...steps];
  const expected = [];
  for (const [i, one] of all.entries())
    expected.push(...(await outcomesOf([call(serial, one, `actor ${i}`)])));

  expect(await outcomesOf(all.map((one, i) => call(store, one, `actor ${i}`)))).toEqual(expected);
  expect(await contentOf(store)).toBe(await contentOf(serial));
  const history = comparable(await serial.changes({ limit: 10_000 }));
  expect(comparable(await store.changes({ limit: 10_000 }))).toEqual(history);
  expect(comparable(events)).toEqual(history);
  await serial.close();
  return serialCommits.size - commits.size;
}

test(
  'concurrent writes give the results, documents and history that they give one by one',
  { timeout: 120_000 },
  async () => {
    let saved = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(STEP, { maxLength: 80, size: 'max' }), async (steps) => {
        const store = await testStore({ dsn: 'memory', ...NO_POLLING });
        saved += await expectSerialOutcome(store, steps);
        await store.close();
      }),
      { seed: 18, numRuns: 40 },
    );
    expect(saved).toBeGreaterThan(100);
  },
);

describeStores('Concurrent writes', ({ open }) => {
  test('leave a follower and a fresh start with what a serial run has', { timeout: 120_000 }, async () => {
    const [store, follower] = [await open(), await open(NO_POLLING)];
    const reloads = record(follower, 'reload');
    expect(await expectSerialOutcome(store, fc.sample(STEP, { seed: 7, numRuns: 200 }))).toBeGreaterThan(10);
    const content = await contentOf(store);
    expect([await contentOf(follower), await contentOf(await open()), reloads]).toEqual([
      content,
      content,
      [],
    ]);
  });

  test('in which a member joins and leaves again do not store that member', async () => {
    const { roles } = (await open()).glob;
    await roles.put({ id: 'staff', members: ['bob'] });
    await Promise.all([roles.addMembers('staff', ['ada']), roles.removeMember('staff', 'ada')]);
    expect((await (await open()).glob.roles.get('staff')).members).toEqual(['bob']);
  });

  test('are undone one by one', async () => {
    const store = await open();
    const { roles } = store.glob;
    await roles.put({ id: 'staff' });
    await Promise.all([['a'], ['b', 'c'], ['d']].map((members) => roles.addMembers('staff', members)));
    await store.undo(3);
    expect((await roles.get('staff')).members).toEqual(['a', 'd']);
  });

  test('share commits, but not with a transaction, an import or a removal', async () => {
    const store = await open();
    const commits = recordCommits(store);
    const puts = (name) =>
      range(20, (i) => store.glob.policies.put(policy(`${name}${i}`, { subjects: ['x'] })));
    await Promise.all([
      ...puts('a'),
      store.transaction((tx) => tx.glob.roles.put({ id: 'one', members: ['users:bob'] })),
      ...puts('b'),
      store.removeSubject('users:bob'),
      ...puts('c'),
      store.import({ version: 1, models: { glob: { roles: [{ id: 'two' }] } } }),
    ]);
    expect([...commits]).toEqual(expect.arrayContaining([20, 21, 41, 42, 62, 63]));
    expect(commits.size).toBeLessThan(20);
  });
});

test.each([
  ['a cycle', [], { id: 'a', inherits: ['b'] }, { id: 'b', inherits: ['a'] }, 'invalid_input'],
  [
    'a broken constraint',
    [{ id: 'apart', type: 'exclusive', roles: ['a', 'b'] }],
    { id: 'a', members: ['ada'] },
    { id: 'b', members: ['ada'] },
    'constraint_violated',
  ],
])(
  'of two concurrent writes that make %s together, the second is refused',
  async (_, constraints, first, second, code) => {
    const { rbac } = await testStore({ dsn: 'memory' });
    const writes = [
      ...constraints.map((one) => rbac.constraints.put(one)),
      ...[first, second, { id: 'c' }].map((one) => rbac.roles.put(one)),
    ];
    expect((await outcomesOf(writes)).slice(-3)).toMatchObject([
      { value: first },
      { code },
      { value: { id: 'c' } },
    ]);
    expect(await idsOf(rbac.roles)).toEqual(['a', 'c']);
  },
);

test("onlyIf finds every earlier write in the engine, and runs in its caller's async context", async () => {
  const store = await testStore({ dsn: 'memory' });
  const admins = ['ada', 'bob', 'eve'];
  await Promise.all(admins.map((id) => store.glob.roles.put({ id })));
  const [caller, seen] = [new AsyncLocalStorage(), []];
  const isNotLast = () => seen.push(caller.getStore()) > 0 && store.engine.glob.roles.count() > 1;
  const leave = (id) => caller.run(id, () => store.glob.roles.delete(id, { onlyIf: isNotLast }));
  expect(await outcomesOf(admins.map(leave))).toMatchObject([
    { value: true },
    { value: true },
    { code: 'precondition_failed' },
  ]);
  expect(seen).toEqual(admins);
  caller.disable();
});

test('close() waits for every write that was called before it', async () => {
  const store = await testStore({ dsn: 'memory' });
  const writes = range(600, (i) => store.glob.policies.put(policy(`p${i}`)));
  await store.close();
  expect([store.engine.glob.policies.count(), (await Promise.all(writes)).length]).toEqual([600, 600]);
});
