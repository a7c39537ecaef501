import { Engine } from '@ketone/engine';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SAMPLES, contentOf, eachSample, modelsThatAllow } from '../support/documents.js';
import { NO_POLLING, countRows, describeStores, failureOf, idsOf } from '../support/stores.js';
import { mayRead, policy, range } from '../support/stores.js';

describeStores('Collections', ({ database, open }) => {
  test('the documents of every model read and decide as in an engine, here, elsewhere and after a restart', async () => {
    const [writer, follower, engine] = [await open(), await open(NO_POLLING), new Engine()];
    for (const [model, name, document] of eachSample()) {
      expect(await writer[model][name].put(document)).toEqual(engine[model][name].put(document));
    }
    await follower.sync();
    for (const store of [writer, follower, await open()]) {
      expect(contentOf(store.engine)).toEqual(contentOf(engine));
      expect(modelsThatAllow(store.engine)).toEqual(Object.keys(SAMPLES));
      expect(modelsThatAllow(store.engine, 'users:eve')).toEqual([]);
    }

    for (const [model, name] of eachSample().reverse()) {
      const { id } = (await writer[model][name].list()).at(-1);
      expect([await writer[model][name].delete(id), await writer[model][name].delete(id)]).toEqual([
        true,
        false,
      ]);
    }
    await follower.sync();
    expect(contentOf(follower.engine)).toEqual(contentOf(new Engine()));
    expect([
      await countRows(database, 'ketone_documents'),
      await countRows(database, 'ketone_members'),
    ]).toEqual([0, 0]);
  });

  test('a list keeps the order of first creation', async () => {
    const { policies } = (await open()).glob;
    for (const id of ['c', 'a', 'b']) await policies.put(policy(id));
    await policies.put(policy('c', { effect: 'deny' }));
    await policies.delete('a');
    await policies.put(policy('a'));
    expect(await idsOf(policies)).toEqual(['c', 'b', 'a']);
    expect(await idsOf((await open()).glob.policies)).toEqual(['c', 'b', 'a']);
  });

  test('ids and members compare byte for byte, and stay text', async () => {
    const names = [
      ...[
        'admin',
        'Admin',
        'admin ',
        ' admin',
        'ädmin',
        'a\u0308dmin',
        '\ufeffadmin',
        '😀',
        '😁',
        '1',
        '01',
        '1.0',
      ],
      ...[
        "'; DROP TABLE ketone_members; --",
        '\\',
        '?',
        ':id',
        ':...ids',
        '$1',
        '$&',
        '%',
        'null',
        '__proto__',
      ],
      ...[`${'x'.repeat(199)}a`, `${'x'.repeat(199)}b`, 'é'.repeat(512)],
    ];
    const { roles } = (await open()).exact;
    for (const id of names) await roles.put({ id, members: names });
    await roles.delete('admin');
    await roles.removeMember('Admin', 'admin');

    const store = await open();
    const stored = await store.exact.roles.list();
    expect(stored.map(({ id }) => id)).toEqual(names.slice(1));
    expect(stored.map(({ members }) => members)).toEqual([
      names.slice(1),
      ...names.slice(2).map(() => names),
    ]);
    for (const id of names.slice(2))
      expect((await store.changes({ id })).map((change) => change.id)).toEqual([id]);
  });

  test('an undefined id is an error, and nothing is read or deleted', async () => {
    const store = await open();
    await store.glob.roles.put({ id: 'undefined', members: ['undefined'] });
    const { roles } = store.glob;
    for (const id of [undefined, null, '', {}, 'a\0b']) {
      for (const call of [roles.get(id), roles.delete(id), roles.removeMember('undefined', id)].map(
        failureOf,
      )) {
        expect(await call).toMatchObject({ code: 'invalid_input' });
      }
    }
    expect((await (await open()).glob.roles.get('undefined')).members).toEqual(['undefined']);
  });

  test('a membership is one row, and a change to it leaves the other rows alone', async () => {
    const { roles } = (await open()).glob;
    const members = range(2500, (i) => `users:${2500 - i}`);
    await roles.put({ id: 'staff', members });
    const rows = async () =>
      (await database.sql('SELECT subject, place FROM ketone_members ORDER BY place')).map(JSON.stringify);
    const before = await rows();
    await roles.addMembers('staff', ['users:ada', 'users:7']);
    await roles.removeMember('staff', members[0]);
    const after = await rows();
    expect(after.slice(0, -1)).toEqual(before.slice(1));
    expect(JSON.stringify(await database.sql('SELECT document FROM ketone_documents'))).not.toContain(
      'users:',
    );
    expect((await (await open()).glob.roles.get('staff')).members).toEqual([
      ...members.slice(1),
      'users:ada',
    ]);
  });

  test('50 parallel puts of one id leave one document', async () => {
    const stores = [await open(), await open()];
    await Promise.all(
      range(50, (i) => stores[i % 2].glob.policies.put(policy('one', { description: `${i}` }))),
    );
    const fresh = await open();
    const [last] = await fresh.changes({ after: 49 });
    expect(await fresh.glob.policies.list()).toEqual([last.after]);
  });

  test('of 50 parallel member additions and a removal, none is lost', async () => {
    const stores = [await open(), await open()];
    await stores[0].glob.roles.put({ id: 'staff', members: ['leaver'] });
    const members = range(50, (i) => `users:${i}`);
    const writes = members.map((member, i) => stores[i % 2].glob.roles.addMembers('staff', [member]));
    await Promise.all([...writes, stores[1].glob.roles.removeMember('staff', 'leaver')]);
    expect((await (await open()).glob.roles.get('staff')).members.sort()).toEqual(members.sort());
  });

  test('of 20 parallel writes, one that rolls back takes no other with it', async () => {
    const { roles } = (await open()).glob;
    const results = await Promise.allSettled(
      range(20, (i) => roles.put({ id: `${i}` }, { onlyIf: () => i !== 7 })),
    );
    expect(results.flatMap(({ status }, i) => (status === 'rejected' ? i : []))).toEqual([7]);
    expect(await idsOf((await open()).glob.roles)).toEqual(range(20, String).filter((id) => id !== '7'));
  });

  test('a write that the database refuses halfway leaves nothing behind', async () => {
    const store = await open(NO_POLLING);
    await database.sql('ALTER TABLE ketone_changes RENAME TO ketone_aside');
    const error = await failureOf(store.glob.policies.put(policy('secret-id')));
    await database.sql('ALTER TABLE ketone_aside RENAME TO ketone_changes');
    expect(error.code).toBe('unavailable');
    expect(error.message).not.toMatch(/INSERT|ketone_changes|secret-id/);
    expect([mayRead(store), await countRows(database, 'ketone_documents')]).toEqual([false, 0]);
    await store.glob.policies.put(policy('next'));
    expect(store.status.revision).toBe(1);
  });

  test('onlyIf sees what another instance has committed, so of two edits from one version one fails', async () => {
    const stores = [await open(NO_POLLING), await open(NO_POLLING)];
    await stores[0].glob.roles.put({ id: 'staff', description: 'first' });
    const onlyIf = (current) => current?.description === 'first';
    const results = await Promise.allSettled(
      stores.map((store, i) => store.glob.roles.put({ id: 'staff', description: `edit ${i}` }, { onlyIf })),
    );
    expect(results.map(({ reason }) => reason?.code).sort()).toEqual(['precondition_failed', undefined]);
    const { value } = results.find(({ status }) => status === 'fulfilled');
    expect(await (await open()).glob.roles.get('staff')).toEqual(value);
  });

  test('onlyIf guards every kind of write, and only true lets one through', async () => {
    const store = await open();
    const { roles } = store.glob;
    await roles.put({ id: 'staff', members: ['users:ada'] });
    for (const onlyIf of [() => false, () => 1, async () => true]) {
      const writes = [
        roles.put({ id: 'staff' }, { onlyIf }),
        roles.delete('staff', { onlyIf }),
        roles.addMembers('staff', ['users:bob'], { onlyIf }),
        roles.removeMember('staff', 'users:ada', { onlyIf }),
      ];
      for (const write of writes.map(failureOf)) expect((await write).code).toBe('precondition_failed');
    }
    expect((await failureOf(roles.delete('staff', { onlyif: () => false }))).message).toContain('"onlyIf"');
    expect(store.status.revision).toBe(1);
  });

  test('after any writes through two instances, both equal a fresh load, in content and in decisions', async () => {
    const name = fc.constantFrom('a', 'b', 'c', 'd');
    const names = fc.uniqueArray(name);
    const role = fc.record({
      id: name,
      members: fc.option(names),
      inherits: fc.array(name, { maxLength: 1 }),
    });
    const step = fc.oneof(
      role.map((document) => (store) => store.glob.roles.put(document)),
      name.map((id) => (store) => store.glob.roles.delete(id)),
      fc.tuple(name, names).map((parts) => (store) => store.glob.roles.addMembers(...parts)),
      fc.tuple(name, name).map((parts) => (store) => store.glob.roles.removeMember(...parts)),
      fc.tuple(fc.uniqueArray(role, { selector: ({ id }) => id }), fc.constantFrom('merge', 'replace')).map(
        ([roles, mode]) =>
          (store) =>
            store.import({ version: 1, models: { glob: { roles } } }, { mode }),
      ),
    );
    const view = ({ engine }) => [
      contentOf(engine),
      ...['a', 'b', 'c', 'd'].map((resource) => engine.glob.subjects({ action: 'read', resource })),
    ];
    const stores = [await open(NO_POLLING), await open(NO_POLLING)];
    for (const id of 'abcd')
      await stores[0].glob.policies.put(policy(id, { subjects: [id], resources: [id] }));

    for (const [i, [which, write]] of fc
      .sample(fc.tuple(fc.nat(1), step), { seed: 4, numRuns: 120 })
      .entries()) {
      await write(stores[which]).catch((error) => expect(error.message).toMatch(/cycle|There is no role/));
      if (i % 10 !== 9) continue;
      const fresh = await open(NO_POLLING);
      await Promise.all(stores.map((store) => store.sync()));
      expect(stores.map(view)).toEqual([view(fresh), view(fresh)]);
      await fresh.close();
    }
    expect(stores[0].status.revision).toBeGreaterThan(60);
  });
});
