import type { Socket } from 'node:net';
import { joinedColumns } from './bulk-rows.js';
import {
  LOCK_WAIT_SECONDS,
  onConflictUpdate,
  type ConnectionState,
  type Dialect,
  type Sql,
} from './dialect.js';
import { failedWith } from './failures.js';

/** The bytes of "ketone". */
const SCHEMA_LOCK = 0x6b65746f6e65;
const IS_READ_ONLY = "(pg_is_in_recovery() OR current_setting('default_transaction_read_only') = 'on')";
/** Every setting is LOCAL to its transaction, since behind PgBouncer the next one may run in another session. */
const LIMIT_LOCK_WAIT = `SET LOCAL lock_timeout = '${LOCK_WAIT_SECONDS}s';`;
const IN_FAILED_TRANSACTION = '25P02';

interface Client {
  query(statements: string): Promise<{ rows: unknown[] }[]>;
  connection?: { stream: Socket };
  end(): Promise<void>;
}

export const postgres: Dialect = {
  columnTypes: { name: 'varchar(64) COLLATE "C"', key: 'text COLLATE "C"', json: 'text' },
  createIn: '',
  tableOptions: '',
  forUpdate: ' FOR UPDATE',
  currentTime: 'FLOOR(EXTRACT(EPOCH FROM clock_timestamp()) * 1000)',
  isReadOnly: IS_READ_ONLY,
  limitLockWait: LIMIT_LOCK_WAIT,
  canNotify: true,
  key: (text) => text,
  json: (value) => JSON.stringify(value),
  overwrite: onConflictUpdate,
  bulkRows: joinedColumns,
  isFailedTransaction,

  async setUp(sql) {
    const { serverId, isReadOnly } = await readState(sql);
    return { serverId, isReadOnly, isGalera: false, maxStatementBytes: Infinity };
  },

  async stateOf(sql) {
    try {
      const { isInTransaction, ...state } = await readState(sql);
      return isInTransaction ? undefined : state;
    } catch (error) {
      if (isFailedTransaction(error)) return undefined;
      throw error;
    }
  },

  async schemaOf(sql, table) {
    const [row] = await sql<{ name: string | null }>(
      `SELECT COALESCE((SELECT nspname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
       WHERE c.oid = to_regclass($1)), current_schema()) AS name`,
      [table],
    );
    return row?.name ?? undefined;
  },

  hasTable: (sql, table) => exists(sql, 'WHERE to_regclass($1) IS NOT NULL', [table]),
  hasColumn: (sql, table, name) =>
    exists(sql, 'FROM pg_attribute WHERE attrelid = to_regclass($1) AND attname = $2', [table, name]),
  hasIndex: (sql, table, name) =>
    exists(
      sql,
      'FROM pg_index JOIN pg_class c ON c.oid = indexrelid WHERE indrelid = to_regclass($1) AND relname = $2',
      [table, name],
    ),

  async createIndex(sql, name, table, columns) {
    await sql(`CREATE INDEX IF NOT EXISTS ${name} ON ${table} (${columns})`);
  },

  async withSchemaLock(sql, _server, work) {
    await sql(`SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`);
    await work();
  },

  async begin(sql, kind, idleSeconds) {
    const isolation = kind === 'write' ? 'READ COMMITTED' : 'REPEATABLE READ READ ONLY';
    await sql(
      `BEGIN ISOLATION LEVEL ${isolation}; ${LIMIT_LOCK_WAIT}
       SET LOCAL idle_in_transaction_session_timeout = '${idleSeconds}s'`,
    );
  },

  /** Statements that are sent together run in one transaction, but TypeORM drops their rows. */
  runOnDriver(connection, statement) {
    if (!statement.startsWith(LIMIT_LOCK_WAIT)) return undefined;
    return (connection as Client).query(statement).then((results) => results.at(-1)?.rows ?? []);
  },

  socketOf: (connection) => (connection as Client).connection?.stream,

  destroy(connection) {
    const client = connection as Client;
    client.end().catch(() => undefined);
    client.connection?.stream.destroy();
  },
};

export async function readState(sql: Sql): Promise<ConnectionState & { isInTransaction: boolean }> {
  // now() is when the transaction began, which is this statement's own time unless one was open before.
  const [row] = await sql<Record<'server' | 'read_only' | 'in_transaction' | 'encoding', unknown>>(
    `SELECT extract(epoch FROM pg_postmaster_start_time()) || '/' || current_database() AS server,
     ${IS_READ_ONLY}::int AS read_only, (now() <> statement_timestamp())::int AS in_transaction,
     current_setting('client_encoding') AS encoding`,
  );
  return {
    serverId: String(row?.server),
    isReadOnly: Number(row?.read_only) === 1,
    // pg always sends UTF-8. Read as another encoding, an id would miss the row that it should delete.
    hasUsualSettings: row?.encoding === 'UTF8',
    isInTransaction: Number(row?.in_transaction) === 1,
  };
}

function isFailedTransaction(error: unknown): boolean {
  return failedWith(error, IN_FAILED_TRANSACTION);
}

async function exists(sql: Sql, clauses: string, parameters: string[]): Promise<boolean> {
  return (await sql(`SELECT 1 ${clauses}`, parameters)).length > 0;
}
