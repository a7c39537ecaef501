import { misconfigured } from '@ketone/engine/internal/errors';
import { Database } from './database/database.js';
import { parseDsn } from './database/dsn.js';
import { RevisionRow } from './database/entities.js';
import type { Session } from './database/session.js';
import { START_UP } from './database/timeouts.js';

const ROWS_PER_PAGE = 2000;

/** A row of `rego_data`, the one table of Keto v0.5. */
export interface KetoRow {
  readonly collection: string;
  readonly key: string;
  /** JSON text, unless someone has damaged it. */
  readonly document: string;
}

/** Every row in Keto's order, from one snapshot. The transaction is read-only. */
export async function readKetoRows(dsn: string, onRead: (count: number) => void): Promise<KetoRow[]> {
  if (parseDsn(dsn).kind === 'sqlite')
    throw misconfigured("Keto's DSN must start with mysql:// or postgres://");
  const rows = await withKetoTable(dsn, async ({ sql }, table) => {
    const read: KetoRow[] = [];
    for (let after = ''; ;) {
      // CONCAT gives text whether the column is JSON or not, so that no driver parses it.
      const page = await sql<Record<'id' | 'collection' | 'pkey' | 'body', string | Buffer | null>>(
        `SELECT id, collection, pkey, CONCAT(document, '') AS body FROM ${table} ${after} ORDER BY id LIMIT ${ROWS_PER_PAGE}`,
      );
      for (const { collection, pkey, body } of page) {
        read.push({ collection: String(collection), key: String(pkey), document: String(body) });
      }
      onRead(read.length);
      if (page.length < ROWS_PER_PAGE) return read;
      after = `WHERE id > ${String(BigInt(String(page.at(-1)?.id)))}`;
    }
  });
  if (!rows)
    throw misconfigured("The database of Keto's DSN has no table rego_data, where Keto v0.5 keeps its data");
  return rows;
}

export async function hasKetoData(dsn: string): Promise<boolean> {
  if (parseDsn(dsn).kind === 'sqlite') return false;
  const rows = await withKetoTable(dsn, ({ sql }, table) => sql(`SELECT 1 FROM ${table} LIMIT 1`));
  return rows !== undefined && rows.length > 0;
}

async function withKetoTable<T>(
  dsn: string,
  read: (session: Session, table: string) => Promise<T>,
): Promise<T | undefined> {
  const database = await Database.open(dsn);
  const work = async (session: Session): Promise<T | undefined> => {
    // The path of one of our own tables has the right quotes, and the schema that the DSN names.
    const table = session.path(RevisionRow).replace(/\w+(?=\W$)/, 'rego_data');
    return (await session.dialect.hasTable(session.sql, table)) ? read(session, table) : undefined;
  };
  try {
    return await database.transaction('read', work, START_UP);
  } finally {
    await database.close();
  }
}
