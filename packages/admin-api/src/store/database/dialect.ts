import type { Socket } from 'node:net';
import type { BulkRows } from './bulk-rows.js';
import type { Key } from './entities.js';

/** Runs one statement and gives its rows. */
export type Sql = <Row = unknown>(statement: string, parameters?: unknown[]) => Promise<Row[]>;

/** A `read` sees one snapshot. A `write` sees whatever was committed before it got the lock. */
export type TransactionKind = 'read' | 'write';

/**
 * How long the server lets a statement wait for a lock. It must be the server that gives up: if we
 * only closed the socket, it would keep the connection for as long as the lock is held.
 */
export const LOCK_WAIT_SECONDS = 1;

/** The server that a connection leads to. */
export interface ServerInfo {
  /** Differs between two servers, and between two databases on one server. */
  readonly serverId: string;
  readonly isReadOnly: boolean;
  readonly isGalera: boolean;
  readonly maxStatementBytes: number;
}

/** A connection of the host's pool, as the host left it. */
export interface ConnectionState extends Pick<ServerInfo, 'serverId' | 'isReadOnly'> {
  /** Whether text arrives unchanged, and transactions begin, end and replicate, as the store expects. */
  readonly hasUsualSettings: boolean;
  /** Names a setting with which the store refuses to start. */
  readonly unsupported?: string | undefined;
}

export interface ColumnTypes {
  /** A short ASCII word, such as the name of a model. */
  readonly name: string;
  /** An id, compared byte for byte. */
  readonly key: string;
  readonly json: string;
}

/** All that differs between the databases. */
export interface Dialect {
  readonly columnTypes: ColumnTypes;
  /** Goes before the name of a table that is being created. */
  readonly createIn: string;
  readonly tableOptions: string;
  readonly forUpdate: string;
  /** An SQL expression that is true on a replica, and on a primary that has been made read-only. */
  readonly isReadOnly: string;
  /** An SQL expression for the server's clock, in milliseconds since 1970. */
  readonly currentTime: string;
  /** Whether the server has LISTEN and NOTIFY. */
  readonly canNotify?: boolean;
  key(text: string): Key;
  json(value: unknown): string;
  /** Makes an INSERT replace one column of a row whose key exists. */
  overwrite(key: string, column: string): string;
  readonly bulkRows?: BulkRows;

  /** Prepares each new connection of the store's own. */
  setUp(sql: Sql): Promise<ServerInfo>;
  /** Looks at a connection of the host's and changes nothing. Gives `undefined` if it is inside a transaction. */
  stateOf?(sql: Sql): Promise<ConnectionState | undefined>;
  /** The schema in which this connection finds the table, or else would create it. */
  schemaOf?(sql: Sql, table: string): Promise<string | undefined>;
  /** Whether the error only says that an earlier statement of the transaction had failed. */
  isFailedTransaction?(error: unknown): boolean;

  // `table` is a quoted path, as `Session.path()` gives it.
  hasTable(sql: Sql, table: string): Promise<boolean>;
  hasColumn(sql: Sql, table: string, name: string): Promise<boolean>;
  hasIndex(sql: Sql, table: string, name: string): Promise<boolean>;
  /** Does nothing if the index exists. */
  createIndex(sql: Sql, name: string, table: string, columns: string): Promise<void>;
  /** Keeps other instances from migrating while `work` runs, where the server can. Call it in a write transaction. */
  withSchemaLock(sql: Sql, server: ServerInfo, work: () => Promise<void>): Promise<void>;

  /** The server ends a transaction that is idle for `idleSeconds`, so that a hung client cannot keep its lock. */
  begin(sql: Sql, kind: TransactionKind, idleSeconds: number): Promise<void>;
  /** Undoes what `begin` set on the connection, which may go back to the host's pool. */
  reset?(sql: Sql): Promise<void>;
  /** Goes before a query outside a transaction, to limit its wait for a lock. */
  readonly limitLockWait: string;

  /** Runs a statement that TypeORM cannot, or gives `undefined` for any other. */
  runOnDriver?(connection: unknown, statement: string): Promise<unknown[]> | undefined;
  socketOf?(connection: unknown): Socket | undefined;
  /** Closes a connection that may be hung, so that the pool replaces it. */
  destroy?(connection: unknown): void;
}

export function onConflictUpdate(key: string, column: string): string {
  return ` ON CONFLICT (${key}) DO UPDATE SET ${column} = excluded.${column}`;
}
