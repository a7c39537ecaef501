import type { ModelName } from '@ketone/engine';
import { within } from '@ketone/engine/internal/errors';
import { equalJson } from '@ketone/engine/internal/input';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import type { Edit, EngineState } from '@ketone/engine/internal/state';
import type { ImportPart } from './format.js';

export const IMPORT_MODES = ['merge', 'replace'] as const;
export type ImportMode = 'merge' | 'replace';

/** What an import changes in one collection, by id. */
export interface CollectionReport {
  model: ModelName;
  collection: string;
  created: string[];
  updated: string[];
  deleted: string[];
  unchanged: number;
}

export interface ImportPlan {
  readonly edits: Edit[];
  readonly collections: CollectionReport[];
}

/** Works out and verifies the edits of an import, and changes nothing. */
export function planImport(state: EngineState, parts: readonly ImportPart[], mode: ImportMode): ImportPlan {
  const edits: Edit[] = [];
  const collections = parts.map((part) => planCollection(state, part, mode, edits));
  for (const model of MODEL_NAMES) {
    const own = edits.filter((edit) => edit.model === model);
    if (own.length > 0) within(`models.${model}`, () => state.model(model).verify(own));
  }
  return { edits, collections };
}

function planCollection(
  state: EngineState,
  part: ImportPart,
  mode: ImportMode,
  edits: Edit[],
): CollectionReport {
  const { model, collection, entries } = part;
  const stored = state.model(model).collection(collection).entries;
  const replaces = mode === 'replace' && entries !== undefined;
  const leaving = replaces
    ? [...stored.keys()].filter((id) => !entries.has(id))
    : [...new Set(part.deletions)];
  const deleted = leaving.filter((id) => stored.has(id));
  for (const id of deleted) edits.push({ kind: 'delete', model, collection, id });

  const report: CollectionReport = { model, collection, created: [], updated: [], deleted, unchanged: 0 };
  const storedOrder = stored.keys();
  for (const [id, entry] of entries ?? []) {
    // A replacement takes on the import's order. Documents stay where they are for as long as they come
    // in the stored order, and from the first that does not, each goes to the end.
    const moves = replaces && !advanceTo(storedOrder, id) && stored.has(id);
    const same = equalJson(state.model(model).document(collection, id), entry.document);
    if (same) report.unchanged++;
    else report[stored.has(id) ? 'updated' : 'created'].push(id);
    if (moves || !same) edits.push({ kind: moves ? 'move' : 'put', model, collection, id, entry });
  }
  return report;
}

function advanceTo(ids: Iterator<string>, id: string): boolean {
  for (let next = ids.next(); !next.done; next = ids.next()) if (next.value === id) return true;
  return false;
}
