import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SAMPLES, SAMPLE_IMPORT, contentOf, modelsThatAllow } from '../support/documents.js';
import { testStore } from '../support/http.js';
import { NO_POLLING, describeStores, failureOf, idsOf, mayRead, policy, range } from '../support/stores.js';

const glob = (collections) => ({ version: 1, models: { glob: collections } });
const roles = (ids) => glob({ roles: [...ids].map((id) => ({ id })) });

describeStores('Export and import', ({ open }) => {
  test('an export names every collection, empty ones too', async () => {
    const empty = (collections) => Object.fromEntries(Object.keys(collections).map((name) => [name, []]));
    const models = Object.fromEntries(Object.entries(SAMPLES).map(([name, lists]) => [name, empty(lists)]));
    expect(await (await open()).export()).toEqual({ format: 'ketone', version: 1, models });
  });

  test('an export has what other instances have written, and is a copy', async () => {
    const [writer, store] = [await open(), await open(NO_POLLING)];
    await writer.glob.policies.put(policy('p'));
    (await store.export()).models.glob.policies[0].subjects.push('users:eve');
    expect((await store.export()).models.glob.policies).toEqual(await writer.glob.policies.list());
  });

  test('an export goes from SQLite to this database and back, unchanged to the byte', async () => {
    const source = await testStore();
    await source.import(SAMPLE_IMPORT);
    const text = JSON.stringify(await source.export());
    await (await open()).import(JSON.parse(text));
    const exported = await (await open()).export();
    expect(JSON.stringify(exported)).toBe(text);
    const target = await testStore();
    await target.import(exported);
    expect(contentOf(target.engine)).toEqual(contentOf(source.engine));
    expect(modelsThatAllow(target.engine)).toEqual(Object.keys(SAMPLES));
  });

  test.each(['merge', 'replace'])("to %s a store's own export changes nothing", async (mode) => {
    const store = await open();
    const { revision } = await store.import(SAMPLE_IMPORT);
    expect((await store.import(await store.export(), { mode })).revision).toBe(revision);
  });

  test('a merge keeps the rest, deletes what it is told to, and reports each id', async () => {
    const store = await open();
    await store.import(roles('abcd'));
    const document = glob({ roles: [{ id: 'e' }, { id: 'b', members: ['x'] }, { id: 'a' }] });
    const report = await store.import(
      { ...document, delete: { glob: { roles: ['c', 'z'] } } },
      { actor: 'ada' },
    );
    expect(report).toEqual({
      mode: 'merge',
      dryRun: false,
      revision: 7,
      collections: [
        { model: 'glob', collection: 'roles', created: ['e'], updated: ['b'], deleted: ['c'], unchanged: 1 },
      ],
    });
    expect(await idsOf((await open()).glob.roles)).toEqual([...'abde']);
    expect((await store.changes({ after: 4 })).map(({ actor }) => actor)).toEqual(['ada', 'ada', 'ada']);
  });

  test('a replacement leaves each collection that it lists as listed, in order, and the others alone', async () => {
    const [store, follower] = [await open(), await open(NO_POLLING)];
    await store.glob.policies.put(policy('kept'));
    for (const order of ['abcd', 'dcba', 'xdba', 'dyb', '']) {
      await store.import(roles(order), { mode: 'replace' });
      await follower.sync();
      for (const each of [store, follower, await open()])
        expect(await idsOf(each.glob.roles)).toEqual([...order]);
    }
    expect(await idsOf((await open()).glob.policies)).toEqual(['kept']);
  });

  test('a dry run reports what the import then does, and ifRevision holds it to that', async () => {
    const [store, other] = [await open(NO_POLLING), await open()];
    await other.import(roles('ab'));
    const plan = await store.import(roles('bc'), { mode: 'replace', dryRun: true });
    expect(plan).toMatchObject({
      dryRun: true,
      revision: 2,
      collections: [{ created: ['c'], deleted: ['a'] }],
    });
    const done = await store.import(roles('bc'), { mode: 'replace', ifRevision: plan.revision });
    expect(done.collections).toEqual(plan.collections);

    await other.glob.roles.put({ id: 'late' });
    const error = await failureOf(store.import(roles('bc'), { mode: 'replace', ifRevision: done.revision }));
    expect([error.code, await idsOf(store.glob.roles)]).toEqual(['precondition_failed', ['b', 'c', 'late']]);
  });

  test('one fault refuses the whole, and the error gives its place', async () => {
    const store = await open();
    await store.glob.policies.put(policy('kept'));
    const faults = [
      [
        glob({ policies: [policy('a'), policy('b', { resources: ['x', '[a'] })] }),
        'models.glob.policies[1].resources[1]',
      ],
      [roles('aba'), 'models.glob.roles[2].id'],
      [glob({ roles: [null] }), 'models.glob.roles[0]'],
      [glob({ policies: null }), 'models.glob.policies'],
      [glob({ polices: [] }), 'models.glob.polices'],
      [glob({ policies: [], roles: [{ id: 'a', inherits: ['a'] }] }), 'models.glob.inherits'],
      [{ ...roles('a'), delete: { glob: { roles: ['a'] } } }, 'delete.glob.roles'],
      [{ version: 1, models: { globs: {} } }, 'models.globs'],
      [{ version: 1 }, 'models'],
      [{ ...roles('a'), version: 2 }, 'version'],
      [{ ...roles('a'), format: 'keto' }, 'format'],
    ];
    for (const [document, field] of faults) {
      expect(await failureOf(store.import(document, { mode: 'replace' }))).toMatchObject({
        code: 'invalid_input',
        field,
      });
    }
    expect((await failureOf(store.import(roles('a'), { dryrun: true }))).message).toContain('"dryRun"');
    expect((await failureOf(store.import(roles('a'), { dryRun: 'true' }))).field).toBe('dryRun');
    expect((await open()).status.revision).toBe(1);
  });

  test('an import that would break a constraint is refused, in a dry run too', async () => {
    const store = await open();
    const { revision } = await store.import(SAMPLE_IMPORT);
    const document = { version: 1, models: { rbac: { roles: [{ id: 'auditor', members: ['users:ada'] }] } } };
    for (const dryRun of [true, false]) {
      const error = await failureOf(store.import(document, { dryRun }));
      expect(error).toMatchObject({
        code: 'constraint_violated',
        message: expect.stringMatching(/four-eyes/),
      });
      expect(error.message).toContain('users:ada');
    }
    expect((await open()).status.revision).toBe(revision);
  });

  test('checks during an import see the old state or the new, on the writer and on the others', async () => {
    const stores = [await open(), await open({ pollIntervalMs: 5 })];
    const filler = range(2500, (i) => policy(`p${i}`, { subjects: [`users:${i}`] }));
    const policies = [policy('allow'), ...filler, policy('deny', { effect: 'deny' })];
    const seen = new Set();
    const imported = stores[0].import(glob({ policies }));
    while (stores.some(({ status }) => status.revision === 0)) {
      for (const store of stores) seen.add(`${mayRead(store)} with ${store.engine.glob.policies.count()}`);
      await Promise.race([setImmediate(), imported.then(() => setImmediate())]);
    }
    seen.delete('false with 2502');
    expect([...seen]).toEqual(['false with 0']);
    expect(await idsOf((await open()).glob.policies)).toEqual(policies.map(({ id }) => id));
  });
});
