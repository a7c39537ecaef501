import { invalid, quote } from '../errors.js';
import type { Document, ModelEdit, ModelState, RoleDocument } from '../evaluator/definition.js';
import type { ModelBehaviour, PendingWrite, RoleView } from './rule-model.js';

interface EditedModel extends Pick<ModelState, 'collection'> {
  readonly roles: RoleView;
  readonly behaviour: ModelBehaviour | undefined;
}

/** Refuses edits to one model that are valid one by one, but not together with the other documents. */
export function verifyEdits(state: EditedModel, edits: readonly ModelEdit[]): void {
  const roleEdits = edits.filter((edit) => state.collection(edit.collection).definition.hasMembers);
  const inherits = (edit: ModelEdit): unknown =>
    'entry' in edit && (edit.entry.document as RoleDocument).inherits?.length;
  // Only a role that inherits can close a cycle.
  if (!state.behaviour?.verify && !roleEdits.some(inherits)) return;
  const after = new EditedRoles(state.roles, roleEdits);
  refuseCycles(after.withNewInheritance(), after);
  const documents: PendingWrite['documents'] = (collection) => touchedDocuments(state, collection, edits);
  state.behaviour?.verify?.({ documents, before: state.roles, after });
}

function touchedDocuments(
  state: EditedModel,
  collection: string,
  edits: readonly ModelEdit[],
): Map<string, Document | undefined> {
  const { entries } = state.collection(collection);
  const documents = new Map<string, Document | undefined>();
  for (const edit of edits) {
    if (edit.collection !== collection) continue;
    if ('entry' in edit) documents.set(edit.id, edit.entry.document);
    else if (edit.kind === 'delete') documents.set(edit.id, undefined);
    else if (!documents.has(edit.id)) documents.set(edit.id, entries.get(edit.id)?.document);
  }
  return documents;
}

/** The role graph as it would be after some edits. */
export class EditedRoles implements RoleView {
  readonly #base: RoleView;
  readonly #replaced = new Map<string, RoleDocument | undefined>();
  readonly #newHeirs = new Map<string, Set<string>>();
  /** By role and then by subject: whether it is a member. */
  readonly #memberships = new Map<string, Map<string, boolean>>();

  constructor(base: RoleView, edits: readonly ModelEdit[]) {
    this.#base = base;
    for (const edit of edits) {
      if ('member' in edit) {
        const changes = this.#memberships.get(edit.id) ?? new Map<string, boolean>();
        this.#memberships.set(edit.id, changes.set(edit.member, edit.kind === 'add-member'));
      } else {
        this.#replaced.set(edit.id, 'entry' in edit ? (edit.entry.document as RoleDocument) : undefined);
        this.#memberships.delete(edit.id);
      }
    }
    for (const [id, role] of this.#replaced) {
      for (const parent of role?.inherits ?? []) {
        this.#newHeirs.set(parent, (this.#newHeirs.get(parent) ?? new Set()).add(id));
      }
    }
  }

  *members(role: string): Iterable<string> {
    const changes = this.#memberships.get(role);
    const listed = this.#replaced.has(role)
      ? (this.#replaced.get(role)?.members ?? [])
      : this.#base.members(role);
    for (const member of listed) if (!changes?.has(member)) yield member;
    for (const [member, joined] of changes ?? []) if (joined) yield member;
  }

  inherits(role: string): Iterable<string> {
    return this.#replaced.has(role) ? (this.#replaced.get(role)?.inherits ?? []) : this.#base.inherits(role);
  }

  heirs(role: string): string[] {
    const kept = [...this.#base.heirs(role)].filter((heir) => !this.#replaced.has(heir));
    return [...kept, ...(this.#newHeirs.get(role) ?? [])];
  }

  /** A new cycle passes through a replaced role that both inherits and is inherited. */
  withNewInheritance(): string[] {
    return [...this.#replaced]
      .filter(([id, role]) => role?.inherits?.length && this.heirs(id).length > 0)
      .map(([id]) => id);
  }
}

/** A depth-first walk with its own stack, since a hierarchy may be deeper than the call stack. */
function refuseCycles(starts: readonly string[], view: RoleView): void {
  const done = new Set<string>();
  const onPath = new Set<string>();
  const stack = starts.map((role) => ({ role, leaving: false }));
  for (let step = stack.pop(); step; step = stack.pop()) {
    const { role, leaving } = step;
    if (leaving) {
      onPath.delete(role);
      done.add(role);
    } else if (onPath.has(role)) {
      const path = [...onPath];
      const cycle = [...path.slice(path.indexOf(role)), role];
      throw invalid('inherits', `would form a cycle: ${cycle.map(quote).join(' -> ')}`);
    } else if (!done.has(role)) {
      onPath.add(role);
      stack.push({ role, leaving: true });
      for (const parent of view.inherits(role)) stack.push({ role: parent, leaving: false });
    }
  }
}
