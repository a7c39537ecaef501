import { expect, it } from 'vitest';
import { startProgram } from '../support/processes.js';
import { startProxy } from '../support/proxy.js';
import { createOrgsTable, grantedIds, orgIds, SCHEMA, seededRandom } from '../support/sign-ups.mjs';
import { describeStores, failureOf, idsOf, NO_POLLING, policy, record } from '../support/stores.js';

const SEEDS = [1, 2];
/** A connection is cut just before or after the server has run a statement with one of these. */
const STATEMENTS = ['ketone_documents', 'ketone_changes', 'UPDATE', 'RELEASE', 'INTO orgs', 'COMMIT'];

describeStores('Sign-ups among faults', ({ kind, database, open }) => {
  it('end with rows and grants that agree on every instance', { timeout: 240_000 }, async () => {
    await createOrgsTable(database);
    const followers = [await open({ pollIntervalMs: 5 }), await open(NO_POLLING)];
    await followers[0].relations.schemas.put(SCHEMA);
    const heard = record(followers[0], 'change');
    const proxy = kind === 'sqlite' ? undefined : await startProxy(database);
    const acknowledged = [];

    for (const seed of SEEDS) {
      const random = seededRandom(seed);
      const app = startProgram('sign-ups', [JSON.stringify({ kind, dsn: proxy?.dsn ?? database.dsn, seed })]);
      const signUps = (count, before = app.lines.length) =>
        app.until(({ length }) => length >= before + count);
      for (const text of STATEMENTS) {
        await signUps(1 + random(4));
        await proxy?.failAt((message) => message.includes(text), 'drop', random(2) ? 'before' : 'after');
      }
      await signUps(1 + random(4));
      await app.kill();
      // The proxy does not pass on a reset, by which a killed process may close its connections.
      proxy?.fail('drop');
      proxy?.recover();
      acknowledged.push(...app.lines.map(Number));
    }

    // A commit that was on its way has landed once the lock is free.
    await followers[1].transaction(() => undefined);
    const ids = await orgIds(database);
    expect(ids).toEqual(expect.arrayContaining(acknowledged));
    for (const store of [...followers, await open()]) {
      await store.sync();
      expect(grantedIds(store)).toEqual({ owners: ids, customers: ids });
    }
    const everGranted = heard.filter(({ model }) => model === 'relations').map(({ after }) => after.resource);
    expect(everGranted.sort()).toEqual(ids.map((id) => `org:${id}`).sort());
  });

  it.skipIf(kind === 'sqlite')(
    "runs a transaction's work once, and stores none of it, when its connection is lost",
    async () => {
      const proxy = await startProxy(database);
      const store = await open({ dsn: proxy.dsn, ...NO_POLLING });
      let runs = 0;
      const work = (tx) => {
        runs++;
        return Promise.all([tx.glob.policies.put(policy('p')), tx.glob.roles.addMembers('staff', ['ada'])]);
      };
      void proxy.failAt((message) => /INSERT INTO .ketone_changes/.test(message), 'drop', 'after');
      expect((await failureOf(store.transaction(work))).code).toBe('unavailable');
      expect([runs, await idsOf((await open()).glob.policies)]).toEqual([1, []]);
      await store.transaction(work);
      expect(await idsOf(store.glob.policies)).toEqual(['p']);
    },
  );
});
