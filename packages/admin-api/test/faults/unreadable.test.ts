import { expect, test } from 'vitest';
import { serveAdmin } from '../support/http.js';
import { finishRepair, writeRaw } from '../support/later-version.js';
import { NO_POLLING, READ, countRows, describeStores, failureOf, idsOf } from '../support/stores.js';
import { mayRead, policy, record, recordWarnings } from '../support/stores.js';

const exact = (id, fields) => policy(id, { resources: [READ.resource], ...fields });
const answers = ({ engine }) => ({ exact: engine.exact.isAllowed(READ), glob: engine.glob.isAllowed(READ) });
const mismatch = (text) => ({ code: 'schema_mismatch', message: expect.stringContaining(text) });

describeStores('What an instance cannot read', ({ database, open }) => {
  async function openAllowing() {
    const store = await open(NO_POLLING);
    await store.exact.policies.put(exact('allow'));
    await store.glob.policies.put(policy('allow'));
    return store;
  }

  test('a damaged document denies in its own model alone, until it is removed as the manual says', async () => {
    const warnings = recordWarnings();
    const store = await openAllowing();
    const errors = record(store, 'sync-error');
    await store.exact.policies.put(exact('damaged', { subjects: ['other'] }));
    await database.sql(`UPDATE ketone_documents SET document = '{"id":' WHERE place = 3`);
    await finishRepair(database);
    await store.sync();

    const named = '"damaged" in "exact/policies"';
    for (const instance of [store, await open(NO_POLLING)]) {
      expect(answers(instance)).toEqual({ exact: false, glob: true });
      expect(instance.engine.exact.explain(READ).refusal).toContain(named);
      expect(instance.status.unreadable).toEqual({ exact: expect.stringContaining(named) });
    }
    const refused = [
      () => store.export(),
      () => store.exact.policies.put(exact('p')),
      () => store.exact.policies.delete('damaged'),
      () => store.import({ version: 1, models: { exact: { policies: [] } } }, { dryRun: true }),
    ];
    for (const attempt of refused) expect(await failureOf(attempt())).toMatchObject(mismatch(named));
    await store.glob.policies.delete('allow');
    expect(mayRead(store)).toBe(false);
    expect((await (await serveAdmin({ store })).call('GET', '/health/ready')).status).toBe(200);
    expect([errors, warnings()]).toMatchObject([[mismatch(named)], [expect.stringContaining(named)]]);

    await database.sql('DELETE FROM ketone_documents WHERE place = 3');
    await finishRepair(database);
    await store.sync();
    expect([answers(store).exact, store.status.unreadable]).toEqual([true, undefined]);
  });

  test.each([
    ['a field', 'policies', exact('new', { effect: 'audit' })],
    ['a collection', 'boundaries', {}],
  ])(
    '%s of a later version denies in its model for as long as a document has it',
    async (_, collection, document) => {
      const store = await openAllowing();
      const [errors, reloads] = [record(store, 'sync-error'), record(store, 'reload')];
      for (const id of ['one', 'two']) {
        await writeRaw(database, 'exact', collection, id, { ...document, id });
        await store.sync();
      }
      expect([answers(store), errors.length, reloads.length]).toEqual([{ exact: false, glob: true }, 1, 0]);

      await writeRaw(database, 'exact', collection, 'one', undefined);
      await store.sync();
      expect(store.engine.exact.explain(READ).refusal).toContain('"two"');
      await writeRaw(database, 'exact', collection, 'two', undefined);
      await store.sync();
      expect(answers(store)).toEqual({ exact: true, glob: true });
    },
  );

  test('a member whose role is gone denies in that model', async () => {
    recordWarnings();
    const store = await openAllowing();
    await store.exact.roles.put({ id: 'banned', members: ['users:ada'] });
    await database.sql("DELETE FROM ketone_documents WHERE collection = 'roles'");
    await finishRepair(database);
    expect(answers(await open())).toEqual({ exact: false, glob: true });
  });

  test('an unknown model is reported and left alone, and an export fails while it has documents', async () => {
    const warnings = recordWarnings();
    const store = await openAllowing();
    const backup = await store.export();
    const [reloads, changes] = [record(store, 'reload'), record(store, 'change')];
    for (const id of ['one', 'two']) await writeRaw(database, 'quotas', 'limits', id, {});
    await store.glob.roles.put({ id: 'staff' });
    await store.import(backup, { mode: 'replace' });

    const restarted = await open(NO_POLLING);
    for (const instance of [store, restarted]) {
      expect([answers(instance), await idsOf(instance.glob.roles)]).toEqual([
        { exact: true, glob: true },
        [],
      ]);
      expect(Object.keys(instance.status.unreadable)).toEqual(['quotas']);
      expect(await failureOf(instance.export())).toMatchObject(mismatch('the model "quotas"'));
    }
    expect([warnings().length, reloads.length, changes.map(({ model }) => model)]).toEqual([
      2,
      0,
      ['glob', 'glob'],
    ]);
    expect(await countRows(database, "ketone_documents WHERE model = 'quotas'")).toBe(2);

    await writeRaw(database, 'quotas', 'limits', 'one', undefined);
    await failureOf(store.export());
    await writeRaw(database, 'quotas', 'limits', 'two', undefined);
    expect(await store.export()).toEqual(backup);
  });
});
