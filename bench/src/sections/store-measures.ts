import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { openStore, type Store } from '@ketone/admin-api';
import { createDatabase, type DatabaseName, type Scratch } from '../harness/databases.js';
import { now, percentile } from '../harness/measure.js';
import { start } from '../harness/processes.js';
import { itemAt, seededRandom, times } from '../harness/random.js';
import { policyOf, requestOf } from '../workloads/grants.js';

const REVOCATIONS = 200;
const WRITE_ROUND_MS = 300;

export async function withDatabase<T>(
  name: DatabaseName,
  use: (database: Scratch) => Promise<T>,
): Promise<T> {
  const database = await createDatabase(name);
  try {
    return await use(database);
  } finally {
    await database.drop();
  }
}

function withStore<T>(name: DatabaseName, use: (store: Store, database: Scratch) => Promise<T>): Promise<T> {
  return withDatabase(name, async (database) => {
    const store = await openStore({ dsn: database.dsn });
    try {
      return await use(store, database);
    } finally {
      await store.close();
    }
  });
}

/** Durable puts a second, each awaited before the next. */
export function measureWrites(name: DatabaseName): Promise<number> {
  return withStore(name, async (store) => {
    const rates: number[] = [];
    for (let n = 0; rates.length < 7;) {
      const [first, begin] = [n, now()];
      for (; now() - begin < WRITE_ROUND_MS; n++) {
        await store.glob.policies.put(policyOf(n));
        assert.ok(store.engine.glob.isAllowed(requestOf(n)), 'The instance that wrote obeys at once');
      }
      rates.push(((n - first) * 1000) / (now() - begin));
    }
    return percentile(rates, 0.5);
  });
}

/** Milliseconds from the call that revokes a grant until another process denies it. */
export function measureDelay(name: DatabaseName): Promise<{ median: number; p99: number }> {
  return withStore(name, async (store, { dsn }) => {
    await store.import({ version: 1, models: { glob: { policies: times(REVOCATIONS, policyOf) } } });
    const follower = await start('store-follower', { dsn, requests: times(REVOCATIONS, requestOf) });
    const revoke = async (): Promise<number[]> => {
      const random = seededRandom();
      const moments: number[] = [];
      for (let n = 0; n < REVOCATIONS; n++) {
        await setTimeout(random(30));
        moments.push(now());
        await store.glob.policies.delete(`p${n}`);
      }
      return moments;
    };
    const [obeyed, revoked] = await Promise.all([follower.round(), revoke()]).finally(follower.stop);
    const delays = obeyed.map((moment, n) => moment - itemAt(revoked, n));
    return { median: percentile(delays, 0.5), p99: percentile(delays, 0.99) };
  });
}

/** What it takes to add one member to a role of 100,000: the time, and the rows that are new or changed. */
export function measureMembership(name: DatabaseName): Promise<{ ms: number; rows: number }> {
  return withStore(name, async (store, { query }) => {
    await store.glob.roles.put({ id: 'roles:staff', members: times(100_000, (n) => `users:u${n}`) });
    const readRows = async (): Promise<string[]> =>
      (await query('SELECT subject, place FROM ketone_members')).map((row) => JSON.stringify(row));
    const before = new Set(await readRows());
    const spans: number[] = [];
    while (spans.length < 9) {
      const begin = now();
      await store.glob.roles.addMembers('roles:staff', [`users:new${spans.length}`]);
      spans.push(now() - begin);
    }
    const written = (await readRows()).filter((row) => !before.has(row)).length;
    assert.ok(written >= spans.length, 'Every new member is in the database');
    return { ms: percentile(spans, 0.5), rows: written / spans.length };
  });
}
