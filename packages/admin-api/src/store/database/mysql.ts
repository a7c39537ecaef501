import type { Socket } from 'node:net';
import { misconfigured } from '@ketone/engine/internal';
import { LOCK_WAIT_SECONDS, type Dialect } from './dialect.js';
import { DatabaseBusy, codeOf } from './failures.js';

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
  tablePrefix: '',
  tableOptions: ' ENGINE=InnoDB ROW_FORMAT=DYNAMIC DEFAULT CHARSET=utf8mb4',
  forUpdate: ' FOR UPDATE',
  key: (text) => Buffer.from(text),

  /** ASCII survives a host's connection whatever its charset. */
  json: (value) =>
    JSON.stringify(value).replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),

  overwrite: (_key, column) => ` ON DUPLICATE KEY UPDATE ${column} = VALUES(${column})`,

  async inspect(sql) {
    const [settings] = await sql<{ mode: string; packet: string; commits: unknown }>(
      'SELECT @@session.sql_mode AS mode, @@max_allowed_packet AS packet, @@session.autocommit AS commits',
    );
    if (settings?.mode.includes('NO_BACKSLASH_ESCAPES')) {
      throw misconfigured(
        'The sql_mode NO_BACKSLASH_ESCAPES is not supported: mysql2 cannot quote values in it',
      );
    }
    if (Number(settings?.commits) === 0) {
      throw misconfigured('autocommit must be on: without it, a poll would see one snapshot for ever');
    }
    return Number(settings?.packet);
  },

  async hasTable(sql, path) {
    const rows = await sql(
      "SELECT 1 FROM information_schema.tables WHERE table_schema = DATABASE() AND CONCAT('`', table_name, '`') = ?",
      [path],
    );
    return rows.length > 0;
  },

  async createIndex(sql, name, table, columns) {
    // MySQL has no IF NOT EXISTS for an index.
    await sql(`CREATE INDEX ${name} ON ${table} (${columns})`).catch((error: unknown) => {
      if (!(error instanceof Error) || codeOf(error.cause) !== 'ER_DUP_KEYNAME') throw error;
    });
  },

  async withSchemaLock(sql, work) {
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
      `SET @ketone_idle = @@session.wait_timeout, @ketone_lock = @@session.innodb_lock_wait_timeout,
       SESSION wait_timeout = ${idleSeconds}, SESSION innodb_lock_wait_timeout = ${LOCK_WAIT_SECONDS}`,
    );
    if (kind === 'read') await sql('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await sql(kind === 'read' ? 'START TRANSACTION READ ONLY' : 'START TRANSACTION');
  },

  async reset(sql) {
    await sql('SET SESSION wait_timeout = @ketone_idle, SESSION innodb_lock_wait_timeout = @ketone_lock');
  },

  socketOf: (connection) => (connection as Connection).stream,

  discard(connection) {
    const pooled = connection as Connection;
    pooled.destroy();
    pooled.stream?.destroy();
  },
};
