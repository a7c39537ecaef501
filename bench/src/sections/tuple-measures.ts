import assert from 'node:assert/strict';
import { openStore } from '@ketone/admin-api';
import type { TupleKey } from '@ketone/engine';
import { DataSource } from 'typeorm';
import { DATABASES, type ServerName } from '../harness/databases.js';
import { runOnce } from '../harness/processes.js';
import { showProgress } from '../harness/progress.js';
import { times } from '../harness/random.js';
import { count } from '../report/figures.js';
import type { Reading } from '../trials/store-tuples.js';
import { SCHEMA, TUPLES_PER_ORGANISATION, tuplesOf } from '../workloads/organisations.js';
import { withDatabase } from './store-measures.js';

const ORGANISATIONS_PER_STATEMENT = 25;
const CONNECTIONS = 2;

/** Brings the database to this many tuples, and reads them all in a new process. */
export type ReadTuples = (reader: 'store' | 'driver', tuples: number) => Promise<Reading>;

/** A database that grows as `read` asks for more. Its rows are inserted directly, which is quicker than an import. */
export function withTuples<T>(name: ServerName, use: (read: ReadTuples) => Promise<T>): Promise<T> {
  return withDatabase(name, async ({ dsn }) => {
    await storeFirstOrganisation(dsn);
    const source = await new DataSource({ type: DATABASES[name].type, url: dsn }).initialize();
    let stored = TUPLES_PER_ORGANISATION;
    const read: ReadTuples = async (reader, tuples) => {
      if (stored < tuples) {
        showProgress(`${name}: storing ${count(tuples)} tuples`);
        await insertOrganisations(source, stored / TUPLES_PER_ORGANISATION, tuples / TUPLES_PER_ORGANISATION);
        stored = tuples;
      }
      showProgress(`${name}: the ${reader} reads ${count(tuples)} tuples`);
      return runOnce('store-tuples', { reader, dsn, tuples });
    };
    return use(read).finally(() => source.destroy());
  });
}

function documentOf({ subject, relation, resource }: TupleKey): TupleKey & { id: string } {
  return { id: `${resource}#${relation}@${subject}`, subject, relation, resource };
}

async function storeFirstOrganisation(dsn: string): Promise<void> {
  const store = await openStore({ dsn });
  await store.relations.schemas.put({ id: 'app', text: SCHEMA });
  await store.transaction(async (tx) => {
    for (const tuple of tuplesOf(0)) {
      assert.deepEqual(
        await tx.relations.tuples.put(tuple),
        documentOf(tuple),
        'The rows are as a store writes them',
      );
    }
  });
  await store.close();
}

async function insertOrganisations(source: DataSource, from: number, to: number): Promise<void> {
  // The schema has the first place.
  const placeOf = (organisation: number, tuple: number): number =>
    2 + organisation * TUPLES_PER_ORGANISATION + tuple;
  const rowsOf = (organisation: number): string[] =>
    tuplesOf(organisation)
      .map(documentOf)
      .map(
        (tuple, i) =>
          `('relations','tuples','${tuple.id}',${placeOf(organisation, i)},'${JSON.stringify(tuple)}')`,
      );
  let next = from;
  const insert = async (): Promise<void> => {
    while (next < to) {
      const rows = times(Math.min(ORGANISATIONS_PER_STATEMENT, to - next), () => rowsOf(next++)).flat();
      await source.query(
        `INSERT INTO ketone_documents (model, collection, id, place, document) VALUES ${rows.join()}`,
      );
    }
  };
  await Promise.all(times(CONNECTIONS, insert));
  const rows = placeOf(to, 0) - 1;
  await source.query(`UPDATE ketone_revision SET revision = ${rows}, row_count = ${rows} WHERE id = 1`);
  // PostgreSQL would otherwise do this during the first read.
  if (source.options.type === 'postgres') await source.query('VACUUM ANALYZE ketone_documents');
}
