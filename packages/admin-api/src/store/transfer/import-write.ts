import { KetoneError } from '@ketone/engine';
import { checkOptions, readBoolean, readChoice, readCount } from '@ketone/engine/internal/input';
import { impactOf, readImpactOption, type Write } from '@ketone/engine/internal/state';
import type { Replica } from '../replica.js';
import type { ImportOptions, ImportReport } from '../store.js';
import { readImport, type ImportDocument } from './format.js';
import { IMPORT_MODES, planImport } from './import-plan.js';

/** Checks an import and compiles its documents. The write that it gives has not been planned yet. */
export async function prepareImport(
  replica: Replica,
  document: ImportDocument,
  options: ImportOptions,
): Promise<{ write: Write<ImportReport>; dryRun: boolean }> {
  checkOptions(options, 'import()', ['mode', 'dryRun', 'impact', 'ifRevision', 'actor']);
  const mode = readChoice(options.mode ?? 'merge', 'mode', IMPORT_MODES);
  const dryRun = readBoolean(options.dryRun ?? false, 'dryRun');
  const impact = readImpactOption(options.impact, dryRun);
  const expected = options.ifRevision === undefined ? undefined : readCount(options.ifRevision, 'ifRevision');
  const parts = await readImport(replica.state, document);

  let planned: Pick<ImportReport, 'collections' | 'impact'> = { collections: [] };
  const write: Write<ImportReport> = {
    plan() {
      if (expected !== undefined && expected !== replica.revision) {
        throw new KetoneError('precondition_failed', `The store has changed since revision ${expected}`);
      }
      for (const { model } of parts) replica.requireReadable(model);
      const plan = planImport(replica.state, parts, mode);
      planned = { collections: plan.collections, ...impactOf(replica.state, plan.edits, impact) };
      return plan.edits;
    },
    result: () => ({ mode, dryRun, revision: replica.revision, ...planned }),
  };
  return { write, dryRun };
}
