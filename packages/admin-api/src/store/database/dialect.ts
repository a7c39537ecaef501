import type { Socket } from 'node:net';
import type { Key } from './entities.js';

/** Runs one statement and gives its rows. */
export type Sql = <Row = unknown>(statement: string, parameters?: unknown[]) => Promise<Row[]>;

/** A `read` sees one snapshot. A `write` sees whatever was committed before it got the lock. */
export type TransactionKind = 'read' | 'write';

/** How long a statement waits for another instance's lock before the transaction is tried anew. */
export const LOCK_WAIT_SECONDS = 1;

/** All that differs between the databases. */
export interface Dialect {
  readonly columnTypes: { readonly name: string; readonly key: string; readonly json: string };
  /** Goes before the name of a table that is being created. */
  readonly tablePrefix: string;
  readonly tableOptions: string;
  readonly forUpdate: string;
  key(text: string): Key;
  json(value: unknown): string;
  /** Makes an INSERT replace one column of a row whose key exists. */
  overwrite(key: string, column: string): string;
  /** Checks the server's settings. Gives the most bytes that one statement may have. */
  inspect(sql: Sql): Promise<number>;
  hasTable(sql: Sql, path: string): Promise<boolean>;
  createIndex(sql: Sql, name: string, table: string, columns: string): Promise<void>;
  /** Keeps other instances from migrating while `work` runs, inside a write transaction. */
  withSchemaLock(sql: Sql, work: () => Promise<void>): Promise<void>;
  /** The server ends a transaction that is idle for `idleSeconds`, so that a hung client cannot keep its lock. */
  begin(sql: Sql, kind: TransactionKind, idleSeconds: number): Promise<void>;
  /** Undoes what `begin` set on the connection, which may go back to the host's pool. */
  reset?(sql: Sql): Promise<void>;
  /** Runs a statement that must not go through TypeORM, and says whether it was one. */
  runUnprepared?(connection: unknown, statement: string): boolean;
  socketOf?(connection: unknown): Socket | undefined;
  /** Closes a connection that may be hung, so that the pool replaces it. */
  discard?(connection: unknown): void;
}

export function onConflictUpdate(key: string, column: string): string {
  return ` ON CONFLICT (${key}) DO UPDATE SET ${column} = excluded.${column}`;
}
