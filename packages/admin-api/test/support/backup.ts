import { TABLES } from './stores.js';

/** Copies Ketone's tables aside, and gives a function that puts the named ones, or all, back as they were. */
export async function backUp({ sql }) {
  for (const table of TABLES) {
    await sql(`DROP TABLE IF EXISTS saved_${table}`);
    await sql(`CREATE TABLE saved_${table} AS SELECT * FROM ${table}`);
  }
  return async (tables = TABLES) => {
    for (const table of tables) {
      await sql(`DELETE FROM ${table}`);
      await sql(`INSERT INTO ${table} SELECT * FROM saved_${table}`);
    }
  };
}
