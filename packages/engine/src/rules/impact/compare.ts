import type { ModelEdit, RoleDocument } from '../../evaluator/definition.js';
import type { Comparison } from '../../evaluator/impact.js';
import { equalJson } from '../../input/json.js';
import type { RuleEntry } from '../rule-model.js';
import { EditedRoles } from '../verify.js';
import { GainSearch } from './gains.js';
import type { EntryChange } from './preview.js';
import { EditedSide, Side, type Moves, type StoredRules } from './sides.js';

/** Compares a rule model with itself after some edits, of which each document has at most one put or delete. */
export function compare(state: StoredRules, edits: readonly ModelEdit[]): Comparison {
  const unavailable = state.unavailableReason?.();
  if (unavailable !== undefined) return (findings) => findings.doubt(unavailable);

  const isAboutRole = ({ collection }: { collection: string }): boolean =>
    state.model.collections[collection]?.hasMembers === true;
  const roleEdits = edits.filter(isAboutRole);
  const roles = new EditedRoles(state.roles, roleEdits);
  const changes = edits.flatMap((edit) => changeOf(state, edit) ?? []);
  const preview = state.behaviour?.preview?.(changes, roles) ?? {};
  const moves = movesOf(state, roleEdits);
  const before = new Side(state);
  const after = new EditedSide(state, {
    removed: new Set(changes.flatMap((change) => change.before?.rules ?? []).concat(preview.removed ?? [])),
    added: changes.flatMap((change) => change.after?.rules ?? []).concat(preview.added ?? []),
    roles,
    roleEdits,
    moves,
    adapt: preview.adapt,
  });
  const reshaped = changes.filter(isAboutRole).flatMap(reshapedRole);

  return (findings) => {
    const [from, to] = findings.isLoss ? [after, before] : [before, after];
    new GainSearch({ from, to, preview, findings }).run(changes, moves.keys(), reshaped);
  };
}

function changeOf(state: StoredRules, edit: ModelEdit): EntryChange | undefined {
  if ('member' in edit) return undefined;
  const before = state.collection(edit.collection).entries.get(edit.id);
  const after = 'entry' in edit ? (edit.entry as RuleEntry) : undefined;
  const isOnlyMoved = edit.kind === 'move' && equalJson(before?.document, after?.document);
  return isOnlyMoved ? undefined : { collection: edit.collection, before, after };
}

/** The id of a role that comes, goes or inherits other roles than before. */
function reshapedRole({ before, after }: EntryChange): string[] {
  const [old, current] = [before?.document, after?.document] as (RoleDocument | undefined)[];
  if (old && current && equalJson(old.inherits ?? [], current.inherits ?? [])) return [];
  return [(old ?? current)?.id ?? ''];
}

function movesOf({ graph }: StoredRules, roleEdits: readonly ModelEdit[]): Moves {
  const moves = new Map<string, Map<string, boolean>>();
  for (const edit of roleEdits) {
    const move = (member: string, joins: boolean): void => {
      moves.set(member, (moves.get(member) ?? new Map<string, boolean>()).set(edit.id, joins));
    };
    if ('member' in edit) {
      move(edit.member, edit.kind === 'add-member');
      continue;
    }
    const old = graph.find(edit.id)?.members;
    const current = new Set('entry' in edit ? (edit.entry.document as RoleDocument).members : []);
    for (const member of current) if (!old?.has(member)) move(member, true);
    for (const member of old ?? []) if (!current.has(member)) move(member, false);
  }
  return moves;
}
