import { createIndexIfMissing, type Dialect } from './dialect.js';

export const sqlite: Dialect = {
  columnTypes: { name: 'TEXT', key: 'TEXT', json: 'TEXT' },
  tableOptions: '',
  // BEGIN IMMEDIATE has locked the whole file already.
  forUpdate: '',
  key: (text) => text,
  json: (value) => JSON.stringify(value),

  async inspect(sql) {
    // With a write-ahead log, other processes can poll while one writes.
    await sql('PRAGMA journal_mode = WAL');
    await sql('PRAGMA synchronous = FULL');
    return Infinity;
  },

  async hasTable(sql, path) {
    const rows = await sql(`SELECT 1 FROM sqlite_master WHERE type = 'table' AND '"' || name || '"' = ?`, [
      path,
    ]);
    return rows.length > 0;
  },

  createIndex: createIndexIfMissing,
  withSchemaLock: (_sql, work) => work(),

  async begin(sql, kind) {
    await sql(kind === 'write' ? 'BEGIN IMMEDIATE' : 'BEGIN');
  },
};
