import { randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { ADDITIONS } from '../../src/store/database/additions.js';

export const NOTES = {
  kind: 'table',
  table: 'ketone_notes',
  columns: ({ json }) => ['id integer NOT NULL PRIMARY KEY', `note ${json}`],
  counterId: 1000,
};

/** Until the test ends, the source under test is a version that adds a table, two columns and an index. */
export function becomeLaterVersion() {
  const { length } = ADDITIONS;
  ADDITIONS.push(
    NOTES,
    { kind: 'column', table: 'ketone_changes', name: 'reason', type: ({ json }) => json },
    { kind: 'column', table: 'ketone_documents', name: 'owner', type: ({ key }) => key },
    { kind: 'index', table: 'ketone_changes', name: 'ketone_changes_time', columns: 'time_ms' },
  );
  onTestFinished(() => void (ADDITIONS.length = length));
}

/** Puts a document as another version would, unchecked. Without `document`, deletes it. */
export async function writeRaw({ sql }, model, collection, id, document) {
  const [head] = await sql('SELECT revision, token FROM ketone_revision WHERE id = 1');
  const revision = Number(head.revision) + 1;
  const key = `'${model}', '${collection}', '${id}'`;
  const json = document === undefined ? 'NULL' : `'${JSON.stringify({ id, ...document })}'`;
  await sql(`DELETE FROM ketone_documents WHERE model = '${model}' AND id = '${id}'`);
  if (document) {
    await sql(
      `INSERT INTO ketone_documents (model, collection, id, place, document) VALUES (${key}, ${revision}, ${json})`,
    );
  }
  await sql(`INSERT INTO ketone_changes (revision, parent_token, time_ms, kind, model, collection, id, new_document)
    VALUES (${revision}, '${head.token}', 0, '${document ? 'put' : 'delete'}', ${key}, ${json})`);
  await finishRepair({ sql }, revision);
}

/** What the manual says to run after a change by hand. */
export function finishRepair({ sql }, revision = 'revision') {
  return sql(`UPDATE ketone_revision SET revision = ${revision}, token = '${randomUUID()}',
    row_count = (SELECT COUNT(*) FROM ketone_documents) + (SELECT COUNT(*) FROM ketone_members) WHERE id = 1`);
}
