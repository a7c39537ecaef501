import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { guardedBy } from '../support/guarded-app.js';
import { hostDataSource } from '../support/host.js';
import { testStore } from '../support/http.js';
import { standIn, startProxy } from '../support/proxy.js';
import { NO_POLLING, describeStores, eventually, mayRead, policy, range } from '../support/stores.js';

/** A proxy that counts the queries for the revision, and can hold back the server's answers. */
async function slowProxy(database) {
  let held;
  const proxy = {
    polls: 0,
    hasAnswer: () => held.length > 0,
    hold: () => void (held = []),
    release() {
      for (const send of held) send();
      held = undefined;
    },
  };
  proxy.dsn = await standIn(database, (client, server) => {
    client.on('data', (chunk) => (proxy.polls += Number(chunk.includes('row_count, CASE')))).pipe(server);
    server.on('data', (chunk) => (held ? held.push(() => client.write(chunk)) : client.write(chunk)));
    server.on('end', () => client.end());
  });
  return proxy;
}

describeStores(
  'Syncing for a request',
  ({ database, open }) => {
    test('syncs share a query, but never one that the server has already answered', async () => {
      const proxy = await slowProxy(database);
      const [writer, store] = [await open(), await testStore({ dsn: proxy.dsn, ...NO_POLLING })];
      proxy.polls = 0;
      await Promise.all(range(50, () => store.sync()));
      expect(proxy.polls).toBe(1);

      proxy.hold();
      const early = store.sync();
      await eventually(proxy.hasAnswer).toBe(true);
      await writer.glob.policies.put(policy('p'));
      const late = range(50, () => store.sync().then(() => mayRead(store)));
      proxy.release();
      expect(await Promise.all(late)).toEqual(range(50, () => true));
      await early;
    });

    test('a flood of denials keeps one query in flight', async () => {
      const proxy = await slowProxy(database);
      const store = await testStore({ dsn: proxy.dsn, ...NO_POLLING });
      const status = await guardedBy(store, 'on-deny');
      proxy.polls = 0;
      proxy.hold();
      expect(await Promise.all(range(40, status))).toEqual(range(40, () => 403));
      expect(proxy.polls).toBe(1);
      proxy.release();
      await store.sync();
      // One more for all who waited, and at most one for this sync.
      expect(proxy.polls).toBeLessThanOrEqual(3);
    });

    test("a grant holds at once with 'on-deny', and a revocation with 'always'", async () => {
      const writer = await open();
      const [onDeny, always] = [
        await guardedBy(await open(NO_POLLING), 'on-deny'),
        await guardedBy(await open(NO_POLLING), 'always'),
      ];
      await writer.glob.policies.put(policy('p'));
      expect([await onDeny(), await always()]).toEqual([200, 200]);
      await writer.glob.policies.delete('p');
      expect(await always()).toBe(403);
    });

    test.for(['drop', 'hang'])(
      "when connections %s, 'on-deny' refuses soon and 'always' gives 503",
      async (fault) => {
        const proxy = await startProxy(database);
        const store = await testStore({ dsn: proxy.dsn, ...NO_POLLING });
        const [onDeny, always] = [await guardedBy(store, 'on-deny'), await guardedBy(store, 'always')];
        proxy.fail(fault);
        const answers = [];
        await Promise.all([always, onDeny].map(async (status) => answers.push(await status())));
        // With a hang, 'always' waits until the store gives up on the connection.
        expect(fault === 'hang' ? answers : answers.sort()).toEqual([403, 503]);
        proxy.recover();
        await eventually(always).toBe(403);
      },
    );

    test.for(['a DSN', 'a DataSource'])(
      'with %s, a write that waits for the lock holds up no sync',
      async (source) => {
        const dataSource = await hostDataSource(database);
        const store = await testStore({
          ...(source === 'a DSN' ? { dsn: database.dsn } : { dataSource }),
          ...NO_POLLING,
        });
        const waiting = async () => {
          const query =
            database.kind === 'mysql'
              ? "SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND info LIKE 'SELECT revision%FOR UPDATE'"
              : "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
          return database.sql(query);
        };
        let write;
        await dataSource.transaction(async (manager) => {
          await manager.query('SELECT revision FROM ketone_revision FOR UPDATE');
          write = store.glob.policies.put(policy('p'));
          await eventually(waiting).toHaveLength(1);
          // If each had to wait for one of the write's attempts, the write would give up before the last.
          for (let i = 0; i < 10; i++) await store.sync().then(() => sleep(1));
        });
        await write;
        expect(mayRead(store)).toBe(true);
      },
    );

    test('a sync ends while the work of a transaction is still running', async () => {
      const store = await open(NO_POLLING);
      const status = await guardedBy(store, 'always');
      await store.transaction(async (tx) => {
        await tx.glob.policies.put(policy('p'));
        expect(await status()).toBe(403);
      });
      expect(await status()).toBe(200);
    });
  },
  ['mysql', 'postgres'],
);
