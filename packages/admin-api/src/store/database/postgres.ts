import type { Socket } from 'node:net';
import { LOCK_WAIT_SECONDS, onConflictUpdate, type Dialect } from './dialect.js';

/** The bytes of "ketone". */
const SCHEMA_LOCK = 0x6b65746f6e65;

interface Client {
  connection?: { stream: Socket };
  end(): Promise<void>;
}

export const postgres: Dialect = {
  columnTypes: { name: 'varchar(64) COLLATE "C"', key: 'text COLLATE "C"', json: 'text' },
  tablePrefix: '',
  tableOptions: '',
  forUpdate: ' FOR UPDATE',
  key: (text) => text,
  json: (value) => JSON.stringify(value),
  overwrite: onConflictUpdate,
  inspect: () => Promise.resolve(Infinity),

  async hasTable(sql, path) {
    return (await sql('SELECT 1 WHERE to_regclass($1) IS NOT NULL', [path])).length > 0;
  },

  async createIndex(sql, name, table, columns) {
    await sql(`CREATE INDEX IF NOT EXISTS ${name} ON ${table} (${columns})`);
  },

  async withSchemaLock(sql, work) {
    await sql(`SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`);
    await work();
  },

  async begin(sql, kind, idleSeconds) {
    const isolation = kind === 'write' ? 'READ COMMITTED' : 'REPEATABLE READ READ ONLY';
    await sql(
      `BEGIN ISOLATION LEVEL ${isolation}; SET LOCAL lock_timeout = '${LOCK_WAIT_SECONDS}s';
       SET LOCAL idle_in_transaction_session_timeout = '${idleSeconds}s'`,
    );
  },

  socketOf: (connection) => (connection as Client).connection?.stream,

  discard(connection) {
    const client = connection as Client;
    client.end().catch(() => undefined);
    client.connection?.stream.destroy();
  },
};
