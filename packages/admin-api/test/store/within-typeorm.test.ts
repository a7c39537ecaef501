import { expect, it } from 'vitest';
import { hostDataSource } from '../support/host.js';
import { testStore } from '../support/http.js';
import { describeStores, failureOf, mayRead, NO_POLLING, policy } from '../support/stores.js';

describeStores(
  'A transaction of TypeORM',
  ({ database }) => {
    async function start() {
      const dataSource = await hostDataSource(database, { poolSize: 1 });
      const store = await testStore({ dataSource, ...NO_POLLING });
      const grant = (within) => store.transaction((tx) => tx.glob.policies.put(policy('p')), { within });
      return { dataSource, store, grant };
    }

    it('is obeyed by the time its commit resolves, and not when a nested one commits', async () => {
      const { dataSource, store, grant } = await start();
      await dataSource.transaction(async (manager) => {
        await manager.transaction(grant);
        expect(mayRead(store)).toBe(false);
      });
      expect(mayRead(store)).toBe(true);
    });

    it('is not obeyed when a nested one rolls back', async () => {
      const { dataSource, store, grant } = await start();
      await dataSource.transaction((manager) =>
        failureOf(manager.transaction((nested) => grant(nested).then(() => Promise.reject(new Error('No'))))),
      );
      expect([mayRead(store), await store.changes()]).toEqual([false, []]);
    });

    it('can be a query runner, once that has begun one', async () => {
      const { dataSource, store, grant } = await start();
      const runner = dataSource.createQueryRunner();
      for (const within of [runner, runner.manager, dataSource.manager])
        await expect(grant(within)).rejects.toThrow('within is not in a transaction');
      await runner.startTransaction();
      await grant(runner);
      await runner.commitTransaction();
      await runner.release();
      expect(mayRead(store)).toBe(true);
    });
  },
  ['mysql', 'postgres'],
);
