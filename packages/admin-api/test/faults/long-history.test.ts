import { expect, test } from 'vitest';
import { NO_POLLING, describeStores, mayRead, policy, range } from '../support/stores.js';

const DIGITS = `(${range(10, (digit) => `SELECT ${digit} AS n`).join(' UNION ALL ')})`;
/** A million takes too long for every run. A search takes many steps at either size. */
const ZEROS = process.env.KETONE_TEST_LONG_HISTORY ? 6 : 5;
const CHANGES = 10 ** ZEROS;

describeStores('A long history', ({ database, open }) => {
  test(
    'is searched in order and without a gap, and the search holds up no revocation',
    { timeout: 600_000 },
    async () => {
      await (await open()).close();
      const number = range(ZEROS, (i) => `${10 ** i} * d${i}.n`).join(' + ');
      await database.sql(`INSERT INTO ketone_changes (revision, parent_token, time_ms, kind, model, collection, id)
      SELECT n, '', 0, 'delete', CASE WHEN n % 5000 < 2 THEN 'exact' ELSE 'regex' END, 'roles', 'staff'
      FROM (SELECT 1 + ${number} AS n FROM ${range(ZEROS, (i) => `${DIGITS} d${i}`).join(', ')}) numbers`);
      await database.sql(`UPDATE ketone_revision SET revision = ${CHANGES}`);
      const store = await open(NO_POLLING);
      await store.glob.policies.put(policy('p'));

      const finished = [];
      const search = store.changes({ model: 'acl', order: 'desc' }).finally(() => finished.push('search'));
      await store.sync();
      await store.glob.policies.delete('p');
      expect([mayRead(store), finished]).toEqual([false, []]);
      expect(await search).toEqual([]);

      const revisions = async (query) => (await store.changes(query)).map(({ revision }) => revision);
      const ofExact = range(CHANGES, (i) => i + 1).filter((revision) => revision % 5000 < 2);
      expect(await revisions({ model: 'exact', limit: CHANGES })).toEqual(ofExact);
      expect(await revisions({ model: 'exact', id: 'staff', order: 'desc', limit: 7 })).toEqual(
        ofExact.slice(-7).reverse(),
      );
      expect(await revisions({ after: 10, before: 10_020, limit: CHANGES })).toEqual(
        range(10_009, (i) => i + 11),
      );
    },
  );
});
