import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { describeDatabases } from '../support/databases.js';
import { hostDataSource } from '../support/host.js';
import { testStore } from '../support/http.js';
import { startProgram } from '../support/processes.js';
import { startProxy } from '../support/proxy.js';
import { NO_POLLING, eventually, mayRead, policy, range, record } from '../support/stores.js';

/** No poll comes within a test, so only a notification can bring a change. */
const PUSH_ONLY = { pollIntervalMs: 3_600_000 };
const OTHER_SESSIONS = `FROM pg_stat_activity
  WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`;
const LISTENERS = `${OTHER_SESSIONS} AND query LIKE 'LISTEN%'`;

const countPolls = (proxy) => proxy.sent.filter((text) => text.includes('row_count, CASE')).length;

describeDatabases(
  'Push',
  (_kind, create, server) => {
    if (server === 'pgbouncer') {
      it('sends no LISTEN through a pooler, and follows by polling', async () => {
        const database = await create();
        const proxy = await startProxy(database);
        const [writer, follower] = [
          await testStore({ dsn: database.dsn }),
          await testStore({ dsn: proxy.dsn }),
        ];
        await writer.glob.policies.put(policy('a'));
        await eventually(() => mayRead(follower)).toBe(true);
        expect(proxy.sent.join('')).not.toContain('LISTEN');
      });
      return;
    }

    it('brings each grant and revocation to another instance without a poll', async () => {
      const { dsn } = await create();
      const [writer, follower] = [await testStore({ dsn }), await testStore({ dsn, ...PUSH_ONLY })];
      await writer.glob.policies.put(policy('a'));
      await eventually(() => mayRead(follower)).toBe(true);
      await Promise.all(range(20, (i) => writer.glob.roles.put({ id: `role-${i}` })));
      await writer.import({ version: 1, models: { glob: { policies: [] } } }, { mode: 'replace' });
      await eventually(() => follower.status.revision).toBe(22);
      expect(mayRead(follower)).toBe(false);
    });

    it("takes no connection from the host's pool", async () => {
      const database = await create();
      const dataSource = await hostDataSource(database, { poolSize: 1 });
      const follower = await testStore({ dataSource, ...PUSH_ONLY });
      const writer = await testStore({ dsn: database.dsn });
      await dataSource.transaction(async () => {
        await writer.glob.policies.put(policy('a'));
        await eventually(() => mayRead(follower)).toBe(true);
      });
    });

    it('wakes neither the writer, nor a store with another prefix or schema', async () => {
      const database = await create();
      await database.sql('CREATE SCHEMA other');
      const proxy = await startProxy(database);
      const inOther = await hostDataSource({
        kind: 'postgres',
        options: { type: 'postgres', url: proxy.dsn, schema: 'other' },
      });
      await testStore({ dataSource: inOther, ...PUSH_ONLY });
      await testStore({ dsn: proxy.dsn, tablePrefix: 'shop_', ...PUSH_ONLY }).then((store) => store.sync());
      const writer = await testStore({ dsn: proxy.dsn, ...PUSH_ONLY });
      const follower = await testStore({ dsn: database.dsn, ...PUSH_ONLY });
      const before = countPolls(proxy);
      await writer.glob.policies.put(policy('a'));
      await eventually(() => mayRead(follower)).toBe(true);
      await sleep(100);
      // The one statement is the writer's, which locks the revision.
      expect(countPolls(proxy) - before).toBe(1);
    });

    it('reaches a store that finds the same schema by its search_path', async () => {
      const database = await create();
      await database.sql(
        `CREATE SCHEMA "My app"; ALTER DATABASE ${database.name} SET search_path = "My app"`,
      );
      const dataSource = await hostDataSource(database, { schema: 'My app' });
      const writer = await testStore({ dataSource, tablePrefix: 'x'.repeat(30) });
      const follower = await testStore({ dsn: database.dsn, tablePrefix: 'x'.repeat(30), ...PUSH_ONLY });
      await writer.glob.policies.put(policy('a'));
      await eventually(() => mayRead(follower)).toBe(true);
    });

    it('tells of a write only if it commits', async () => {
      const database = await create();
      const proxy = await startProxy(database);
      const writer = await testStore({ dsn: proxy.dsn });
      const [{ query }] = await database.sql(`SELECT query ${LISTENERS}`);
      const client = new pg.Client(database.dsn);
      await client.connect();
      onTestFinished(() => client.end());
      await client.query(query);
      const first = once(client, 'notification');
      void proxy.failAt((text) => text.includes('COMMIT\0'), 'drop', 'before');
      await expect(writer.glob.policies.put(policy('a'))).rejects.toThrow('unavailable');
      await writer.import({ version: 1, models: { glob: { policies: [policy('b'), policy('c')] } } });
      expect((await first)[0].payload).toBe('2');
    });

    it("brings a write in the app's transaction when that commits, and never one that was rolled back", async () => {
      const database = await create();
      const dataSource = await hostDataSource(database);
      const writer = await testStore({ dataSource });
      const follower = await testStore({ dsn: database.dsn, ...PUSH_ONLY });
      const heard = record(follower, 'change');
      const put = (id, within) => writer.transaction((tx) => tx.glob.policies.put(policy(id)), { within });
      await dataSource.transaction(async (manager) => {
        const undone = manager.transaction((inner) =>
          put('undone', inner).then(() => Promise.reject(new Error('undo'))),
        );
        await expect(undone).rejects.toThrow('undo');
        await put('kept', manager);
        await sleep(50);
        expect(heard).toEqual([]);
      });
      await eventually(() => heard.map(({ id }) => id)).toEqual(['kept']);
    });

    it.for(['drop', 'hang'])('catches up and listens again after its connections %s', async (fault) => {
      const database = await create();
      const proxy = await startProxy(database);
      const writer = await testStore({ dsn: database.dsn });
      const follower = await testStore({ dsn: proxy.dsn, ...PUSH_ONLY });
      follower.on('sync-error', () => undefined);
      proxy.fail(fault);
      await writer.glob.policies.put(policy('a'));
      proxy.recover();
      await eventually(() => mayRead(follower)).toBe(true);
      await writer.glob.policies.delete('a');
      await eventually(() => mayRead(follower)).toBe(false);
    });

    it('finds by polling a write that came with no notification', async () => {
      const database = await create();
      const follower = await testStore({ dsn: database.dsn });
      const reloaded = once(follower, 'reload');
      await database.sql("UPDATE ketone_revision SET token = 'repair-1'");
      await expect(reloaded).resolves.toEqual([]);
    });

    it('does not listen in a store that never polls', async () => {
      const database = await create();
      await testStore({ dsn: database.dsn, ...NO_POLLING });
      expect(await database.sql(`SELECT pid ${LISTENERS}`)).toEqual([]);
    });

    it('leaves no connection after close(), even amid a reconnect', async () => {
      const database = await create();
      for (const waitMs of [undefined, 0, 45, 55]) {
        const store = await testStore({ dsn: database.dsn });
        expect(await database.sql(`SELECT pid ${LISTENERS}`)).toHaveLength(1);
        if (waitMs !== undefined) {
          await database.sql(`SELECT pg_terminate_backend(pid) ${LISTENERS}`);
          await sleep(waitMs);
        }
        await store.close();
        await eventually(() => database.sql(`SELECT pid ${OTHER_SESSIONS}`)).toEqual([]);
      }
    });

    it("stops listening when the host's DataSource is destroyed", async () => {
      const database = await create();
      const dataSource = await hostDataSource(database);
      await testStore({ dataSource, ...PUSH_ONLY });
      expect(await database.sql(`SELECT pid ${LISTENERS}`)).toHaveLength(1);
      await dataSource.destroy();
      await eventually(() => database.sql(`SELECT pid ${LISTENERS}`)).toEqual([]);
    });

    it('lets a process end that never closes its store', async () => {
      const { options } = await create();
      const program = startProgram('host', [JSON.stringify(options), '3600000']);
      expect(await program.closed).toEqual([0, null]);
      expect(program.lines).toEqual(['destroyed']);
    });
  },
  ['postgres'],
);
