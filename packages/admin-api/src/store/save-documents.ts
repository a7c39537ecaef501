import type { RoleDocument } from '@ketone/engine/internal/models';
import { withoutMembers, type Edit } from '@ketone/engine/internal/state';
import { reportProgress } from '../progress.js';
import { ChangeRow, DocumentRow, type Plain } from './database/entities.js';
import { ROWS_PER_BULK_BATCH, type Session } from './database/session.js';
import { groupBy } from './group-by.js';
import { isRole } from './is-role.js';

/** Writes the documents that the edits put. `changes` are their rows in the history, which must have been saved. */
export async function saveDocuments(
  session: Session,
  edits: readonly Edit[],
  changes: readonly Plain<ChangeRow>[],
): Promise<void> {
  // A role's row differs from its history, which also has the members.
  const isCopied = (edit: Edit): boolean => session.isBulk(edits.length) && !isRole(edit);
  let done = 0;
  function* rows(isWanted: (edit: Edit) => boolean): Iterable<Plain<DocumentRow>> {
    for (const [i, { model, collection, id, revision, new_document }] of changes.entries()) {
      const edit = edits[i];
      if (!edit || !isWanted(edit)) continue;
      reportProgress('writing documents', done++, edits.length);
      if (!('entry' in edit) || new_document === null) continue;
      const document = isRole(edit)
        ? session.dialect.json(withoutMembers(edit.entry.document as RoleDocument))
        : new_document;
      yield { model, collection, id, place: revision, document };
    }
  }
  await copyFromHistory(session, rows(isCopied));
  await session.insert(
    DocumentRow,
    rows((edit) => !isCopied(edit)),
    'document',
  );
}

/** The server has these documents already. It copies them in half the time that it takes to send them again. */
async function copyFromHistory(session: Session, rows: Iterable<Plain<DocumentRow>>): Promise<void> {
  const into = `${session.path(DocumentRow)} (model, collection, id, place, document)`;
  const select = `SELECT model, collection, id, revision, new_document FROM ${session.path(ChangeRow)}`;
  const overwrite = session.dialect.overwrite('model, collection, id', 'document');
  for await (const batch of session.batches(rows, ROWS_PER_BULK_BATCH)) {
    for (const group of groupBy(batch, ({ model, collection }) => `${model}/${collection}`)) {
      const [{ model, collection, place }] = group;
      await session.runText((bind) => {
        const range = `revision BETWEEN ${bind(place)} AND ${bind(group.at(-1)?.place)}`;
        const puts = `model = ${bind(model)} AND collection = ${bind(collection)} AND new_document IS NOT NULL`;
        return `INSERT INTO ${into} ${select} WHERE ${range} AND ${puts}${overwrite}`;
      }, {});
    }
  }
}
