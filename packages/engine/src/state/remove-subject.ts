import { KetoneError } from '../errors.js';
import type { RemovalPlan } from '../evaluator/definition.js';
import { readId } from '../input/fields.js';
import { MODEL_NAMES, type ModelName } from '../models/index.js';
import type { Documents } from './documents.js';
import type { Edit } from './edit.js';
import type { Write } from './writes.js';

/** A document in the report of a removal. */
export interface RemovalItem {
  model: ModelName;
  collection: string;
  id: string;
}

/** What the removal of a subject changes, and what it leaves. */
export interface SubjectRemoval {
  subject: string;
  /** The documents that no longer grant to the subject. One that was about nobody else may have been deleted. */
  removed: RemovalItem[];
  /** The denies that name the subject, and their memberships that carry only denies. */
  kept: RemovalItem[];
  /** New denies that name the subject. `from` is the id of the document that denied them until now. */
  copied: (RemovalItem & { from: string })[];
  /** The allows that still match the subject by a pattern. */
  wildcards: (RemovalItem & { pattern: string })[];
  /** Other effects that somebody should look at. */
  warnings: string[];
}

/** Takes a subject out of every model. Each model's evaluator plans its own part. */
export function removeSubject(state: Documents, name: unknown): Write<SubjectRemoval> {
  const subject = readId(name, 'subject');
  let plans: (RemovalPlan & { model: ModelName })[] = [];
  const list = <Item>(itemsOf: (plan: RemovalPlan) => readonly Item[]): (Item & { model: ModelName })[] =>
    plans.flatMap((plan) => itemsOf(plan).map((item) => ({ model: plan.model, ...item })));
  return {
    needsTime: true,
    plan(databaseTime = Infinity): Edit[] {
      // A deny counts as expired only if both clocks say so.
      const now = Math.min(databaseTime, state.now());
      plans = MODEL_NAMES.map((model) => ({ model, ...planIn(state, model, subject, now) }));
      return list(({ edits }) => edits);
    },
    result: () => ({
      subject,
      removed: list(({ findings }) => findings.removed),
      kept: list(({ findings }) => findings.kept),
      copied: list(({ findings }) => findings.copied),
      wildcards: list(({ findings }) => findings.wildcards),
      warnings: plans.flatMap(({ model, findings }) => findings.warnings.map((text) => `${model}: ${text}`)),
    }),
  };
}

function planIn(state: Documents, model: ModelName, subject: string, now: number): RemovalPlan {
  try {
    const plan = state.model(model).planRemoval(subject, now);
    if (plan.edits.length > 0) state.model(model).verify(plan.edits);
    return plan;
  } catch (error) {
    if (!(error instanceof KetoneError)) throw error;
    throw new KetoneError(error.code, `${model}: ${error.message}`, { cause: error });
  }
}
