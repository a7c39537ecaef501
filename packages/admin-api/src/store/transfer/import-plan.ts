import type { ModelName } from '@ketone/engine';
import { within } from '@ketone/engine/internal/errors';
import { equalJson } from '@ketone/engine/internal/input';
import type { Edit, EngineState } from '@ketone/engine/internal/state';
import { forEach, type LongWork } from '../../slices.js';
import { groupBy } from '../group-by.js';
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
export function* planImport(
  state: EngineState,
  parts: readonly ImportPart[],
  mode: ImportMode,
): LongWork<ImportPlan> {
  let edits: Edit[] = [];
  const collections: CollectionReport[] = [];
  for (const ofModel of groupBy(parts, ({ model }) => model)) {
    const own: Edit[] = [];
    for (const part of ofModel) collections.push(yield* planCollection(state, part, mode, own));
    const model = own[0]?.model;
    if (model) within(`models.${model}`, () => state.model(model).verify(own));
    edits = edits.concat(own);
  }
  return { edits, collections };
}

function* planCollection(
  state: EngineState,
  part: ImportPart,
  mode: ImportMode,
  edits: Edit[],
): LongWork<CollectionReport> {
  const { model, collection, entries } = part;
  const stored = state.model(model).collection(collection).entries;
  const replaces = mode === 'replace' && entries !== undefined;
  const deleted: string[] = [];
  yield* forEach(replaces ? stored.keys() : new Set(part.deletions), (id) => {
    if (entries?.has(id) || !stored.has(id)) return;
    deleted.push(id);
    edits.push({ kind: 'delete', model, collection, id });
  });

  const report: CollectionReport = { model, collection, created: [], updated: [], deleted, unchanged: 0 };
  const storedOrder = stored.keys();
  for (const [id, entry] of entries ?? []) {
    // A replacement takes on the import's order. Documents stay where they are for as long as they come
    // in the stored order, and from the first that does not, each goes to the end.
    const before = state.model(model).document(collection, id);
    const moves = replaces && !(yield* advanceTo(storedOrder, id)) && before !== undefined;
    const same = equalJson(before, entry.document);
    if (same) report.unchanged++;
    else report[before ? 'updated' : 'created'].push(id);
    if (moves || !same) edits.push({ kind: moves ? 'move' : 'put', model, collection, id, entry });
    yield;
  }
  return report;
}

function* advanceTo(ids: Iterator<string>, id: string): LongWork<boolean> {
  for (let next = ids.next(); !next.done; next = ids.next()) {
    if (next.value === id) return true;
    yield;
  }
  return false;
}
