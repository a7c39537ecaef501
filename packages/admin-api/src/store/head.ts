import { KetoneError } from '@ketone/engine';
import { RevisionRow } from './database/entities.js';
import { notifyClause } from './database/notifications.js';
import type { Around, Session } from './database/session.js';

/** The latest write that a database, or an instance's copy of it, holds. */
export interface Head {
  readonly revision: number;
  readonly token: string;
  readonly rowCount: number;
}

/** A head, and what the server said of itself in the same statement. */
export interface ServerHead extends Head {
  readonly isReadOnly: boolean;
}

export function isSameHead(a: Head, b: Head): boolean {
  return a.revision === b.revision && a.token === b.token;
}

/** For use inside a transaction. */
export function readHead(session: Session): Promise<ServerHead> {
  return selectHead(session, {});
}

/** For use outside a transaction. It takes one round trip. */
export function pollHead(session: Session): Promise<ServerHead> {
  return selectHead(session, { before: session.dialect.limitLockWait });
}

/** No other instance can write until the transaction ends. Unless it `waits`, it fails at once on a lock. */
export function lockHead(session: Session, { waits = true } = {}): Promise<ServerHead> {
  const { forUpdate } = session.dialect;
  return selectHead(session, { after: waits || forUpdate === '' ? forUpdate : `${forUpdate} NOWAIT` });
}

/** The database's clock, in milliseconds since 1970. An instance whose own clock is ahead must not delete by it. */
export async function readTime({ sql, dialect }: Session): Promise<number> {
  const [row] = await sql<{ time_ms: unknown }>(`SELECT ${dialect.currentTime} AS time_ms`);
  return Number(row?.time_ms);
}

export async function writeHead(session: Session, { revision, token, rowCount }: Head): Promise<void> {
  const table = session.path(RevisionRow);
  await session.runText(
    (bind) =>
      `UPDATE ${table} SET revision = ${revision}, token = ${bind(token)}, row_count = ${rowCount} WHERE id = 1`,
    { after: notifyClause(session) },
  );
}

async function selectHead(session: Session, around: Around): Promise<ServerHead> {
  const columns = `revision, token, row_count, CASE WHEN ${session.dialect.isReadOnly} THEN 1 ELSE 0 END AS read_only`;
  const query = `SELECT ${columns} FROM ${session.path(RevisionRow)} WHERE id = 1`;
  const [row] = await session.runText<RevisionRow & { read_only: unknown }>(() => query, around);
  // A restore from a dump empties the table for a moment.
  if (!row)
    throw new KetoneError('unavailable', `The database has no row in ${session.prefixed('ketone_revision')}`);
  return {
    revision: Number(row.revision),
    token: row.token,
    rowCount: Number(row.row_count),
    isReadOnly: Number(row.read_only) === 1,
  };
}
