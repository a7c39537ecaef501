import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { backUp } from '../support/backup.js';
import { contentOf } from '../support/documents.js';
import { NO_POLLING, READ, describeStores, failureOf, idsOf } from '../support/stores.js';
import { mayRead, policy, range, record, recordWarnings } from '../support/stores.js';

const next = (store, event) => new Promise((resolve) => store.once(event, resolve));

function fakeClock(...toFake) {
  vi.useFakeTimers({ toFake });
  onTestFinished(() => vi.useRealTimers());
}

describeStores('Following the database', ({ database, open }) => {
  test('a removed member is denied by the writer at once, and by another instance at its next poll', async () => {
    const writer = await open(NO_POLLING);
    await writer.glob.policies.put(policy('p', { subjects: ['staff'] }));
    await writer.glob.roles.put({ id: 'staff', members: ['users:ada'] });
    fakeClock('setTimeout', 'clearTimeout');
    const follower = await open();
    await writer.glob.roles.removeMember('staff', 'users:ada');
    expect([mayRead(writer), mayRead(follower)]).toEqual([false, true]);
    vi.advanceTimersByTime(200);
    await next(follower, 'change');
    expect(mayRead(follower)).toBe(false);
  });

  test('sync has whatever was committed before the call, also while other syncs are under way', async () => {
    const [writer, follower] = [await open(), await open({ pollIntervalMs: 1 })];
    for (const revision of range(20, (i) => i + 1)) {
      const earlier = follower.sync();
      await writer.glob.roles.put({});
      await follower.sync();
      expect(follower.status).toEqual({ revision, syncAgeMs: expect.any(Number), error: undefined });
      await earlier;
    }
  });

  test('a log that was pruned past its place makes an instance reload, and checks never see a part', async () => {
    const [writer, follower] = [await open({ retention: { maxChanges: 1 } }), await open(NO_POLLING)];
    const [reloads, changes] = [record(follower, 'reload'), record(follower, 'change')];
    const policies = [policy('allow'), ...range(2500, (i) => policy(`p${i}`, { subjects: [`users:${i}`] }))];
    await writer.import({ version: 1, models: { glob: { policies } } });
    await writer.glob.policies.put(policy('deny', { effect: 'deny' }));

    const seen = new Set();
    let isSyncing = true;
    const synced = follower.sync().finally(() => (isSyncing = false));
    while (isSyncing) {
      await setImmediate();
      seen.add(`${mayRead(follower)} with ${follower.engine.glob.policies.count()}`);
    }
    await synced;
    expect([...seen]).toEqual(['false with 0', 'false with 2502']);
    expect([reloads.length, changes.length]).toEqual([1, 0]);
  });

  test.each([
    ['is behind', 0],
    ['has reached the same revision', 2],
    ['has passed the old revision', 3],
  ])('a restored database is reloaded when it %s', async (_name, writesSince) => {
    const [writer, follower] = [await open(NO_POLLING), await open(NO_POLLING)];
    await writer.glob.roles.put({ id: 'saved' });
    const restore = await backUp(database);
    await writer.glob.roles.put({ id: 'lost' });
    await writer.glob.policies.put(policy('lost'));
    await follower.sync();
    const reloads = record(follower, 'reload');

    await restore();
    for (const id of range(writesSince, String)) await writer.glob.roles.put({ id });
    await follower.sync();
    expect(await idsOf(follower.glob.roles)).toEqual(['saved', ...range(writesSince, String)]);
    expect([mayRead(follower), reloads.length]).toEqual([false, 1]);
  });

  test('a restore that fills the revision table first is not loaded until it is whole', async () => {
    const store = await open(NO_POLLING);
    record(store, 'sync-error');
    await store.glob.policies.put(policy('banned', { subjects: ['banned'], effect: 'deny' }));
    await store.glob.roles.put({ id: 'banned', members: ['users:ada'] });
    await store.glob.policies.put(policy('allow'));
    const [restore, saved] = [await backUp(database), contentOf(store.engine)];
    await store.glob.policies.delete('allow');

    await database.sql('DELETE FROM ketone_members');
    await restore(['ketone_revision', 'ketone_changes', 'ketone_documents']);
    for (const attempt of [() => store.sync(), () => store.glob.roles.put({}), open]) {
      const message = expect.stringContaining('a restore is under way');
      expect(await failureOf(attempt())).toMatchObject({ code: 'unavailable', message });
    }
    expect([mayRead(store), await idsOf(store.glob.policies)]).toEqual([false, ['banned']]);
    await restore(['ketone_members']);
    await store.sync();
    expect(contentOf(store.engine)).toEqual(saved);
  });

  test('a condition type that an instance lacks neither allows nor lifts a deny there', async () => {
    const writer = await open({ conditions: { Is: (options) => (value) => value === options.value } });
    const conditions = { key: { type: 'Is', options: { value: 1 } } };
    await writer.glob.policies.put(policy('allow-if', { conditions }));
    await writer.exact.policies.put(policy('allow', { resources: [READ.resource] }));
    await writer.exact.policies.put(
      policy('deny-if', { resources: [READ.resource], effect: 'deny', conditions }),
    );
    const answers = ({ engine }) => [
      engine.glob.isAllowed({ ...READ, context: { key: 1 } }),
      engine.exact.isAllowed({ ...READ, context: { key: 2 } }),
    ];
    expect([answers(writer), answers(await open())]).toEqual([
      [true, true],
      [false, false],
    ]);
  });

  test('with maxStaleMs every question fails closed once the last sync is too old, until the next', async () => {
    fakeClock('performance');
    const [strict, lenient] = [
      await open({ maxStaleMs: 900_000, pollIntervalMs: 800_000 }),
      await open(NO_POLLING),
    ];
    await strict.glob.policies.put(policy('p'));
    await lenient.sync();
    vi.advanceTimersByTime(900_000);
    expect(mayRead(strict)).toBe(true);
    vi.advanceTimersByTime(1);
    expect([mayRead(strict), mayRead(lenient), strict.status.syncAgeMs]).toEqual([false, true, 900_001]);
    expect(strict.engine.glob.explain(READ).refusal).toContain('maxStaleMs');
    expect(strict.engine.glob.subjects({ action: READ.action, resource: READ.resource }).subjects).toEqual(
      [],
    );
    await strict.sync();
    expect(mayRead(strict)).toBe(true);
  });

  test('a failed sync is a sync-error event, or else one warning', async () => {
    const warnings = recordWarnings();
    const [heard, unheard] = [await open(NO_POLLING), await open(NO_POLLING)];
    const errors = record(heard, 'sync-error');
    await database.sql('UPDATE ketone_revision SET id = 2');
    for (const store of [heard, unheard, heard, unheard]) await failureOf(store.sync());
    expect(errors.map(({ code }) => code)).toEqual(['unavailable', 'unavailable']);
    expect(heard.status.error).toBe(errors[1]);
    expect(warnings()).toEqual([expect.stringContaining('cannot sync')]);
    await database.sql('UPDATE ketone_revision SET id = 1');
    await heard.sync();
    expect(heard.status.error).toBeUndefined();
  });

  test('a listener sees the change in force and may write, and one that fails harms nothing', async () => {
    const warnings = recordWarnings();
    const store = await open();
    store.once('change', () => JSON.parse('{'));
    store.once('change', () => Promise.reject(new Error('later')));
    const followUp = new Promise((resolve) => {
      store.once('change', () => resolve(store.glob.roles.put({ id: `allowed: ${mayRead(store)}` })));
    });
    await store.glob.policies.put(policy('p'));
    expect((await followUp).id).toBe('allowed: true');
    expect(warnings()).toEqual([expect.stringContaining('JSON'), expect.stringContaining('later')]);
  });

  test('close finishes the writes under way, refuses later ones and stops following', async () => {
    const store = await open({ pollIntervalMs: 1 });
    const errors = record(store, 'sync-error');
    const writes = range(10, (i) => store.glob.policies.put(policy(`p${i}`)));
    await Promise.all([store.close(), store.close(), ...writes]);
    for (const call of [store.glob.roles.put({}), store.sync(), store.changes(), store.export()].map(
      failureOf,
    )) {
      expect(await call).toMatchObject({ code: 'unavailable', message: 'The store is closed' });
    }
    const other = await open();
    await other.glob.policies.put(policy('later'));
    await sleep(20);
    expect([other.status.revision, store.status.revision, errors]).toEqual([11, 10, []]);
  });
});
