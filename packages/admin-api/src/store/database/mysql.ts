import type { Socket } from 'node:net';
import { plainLiterals } from './bulk-rows.js';
import { LOCK_WAIT_SECONDS, type Dialect, type Sql } from './dialect.js';
import { DatabaseBusy, failedWith } from './failures.js';
import { IS_READ_ONLY, setUp, stateOf } from './mysql-settings.js';

/** Lock names are shared by the whole server and may have 64 characters. */
const SCHEMA_LOCK = "LEFT(CONCAT('ketone:', DATABASE()), 64)";

interface Connection {
  stream?: Socket;
  destroy(): void;
}

export const mysql: Dialect = {
  // Even the _bin collations ignore trailing spaces, so keys are bytes.
  columnTypes: {
    name: 'varchar(64) CHARACTER SET ascii COLLATE ascii_bin',
    key: 'varbinary(1024)',
    json: 'longtext',
  },
  createIn: '',
  tableOptions: ' ENGINE=InnoDB ROW_FORMAT=DYNAMIC DEFAULT CHARSET=utf8mb4',
  forUpdate: ' FOR UPDATE',
  currentTime: "TIMESTAMPDIFF(MICROSECOND, '1970-01-01', UTC_TIMESTAMP(3)) DIV 1000",
  isReadOnly: IS_READ_ONLY,
  // `setUp` has done that for the whole session.
  limitLockWait: '',
  key: (text) => Buffer.from(text),

  /** ASCII survives a host's connection whatever its charset. */
  json: (value) =>
    JSON.stringify(value).replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),

  overwrite: (_key, column) => ` ON DUPLICATE KEY UPDATE ${column} = VALUES(${column})`,
  bulkRows: plainLiterals,

  setUp,
  stateOf,
  hasTable: (sql, table) => isInCatalog(sql, 'tables', table),
  hasColumn: (sql, table, name) => isInCatalog(sql, 'columns', table, `AND column_name = '${name}'`),
  hasIndex: (sql, table, name) => isInCatalog(sql, 'statistics', table, `AND index_name = '${name}'`),

  async createIndex(sql, name, table, columns) {
    // MySQL has no IF NOT EXISTS for an index.
    await sql(`CREATE INDEX ${name} ON ${table} (${columns})`).catch((error: unknown) => {
      if (!failedWith(error, 'ER_DUP_KEYNAME')) throw error;
    });
  },

  async withSchemaLock(sql, server, work) {
    // Galera's named locks hold on one node only, and some releases refuse them.
    if (server.isGalera) return work();
    const [lock] = await sql<{ taken: unknown }>(
      `SELECT GET_LOCK(${SCHEMA_LOCK}, ${LOCK_WAIT_SECONDS}) AS taken`,
    );
    if (Number(lock?.taken) !== 1) throw new DatabaseBusy();
    try {
      await work();
      await sql('COMMIT');
    } finally {
      await sql(`DO RELEASE_LOCK(${SCHEMA_LOCK})`);
    }
  },

  async begin(sql, kind, idleSeconds) {
    await sql(
      `SET @ketone_idle = @@session.wait_timeout, @ketone_row_lock = @@session.innodb_lock_wait_timeout,
       @ketone_table_lock = @@session.lock_wait_timeout, SESSION wait_timeout = ${idleSeconds},
       SESSION innodb_lock_wait_timeout = ${LOCK_WAIT_SECONDS}, SESSION lock_wait_timeout = ${LOCK_WAIT_SECONDS}`,
    );
    if (kind === 'read') await sql('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await sql(kind === 'read' ? 'START TRANSACTION READ ONLY' : 'START TRANSACTION');
  },

  async reset(sql) {
    await sql(`SET SESSION wait_timeout = @ketone_idle, SESSION innodb_lock_wait_timeout = @ketone_row_lock,
       SESSION lock_wait_timeout = @ketone_table_lock`);
  },

  socketOf: (connection) => (connection as Connection).stream,

  destroy(connection) {
    const pooled = connection as Connection;
    pooled.destroy();
    pooled.stream?.destroy();
  },
};

async function isInCatalog(sql: Sql, view: string, table: string, condition = ''): Promise<boolean> {
  const rows = await sql(
    `SELECT 1 FROM information_schema.${view} WHERE table_schema = DATABASE() AND table_name = ? ${condition}`,
    [table.replaceAll('`', '')],
  );
  return rows.length > 0;
}
