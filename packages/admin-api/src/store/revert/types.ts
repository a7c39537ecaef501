import type { Impact, ImpactOption, ModelName } from '@ketone/engine';
import type { CollectionReport } from '../transfer/import-plan.js';

export interface UndoOptions {
  /** Who takes the changes back, for the history. */
  actor?: string | undefined;
  /** Only reports what would change. It refuses what the real call would refuse. */
  dryRun?: boolean | undefined;
  /** With `dryRun`, also reports who gains and who loses what: `true`, or `{ subject, roles }` for one subject alone. */
  impact?: ImpactOption | undefined;
  /** Also takes back a `removeSubject`, a write `within` the app's transaction, or the last write before a repair in SQL. */
  force?: boolean | undefined;
  /** Fails with `precondition_failed` unless the store is still at this revision, such as that of a dry run. */
  ifRevision?: number | undefined;
}

export interface RestoreOptions extends UndoOptions {
  /** The default is every model. */
  models?: readonly ModelName[] | undefined;
}

/** What an undo or a restore changes. */
export interface RevertReport {
  dryRun: boolean;
  /** The store's revision afterwards. */
  revision: number;
  /** Only the collections in which something changes. */
  collections: Omit<CollectionReport, 'unchanged'>[];
  /** Set if the option `impact` asks for it. */
  impact?: Impact;
}
