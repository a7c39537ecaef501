import { KetoneError, type ModelName } from '@ketone/engine';
import { readChoice } from '@ketone/engine/internal/input';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import type { Address, Edit, EngineState } from '@ketone/engine/internal/state';
import { reportProgress } from '../progress.js';
import { inSlices, type LongWork } from '../slices.js';
import { verifyAddedTables } from './database/additions.js';
import { ChangeRow, DocumentRow, MemberRow, type Key, type Plain } from './database/entities.js';
import { schemaVersion } from './database/migrations.js';
import { readPages } from './database/pages.js';
import type { Session } from './database/session.js';
import type { Head } from './head.js';
import { Unreadable, type AddressedRow } from './unreadable.js';

const KINDS = ['put', 'move', 'delete', 'add-member', 'remove-member'] as const;
/** To look at the clock after each row would slow a start by a twentieth. */
const ROWS_PER_STEP = 20;
/** Below every `place`, also that of a row which was added by hand. */
const BEFORE_ALL = Number.MIN_SAFE_INTEGER;

/** The documents in memory, and a record of those that are missing from them. */
export interface Copy {
  readonly state: EngineState;
  readonly unreadable: Unreadable;
}

/** The tables hold more or fewer rows than were written to them. */
export class IncompleteTables extends KetoneError {
  constructor(found: number, counted: number) {
    super(
      'unavailable',
      `The database has ${found} documents and members where ketone_revision counts ${counted}: a restore is under way, or rows were changed by hand (docs/operations.md has the repair)`,
    );
  }
}

/** Reads everything into a new state, which no check sees until it is adopted. Some documents may be deferred. */
export async function loadCopy(session: Session, current: EngineState, head: Head): Promise<Copy> {
  await schemaVersion(session);
  await verifyAddedTables(session);
  const copy = { state: current.blank(), unreadable: new Unreadable() };
  let found = 0;
  async function load<Row>(pages: AsyncIterable<Row[]>, read: (row: Row) => Edit | undefined): Promise<void> {
    function* add(rows: readonly Row[]): LongWork<void> {
      let count = 0;
      for (const row of rows) {
        const edit = read(row);
        if (edit) copy.state.model(edit.model).apply(edit);
        if (++count % ROWS_PER_STEP === 0) yield;
      }
    }
    for await (const rows of pages) {
      await inSlices(add(rows));
      reportProgress('reading', (found += rows.length), head.rowCount);
    }
  }
  await load(readPages(session, DocumentRow, 'place', BEFORE_ALL), (row) =>
    defer(copy, row) ? undefined : readEdit(copy, 'put', row, row.document),
  );
  await load(readPages(session, MemberRow, 'place', BEFORE_ALL), membershipReader(copy));
  // A restore may fill the tables in any order, and a row that has not arrived yet may be a deny.
  if (found !== head.rowCount) throw new IncompleteTables(found, head.rowCount);
  return copy;
}

export interface Steps {
  readonly edits: readonly Edit[];
  readonly changes: readonly Plain<ChangeRow>[];
}

/**
 * Reads from the history the edits that lead from one head to the other, and notes in `copy` what cannot be
 * read. Gives `undefined` if only a reload will do, as when the history was pruned or the database restored.
 * `onProgress` is called for each page after the first.
 */
export async function loadSteps(
  session: Session,
  copy: Copy,
  from: Head,
  to: Head,
  onProgress?: () => void,
): Promise<Steps | undefined> {
  if (to.revision <= from.revision) return undefined;
  const edits: Edit[] = [];
  const changes: ChangeRow[] = [];
  const unknownModels = new Set<string>();
  let revision = from.revision;
  for await (const rows of readPages(session, ChangeRow, 'revision', from.revision)) {
    if (revision > from.revision) onProgress?.();
    reportProgress('catching up', revision - from.revision, to.revision - from.revision);
    for (const row of rows) {
      if (revision === from.revision && row.parent_token !== from.token) return undefined;
      if (Number(row.revision) !== ++revision) return undefined;
      if (!knownModel(row.model)) unknownModels.add(row.model);
      const wasUnreadable = copy.unreadable.has(row);
      const edit = readEdit(copy, row.kind, row, row.subject ?? row.new_document);
      // Once an unreadable document is deleted or replaced, a reload shows whether its model is whole again.
      if (wasUnreadable && (row.kind === 'delete' || (edit && 'entry' in edit))) return undefined;
      if (wasUnreadable || !edit) continue;
      edits.push(edit);
      changes.push(row);
    }
  }
  if (revision !== to.revision) return undefined;
  for (const model of unknownModels) {
    if (!(await hasDocuments(session, model))) copy.unreadable.unknownModels.delete(model);
  }
  return { edits, changes };
}

async function hasDocuments(session: Session, model: string): Promise<boolean> {
  const query = session.select(DocumentRow, 'model').where('model = :model', { model });
  return (await session.run(query.limit(1))).length > 0;
}

/** Gives the constant, which is a quicker key than the equal text from a row. */
function knownModel(name: string): ModelName | undefined {
  return MODEL_NAMES.find((known) => known === name);
}

function defer({ state }: Copy, { model: name, collection, id, document }: DocumentRow): boolean {
  const model = knownModel(name);
  if (!model || !Object.hasOwn(MODELS[model].collections, collection)) return false;
  if (typeof document !== 'string') return false;
  return state.model(model).defer?.(collection, id.toString(), document) ?? false;
}

/** The members of a role most often come one after another, and the role is looked up for the first alone. */
function membershipReader(copy: Copy): (row: MemberRow) => Edit | undefined {
  let last: Edit | undefined;
  return (row) => {
    if (last?.id !== row.id.toString() || last.model !== row.model || last.collection !== row.collection)
      return (last = readMembership(copy, row));
    const { model, collection, id } = last;
    return { kind: 'add-member', model, collection, id, member: row.subject.toString() };
  };
}

/** A member whose role is gone would hold that role, and no list would show it. */
function readMembership(copy: Copy, row: MemberRow): Edit | undefined {
  const edit = readEdit(copy, 'add-member', row, row.subject);
  if (!edit) return undefined;
  const { definition, entries } = copy.state.model(edit.model).collection(edit.collection);
  if (definition.hasMembers && entries.has(edit.id)) return edit;
  copy.unreadable.add(row, new Error('it has rows in ketone_members, but is not a role in ketone_documents'));
  return undefined;
}

/** For a row that cannot be read, gives `undefined` and adds the row to `unreadable`. */
function readEdit(
  { state, unreadable }: Copy,
  kind: string,
  row: AddressedRow,
  content: Key | null,
): Edit | undefined {
  const { collection } = row;
  const model = knownModel(row.model);
  if (!model) {
    unreadable.unknownModels.add(row.model);
    return undefined;
  }
  try {
    return toEdit(
      state,
      readChoice(kind, 'kind', KINDS),
      { model, collection, id: row.id.toString() },
      String(content),
    );
  } catch (cause) {
    unreadable.add(row, cause);
    return undefined;
  }
}

function toEdit(
  state: EngineState,
  kind: Edit['kind'],
  { model, collection, id }: Address,
  content: string,
): Edit {
  const evaluator = state.model(model);
  // This throws for a collection that only a later version has.
  const { definition } = evaluator.collection(collection);
  if (kind === 'delete') return { kind, model, collection, id };
  if (kind === 'add-member' || kind === 'remove-member')
    return { kind, model, collection, id, member: content };
  const entry =
    definition.readStored?.(content) ?? evaluator.compile(collection, JSON.parse(content), { stored: true });
  if (entry.document.id !== id) throw new Error('its id differs from that of its row');
  return { kind, model, collection, id, entry };
}
