import type { ModelName } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { checkOptions, readBoolean, readChoice, readCount, readList } from '@ketone/engine/internal/input';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import { readImpactOption } from '@ketone/engine/internal/state';
import { readActor } from '../write-options.js';
import type { RestoreOptions, RevertReport, UndoOptions } from './types.js';

export type { RestoreOptions, RevertReport, UndoOptions };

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
