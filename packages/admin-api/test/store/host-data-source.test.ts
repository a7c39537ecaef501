import pg from 'pg';
import { DataSource, EntitySchema } from 'typeorm';
import { expect, test } from 'vitest';
import { openStore } from '@ketone/admin-api';
import { SAMPLE_IMPORT, contentOf } from '../support/documents.js';
import { hostDataSource } from '../support/host.js';
import { testStore } from '../support/http.js';
import { startProxy } from '../support/proxy.js';
import { NO_POLLING, countRows, describeStores, eventually, failureOf, idsOf } from '../support/stores.js';
import { createReader, mayRead, policy, range, record } from '../support/stores.js';

const Post = new EntitySchema({ name: 'post', columns: { id: { type: 'int', primary: true } } });

test.each([
  [{ options: { type: 'better-sqlite3' }, isInitialized: true }, 'cannot share a SQLite DataSource'],
  [{ options: { type: 'mssql' }, isInitialized: true }, 'type mssql is not supported'],
  [new DataSource({ type: 'postgres', driver: pg }), 'Await dataSource.initialize()'],
])('a DataSource that cannot serve is refused, saying why (%#)', async (dataSource, reason) => {
  const message = expect.stringContaining(reason);
  expect(await failureOf(openStore({ dataSource }))).toMatchObject({ code: 'invalid_config', message });
});

describeStores(
  "The host's DataSource",
  ({ kind, database, open }) => {
    const host = (options) => hostDataSource(database, options);

    test('learns of no entity, and its synchronize and its migrations leave our tables alone', async () => {
      const dataSource = await host({ entities: [Post], entityPrefix: 'app_', synchronize: true });
      const store = await testStore({ dataSource, tablePrefix: '' });
      await store.import(SAMPLE_IMPORT);
      expect(dataSource.entityMetadatas.map(({ tableName }) => tableName)).toEqual(['app_post']);
      expect((await dataSource.driver.createSchemaBuilder().log()).upQueries).toEqual([]);
      await dataSource.synchronize();
      expect(await dataSource.runMigrations()).toEqual([]);
      expect(contentOf((await open()).engine)).toEqual(contentOf(store.engine));
    });

    test('stays open after close and after a failed start, with its connection as it was', async () => {
      const dataSource = await host({ poolSize: 1 });
      const settings = () =>
        dataSource.query(
          kind === 'mysql'
            ? 'SELECT @@wait_timeout, @@innodb_lock_wait_timeout, CONNECTION_ID()'
            : "SELECT current_setting('lock_timeout') AS lock, current_setting('idle_in_transaction_session_timeout'), pg_backend_pid()",
        );
      const before = await settings();
      await failureOf(openStore({ dataSource, migrate: false }));
      const store = await testStore({ dataSource });
      await store.glob.policies.put(policy('p'));
      await failureOf(store.glob.policies.delete('p', { onlyIf: () => false }));
      await store.close();
      expect(await settings()).toEqual(before);
    });

    test("a write is no part of the host's transaction", async () => {
      const dataSource = await host();
      const store = await testStore({ dataSource });
      const work = dataSource.transaction(async () => {
        await store.glob.policies.put(policy('p'));
        throw new Error('The host rolls back');
      });
      await expect(work).rejects.toThrow('The host rolls back');
      expect(mayRead(await open())).toBe(true);
    });

    test('may be destroyed before the store is closed', async () => {
      const dataSource = await host();
      const store = await testStore({ dataSource, pollIntervalMs: 5 });
      const errors = record(store, 'sync-error');
      await store.glob.policies.put(policy('p'));
      await dataSource.destroy();
      await eventually(() => errors.at(-1)?.code).toBe('unavailable');
      expect([(await failureOf(store.glob.roles.put({}))).code, mayRead(store)]).toEqual([
        'unavailable',
        true,
      ]);
    });

    test.each(['drop', 'hang'])('gets a new connection when one should %s amid a write', async (fault) => {
      const proxy = await startProxy(database);
      const dataSource = await host({ url: proxy.dsn, poolSize: 1 });
      const store = await testStore({ dataSource, ...NO_POLLING });
      void proxy.failAt((text) => /COMMIT\b/.test(text), fault, 'after');
      expect((await failureOf(store.glob.policies.put(policy('p')))).code).toBe('unavailable');
      await store.sync();
      expect([mayRead(store), await dataSource.query("SELECT 'up' AS state")]).toEqual([
        true,
        [{ state: 'up' }],
      ]);
    });

    test.each(['READ UNCOMMITTED', 'SERIALIZABLE'])('may have %s as its isolation level', async (level) => {
      const session = kind === 'mysql' ? 'SESSION' : 'SESSION CHARACTERISTICS AS';
      const stores = [];
      for (const dataSource of [await host({ poolSize: 1 }), await host({ poolSize: 1 })]) {
        await dataSource.query(`SET ${session} TRANSACTION ISOLATION LEVEL ${level}`);
        // The default of newer MariaDB releases, which other servers do not know.
        await dataSource.query('SET SESSION innodb_snapshot_isolation = ON').catch(() => undefined);
        stores.push(await testStore({ dataSource }));
      }
      await Promise.all(range(40, (i) => stores[i % 2].glob.roles.addMembers('staff', [`${i}`])));
      expect((await (await open()).glob.roles.get('staff')).members).toHaveLength(40);
    });

    test('whose user may only SELECT gives checks and follows writes, and no DDL is tried', async () => {
      const writer = await open();
      await writer.glob.policies.put(policy('p'));
      const proxy = await startProxy(database);
      const url = Object.assign(new URL(proxy.dsn), await createReader(database)).href;
      const reader = await testStore({ dataSource: await host({ url }) });
      expect(mayRead(reader)).toBe(true);
      expect(proxy.sent.join()).not.toMatch(/CREATE|ALTER|INSERT/);

      await writer.glob.policies.delete('p');
      const [error] = await Promise.all([failureOf(reader.glob.roles.put({})), reader.sync()]);
      expect(error).toMatchObject({
        code: 'unavailable',
        message: expect.stringContaining('lacks a privilege'),
      });
      expect([mayRead(reader), (await reader.changes()).length]).toEqual([false, 2]);
    });

    if (kind === 'postgres') {
      test('decides the schema of our tables', async () => {
        await database.sql('CREATE SCHEMA app');
        const store = await testStore({ dataSource: await host({ schema: 'app' }) });
        await store.glob.roles.put({ id: 'a', members: ['b'] });
        await store.glob.roles.removeMember('a', 'b');
        expect(await countRows(database, 'app.ketone_changes')).toBe(2);
      });
      return;
    }

    test.each([
      { type: 'mariadb', charset: 'latin1' },
      { charset: 'utf8_general_ci', bigNumberStrings: false, multipleStatements: true },
    ])('keeps all text with the options %j', async (options) => {
      const store = await testStore({ dataSource: await host(options) });
      await store.import(SAMPLE_IMPORT);
      await store.acl.entries.put({ id: '😀', subject: '😀', resource: 'é', actions: [] });
      expect(contentOf((await open()).engine)).toEqual(contentOf(store.engine));
      const again = await testStore({ dataSource: await host(options) });
      expect(await idsOf(again.acl.entries)).toContain('😀');
    });

    test.each([
      ["sql_mode = 'NO_BACKSLASH_ESCAPES'", 'NO_BACKSLASH_ESCAPES'],
      ['autocommit = 0', 'autocommit'],
    ])('is refused with %s', async (setting, name) => {
      const dataSource = await host({ poolSize: 1 });
      await dataSource.query(`SET SESSION ${setting}`);
      const message = expect.stringContaining(name);
      expect(await failureOf(openStore({ dataSource }))).toMatchObject({ code: 'invalid_config', message });
    });
  },
  ['mysql', 'postgres'],
);
