// For the admin API: who has access and why, and how to grant or revoke it.
import { relationsAccess } from '../access/relations/index.js';
import { ruleAccess } from '../access/rules/index.js';
import type { RuleState } from '../access/rules/review.js';
import type { AccessQuestions } from '../access/types.js';
import type { ReadonlyEngine } from '../engine.js';
import { stateOf } from '../facade.js';
import type { ModelName } from '../models/index.js';
import { RelationsState } from '../relations/state.js';

export { NAME_KINDS } from '../access/types.js';
export type { NameKind, PlannedEdit, ReviewRow } from '../access/types.js';

/** The questions are about the model's state of the moment, which a reload of the store replaces. */
export function accessOf(engine: ReadonlyEngine, model: ModelName): AccessQuestions {
  const state = stateOf(engine[model]);
  return state instanceof RelationsState ? relationsAccess(state) : ruleAccess(state as RuleState, model);
}
