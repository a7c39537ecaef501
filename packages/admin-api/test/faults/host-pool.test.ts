import { expect, onTestFinished, test } from 'vitest';
import { hostDataSource } from '../support/host.js';
import { testStore } from '../support/http.js';
import { startProgram } from '../support/processes.js';
import { NO_POLLING, countRows, describeStores, eventually, failureOf } from '../support/stores.js';
import { mayRead, policy, range, record, recordWarnings } from '../support/stores.js';

describeStores(
  "The host's pool",
  ({ kind, database, open }) => {
    const host = (options) => hostDataSource(database, options);

    async function createOrders() {
      await database.sql('DROP TABLE IF EXISTS orders');
      await database.sql('CREATE TABLE orders (id integer PRIMARY KEY)');
    }

    const BEGIN = kind === 'mysql' ? 'START TRANSACTION' : 'BEGIN ISOLATION LEVEL REPEATABLE READ';
    test.each([
      ['inside a transaction', BEGIN],
      ...(kind === 'mysql' ? [['with autocommit off', 'SET autocommit = 0']] : []),
    ])(
      'may get a connection back %s, which the store neither believes, commits nor ends',
      async (_, statement) => {
        const warnings = recordWarnings();
        await createOrders();
        const dataSource = await host({ poolSize: 1 });
        const [store, other] = [await testStore({ dataSource, ...NO_POLLING }), await open()];
        await store.glob.policies.put(policy('p'));
        for (const sent of [statement, 'SELECT * FROM ketone_revision', 'INSERT INTO orders VALUES (1)']) {
          await dataSource.query(sent);
        }

        await other.glob.policies.delete('p');
        await store.sync();
        expect(mayRead(store)).toBe(false);
        await store.glob.roles.put({ id: 'stored' });
        await (await testStore({ dataSource })).glob.roles.put({ id: 'stored too' });
        expect([await countRows(database, 'orders'), await countRows(database, 'ketone_documents')]).toEqual([
          0, 2,
        ]);
        expect(warnings()).toEqual(range(2, () => expect.stringContaining('inside a transaction')));

        await dataSource.query('COMMIT');
        expect(await countRows(database, 'orders')).toBe(1);
      },
    );

    test.for(
      kind === 'mysql'
        ? ['SET NAMES latin1', 'SET SESSION TRANSACTION READ ONLY']
        : ["SET client_encoding = 'LATIN1'", 'SET default_transaction_read_only = on'],
    )('may get a connection back after %s, and a revocation is still stored', async (statement, { skip }) => {
      skip(database.server === 'pgbouncer', 'A session keeps no setting there');
      const dataSource = await host({ poolSize: 1 });
      const store = await testStore({ dataSource });
      const identify = () =>
        dataSource.query(`SELECT ${kind === 'mysql' ? 'CONNECTION_ID' : 'pg_backend_pid'}()`);
      await store.glob.policies.put(policy('zoë'));
      await dataSource.query(statement);
      const connection = await identify();

      await store.glob.policies.delete('zoë');
      expect([mayRead(await open()), await identify()]).toEqual([false, connection]);
    });

    test('that is full stops no poll, and each write that it fails names the pool', async () => {
      const dataSource = await host({ poolSize: 10 });
      const [store, other] = [await testStore({ dataSource }), await open()];
      const errors = record(store, 'sync-error');
      await store.glob.policies.put(policy('p'));
      const runners = range(10, () => dataSource.createQueryRunner());
      onTestFinished(() => Promise.all(runners.map((runner) => runner.release())));
      await Promise.all(runners.map((runner) => runner.startTransaction()));

      let hasFailed = false;
      const writes = Promise.all(range(10, (i) => failureOf(store.glob.roles.put({ id: `${i}` }))));
      void writes.then(() => (hasFailed = true));
      await other.glob.policies.delete('p');
      await store.sync();
      expect([mayRead(store), hasFailed]).toEqual([false, false]);
      const message = expect.stringContaining('connection pool had no free connection');
      expect(await writes).toMatchObject(range(10, () => ({ code: 'unavailable', message })));

      for (const runner of runners) await runner.rollbackTransaction().then(() => runner.release());
      await store.glob.roles.put({ id: 'after' });
      expect([await countRows(database, 'ketone_documents'), errors]).toEqual([1, []]);
    });

    test('with entityPrefix gets a warning, unless tablePrefix keeps the apps apart', async () => {
      const warnings = recordWarnings();
      const [shop, blog] = [await host({ entityPrefix: 'shop_' }), await host({ entityPrefix: 'blog_' })];
      await (await testStore({ dataSource: shop, tablePrefix: 'shop_' })).glob.policies.put(policy('p'));
      expect([mayRead(await testStore({ dataSource: blog, tablePrefix: 'blog_' })), warnings()]).toEqual([
        false,
        [],
      ]);
      await testStore({ dataSource: blog });
      expect(warnings()).toEqual([expect.stringMatching(/entityPrefix "blog_".*tablePrefix/)]);
    });

    test('with replication is followed and written at its primary', async () => {
      const warnings = recordWarnings();
      const node = { url: database.dsn };
      const replication = { master: node, slaves: [node], restoreNodeTimeout: 1000 };
      const store = await testStore({ dataSource: await host({ url: undefined, replication }) });
      await store.glob.policies.put(policy('p'));
      await (await open()).glob.policies.delete('p');
      await eventually(() => mayRead(store)).toBe(false);
      expect(warnings()).toEqual([]);
    });

    test('once destroyed lets the process end, although the store was never closed', async () => {
      const program = startProgram('host', [JSON.stringify(database.options)]);
      expect([await program.closed, program.lines, program.errors()]).toEqual([[0, null], ['destroyed'], '']);
    });

    if (kind === 'mysql') return;

    test('may get a connection back in a transaction that has failed', async () => {
      recordWarnings();
      const dataSource = await host({ poolSize: 1 });
      const store = await testStore({ dataSource });
      await dataSource.query('BEGIN');
      await failureOf(dataSource.query('SELECT 1 / 0'));
      await store.glob.policies.put(policy('p'));
      expect((await failureOf(dataSource.query('SELECT 1'))).message).toContain('transaction is aborted');
      await dataSource.query('ROLLBACK');
    });

    test('decides by its search_path where the tables are', async ({ skip }) => {
      skip(database.server === 'pgbouncer', 'A session keeps no setting there');
      await database.sql('CREATE SCHEMA tenant');
      const dataSource = await host({ poolSize: 1 });
      await dataSource.query('SET search_path = tenant');
      const store = await testStore({ dataSource });
      await store.glob.policies.put(policy('p'));
      await store.sync();
      expect([mayRead(store), await countRows(database, 'tenant.ketone_documents')]).toEqual([true, 1]);
    });
  },
  ['mysql', 'postgres'],
);
