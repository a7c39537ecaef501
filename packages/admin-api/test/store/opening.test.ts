import { expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '@ketone/admin-api';
import { testStore } from '../support/http.js';
import { NO_POLLING, READ, countRows, describeStores, failureOf, idsOf } from '../support/stores.js';
import { mayRead, policy, range, record } from '../support/stores.js';

test.each([
  [{ dsn: 'memory', maxStale: 1 }, 'did you mean "maxStaleMs"'],
  ['memory', 'an object of options'],
  [{ dsn: '' }, 'The DSN must'],
  [{ dsn: null }, 'must be a string'],
  [{ dataSource: null }, 'must be a TypeORM DataSource'],
  [{ dsn: 'memory', dataSource: {} }, 'not both'],
  [{ dsn: 'memory', tablePrefix: 'Shop_' }, 'tablePrefix must be up to 30 lower-case letters'],
  [{ dsn: 'memory', tablePrefix: 'a"; --' }, 'tablePrefix must be'],
  [{ dsn: 'memory', tablePrefix: 'a'.repeat(31) }, 'tablePrefix must be'],
  [{ dsn: 'memory', tablePrefix: null }, 'tablePrefix must be'],
  [{ dsn: 'memory', migrate: 'false' }, 'migrate must be true or false'],
  [{ dsn: 'memory', pollIntervalMs: 0 }, 'pollIntervalMs must be a number above 0'],
  [{ dsn: 'memory', maxStaleMs: '5000' }, 'maxStaleMs must be a number above 0'],
  [{ dsn: 'memory', maxStaleMs: NaN }, 'maxStaleMs must be a number above 0'],
  [{ dsn: 'memory', maxStaleMs: 100, pollIntervalMs: 100 }, 'must be above pollIntervalMs'],
  [{ dsn: 'memory', retention: { maxAge: 1 } }, 'did you mean "maxAgeMs"'],
  [{ dsn: 'memory', retention: { maxChanges: -1 } }, 'maxChanges must be a number above 0'],
])('openStore(%j) is refused', async (options, reason) => {
  const message = expect.stringContaining(reason);
  expect(await failureOf(openStore(options))).toMatchObject({ code: 'invalid_config', message });
});

test('two stores in memory have nothing in common', async () => {
  const [one, other] = [await testStore(), await testStore()];
  await one.glob.policies.put(policy('p'));
  await other.sync();
  expect([mayRead(one), mayRead(other)]).toEqual([true, false]);
});

test('store.engine cannot be written to', async () => {
  const store = await testStore();
  const { policies, roles } = store.engine.glob;
  const writes = [
    () => policies.put(policy('p')),
    () => policies.delete('p'),
    () => roles.addMembers('r', ['a']),
  ];
  for (const write of writes) expect(write).toThrow(expect.objectContaining({ code: 'read_only' }));
  expect(mayRead(store)).toBe(false);
});

describeStores('Opening', ({ kind, database, open, create }) => {
  test('five instances that start at once on an empty database all start, and migrate it once', async () => {
    const stores = await Promise.all(
      range(5, async (i) => {
        const store = await open();
        await store.glob.roles.put({ id: `${i}` });
        return store;
      }),
    );
    await stores[0].sync();
    expect((await idsOf(stores[0].glob.roles)).sort()).toEqual(range(5, String));
    expect(await database.sql('SELECT version FROM ketone_migrations')).toEqual([{ version: 1 }]);
  });

  test('stores with different tablePrefix share a database and nothing else', async () => {
    const prefixes = ['', 'shop_', `${'a'.repeat(29)}_`];
    const stores = await Promise.all(prefixes.map((tablePrefix) => open({ tablePrefix })));
    for (const [i, store] of stores.entries()) await store.glob.roles.put({ id: `${i}`, members: ['a'] });
    await stores[1].glob.policies.put(policy('p'));
    const restarted = await Promise.all(prefixes.map((tablePrefix) => open({ tablePrefix, migrate: false })));
    expect(await Promise.all(restarted.map((store) => idsOf(store.glob.roles)))).toEqual([
      ['0'],
      ['1'],
      ['2'],
    ]);
    expect(restarted.map(mayRead)).toEqual([false, true, false]);
    expect(await countRows(database, 'shop_ketone_changes')).toBe(2);
  });

  test('prints nothing', async () => {
    const spies = ['log', 'warn', 'error'].map((name) => vi.spyOn(console, name));
    onTestFinished(() => vi.restoreAllMocks());
    await (await open()).close();
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
  });

  test('migrate: false creates no table and names the command, and opens a schema that is current', async () => {
    const message = expect.stringContaining('ketone migrate sql');
    expect(await failureOf(open({ migrate: false }))).toMatchObject({ code: 'schema_mismatch', message });
    await expect(countRows(database, 'ketone_migrations')).rejects.toThrow('ketone_migrations');
    await (await open()).glob.policies.put(policy('p'));
    expect(mayRead(await open({ migrate: false }))).toBe(true);
  });

  test('a newer schema is refused at the start, and makes a running instance fail closed', async () => {
    const store = await open(NO_POLLING);
    record(store, 'sync-error');
    await store.glob.policies.put(policy('p'));
    await database.sql('INSERT INTO ketone_migrations (version) VALUES (1000)');
    await database.sql("UPDATE ketone_revision SET token = 'migrated'");
    const message = expect.stringMatching(/version 1000, which is newer .* upgrade Ketone/);
    for (const attempt of [
      open,
      () => open({ migrate: false }),
      () => store.sync(),
      () => store.glob.roles.put({}),
    ]) {
      expect(await failureOf(attempt())).toMatchObject({ code: 'schema_mismatch', message });
    }
    expect(store.engine.glob.explain(READ)).toMatchObject({ allowed: false, refusal: message });
  });

  if (kind !== 'postgres') return;

  test('search_path puts the tables in that schema', async () => {
    await database.sql('CREATE SCHEMA "Access"');
    const dsn = `${database.dsn}?search_path=Access,public`;
    await (await open({ dsn })).glob.policies.put(policy('p'));
    expect([mayRead(await open({ dsn })), mayRead(await open())]).toEqual([true, false]);
    expect(await countRows(database, '"Access".ketone_documents')).toBe(1);
  });

  test("text that the database's encoding lacks is bad input, and no outage", async () => {
    const { dsn } = await create("TEMPLATE template0 ENCODING 'LATIN1' LC_COLLATE 'C' LC_CTYPE 'C'");
    const { roles } = (await open({ dsn })).glob;
    const [error, stored] = await Promise.all([failureOf(roles.put({ id: '😀' })), roles.put({ id: 'é' })]);
    expect(error).toMatchObject({ code: 'invalid_input', message: expect.stringContaining('encoding') });
    expect(await (await open({ dsn })).glob.roles.list()).toEqual([stored]);
  });
});
