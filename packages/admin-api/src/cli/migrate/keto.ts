import { KetoneError } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { inSlices } from '../../slices.js';
import { readKetoRows } from '../../store/keto-table.js';
import { DEFAULT_DSN } from '../../store/open-store.js';
import type { ImportReport, Store } from '../../store/store.js';
import { FORMAT_VERSION, type ImportDocument } from '../../store/transfer/format.js';
import { loadConfig, tablePrefixOf, type StoreFlags } from '../config/load.js';
import { describeDsn, withStore } from '../store-access.js';
import { counted, print, say, sayWarning, withProgress } from '../terminal.js';
import { summaryOf } from '../transfer/summary.js';
import { MIGRATION_ACTOR, checkRerun } from './rerun.js';
import { nameOf, reviewRows, type Review } from './review.js';

export interface MigrateKetoOptions extends StoreFlags {
  dsn?: string;
  dryRun?: boolean;
  skipInvalid?: boolean;
}

export async function migrateKeto(ketoDsn: string, options: MigrateKetoOptions): Promise<void> {
  const { dryRun = false, skipInvalid = false } = options;
  const config = await loadConfig(options);
  const dsn = options.dsn ?? config.dsn ?? DEFAULT_DSN;
  const target = describeDsn(dsn);
  const rows = await withProgress("Reading Keto's table", (report) =>
    readKetoRows(ketoDsn, (count) => report(counted(count, 'row'))),
  );
  const review = await withProgress('Checking', () => inSlices(reviewRows(rows)));
  review.warnings.forEach(sayWarning);
  stopAtRefused(review.refused, skipInvalid);

  const report = await withStore(
    dsn,
    dryRun ? 'dry-run' : 'write',
    (store) => copy(store, review.accepted, dryRun),
    { tablePrefix: tablePrefixOf(options, config) },
  );
  summaryOf(report).forEach(print);
  const documents = counted(review.accepted.length, 'document');
  say(
    dryRun
      ? `This was a dry run: ${documents} can be copied to ${target}.`
      : `Keto's data, ${documents}, is in ${target}.`,
  );
}

function stopAtRefused(refused: Review['refused'], skipInvalid: boolean): void {
  for (const one of refused)
    say(`${skipInvalid && one.isAllow ? 'skipped' : 'refused'}: ${nameOf(one)}: ${one.reason}`);
  const needed = refused.filter(({ isAllow }) => !isAllow);
  if (needed.length > 0) {
    throw invalid(
      '',
      `Nothing was copied; correct or delete ${counted(needed.length, 'refused document')} in Keto, since --skip-invalid drops only allows, never a deny, a role or a policy whose effect is unclear`,
    );
  }
  if (refused.length > 0 && !skipInvalid) {
    throw invalid(
      '',
      `Nothing was copied; correct ${counted(refused.length, 'refused allow')} in Keto, or pass --skip-invalid`,
    );
  }
}

async function copy(store: Store, accepted: Review['accepted'], dryRun: boolean): Promise<ImportReport> {
  const models: Record<string, Record<string, object[]>> = {};
  for (const { model, collection, document } of accepted)
    ((models[model] ??= {})[collection] ??= []).push(document);
  const document: ImportDocument = { version: FORMAT_VERSION, models };

  const plan = await withProgress('Comparing', () => store.import(document, { dryRun: true }));
  const { conflicts, leftovers } = await withProgress('Reading the history', () =>
    checkRerun(store, plan, accepted),
  );
  for (const name of leftovers) {
    sayWarning(
      `${name} came with an earlier run but not with this one; it stays in force until you delete it here`,
    );
  }
  for (const conflict of conflicts) say(`conflict: ${conflict}`);
  if (conflicts.length > 0) {
    throw new KetoneError(
      'precondition_failed',
      'Nothing was copied, since it would undo edits made here; make the same edits in Keto, or migrate into an empty store',
    );
  }
  if (dryRun) return plan;
  return withProgress(`Writing ${counted(accepted.length, 'document')}`, () =>
    store.import(document, { ifRevision: plan.revision, actor: MIGRATION_ACTOR }),
  );
}
