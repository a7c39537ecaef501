import type { EventEmitter } from 'node:events';
import type { Session } from './session.js';

const REVISION_TABLE = 'ketone_revision';
/**
 * Each store has its own channel, such as `shop_ketone_revision_2200`: its table's name and its schema's number.
 * The server works that out, since one instance may name the schema and another find it by its search_path.
 */
const CHANNEL = "relname || '_' || relnamespace";
const OF_TABLE = 'FROM pg_catalog.pg_class WHERE oid = to_regclass($1)';

/** What we use of node-postgres's client. */
export interface NotifiedClient extends EventEmitter {
  /** The process that the server named when the client signed in. */
  readonly processID?: number;
}

/**
 * The end of the UPDATE of the head, with which it tells the listening instances of the new revision. PostgreSQL
 * sends that if and when the transaction commits. A statement of its own would cost each write a round trip.
 */
export function notifyClause(session: Session): string {
  if (!session.dialect.canNotify) return '';
  const table = session.pathOf(REVISION_TABLE);
  // Some ORMs cannot read a column of type void.
  const send = `pg_notify(${CHANNEL}, revision::text)::text`;
  return ` RETURNING (SELECT ${send} FROM pg_catalog.pg_class WHERE oid = ${table}.tableoid) AS sent`;
}

/** Has no effect on a connection that already listens. */
export async function listen(session: Session): Promise<void> {
  const [row] = await session.sql<{ channel: string }>(
    `SELECT quote_ident(${CHANNEL}) AS channel ${OF_TABLE}`,
    [session.pathOf(REVISION_TABLE)],
  );
  if (row) await session.sql(`LISTEN ${row.channel}`);
}

/**
 * A pooler such as PgBouncer makes up the process number that it gives a client. LISTEN must not be sent through
 * one: it would stay on a server connection that goes on to serve other clients.
 */
export async function isBehindPooler({ sql }: Session, client: NotifiedClient): Promise<boolean> {
  const [row] = await sql<{ pid: unknown }>('SELECT pg_backend_pid() AS pid');
  return Number(row?.pid) !== client.processID;
}
