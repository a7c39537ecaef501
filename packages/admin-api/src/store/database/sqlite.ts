import { onConflictUpdate, type Dialect } from './dialect.js';
import { codeOf } from './failures.js';

/** The name under which the file is attached. */
export const FILE = 'ketone';

export interface SqliteHandle {
  exec(statement: string): void;
}

export const sqlite: Dialect = {
  columnTypes: { name: 'TEXT', key: 'TEXT', json: 'TEXT' },
  tablePrefix: `${FILE}.`,
  tableOptions: '',
  // BEGIN IMMEDIATE has locked the whole file already.
  forUpdate: '',
  key: (text) => text,
  json: (value) => JSON.stringify(value),
  overwrite: onConflictUpdate,

  async inspect(sql) {
    // With a write-ahead log, other processes can poll while one writes. A read-only file does without.
    await sql(`PRAGMA ${FILE}.journal_mode = WAL`).catch((error: unknown) => {
      if (!(error instanceof Error && codeOf(error.cause)?.startsWith('SQLITE_READONLY'))) throw error;
    });
    await sql(`PRAGMA ${FILE}.synchronous = FULL`);
    return Infinity;
  },

  async hasTable(sql, path) {
    const rows = await sql(
      `SELECT 1 FROM ${FILE}.sqlite_master WHERE type = 'table' AND '"' || name || '"' = ?`,
      [path],
    );
    return rows.length > 0;
  },

  async createIndex(sql, name, table, columns) {
    await sql(`CREATE INDEX IF NOT EXISTS ${FILE}.${name} ON ${table} (${columns})`);
  },

  withSchemaLock: (_sql, work) => work(),

  async begin(sql, kind) {
    // The pragma takes the read lock, so that no prepared statement can find the file locked.
    await sql(kind === 'write' ? 'BEGIN IMMEDIATE' : `BEGIN; PRAGMA ${FILE}.schema_version`);
  },

  /** libsql leaves a prepared statement running when it finds the file locked, which then blocks every commit. */
  runUnprepared(connection, statement) {
    const takesLocks = /^(BEGIN|COMMIT|ROLLBACK|PRAGMA)/.test(statement);
    if (takesLocks) (connection as SqliteHandle).exec(statement);
    return takesLocks;
  },
};
