import assert from 'node:assert/strict';
import { openStore, type Store } from '@ketone/admin-api';
import { DataSource } from 'typeorm';
import { DATABASES, type DatabaseName } from '../harness/databases.js';
import { now, percentile } from '../harness/measure.js';
import { showProgress } from '../harness/progress.js';
import { times } from '../harness/random.js';
import { duration, type Figures, type Table, type Target } from '../report/figures.js';
import { policyOf, requestOf } from '../workloads/grants.js';
import { measureDelay, withDatabase } from './store-measures.js';

const ROUNDS = 200;
const WARM_UP_ROUNDS = 20;
const CONCURRENT_SYNCS = 100;

/** What it costs to grant inside the app's transaction and to sync, and how soon push reaches another instance. */
export async function transactions(): Promise<Figures> {
  const writes: Table = {
    caption: 'Inserting a row in a transaction of the app:',
    head: ['Database', 'The row alone', 'Its grant afterwards', 'Its grant `within`'],
    rows: [],
  };
  const following: Table = {
    caption: 'Following another instance:',
    head: [
      'Database',
      '`sync()`',
      `${CONCURRENT_SYNCS} at once`,
      'After a write',
      'Median delay',
      'p99 delay',
    ],
    rows: [],
  };
  const targets: Target[] = [];
  const cells = (spans: number[]): string[] => spans.map((ms) => duration(ms * 1e6));

  for (const name of ['MySQL', 'PostgreSQL'] as const) {
    const { variable } = DATABASES[name];
    if (!process.env[variable]) {
      following.rows.push([`${name}: skipped without ${variable}`]);
      continue;
    }
    showProgress(`${name}: within, sync and delay`);
    writes.rows.push([name, ...cells(await withApp(name, measureWithin))]);
    const syncs = await withApp(name, measureSync);
    const { median, p99 } = await measureDelay(name);
    following.rows.push([name, ...cells([...syncs, median, p99])]);
    if (name === 'PostgreSQL') {
      targets.push({
        what: `${name}: p99 delay with push`,
        value: p99,
        bound: 'at most',
        must: 50,
        aim: 10,
        unit: ' ms',
      });
    }
  }
  return { tables: [writes, following], targets };
}

/** An app's DataSource with a table of its own, and a store on it that follows the database only when told to. */
function withApp<T>(
  name: Exclude<DatabaseName, 'SQLite'>,
  use: (store: Store, dataSource: DataSource) => Promise<T>,
): Promise<T> {
  return withDatabase(name, async ({ dsn }) => {
    const dataSource = await new DataSource({ type: DATABASES[name].type, url: dsn }).initialize();
    try {
      await dataSource.query('CREATE TABLE docs (id integer PRIMARY KEY)');
      const store = await openStore({ dataSource, pollIntervalMs: Infinity });
      return await use(store, dataSource).finally(() => store.close());
    } finally {
      await dataSource.destroy();
    }
  });
}

/** The median of what each step gives. The steps take turns, and each call gets a number that no other has had. */
async function mediansOf(steps: ((n: number) => Promise<number>)[]): Promise<number[]> {
  const samples = steps.map((step) => ({ step, spans: [] as number[] }));
  let n = 0;
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const { step, spans } of samples) spans.push(await step(n++));
  }
  return samples.map(({ spans }) => percentile(spans.slice(WARM_UP_ROUNDS), 0.5));
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const begin = now();
  await work();
  return now() - begin;
}

function assertGranted(store: Store, n: number): void {
  assert.ok(store.engine.glob.isAllowed(requestOf(n)), 'The grant is in force when the call has ended');
}

function measureWithin(store: Store, dataSource: DataSource): Promise<number[]> {
  const insert = (n: number): string => `INSERT INTO docs (id) VALUES (${n})`;
  const rowAlone = (n: number): Promise<unknown> =>
    dataSource.transaction((manager) => manager.query(insert(n)));
  return mediansOf([
    (n) => timed(() => rowAlone(n)),
    (n) =>
      timed(async () => {
        await rowAlone(n);
        await store.glob.policies.put(policyOf(n));
        assertGranted(store, n);
      }),
    (n) =>
      timed(async () => {
        await dataSource.transaction(async (manager) => {
          await manager.query(insert(n));
          await store.transaction((tx) => tx.glob.policies.put(policyOf(n)), { within: manager });
        });
        assertGranted(store, n);
      }),
  ]);
}

async function measureSync(store: Store, dataSource: DataSource): Promise<number[]> {
  const writer = await openStore({ dataSource, pollIntervalMs: Infinity });
  return mediansOf([
    () => timed(() => store.sync()),
    () => timed(() => Promise.all(times(CONCURRENT_SYNCS, () => store.sync()))),
    async (n) => {
      await writer.glob.policies.put(policyOf(n));
      return timed(() => store.sync().then(() => assertGranted(store, n)));
    },
  ]).finally(() => writer.close());
}
