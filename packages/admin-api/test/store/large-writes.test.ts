import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { watchProgress } from '../../src/progress.js';
import { NO_POLLING, describeStores, policy, range, record } from '../support/stores.js';

const COUNT = 2100;
const glob = (collections) => ({ version: 1, models: { glob: collections } });
const grants = (ids) => glob({ policies: ids.map((n) => policy(`p${n}`, { subjects: [`u${n}`] })) });
const mayRead = (store, n) =>
  store.engine.glob.isAllowed({ subject: `u${n}`, action: 'read', resource: 'blog_post:1' });

/** What `look` gives at each turn of the event loop until the work ends, without repeats. */
async function watch(work, look) {
  const seen = new Set([look()]);
  for (const pending = Symbol(); (await Promise.race([work, setImmediate(pending)])) === pending;)
    seen.add(look());
  return [...seen.add(look())];
}

describeStores('A large write', ({ open }) => {
  test('shows all at once with its revision, on its own instance and on another', async () => {
    const writer = await open(NO_POLLING);
    await writer.import(grants([-1]));
    const follower = await open(NO_POLLING);
    const changes = record(follower, 'change');
    const look = (store) => () =>
      [store.status.revision, ...[-1, 0, COUNT - 1].map((n) => mayRead(store, n))].join();
    const expected = ['1,true,false,false', `${COUNT + 2},false,true,true`];
    expect(await watch(writer.import(grants(range(COUNT)), { mode: 'replace' }), look(writer))).toEqual(
      expected,
    );
    expect(await watch(follower.sync(), look(follower))).toEqual(expected);
    expect(changes).toEqual(await writer.changes({ after: 1, limit: COUNT + 1 }));
  });

  test('keeps a follower answering past maxStaleMs, without calling it current', async () => {
    const writer = await open(NO_POLLING);
    await writer.import(grants([-1]));
    const follower = await open({ maxStaleMs: 20_000, pollIntervalMs: 19_000 });
    // By this clock, each of the log's three pages takes 8 seconds.
    let time = performance.now();
    const spy = vi.spyOn(performance, 'now').mockImplementation(() => time);
    onTestFinished(() => spy.mockRestore());
    onTestFinished(watchProgress(({ stage }) => stage === 'catching up' && (time += 8000)));
    const look = () =>
      `${mayRead(follower, -1) ? 'answers' : 'denies'}, ${follower.status.syncAgeMs > 20_000 ? 'old' : 'current'}`;
    const following = writer.import(grants(range(COUNT))).then(() => follower.sync());
    expect(await watch(following, look)).toEqual(['answers, current', 'answers, old']);
  });

  test('keeps its own instance answering past maxStaleMs while it is compared with the store', async () => {
    const store = await open({ maxStaleMs: 2000, pollIntervalMs: 1900 });
    await store.import(grants([-1]));
    // This clock runs only from the last document's check to the first row that is written.
    let [time, step] = [performance.now(), 0];
    const spy = vi.spyOn(performance, 'now').mockImplementation(() => (time += step));
    onTestFinished(() => spy.mockRestore());
    onTestFinished(
      watchProgress(({ stage, done }) => (step = stage === 'checking' && done === COUNT ? 1 : 0)),
    );
    // Looking takes no time, or the clock would race while the import waits for the database.
    const look = () => {
      const running = step;
      step = 0;
      const seen = `${mayRead(store, -1) ? 'answers' : 'denies'}, ${store.status.syncAgeMs > 2000 ? 'old' : 'current'}`;
      step = running;
      return seen;
    };
    expect(await watch(store.import(grants(range(COUNT))), look)).toEqual([
      'answers, current',
      'answers, old',
    ]);
  });

  test('keeps its own instance answering past maxStaleMs while an undo is worked out', async () => {
    // By this clock, it takes 11 ms to compile a policy.
    let [time, step] = [0, 0];
    const Slow = () => {
      time += step;
      return () => true;
    };
    const store = await open({ maxStaleMs: 20_000, pollIntervalMs: 19_000, conditions: { Slow } });
    const policies = range(COUNT, (n) =>
      policy(`p${n}`, { subjects: [`u${n}`], conditions: { key: { type: 'Slow' } } }),
    );
    await store.import(glob({ policies }));
    const { revision } = await store.import(grants([-1]), { mode: 'replace' });
    [time, step] = [performance.now(), 11];
    const spy = vi.spyOn(performance, 'now').mockImplementation(() => time);
    onTestFinished(() => spy.mockRestore());
    const look = () => `${mayRead(store, -1)}, ${store.status.syncAgeMs > 20_000 ? 'old' : 'current'}`;
    expect(await watch(store.undo(revision), look)).toEqual(['true, current', 'true, old', 'false, current']);
  });

  test.each([
    ['quotes', `'"\\?$1\n{é,}😀`],
    ['control characters', 'a\x01b'],
    ['a lone control character', '\x02'],
    ['the word NULL', 'NULL'],
  ])('stores %s as they are', async (_name, text) => {
    const roles = [
      { id: text, description: text, members: [text, '\\N'] },
      ...range(300, (i) => ({ id: `r${i}`, description: '', members: [`u${i}`] })),
    ];
    const writer = await open(NO_POLLING);
    await writer.import(glob({ roles }), { actor: text });
    expect(await (await open(NO_POLLING)).glob.roles.list()).toEqual(roles);
    expect(await writer.changes({ limit: 1 })).toMatchObject([
      { id: text, actor: text, before: null, after: roles[0] },
    ]);
  });

  test('stores its puts, deletes and roles in any mix, and keeps their order', async () => {
    const store = await open(NO_POLLING);
    await store.import(grants(range(120)));
    await store.transaction(async (tx) => {
      for (const n of range(150).reverse()) {
        if (n % 3 === 0) await tx.glob.policies.delete(`p${n}`);
        else await tx.glob.policies.put(policy(`p${n}`, { subjects: [`r${n}`] }));
        await tx.glob.roles.put({ id: `r${n}`, members: [`u${n}`] });
        await tx.exact.policies.put(policy(`p${n}`, { effect: 'deny' }));
      }
    });
    await store.glob.roles.removeMember('r1', 'u1');
    const restarted = await open(NO_POLLING);
    expect(await restarted.export()).toEqual(await store.export());
    expect([0, 1, 2, 149].map((n) => mayRead(restarted, n))).toEqual([false, false, true, true]);
  });

  test.each([1, COUNT])('an import of %i keeps its place among the writes around it', async (count) => {
    const store = await open(NO_POLLING);
    const [, , wasThere] = await Promise.all([
      store.glob.policies.put(policy('early')),
      store.import(grants(range(count)), { mode: 'replace' }),
      store.glob.policies.delete('p0'),
      store.glob.policies.put(policy('late', { effect: 'deny' })),
    ]);
    expect([wasThere, mayRead(store, 0)]).toEqual([true, false]);
    expect(await store.glob.policies.list({ id: ['early', 'p0', 'late'] })).toMatchObject([{ id: 'late' }]);
  });

  test('close() finishes the imports and writes before it, and a bad import fails alone', async () => {
    const store = await open(NO_POLLING);
    const outcomes = await Promise.allSettled([
      store.import(grants(range(COUNT))),
      store.import(glob({ policies: [policy('bad', { effect: 'maybe' })] })),
      store.glob.policies.delete('p0'),
      store.close(),
    ]);
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([
      undefined,
      'invalid_input',
      undefined,
      undefined,
    ]);
    expect(await (await open(NO_POLLING)).glob.policies.count()).toBe(COUNT - 1);
  });

  test('an export has all of a write that comes during it, or none', async () => {
    const store = await open(NO_POLLING);
    await store.import(grants(range(COUNT)));
    const ends = [0, COUNT - 1].map((n) => `p${n}`);
    const [{ models }] = await Promise.all([
      store.export(),
      store.import({ version: 1, delete: { glob: { policies: ends } } }),
    ]);
    expect([COUNT, COUNT - 2]).toContain(models.glob.policies.length);
  });
});
