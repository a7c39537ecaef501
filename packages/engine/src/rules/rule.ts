import type { Condition } from '../conditions/condition.js';
import type { PatternSet } from '../patterns/pattern-set.js';

export const EFFECTS = ['allow', 'deny'] as const;
export type Effect = (typeof EFFECTS)[number];

/** The one form that the documents of every model compile to. */
export interface Rule {
  /** The id of the document that it comes from. */
  readonly policy: string;
  readonly effect: Effect;
  /** What `subjects` is matched against: the request's subject, the roles it holds, or both. */
  readonly holder: 'subject' | 'role' | 'either';
  readonly subjects: PatternSet;
  readonly actions: PatternSet;
  readonly resources: PatternSet;
  readonly conditions: readonly Condition[];
}

const NO_CONDITIONS: readonly Condition[] = [];

/** Gives all rules one shape in memory, which keeps the evaluator's property reads quick. */
export function createRule(parts: Omit<Rule, 'conditions'> & Partial<Rule>): Rule {
  const { policy, effect, holder, subjects, actions, resources, conditions = NO_CONDITIONS } = parts;
  return { policy, effect, holder, subjects, actions, resources, conditions };
}
