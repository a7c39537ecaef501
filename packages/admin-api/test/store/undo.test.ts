import { expect, test } from 'vitest';
import { hostDataSource } from '../support/host.js';
import { testStore } from '../support/http.js';
import { NO_POLLING, describeStores, failureOf, idsOf, mayRead, policy, range } from '../support/stores.js';

const schemaOf = (types) => ({
  id: 'app',
  text: `model\n  schema 1.1\ntype user\ntype bot\ntype post\n  relations\n    define reader: [${types}]\n`,
});
const TUPLE = { subject: 'user:ada', relation: 'reader', resource: 'post:1' };
const membersOf = async (store) => (await store.glob.roles.get('staff')).members;
const refusal = (code, text) => ({ code, message: expect.stringContaining(text) });
const NEEDS_FORCE = { code: 'precondition_failed', field: 'force' };

/** Makes the history look as release 0.1.0 writes it: no origins, and no mark on a transaction's later changes. */
async function asFirstRelease({ sql }) {
  await sql('UPDATE ketone_changes SET parent_token = SUBSTR(parent_token, 1, 36)');
  await sql('UPDATE ketone_revision SET token = SUBSTR(token, 1, 36)');
}

describeStores('The way back', ({ open, database }) => {
  test('a removal needs force however it was taken back and repeated', async () => {
    const store = await open(NO_POLLING);
    const latest = () => store.status.revision;
    await store.glob.roles.put({ id: 'staff', members: ['ada'] });
    await store.glob.roles.put({ id: 'admins', members: ['ada'] });
    await store.removeSubject('ada');
    for (const back of ['undo', 'restore']) {
      for (const again of ['undo', 'restore']) {
        const removed = latest();
        await store[back](back === 'undo' ? removed : 2, { force: true });
        const returned = latest();
        await store[again](again === 'undo' ? returned : removed, { force: true });
        expect(await failureOf(store.undo(latest()))).toMatchObject(NEEDS_FORCE);
        expect(await failureOf(store.restore(returned))).toMatchObject(NEEDS_FORCE);
        expect(await membersOf(store)).toEqual([]);
      }
    }
  });

  test('a restore repeats no removal that came after its revision', async () => {
    const store = await open(NO_POLLING);
    await store.glob.roles.put({ id: 'staff', members: ['ada'] });
    await store.removeSubject('ada');
    await store.undo(2, { force: true });
    await store.glob.policies.put(policy('a'));
    await store.restore(1, { force: true });
    await store.undo(store.status.revision);
    expect(await store.glob.policies.count()).toBe(1);
  });

  test('an undo takes back a whole import from any of its revisions, and can itself be undone', async () => {
    const store = await open(NO_POLLING);
    const old = { policies: [policy('a'), policy('b')], roles: [{ id: 'staff', members: ['x', 'y'] }] };
    await store.import({ version: 1, models: { glob: old } });
    const before = await store.export();
    const policies = [policy('a', { effect: 'deny' }), ...range(2100, (i) => policy(`p${i}`))];
    await store.import({ version: 1, models: { glob: { policies, roles: [] } } }, { mode: 'replace' });
    const [imported, { revision }] = [await store.export(), store.status];

    const planned = await store.undo(1000, { dryRun: true });
    expect(planned).toEqual({
      dryRun: true,
      revision,
      collections: [
        {
          model: 'glob',
          collection: 'policies',
          created: ['b'],
          updated: ['a'],
          deleted: range(2100, (i) => `p${i}`),
        },
        { model: 'glob', collection: 'roles', created: ['staff'], updated: [], deleted: [] },
      ],
    });
    expect(mayRead(store)).toBe(false);
    const done = await store.undo(1000, { actor: 'zoë' });
    expect(done).toEqual({ ...planned, dryRun: false, revision: revision + 2103 });
    expect([await (await open()).export(), mayRead(store)]).toEqual([before, true]);
    expect(await store.history()).toMatchObject([
      { first: revision + 1, last: done.revision, operation: 'undo', target: 1000, actor: 'zoë' },
      { first: 4, last: revision, operation: 'import' },
      { first: 1, last: 3 },
    ]);

    await store.undo(done.revision);
    expect(await store.export()).toEqual(imported);
  });

  test('an undo names a later change that it would overwrite, until that is undone', async () => {
    const [store, other] = [await open(NO_POLLING), await open(NO_POLLING)];
    await store.import({ version: 1, models: { glob: { policies: [policy('a'), policy('b')] } } });
    await other.glob.policies.put(policy('b', { effect: 'deny' }), { actor: 'bob' });
    for (const options of [{}, { force: true }, { dryRun: true }]) {
      expect(await failureOf(store.undo(1, options))).toMatchObject(
        refusal('precondition_failed', 'the policy "b" in glob was changed again in revision 3 by "bob"'),
      );
    }
    expect(await idsOf(store.glob.policies)).toEqual(['a', 'b']);
    await store.undo(3);
    await store.undo(1);
    expect(await idsOf(store.glob.policies)).toEqual([]);
    expect(await failureOf(store.undo(1))).toMatchObject({ code: 'precondition_failed' });
  });

  test('an undo keeps what happened to other members of a role, and refuses for the same member', async () => {
    const store = await open();
    await store.glob.roles.put({ id: 'staff', members: ['a'] });
    await store.glob.roles.addMembers('staff', ['b', 'c']);
    await store.glob.roles.put({ id: 'staff', description: 'New', members: ['b', 'c', 'd'] });
    await store.glob.roles.addMembers('staff', ['e']);
    await store.undo(4);
    expect(await store.glob.roles.get('staff')).toMatchObject({
      description: '',
      members: ['b', 'c', 'e', 'a'],
    });
    await store.undo(3);
    expect(await membersOf(await open())).toEqual(['e', 'a']);
    expect(await failureOf(store.undo(1))).toMatchObject({ code: 'precondition_failed' });

    await store.glob.roles.removeMember('staff', 'a');
    const { revision } = store.status;
    await store.glob.roles.addMembers('staff', ['a']);
    await store.removeSubject('a');
    expect(await failureOf(store.undo(revision))).toMatchObject(
      refusal(
        'precondition_failed',
        `the member "a" of the role "staff" in glob was changed again in revision ${revision + 2}`,
      ),
    );
  });

  test('of two instances that undo one transaction at once, one does', async () => {
    const stores = [await open(NO_POLLING), await open(NO_POLLING)];
    await stores[0].glob.policies.put(policy('p'));
    const outcomes = await Promise.allSettled(stores.map((store) => store.undo(1)));
    expect(outcomes.map(({ reason }) => reason?.code).sort()).toEqual(['precondition_failed', undefined]);
    expect(await stores[0].changes()).toHaveLength(2);
  });

  test('a restore brings back the models that it is given, and only between transactions', async () => {
    const store = await open();
    await store.glob.roles.put({ id: 'staff', members: ['a'] });
    await store.glob.roles.addMembers('staff', ['b', 'c']);
    const then = await store.export();
    await store.glob.roles.removeMember('staff', 'c');
    await store.glob.roles.delete('staff');
    await store.glob.policies.put(policy('p'));
    await store.exact.roles.put({ id: 'kept' });
    expect(await failureOf(store.restore(2))).toMatchObject(
      refusal('invalid_input', 'restore 1 for the state before it, or 3 for the state after it'),
    );
    expect(await failureOf(store.restore(3, { ifRevision: 6 }))).toMatchObject({
      code: 'precondition_failed',
    });
    await store.restore(3, { models: ['glob'], ifRevision: 7 });
    expect((await (await open()).export()).models.glob).toEqual(then.models.glob);
    expect(await idsOf(store.exact.roles)).toEqual(['kept']);
    expect(await store.restore(store.status.revision)).toMatchObject({ revision: 9, collections: [] });
    await store.restore(0);
    expect([await idsOf(store.exact.roles), await idsOf(store.glob.roles)]).toEqual([[], []]);
  });

  test('taking back the removal of a subject needs force, also in a transaction or once repeated', async () => {
    const store = await open();
    await store.glob.roles.put({ id: 'staff', members: ['a', 'b'] });
    await store.removeSubject('a');
    await store.transaction((tx) => tx.removeSubject('b'));
    for (const options of [{}, { dryRun: true }]) {
      for (const attempt of [
        () => store.undo(2, options),
        () => store.undo(3, options),
        () => store.restore(1, options),
      ])
        expect(await failureOf(attempt())).toMatchObject(NEEDS_FORCE);
    }
    await store.restore(1, { models: ['exact'] });
    await store.undo(2, { force: true });
    expect(await membersOf(store)).toEqual(['a']);
    await store.undo(4);
    expect(await failureOf(store.undo(5))).toMatchObject(NEEDS_FORCE);
  });

  test.skipIf(database.kind === 'sqlite')("a transaction of the app's is one, and needs force", async () => {
    const dataSource = await hostDataSource(database);
    const store = await testStore({ dataSource, ...NO_POLLING });
    await store.glob.roles.put({ id: 'staff', members: ['a'] });
    await dataSource.transaction(async (within) => {
      await store.transaction((tx) => tx.glob.roles.addMembers('staff', ['b']), { within });
      await store.transaction((tx) => tx.glob.roles.put({ id: 'staff', members: ['c'] }), { within });
    });
    await dataSource.transaction(async (within) => {
      await store.transaction((tx) => tx.removeSubject('c'), { within });
      await store.transaction((tx) => tx.glob.policies.put(policy('p')), { within });
    });
    expect(await store.history({ after: 1 })).toMatchObject([
      { first: 4, last: 5, operation: 'remove-subject', within: true },
      { first: 2, last: 3, operation: 'write', within: true },
    ]);
    expect((await failureOf(store.restore(1))).message).toMatch(
      /2, which was made within.*4, which removed a subject/,
    );
    await store.undo(4, { force: true });
    expect(await failureOf(store.undo(2))).toMatchObject(NEEDS_FORCE);
    await store.undo(2, { force: true });
    expect(await membersOf(store)).toEqual(['a']);
  });

  test('a change by hand, which erases how a transaction came about, makes it need force', async () => {
    const store = await open(NO_POLLING);
    await store.glob.policies.put(policy('p'));
    await database.sql("UPDATE ketone_revision SET token = 'repair-1'");
    expect(await failureOf(store.undo(1))).toMatchObject(NEEDS_FORCE);
    await store.exact.roles.put({ id: 'a' });
    expect(await failureOf(store.restore(0, { models: ['exact'] }))).toMatchObject(NEEDS_FORCE);
  });

  test.each([false, true])('half a transaction is never taken back (written by 0.1.0: %s)', async (isOld) => {
    const store = await open(NO_POLLING);
    await store.glob.roles.put({ id: 'staff' });
    await store.glob.roles.addMembers('staff', ['a', 'b']);
    await store.glob.roles.addMembers('staff', ['c', 'd']);
    if (isOld) await asFirstRelease(database);
    await database.sql('DELETE FROM ketone_changes WHERE revision <= 2');
    for (const revision of [2, 3])
      expect(await failureOf(store.undo(revision, { force: true }))).toMatchObject(
        refusal('not_found', 'far enough'),
      );
    for (const revision of [1, 2])
      expect(await failureOf(store.restore(revision))).toMatchObject(refusal('not_found', 'far enough'));
    expect((await store.history()).map(({ complete }) => complete)).toEqual([true, false]);
    await store.undo(5);
    expect(await membersOf(store)).toEqual(['a', 'b']);

    // Only today's rows show that nothing of their transaction came before them.
    await database.sql('DELETE FROM ketone_changes WHERE revision = 3');
    expect((await store.history()).at(-1)).toMatchObject({ first: 4, complete: !isOld });
  });

  test.each([
    ["'null'", 2, 0],
    ['NULL', 2, 1],
    ['NULL', 2, 0],
    ['NULL', 3, 0],
  ])('an old version of %s at revision %i is refused as missing', async (lost, revision, pruned) => {
    const store = await open(NO_POLLING);
    await store.glob.policies.put(policy('p'));
    await store.glob.policies.put(policy('p', { effect: 'deny' }));
    // With its row gone, only the earlier change shows that the document existed.
    if (!pruned) await store.glob.policies.delete('p');
    await database.sql(`UPDATE ketone_changes SET old_document = ${lost} WHERE revision = ${revision}`);
    await database.sql(`DELETE FROM ketone_changes WHERE revision <= ${pruned}`);
    for (const attempt of [() => store.undo(revision), () => store.restore(revision - 1)])
      expect(await failureOf(attempt())).toMatchObject(
        refusal('not_found', 'lacks the old version of the policy "p"'),
      );
  });

  test('the history is filtered by member, actor and time', async () => {
    const store = await open();
    const member = 'zoë_100%';
    await store.glob.roles.put({ id: 'staff', members: [member] }, { actor: 'zoë' });
    await store.glob.roles.put({ id: 'staff', members: [member, 'Zoë_100%'] }, { actor: 'Zoë' });
    await store.glob.roles.removeMember('staff', member);
    await store.glob.policies.put(policy(member));
    await database.sql(
      `UPDATE ketone_changes SET time_ms = ${Date.UTC(2027, 0, 1, 12)} + revision * 86400000`,
    );
    const found = async (query) => (await store.changes(query)).map(({ revision }) => revision);
    expect(await found({ member })).toEqual([1, 3]);
    expect(await found({ member, after: 1, limit: 1 })).toEqual([3]);
    expect(await found({ actor: 'zoë' })).toEqual([1]);
    expect(await found({ since: '2027-01-03', until: '2027-01-04' })).toEqual([2, 3]);
    expect(await found({ since: '2027-01-04T13:00:00.001+01:00' })).toEqual([4]);
    expect(await found({ until: new Date('2027-01-02T12:00:00Z') })).toEqual([1]);
    expect((await store.history({ member })).map(({ counts }) => counts)).toMatchObject([
      [{ collection: 'roles', left: 1, created: 0 }],
      [{ collection: 'roles', left: 0, created: 1 }],
    ]);
    expect(await failureOf(store.changes({ until: '2027-02-30' }))).toMatchObject({ field: 'until' });
  });
});

test('a dry run tells who would gain and who would lose', async () => {
  const store = await testStore();
  await store.glob.policies.put(policy('p', { resources: ['post'] }));
  await store.glob.policies.put(policy('p', { resources: ['post'], subjects: ['users:bob'] }));
  const read = { model: 'glob', action: 'read', resource: 'post' };
  const impact = {
    gained: [{ ...read, subject: 'users:ada' }],
    lost: [{ ...read, subject: 'users:bob' }],
    complete: true,
  };
  expect((await store.undo(2, { dryRun: true, impact: true })).impact).toEqual(impact);
  expect((await store.restore(1, { dryRun: true, impact: true })).impact).toEqual(impact);
  await failureOf(store.undo(2, { impact: true }));
  expect(store.status.revision).toBe(2);
});

test('a member comes back after an edit of their role, but not to a new role of the same name', async () => {
  const store = await testStore();
  await store.glob.roles.put({ id: 'staff', members: ['a', 'b'] });
  await store.glob.roles.removeMember('staff', 'a');
  await store.glob.roles.removeMember('staff', 'b');
  await store.glob.roles.put({ id: 'staff', description: 'Edited' });
  await store.undo(2);
  expect(await store.glob.roles.get('staff')).toMatchObject({ description: 'Edited', members: ['a'] });
  await store.glob.roles.delete('staff');
  expect(await failureOf(store.undo(3))).toMatchObject(refusal('precondition_failed', 'in revision 6'));
  await store.glob.roles.put({ id: 'staff' });
  expect(await failureOf(store.undo(3))).toMatchObject(refusal('precondition_failed', 'in revision 7'));
});

test('constraints and the schema must hold for the end state', async () => {
  const store = await testStore();
  await store.glob.roles.put({ id: 'a', inherits: ['b'] });
  await store.glob.roles.delete('a');
  await store.glob.roles.put({ id: 'b', inherits: ['a'] });
  await store.relations.schemas.put(schemaOf('user'));
  await store.relations.tuples.put(TUPLE);
  await store.relations.tuples.delete(TUPLE);
  await store.relations.schemas.put(schemaOf('bot'));
  for (const revision of [2, 6])
    expect(await failureOf(store.undo(revision))).toMatchObject({ code: 'constraint_violated' });
  await store.restore(5, { models: ['relations'] });
  expect(
    store.engine.relations.isAllowed({ subject: 'user:ada', action: 'reader', resource: 'post:1' }),
  ).toBe(true);
  await store.restore(1);
  expect(await idsOf(store.glob.roles)).toEqual(['a']);
});

test('a tuple that had expired, or that the schema ignored, comes back without effect', async () => {
  const store = await testStore();
  await store.relations.schemas.put(schemaOf('user, bot'));
  await store.relations.tuples.put({ ...TUPLE, expiresAt: '2020-01-01T00:00:00Z' });
  await store.relations.tuples.put({ ...TUPLE, subject: 'bot:1' });
  await store.relations.schemas.put(schemaOf('user'));
  const before = await store.export();
  await store.relations.tuples.deleteWhere({ resource: 'post:1' });
  await store.undo(5);
  expect(await store.export()).toEqual(before);
  for (const subject of ['user:ada', 'bot:1'])
    expect(store.engine.relations.isAllowed({ subject, action: 'reader', resource: 'post:1' })).toBe(false);
});

test('a document that comes back goes to the end of its list, and a move is no later change', async () => {
  const store = await testStore();
  const replace = (ids) =>
    store.import(
      { version: 1, models: { glob: { policies: ids.map((id) => policy(id)) } } },
      { mode: 'replace' },
    );
  await replace(['a', 'b', 'c']);
  await replace(['c']);
  await store.undo(4);
  expect(await idsOf(store.glob.policies)).toEqual(['c', 'a', 'b']);
  await replace(['b', 'a', 'c']);
  await store.undo(1);
  expect(await idsOf(store.glob.policies)).toEqual([]);
});

test('after random writes, a restore gives any earlier state, and so do undos from the newest on', async () => {
  let seed = 17;
  const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const member = () => pick([...'uvwx']);
  const writes = [
    ({ glob }, id) => glob.roles.put({ id, description: pick(['', 'x']), members: [member()] }),
    ({ glob }, id) => glob.roles.addMembers(id, [member(), member()]),
    async ({ glob }, id) => (await glob.roles.get(id)) && glob.roles.removeMember(id, member()),
    ({ glob }, id) => glob[pick(['roles', 'policies'])].delete(id),
    ({ glob }, id) => glob.policies.put(policy(id, { subjects: [member()] })),
    (target) => target.removeSubject(member()),
  ];
  const write = (target) => pick(writes)(target, pick(['a', 'b']));
  const store = await testStore();
  const stateOf = async () =>
    Object.values((await store.export()).models.glob).map((documents) =>
      Object.fromEntries(documents.map((each) => [each.id, { ...each, members: new Set(each.members) }])),
    );
  const states = new Map([[0, await stateOf()]]);
  for (let i = 0; i < 80; i++) {
    await (i % 3 ? write(store) : store.transaction(async (tx) => [await write(tx), await write(tx)]));
    states.set(store.status.revision, await stateOf());
  }
  const revisions = [...states.keys()];
  expect(revisions.length).toBeGreaterThan(40);
  for (let i = revisions.length - 1; i > 0; i--) {
    await store.undo(revisions[i], { force: true });
    expect(await stateOf()).toEqual(states.get(revisions[i - 1]));
  }
  for (const revision of range(20, () => pick(revisions))) {
    await store.restore(revision, { force: true });
    expect(await stateOf()).toEqual(states.get(revision));
  }
});

test('bad arguments are refused, and change nothing', async () => {
  const store = await testStore();
  await store.glob.policies.put(policy('p'));
  const attempts = [
    ['invalid_input', () => store.undo('1')],
    ['invalid_input', () => store.restore(undefined)],
    ['not_found', () => store.undo(0)],
    ['not_found', () => store.restore(2)],
    ['invalid_input', () => store.undo(1, { force: 'no' })],
    ['invalid_config', () => store.undo(1, { dryrun: true })],
    ['invalid_config', () => store.undo(1, { models: ['exact'] })],
    ['invalid_input', () => store.restore(0, { models: [] })],
    ['invalid_input', () => store.restore(0, { models: null })],
    ['invalid_input', () => store.restore(0, { models: ['globs'] })],
    ['invalid_config', () => store.transaction(() => store.undo(1))],
  ];
  for (const [code, attempt] of attempts)
    expect(await failureOf(attempt()), String(attempt)).toMatchObject({ code });
  expect(store.status.revision).toBe(1);
});
