import type { ModelOptions } from '../evaluator/definition.js';
import type { AccessRequest } from '../evaluator/questions.js';
import type { Query } from './query.js';
import type { Principal } from './role-graph.js';
import type { ModelBehaviour, ModelParts, RuleModel } from './rule-model.js';

/** The rules and roles of one model, as the questions read them. */
export interface RuleSet extends ModelParts, Pick<ModelOptions, 'unavailableReason'> {
  readonly model: RuleModel;
  readonly behaviour: ModelBehaviour | undefined;
  /** Checks a request and puts it in the terms of this model's rules. */
  query(request: AccessRequest, held?: readonly Principal[]): Query;
}
