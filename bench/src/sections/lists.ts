import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Engine } from '@ketone/engine';
import { defineResource, permissions } from '@ketone/middleware';
import express from 'express';
import { DATABASES, type DatabaseName, type Scratch } from '../harness/databases.js';
import { now, percentile } from '../harness/measure.js';
import { showProgress } from '../harness/progress.js';
import { times } from '../harness/random.js';
import { count, duration, type Figures, type Target } from '../report/figures.js';
import { LISTERS, PAGE, type Lister, type Table } from '../workloads/listers.js';
import { withDatabase } from './store-measures.js';

const ROWS = 1_000_000;
const SHARES = 10_000;
const PROJECTS = 10_000;
const OWN_PROJECTS = 5;
const ROUNDS = 11;
const WARM_UP_ROUNDS = 4;
const KINDS = { SQLite: 'sqlite', MySQL: 'mysql', PostgreSQL: 'postgres' } as const;

const SCHEMA = `model
  schema 1.1
type user
type project
  relations
    define viewer: [user]
type document
  relations
    define project: [project]
    define viewer: [user]
    define read: viewer or viewer from project`;

/** The same for every row, so that two UUIDs differ in their first digits, as random ones do. */
const UUID_END = '-0000-4000-8000-000000000000';
const idOf = (ids: Table['ids'], n: number): string =>
  ids === 'integer' ? String(n) : n.toString(16).padStart(8, '0') + UUID_END;
/** Spread over the whole table, and not evenly. */
const SHARED = times(SHARES, (i) => ((i + 1) * 616_157) % ROWS);
const OWN = times(OWN_PROJECTS, (i) => 1999 * (i + 1));

/** How long a page of a large table takes for a user with many shares, in each library. */
export async function lists(): Promise<Figures> {
  const rows: string[][] = [];
  const targets: Target[] = [];
  for (const name of Object.keys(DATABASES) as DatabaseName[]) {
    const variable = DATABASES[name]?.variable;
    if (variable && !process.env[variable]) {
      rows.push([`${name}: skipped without ${variable}`]);
      continue;
    }
    for (const ids of ['integer', 'uuid'] as const) {
      const title = `${name}, ${ids === 'uuid' ? 'UUIDs' : 'integers'}`;
      showProgress(title);
      const spans = await withDatabase(name, async (database) => {
        const table = { kind: KINDS[name], dsn: database.dsn, ids };
        await fill(database, table);
        const medians: number[] = [];
        for (const open of Object.values(LISTERS)) medians.push(await timePages(await open(table), ids));
        return medians;
      });
      rows.push([title, ...spans.map((ms) => duration(ms * 1e6))]);
      const what = `${title}: the slowest library`;
      targets.push({ what, value: Math.max(...spans), bound: 'at most', must: 100, unit: ' ms' });
    }
  }
  const caption = `A page of ${PAGE} from ${count(ROWS)} rows, for a user with ${count(SHARES)} shares:`;
  return { tables: [{ caption, head: ['Database', ...Object.keys(LISTERS)], rows }], targets };
}

async function fill({ query }: Scratch, { kind, ids }: Table): Promise<void> {
  const [type, id] =
    ids === 'integer'
      ? ['integer', 'n']
      : {
          sqlite: ['text', `printf('%08x', n) || '${UUID_END}'`],
          mysql: ['char(36)', `concat(lower(lpad(hex(n), 8, '0')), '${UUID_END}')`],
          postgres: ['uuid', `(lpad(to_hex(n), 8, '0') || '${UUID_END}')::uuid`],
        }[kind];
  await query(`CREATE TABLE documents (id ${type} PRIMARY KEY, project integer, title text)`);
  await query('CREATE TABLE numbers (i integer PRIMARY KEY)');
  await query(`INSERT INTO numbers VALUES (${times(1000, String).join('), (')})`);
  const numbers = `SELECT 1000 * a.i + b.i AS n FROM numbers a CROSS JOIN numbers b`;
  await query(
    `INSERT INTO documents SELECT ${id}, n % ${PROJECTS}, 'A title' FROM (${numbers}) AS all_rows ORDER BY n`,
  );
  await query('CREATE INDEX by_project ON documents (project)');
  await query(kind === 'mysql' ? 'ANALYZE TABLE documents' : 'ANALYZE documents');
}

function engineFor(ids: Table['ids']): Engine {
  const engine = new Engine();
  engine.relations.schemas.put({ id: 'app', text: SCHEMA, columns: ['document#project'] });
  const resources = [...SHARED.map((n) => `document:${idOf(ids, n)}`), ...OWN.map((n) => `project:${n}`)];
  for (const resource of resources)
    engine.relations.tuples.put({ subject: 'user:ada', relation: 'viewer', resource });
  return engine;
}

/** The median time of a whole request: the filter, its SQL, the query and the reply. */
async function timePages(lister: Lister, ids: Table['ids']): Promise<number> {
  const document = defineResource({
    name: ids === 'integer' ? 'document:{id:int}' : 'document:{id:uuid}',
    columns: { project: 'project:{project:int}' },
  });
  const app = express();
  app.use(permissions({ engine: engineFor(ids), model: 'relations', subject: () => 'user:ada' }));
  app.get('/', async (req, res) => {
    const page = await lister.page(req.rowFilter('document.read', { resource: document }));
    res.json(page.map(({ id }) => String(id)));
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const first = [...new Set([...SHARED, ...OWN])].sort((a, b) => a - b).slice(0, PAGE);
  try {
    const spans: number[] = [];
    for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      const begin = now();
      const page = await (await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)).json();
      spans.push(now() - begin);
      assert.deepEqual(
        page,
        first.map((n) => idOf(ids, n)),
      );
    }
    return percentile(spans.slice(WARM_UP_ROUNDS), 0.5);
  } finally {
    server.close();
    await lister.close();
  }
}
