import type { Impact, ImpactOption, ModelName } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { checkOptions, readBoolean, readChoice, readCount, readList } from '@ketone/engine/internal/input';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import { readImpactOption } from '@ketone/engine/internal/state';
import type { CollectionReport } from '../transfer/import-plan.js';
import { readActor } from '../write-options.js';

export interface UndoOptions {
  /** Who takes the changes back, for the history. */
  actor?: string | undefined;
  /** Only reports what would change. It refuses what the real call would refuse. */
  dryRun?: boolean | undefined;
  /** With `dryRun`, also reports who gains and who loses what: `true`, or `{ subject, roles }` for one subject alone. */
  impact?: ImpactOption | undefined;
  /** Also takes back a `removeSubject`, or a write that was made `within` a transaction of the app's. */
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

/** The checked arguments of an undo or a restore. */
export interface Revert {
  readonly operation: 'undo' | 'restore';
  readonly revision: number;
  readonly models: readonly ModelName[];
  readonly actor: string | null;
  readonly dryRun: boolean;
  readonly impact: ReturnType<typeof readImpactOption>;
  readonly force: boolean;
  readonly ifRevision: number | undefined;
}

const OPTIONS = ['actor', 'dryRun', 'impact', 'force', 'ifRevision'];

export function readRevert(
  operation: Revert['operation'],
  revision: unknown,
  options: RestoreOptions,
): Revert {
  checkOptions(options, `${operation}()`, operation === 'undo' ? OPTIONS : [...OPTIONS, 'models']);
  const { models = MODEL_NAMES, ifRevision } = options;
  const names = readList(models, 'models', (name, field) => readChoice(name, field, MODEL_NAMES));
  if (names.length === 0) throw invalid('models', 'must name a model; leave it out to restore all of them');
  const dryRun = readBoolean(options.dryRun ?? false, 'dryRun');
  return {
    operation,
    revision: readCount(revision, 'revision'),
    models: names,
    actor: readActor(options.actor),
    dryRun,
    impact: readImpactOption(options.impact, dryRun),
    force: readBoolean(options.force ?? false, 'force'),
    ifRevision: ifRevision === undefined ? undefined : readCount(ifRevision, 'ifRevision'),
  };
}
