import { describe, test, vi } from 'vitest';
import { openStore } from '@ketone/admin-api';
import { describeDatabases } from '../support/databases.js';
import { hostDataSource } from '../support/host.js';
import { failureOf, mayRead, policy, range } from '../support/stores.js';

// These tests mostly wait for timeouts, so they all run at once.
vi.setConfig({ maxConcurrency: 20, testTimeout: 120_000 });

describe.concurrent('Locks', () => {
  describeDatabases(
    'A table that a restore has locked',
    (kind, create) => {
      test.for(['ketone_revision', 'ketone_changes'])(
        'leaves no connection waiting on the server: %s',
        async (table, context) => {
          const { expect } = context;
          const database = await create();
          const [dataSource, restorer] = await Promise.all(
            range(2, () => hostDataSource(database, {}, context)),
          );
          const stores = [await openStore({ dsn: database.dsn }), await openStore({ dataSource })];
          for (const store of stores) {
            store.on('sync-error', () => undefined);
            context.onTestFinished(() => store.close());
          }
          await stores[0].glob.policies.put(policy('p'));
          const runner = restorer.createQueryRunner();
          await runner.query(kind === 'mysql' ? `LOCK TABLES ${table} WRITE` : `BEGIN; LOCK TABLE ${table}`);

          const attempts = stores.flatMap((store) => [
            store.changes().then(() => store.sync()),
            store.glob.roles.put({}),
          ]);
          for (const { message } of await Promise.all(attempts.map(failureOf)))
            expect(message).toContain('busy');
          await Promise.all(stores.map((store) => store.close()));
          const waiting =
            kind === 'mysql'
              ? "SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND state LIKE 'Waiting for%lock'"
              : "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
          expect(await database.sql(waiting)).toEqual([]);
          expect(mayRead(stores[0])).toBe(true);
          await runner.query(kind === 'mysql' ? 'UNLOCK TABLES' : 'ROLLBACK');
          await runner.release();
        },
      );
    },
    ['mysql', 'postgres'],
  );
});
