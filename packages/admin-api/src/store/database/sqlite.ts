import { onConflictUpdate, type Dialect, type Sql } from './dialect.js';
import { failedWith } from './failures.js';

/** The name under which the file is attached. */
export const FILE = 'ketone';

export interface SqliteHandle {
  exec(statement: string): void;
}

export const sqlite: Dialect = {
  columnTypes: { name: 'TEXT', key: 'TEXT', json: 'TEXT' },
  createIn: `${FILE}.`,
  tableOptions: '',
  // BEGIN IMMEDIATE has locked the whole file already.
  forUpdate: '',
  currentTime: "ROUND((julianday('now') - 2440587.5) * 86400000)",
  isReadOnly: '0',
  // A statement fails at once on a locked file.
  limitLockWait: '',
  key: (text) => text,
  json: (value) => JSON.stringify(value),
  overwrite: onConflictUpdate,

  async setUp(sql) {
    // With a write-ahead log, other processes can poll while one writes. A read-only file does without.
    await sql(`PRAGMA ${FILE}.journal_mode = WAL`).catch((error: unknown) => {
      if (!failedWith(error, 'SQLITE_READONLY')) throw error;
    });
    await sql(`PRAGMA ${FILE}.synchronous = FULL`);
    return { serverId: FILE, isReadOnly: false, isGalera: false, maxStatementBytes: Infinity };
  },

  hasTable: (sql, table) => exists(sql, `${FILE}.sqlite_master WHERE type = 'table' AND name = ?`, table),
  hasColumn: (sql, table, name) =>
    exists(sql, `pragma_table_info(?, '${FILE}') WHERE name = '${name}'`, table),
  hasIndex: (sql, table, name) =>
    exists(sql, `${FILE}.sqlite_master WHERE tbl_name = ? AND name = '${name}'`, table),

  async createIndex(sql, name, table, columns) {
    await sql(`CREATE INDEX IF NOT EXISTS ${FILE}.${name} ON ${table} (${columns})`);
  },

  withSchemaLock: (_sql, _server, work) => work(),

  async begin(sql, kind) {
    // The pragma takes the read lock, so that no prepared statement can find the file locked.
    await sql(kind === 'write' ? 'BEGIN IMMEDIATE' : `BEGIN; PRAGMA ${FILE}.schema_version`);
  },

  /** libsql leaves a prepared statement running when it finds the file locked, which then blocks every commit. */
  runOnDriver(connection, statement) {
    if (!/^(BEGIN|COMMIT|ROLLBACK|PRAGMA)/.test(statement)) return undefined;
    (connection as SqliteHandle).exec(statement);
    return Promise.resolve([]);
  },
};

async function exists(sql: Sql, source: string, table: string): Promise<boolean> {
  return (await sql(`SELECT 1 FROM ${source}`, [table.replaceAll('"', '')])).length > 0;
}
