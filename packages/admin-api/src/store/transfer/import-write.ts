import { KetoneError } from '@ketone/engine';
import { checkOptions, readBoolean, readChoice, readCount } from '@ketone/engine/internal/input';
import { impactOf, readImpactOption, type Edit } from '@ketone/engine/internal/state';
import { inBackground, inSlices, type LongWork } from '../../slices.js';
import type { Replica } from '../replica.js';
import type { ImportOptions, ImportReport } from '../store.js';
import { readImport, type ImportDocument, type ImportPart } from './format.js';
import { IMPORT_MODES, planImport } from './import-plan.js';

/** An import whose options have been checked. */
export interface PreparedImport {
  readonly dryRun: boolean;
  /** Resolves once the documents have been checked and compiled. */
  readonly ready: Promise<unknown>;
  /** Works out and verifies the edits. The state must not change meanwhile. */
  readonly plan: () => Promise<Edit[]>;
  readonly result: () => ImportReport;
}

export function prepareImport(
  replica: Replica,
  document: ImportDocument,
  options: ImportOptions,
): PreparedImport {
  checkOptions(options, 'import()', ['mode', 'dryRun', 'impact', 'ifRevision', 'actor']);
  const mode = readChoice(options.mode ?? 'merge', 'mode', IMPORT_MODES);
  const dryRun = readBoolean(options.dryRun ?? false, 'dryRun');
  const impact = readImpactOption(options.impact, dryRun);
  const expected = options.ifRevision === undefined ? undefined : readCount(options.ifRevision, 'ifRevision');
  const ready = inBackground(inSlices(readImport(replica.state, document)));

  let planned: Pick<ImportReport, 'collections' | 'impact'> = { collections: [] };
  function* plan(parts: readonly ImportPart[]): LongWork<Edit[]> {
    if (expected !== undefined && expected !== replica.revision) {
      throw new KetoneError('precondition_failed', `The store has changed since revision ${expected}`);
    }
    for (const { model } of parts) replica.requireReadable(model);
    const { edits, collections } = yield* planImport(replica.state, parts, mode);
    planned = { collections, ...impactOf(replica.state, edits, impact) };
    return edits;
  }
  return {
    dryRun,
    ready,
    plan: async () => inSlices(plan(await ready), dryRun ? undefined : replica.notePlanning),
    result: () => ({ mode, dryRun, revision: replica.revision, ...planned }),
  };
}
