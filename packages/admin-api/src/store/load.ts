import { KetoneError, type ModelName } from '@ketone/engine';
import { MODEL_NAMES, messageOf, printable, quote, readChoice } from '@ketone/engine/internal';
import type { Address, Edit, EngineState } from '@ketone/engine/internal';
import { ChangeRow, DocumentRow, MemberRow, type Key, type Plain } from './database/entities.js';
import { schemaVersion } from './database/migrations.js';
import type { Session } from './database/session.js';
import type { Head } from './head.js';

const KINDS = ['put', 'move', 'delete', 'add-member', 'remove-member'] as const;

interface AddressedRow {
  model: string;
  collection: string;
  id: Key;
}

/** Reads everything into a new state, which no check sees until it is adopted. */
export async function loadState(session: Session, current: EngineState, head: Head): Promise<EngineState> {
  await schemaVersion(session);
  await refuseIncomplete(session, head);
  const state = current.blank();
  for await (const rows of session.pages(DocumentRow, 'place', 0)) {
    state.apply(rows.map((row) => toEdit(state, 'put', row, row.document)));
  }
  for await (const rows of session.pages(MemberRow, 'place', 0)) {
    state.apply(rows.map((row) => toMembership(state, row)));
  }
  return state;
}

/** A restore may fill the tables in any order, and a row that has not arrived yet may be a deny. */
async function refuseIncomplete(session: Session, { rowCount }: Head): Promise<void> {
  const found = (await session.count(DocumentRow)) + (await session.count(MemberRow));
  if (found === rowCount) return;
  throw new KetoneError(
    'unavailable',
    `The database has ${found} documents and members where ketone_revision counts ${rowCount}: a restore is under way, or rows were changed by hand (docs/operations.md has the repair)`,
  );
}

/** A member whose role is gone would hold that role unseen by any list. */
function toMembership(state: EngineState, row: MemberRow): Edit {
  const edit = toEdit(state, 'add-member', row, row.subject);
  const { definition, entries } = state.model(edit.model).collection(edit.collection);
  if (definition.hasMembers && entries.has(edit.id)) return edit;
  throw unreadable(row, new Error('it has rows in ketone_members, but is not a role in ketone_documents'));
}

export interface Steps {
  readonly edits: readonly Edit[];
  readonly changes: readonly Plain<ChangeRow>[];
}

/** The steps from one head to the other, unless the log was pruned or has another past than ours. */
export async function loadSteps(
  session: Session,
  state: EngineState,
  from: Head,
  to: Head,
): Promise<Steps | undefined> {
  if (to.revision <= from.revision) return undefined;
  const edits: Edit[] = [];
  const changes: ChangeRow[] = [];
  for await (const rows of session.pages(ChangeRow, 'revision', from.revision)) {
    for (const row of rows) {
      if (Number(row.revision) !== from.revision + changes.length + 1) return undefined;
      if (changes.length === 0 && row.parent_token !== from.token) return undefined;
      changes.push(row);
      edits.push(toEdit(state, row.kind, row, row.subject ?? row.new_document));
    }
  }
  return changes.length === to.revision - from.revision ? { edits, changes } : undefined;
}

/** A row that cannot be read is never skipped, because it may be a deny. */
function toEdit(state: EngineState, storedKind: string, row: AddressedRow, content: Key | null): Edit {
  const id = row.id.toString();
  try {
    const model: ModelName = readChoice(row.model, 'model', MODEL_NAMES);
    const address: Address = { model, collection: row.collection, id };
    const kind = readChoice(storedKind, 'kind', KINDS);
    state.model(model).collection(row.collection);
    if (kind === 'delete') return { kind, ...address };
    if (kind === 'add-member' || kind === 'remove-member')
      return { kind, ...address, member: String(content) };
    const entry = state.model(model).compile(row.collection, JSON.parse(String(content)), { stored: true });
    if (entry.document.id !== id) throw new Error('its id differs from that of its row');
    return { kind, ...address, entry };
  } catch (cause) {
    throw unreadable(row, cause);
  }
}

function unreadable({ model, collection, id }: AddressedRow, cause: unknown): KetoneError {
  const where = `${quote(id.toString())} in ${quote(`${model}/${collection}`)}`;
  const message = `The stored document ${where} cannot be read: ${printable(messageOf(cause))}`;
  return new KetoneError('schema_mismatch', message, { cause });
}
