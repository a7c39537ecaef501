import { setImmediate } from 'node:timers/promises';
import type { ObjectLiteral } from 'typeorm';
import { inBackground } from '../../slices.js';
import type { Session, Table } from './session.js';

const ROWS_PER_PAGE = 1000;

/** The columns that seldom differ from one row to the next. Neither is ever NULL. */
interface Listed extends ObjectLiteral {
  model: string;
  collection: string;
}

/**
 * The rows whose unique, rising `column` is above `after`. The server finds the next page while the caller reads
 * one, so the caller must run no other query until the loop ends.
 */
export async function* readPages<Row extends Listed>(
  session: Session,
  table: Table<Row>,
  column: keyof Row & string,
  after: number,
): AsyncIterable<Row[]> {
  // A driver spends its time on decoding values. So the server sends NULL for what the last page ended with.
  const columns = session
    .columnsOf(table)
    .map((name) =>
      name === 'model' || name === 'collection' ? `NULLIF(${name}, :${name}) AS ${name}` : name,
    );
  async function read(last: number, previous?: Listed): Promise<Row[]> {
    const { model, collection } = previous ?? { model: '', collection: '' };
    const query = session
      .select<Row>(table, previous ? columns.join(', ') : '*')
      .where(`${column} > :last`, { last, model, collection });
    const rows = await session.run(query.orderBy(column).limit(ROWS_PER_PAGE));
    for (const row of rows as { model: string | null; collection: string | null }[]) {
      row.model ??= model;
      row.collection ??= collection;
    }
    return rows;
  }

  let rows = await read(after);
  for (let end = rows[ROWS_PER_PAGE - 1]; end; end = rows[ROWS_PER_PAGE - 1]) {
    const next = inBackground(read(Number(end[column]), end));
    try {
      await setImmediate();
      yield rows;
    } finally {
      rows = await next;
    }
  }
  yield rows;
}
