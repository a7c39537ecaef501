import type { Document, RoleDocument } from '@ketone/engine/internal/models';
import type { Address, Documents, Edit } from '@ketone/engine/internal/state';
import { reportProgress } from '../progress.js';
import { forEach, inSlices } from '../slices.js';
import { ChangeRow, DocumentRow, MemberRow, type Key, type Plain } from './database/entities.js';
import type { Session, Table } from './database/session.js';
import { groupBy } from './group-by.js';
import { writeHead, type Head } from './head.js';
import { NOT_FIRST, NOT_KEPT } from './history.js';
import { isRole } from './is-role.js';
import { newToken, type Origin } from './origin.js';
import { saveDocuments } from './save-documents.js';

export interface SaveOptions {
  readonly from: Head;
  /** The head when the transaction began. It is before `from` if a host's transaction has written already. */
  readonly start: Head;
  readonly actorOf: (edit: Edit) => string | null;
  readonly origin: Origin;
  /** Where writes share a commit, the first edit of each. The history then shows a transaction for each write. */
  readonly transactionStarts?: ReadonlySet<Edit> | undefined;
}

/** Writes one table after the other, so no two edits may put or delete one document. `Draft.edits()` sees to that. */
export async function saveEdits(
  session: Session,
  state: Documents,
  edits: readonly Edit[],
  options: SaveOptions,
): Promise<{ head: Head; changes: Plain<ChangeRow>[] }> {
  const { from } = options;
  // Each row is made when its statement is, so that a large write never holds up the event loop.
  const changes = await saveChanges(session, changeRows(session, state, edits, options));
  const replaced = edits.filter((_edit, i) => changes[i]?.old_document);
  let rowCount = from.rowCount;
  await inSlices(forEach(edits, (edit) => (rowCount += rowsAdded(state, edit))));
  await deleteRows(session, MemberRow, replaced.filter(isRole));
  await deleteRows(
    session,
    DocumentRow,
    replaced.filter(({ kind }) => kind !== 'put'),
  );
  await saveDocuments(session, edits, changes);
  await saveMembers(session, edits);

  const head = { revision: from.revision + edits.length, token: newToken(options.origin), rowCount };
  await writeHead(session, head);
  return { head, changes };
}

function rowsAdded(state: Documents, edit: Edit): number {
  if ('member' in edit) return edit.kind === 'add-member' ? 1 : -1;
  const rowsOf = (document: Document | undefined): number =>
    document ? 1 + membersOf(edit, document).length : 0;
  const before = state.model(edit.model).document(edit.collection, edit.id);
  return rowsOf('entry' in edit ? edit.entry.document : undefined) - rowsOf(before);
}

function membersOf(address: Address, document: Document): readonly string[] {
  return isRole(address) ? ((document as RoleDocument).members ?? []) : [];
}

function keyOf(
  { dialect }: Session,
  { model, collection, id }: Address,
): { model: string; collection: string; id: Key } {
  return { model, collection, id: dialect.key(id) };
}

function* changeRows(
  session: Session,
  state: Documents,
  edits: readonly Edit[],
  { from, start, actorOf, origin, transactionStarts }: SaveOptions,
): Iterable<Plain<ChangeRow>> {
  const { dialect } = session;
  const now = Date.now();
  let parentToken = start.token;
  for (const [i, edit] of edits.entries()) {
    reportProgress('writing the history', i, edits.length);
    const before = 'member' in edit ? undefined : state.model(edit.model).document(edit.collection, edit.id);
    const revision = from.revision + i + 1;
    const actor = actorOf(edit);
    const followsAnother = i > 0 && transactionStarts?.has(edit);
    // The head never has this token. It stands for the state that the write before would have committed alone.
    if (followsAnother) parentToken = newToken(origin);
    yield {
      revision,
      parent_token: parentToken + (followsAnother || revision === start.revision + 1 ? '' : NOT_FIRST),
      time_ms: now,
      actor: actor === null ? null : dialect.key(actor),
      kind: edit.kind,
      model: edit.model,
      collection: edit.collection,
      id: dialect.key(edit.id),
      subject: 'member' in edit ? dialect.key(edit.member) : null,
      old_document: before ? dialect.json(before) : null,
      new_document: 'entry' in edit ? dialect.json(edit.entry.document) : null,
    };
  }
}

async function deleteRows(
  session: Session,
  table: Table<DocumentRow | MemberRow>,
  addresses: readonly Address[],
): Promise<void> {
  function* keys(): Iterable<ReturnType<typeof keyOf>> {
    for (const address of addresses) yield keyOf(session, address);
  }
  for await (const batch of session.batches(keys())) {
    for (const ofCollection of groupBy(batch, ({ model, collection }) => `${model}/${collection}`)) {
      const parameters = { ...ofCollection[0], ids: ofCollection.map(({ id }) => id) };
      const where = 'model = :model AND collection = :collection AND id IN (:...ids)';
      await session.run(session.builder().delete().from(table).where(where, parameters));
    }
  }
}

async function saveMembers(session: Session, edits: readonly Edit[]): Promise<void> {
  const { dialect } = session;
  const left: Omit<MemberRow, 'place'>[] = [];
  for (const edit of edits)
    if (edit.kind === 'remove-member')
      left.push({ ...keyOf(session, edit), subject: dialect.key(edit.member) });
  await deleteMembers(session, left);
  if (!edits.some((edit) => joinersOf(edit).length > 0)) return;
  const [last] = await session.run(session.select(MemberRow, 'place').orderBy('place', 'DESC').limit(1));
  function* joined(): Iterable<Plain<MemberRow>> {
    let place = Number(last?.place ?? 0);
    for (const [i, edit] of edits.entries()) {
      reportProgress('writing members', i, edits.length);
      const { model, collection, id } = edit;
      for (const member of joinersOf(edit))
        yield { model, collection, id: dialect.key(id), subject: dialect.key(member), place: ++place };
    }
  }
  await session.insert(MemberRow, joined());
}

function joinersOf(edit: Edit): readonly string[] {
  if (edit.kind === 'add-member') return [edit.member];
  return 'entry' in edit ? membersOf(edit, edit.entry.document) : [];
}

async function deleteMembers(session: Session, rows: readonly Omit<MemberRow, 'place'>[]): Promise<void> {
  for (const ofRole of groupBy(rows, ({ model, id }) => `${model}/${id.toString()}`)) {
    for await (const batch of session.batches(ofRole)) {
      const parameters = { ...batch[0], subjects: batch.map(({ subject }) => subject) };
      const where = 'model = :model AND collection = :collection AND id = :id AND subject IN (:...subjects)';
      await session.run(session.builder().delete().from(MemberRow).where(where, parameters));
    }
  }
}

/** If a change's old and new document together are too large for one statement, a second one adds the old. */
async function saveChanges(session: Session, rows: Iterable<Plain<ChangeRow>>): Promise<Plain<ChangeRow>[]> {
  const changes: Plain<ChangeRow>[] = [];
  const tooLarge: Plain<ChangeRow>[] = [];
  function* fitting(): Iterable<Plain<ChangeRow>> {
    for (const row of rows) {
      changes.push(row);
      const fits = session.fits(row);
      if (!fits) tooLarge.push(row);
      yield fits ? row : { ...row, old_document: NOT_KEPT };
    }
  }
  await session.insert(ChangeRow, fitting());
  for (const { revision, old_document } of tooLarge) {
    // A role can outgrow any statement one member at a time. It can still be replaced, without its old version.
    if (!session.fits({ old_document })) continue;
    const update = session.builder().update(ChangeRow).set({ old_document });
    await session.run(update.where('revision = :revision', { revision }));
  }
  return changes;
}
