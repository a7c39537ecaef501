import assert from 'node:assert/strict';
import { openStore } from '@ketone/admin-api';
import { heapInUse, now } from '../harness/measure.js';
import { seededRandom } from '../harness/random.js';
import type { Round } from '../harness/round.js';
import { TUPLES_PER_ORGANISATION, drawVisit, mayRead, requestOf } from '../workloads/organisations.js';

const FIRST_ANSWERS = 1000;
const ALL_ROWS = "SELECT * FROM ketone_documents WHERE collection = 'tuples'";

export type Reading = Record<'ms' | 'heapBytes' | 'peakBytes', number>;

/** Opens a database of organisations and gives the first answers, or only reads its rows with the driver. */
export function prepare(what: { reader: 'store' | 'driver'; dsn: string; tuples: number }): Round<Reading> {
  const { reader, dsn, tuples } = what;
  return async () => {
    const heap = heapInUse();
    const begin = now();
    const count = await (reader === 'store' ? readWithStore(dsn, tuples) : readWithDriver(dsn));
    const ms = now() - begin;
    const heapBytes = heapInUse() - heap;
    // This last use keeps what was read alive while the heap is measured.
    assert.equal(count(), tuples);
    return { ms, heapBytes, peakBytes: process.resourceUsage().maxRSS * 1024 };
  };
}

async function readWithStore(dsn: string, tuples: number): Promise<() => number> {
  const { relations } = (await openStore({ dsn })).engine;
  const random = seededRandom();
  for (let i = 0; i < FIRST_ANSWERS; i++) {
    const visit = drawVisit(random, tuples / TUPLES_PER_ORGANISATION);
    assert.equal(relations.isAllowed(requestOf(visit)), mayRead(visit));
  }
  return () => relations.tuples.count();
}

async function readWithDriver(dsn: string): Promise<() => number> {
  if (dsn.startsWith('mysql')) {
    const { createConnection } = await import('mysql2/promise');
    const [rows] = await (await createConnection(dsn)).query(ALL_ROWS);
    return () => (rows as unknown[]).length;
  }
  const { Client } = await import('pg');
  const client = new Client(dsn);
  await client.connect();
  const { rows } = await client.query(ALL_ROWS);
  return () => rows.length;
}
