import { KetoneError } from '@ketone/engine';
import { RevisionRow } from './database/entities.js';
import type { Session } from './database/session.js';

/** How far a database, or an instance's copy of it, has come. */
export interface Head {
  readonly revision: number;
  readonly token: string;
  readonly rowCount: number;
}

export function isSameHead(a: Head, b: Head): boolean {
  return a.revision === b.revision && a.token === b.token;
}

/** With `lock`, no other instance can write until the transaction ends. */
export async function readHead(session: Session, { lock = false } = {}): Promise<Head> {
  const query = session.select(RevisionRow, 'revision, token, row_count').where('id = 1');
  const [row] = await session.run(query, lock ? session.dialect.forUpdate : '');
  // A restore from a dump empties the table for a moment.
  if (!row) throw new KetoneError('unavailable', 'The database has no row in ketone_revision');
  return { revision: Number(row.revision), token: row.token, rowCount: Number(row.row_count) };
}

export async function writeHead(session: Session, { revision, token, rowCount }: Head): Promise<void> {
  const row = { revision, token, row_count: rowCount };
  await session.run(session.builder().update(RevisionRow).set(row).where('id = 1'));
}
