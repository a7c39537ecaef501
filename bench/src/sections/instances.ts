import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { openStore } from '@ketone/admin-api';
import { createDatabase, type Scratch, type ServerName } from '../harness/databases.js';
import { now, percentile } from '../harness/measure.js';
import { start, type Contender } from '../harness/processes.js';
import { showProgress } from '../harness/progress.js';
import { seededRandom, times } from '../harness/random.js';
import { count, duration, rounded, type Figures, type Table, type Target } from '../report/figures.js';
import type { InstancesReport } from '../trials/store-instances.js';
import { policyOf } from '../workloads/grants.js';

const PROCESSES = 4;
const IDLE_MS = 5000;
const REVOCATIONS = 20;
const PATIENCE_MS = 30_000;

/** A server with default settings allows too few connections, so these are the ones of scripts/with-servers.mjs. */
const SERVERS = {
  MySQL: {
    variable: 'KETONE_TEST_MYSQL_8',
    connections: 'SELECT COUNT(*) AS value FROM information_schema.processlist WHERE db = DATABASE()',
    queries: "SHOW GLOBAL STATUS LIKE 'Questions'",
  },
  PostgreSQL: {
    variable: 'KETONE_TEST_POSTGRES_18',
    connections: 'SELECT numbackends AS value FROM pg_stat_database WHERE datname = current_database()',
    queries: 'SELECT xact_commit AS value FROM pg_stat_database WHERE datname = current_database()',
  },
};

type Measures = Record<'connections' | 'queries' | 'cores', number> & { delays: number[] };
type Processes = Contender<InstancesReport>[];

/** What many instances ask of one database while nothing changes, and how soon they all obey a write. */
export async function instances(total = 100): Promise<Figures> {
  const table: Table = {
    caption: `${count(total)} instances on one database:`,
    head: [
      'Database',
      'Connections',
      'Idle: queries a second',
      "Idle: the server's share of a core",
      'Until all obey: median',
      'Slowest',
    ],
    rows: [],
  };
  const targets: Target[] = [];
  for (const name of ['MySQL', 'PostgreSQL'] as const) {
    const { variable } = SERVERS[name];
    const url = process.env[variable];
    if (!url) {
      table.rows.push([`${name}: skipped without ${variable}`]);
      continue;
    }
    showProgress(`${name}: ${count(total)} instances`);
    const database = await createDatabase(name, url);
    const { connections, queries, cores, delays } = await measure(name, database, total).finally(
      database.drop,
    );
    const [median, slowest] = [percentile(delays, 0.5), percentile(delays, 1)];
    table.rows.push([
      name,
      count(connections),
      rounded(queries),
      `${Math.round(cores * 100)}%`,
      duration(median * 1e6),
      duration(slowest * 1e6),
    ]);
    targets.push(
      {
        what: `${name}: until all ${count(total)} obey, at the slowest`,
        value: slowest,
        bound: 'at most',
        must: 500,
        unit: ' ms',
      },
      {
        what: `${name}: connections for each instance`,
        value: connections / total,
        bound: 'at most',
        must: 2,
        unit: '',
      },
    );
  }
  return { tables: [table], targets };
}

async function measure(name: ServerName, { dsn, query }: Scratch, total: number): Promise<Measures> {
  const ask = async (what: 'connections' | 'queries'): Promise<number> => {
    const [row] = await query(SERVERS[name][what]);
    return Number(row?.value ?? row?.Value);
  };
  const writer = await openStore({ dsn, pollIntervalMs: Infinity });
  await writer.import({ version: 1, models: { glob: { policies: times(REVOCATIONS, policyOf) } } });
  const processes = await Promise.all(
    times(PROCESSES, () => start('store-instances', { dsn, instances: total / PROCESSES })),
  );
  try {
    // PostgreSQL updates its counters once a second.
    await setTimeout(1500);
    // The writer has one connection, and so has this question.
    const connections = (await ask('connections')) - 2;
    const idle = await measureIdle(processes, () => ask('queries'));
    const delays: number[] = [];
    const random = seededRandom();
    for (const id of times(REVOCATIONS, (n) => `p${n}`)) {
      await setTimeout(random(200));
      const begin = now();
      await writer.glob.policies.delete(id);
      delays.push((await whenAllObey(processes, id)) - begin);
    }
    return { connections, ...idle, delays };
  } finally {
    await Promise.all([writer.close(), ...processes.map(({ stop }) => stop())]);
  }
}

/** The server's processor time is taken to be the machine's, less that of the instances. Nothing else may run. */
async function measureIdle(
  processes: Processes,
  countQueries: () => Promise<number>,
): Promise<{ queries: number; cores: number }> {
  const otherCpuMs = async (): Promise<number> => {
    const reports = await Promise.all(processes.map(({ round }) => round()));
    const machine = cpus().reduce((sum, { times: { user, sys, irq } }) => sum + user + sys + irq, 0);
    return reports.reduce((rest, { cpuMs }) => rest - cpuMs, machine);
  };
  const [queries, cpuMs, begin] = [await countQueries(), await otherCpuMs(), now()];
  await setTimeout(IDLE_MS);
  const cores = ((await otherCpuMs()) - cpuMs) / (now() - begin);
  return { cores, queries: (((await countQueries()) - queries) * 1000) / (now() - begin) };
}

async function whenAllObey(processes: Processes, id: string): Promise<number> {
  for (const end = now() + PATIENCE_MS; ;) {
    const reports = await Promise.all(processes.map(({ round }) => round()));
    const last = Math.max(...reports.map(({ obeyedAt }) => obeyedAt[id] ?? Infinity));
    if (last < Infinity) return last;
    assert.ok(now() < end, 'Every instance obeys a revocation');
    await setTimeout(20);
  }
}
