import type { Condition } from '../conditions/condition.js';
import type { Effect } from '../evaluator/questions.js';
import type { PatternSet } from '../patterns/pattern-set.js';
import type { Matcher } from '../patterns/wildcard.js';

export const EFFECTS = ['allow', 'deny'] as const;

/** The one form that the documents of every rule model compile to. */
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
  /** Shortcuts that match exactly as `subjects` and `resources` do, with one memory access less. */
  readonly subjectMatcher: Matcher;
  readonly resourceMatcher: Matcher;
}

type RuleParts = Omit<Rule, 'conditions' | 'subjectMatcher' | 'resourceMatcher'> &
  Partial<Pick<Rule, 'conditions'>>;

const NO_CONDITIONS: readonly Condition[] = [];

/** Gives all rules one shape in memory, which keeps the evaluator's property reads quick. */
export function createRule(parts: RuleParts): Rule {
  const { policy, effect, holder, subjects, actions, resources, conditions = NO_CONDITIONS } = parts;
  const [subjectMatcher, resourceMatcher] = [subjects.matcher, resources.matcher];
  // What a check reads comes first, within one line of the processor's cache.
  return {
    actions,
    resourceMatcher,
    subjectMatcher,
    holder,
    conditions,
    effect,
    policy,
    subjects,
    resources,
  };
}
