import { getHeapStatistics } from 'node:v8';
import type { ModelName } from '@ketone/engine';
import { MODELS, type RoleDocument } from '@ketone/engine/internal/models';
import { Draft, type Documents, type Edit, type EngineState } from '@ketone/engine/internal/state';
import { forEach, type LongWork } from '../slices.js';
import { isRole } from './is-role.js';

/** Changes to this many documents and members take about 10 ms to apply in one tick. */
const FEW_CHANGES = 2000;
/** A model is built anew only if that is at most this many times the work of changing it. */
const MOST_EXTRA_WORK = 20;

/**
 * Gets edits ready, and gives a function that makes all of them visible in one tick. Until then the state is as it
 * was, and nothing else may change it.
 *
 * A model with few changes gets them in that tick. One with many is built anew beside the one that answers checks,
 * and that tick only swaps the two.
 */
export function* stageEdits(state: EngineState, edits: readonly Edit[]): LongWork<() => void> {
  const byModel = new Map<ModelName, { edits: Edit[]; changes: number }>();
  for (const edit of edits) {
    const group = byModel.get(edit.model) ?? { edits: [], changes: 0 };
    byModel.set(edit.model, group);
    group.edits.push(edit);
    group.changes += 1 + membersChanged(state, edit);
    yield;
  }
  const switches: (() => void)[] = [];
  for (const [model, group] of byModel) {
    const rebuilds =
      group.changes > FEW_CHANGES &&
      group.changes * MOST_EXTRA_WORK > (yield* sizeOf(state, model)) &&
      hasRoomForCopy();
    switches.push(rebuilds ? yield* rebuild(state, model, group.edits) : () => state.apply(group.edits));
  }
  return () => switches.forEach((makeVisible) => makeVisible());
}

function* rebuild(state: EngineState, model: ModelName, edits: readonly Edit[]): LongWork<() => void> {
  const draft = new Draft(state);
  yield* forEach(edits, (edit) => draft.apply([edit]));
  const [after, built] = [draft.model(model), state.blankModel(model)];
  for (const [collection, { hasMembers }] of Object.entries(MODELS[model].collections)) {
    // An entry never changes, so the two states can share what was compiled.
    for (const entry of after.collection(collection).entries.values()) {
      const { id } = entry.document;
      built.apply({ kind: 'put', collection, id, entry });
      yield;
      for (const member of (hasMembers ? after.members(id) : undefined) ?? []) {
        built.apply({ kind: 'add-member', collection, id, member });
        yield;
      }
    }
  }
  return () => (state.slots[model].state = built);
}

/** To put or delete a role takes out all of its members, and puts in the new ones. */
function membersChanged(state: Documents, edit: Edit): number {
  if ('member' in edit || !isRole(edit)) return 0;
  const after = 'entry' in edit ? (edit.entry.document as RoleDocument).members : undefined;
  return (state.model(edit.model).members(edit.id)?.size ?? 0) + (after?.length ?? 0);
}

/** How many documents and members a model has. */
function* sizeOf(state: Documents, name: ModelName): LongWork<number> {
  const model = state.model(name);
  let size = 0;
  for (const [collection, { hasMembers }] of Object.entries(MODELS[name].collections)) {
    const { entries } = model.collection(collection);
    size += entries.size;
    for (const id of hasMembers ? entries.keys() : []) {
      size += model.members(id)?.size ?? 0;
      yield;
    }
  }
  return size;
}

/** A stall is better than a process that runs out of memory. */
function hasRoomForCopy(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return 2 * used < limit;
}
