import { resetBudget } from '../../budget.js';
import type { Condition, Truth } from '../../conditions/condition.js';
import { pathReader } from '../../conditions/context.js';
import { byPolicy } from '../../evaluator/order.js';
import { bearsOn } from '../../rules/decide.js';
import type { Query } from '../../rules/query.js';
import { RoleChains, roleThrough } from '../../rules/questions/role-chains.js';
import type { RuleSet } from '../../rules/rule-set.js';
import type { Rule } from '../../rules/rule.js';
import { isNearer, type Answer, type Source, type Verdict } from '../types.js';

/** A rule that applies, or that would if its `open` conditions held. */
export interface Ground {
  readonly rule: Rule;
  readonly open: readonly Condition[];
}

export function groundsAmong(rules: Iterable<Rule>, query: Query): Ground[] {
  return [...rules].flatMap((rule) => {
    resetBudget();
    if (!rule.actions.matches(query.action) || !rule.resources.matches(query.resource)) return [];
    if (!bearsOn(rule, query)) return [];
    const truths = rule.conditions.map((condition) => truthOf(condition, query));
    // As in a check, what cannot be evaluated skips an allow and applies a deny.
    if (truths.includes(false) || (rule.effect === 'allow' && truths.includes(undefined))) return [];
    return { rule, open: rule.conditions.filter((_, i) => truths[i] === 'open') };
  });
}

/** A condition is open if it looks for a fact that the context lacks, since the app may well bring that fact. */
function truthOf(condition: Condition, query: Query): Truth | 'open' {
  const keys = new Set(condition.reads);
  const context = new Proxy(query.context, {
    get(facts, key): unknown {
      if (typeof key === 'string') keys.add(key);
      return Reflect.get(facts, key);
    },
  });
  const truth = condition.evaluate({ ...query, context });
  return [...keys].some((key) => pathReader(key)(query.context) === undefined) ? 'open' : truth;
}

export function answerOf(grounds: readonly Ground[]): Answer {
  const allows = grounds.filter(({ rule }) => rule.effect === 'allow');
  const denies = grounds.filter(({ rule }) => rule.effect === 'deny');
  const isSure = ({ open }: Ground): boolean => open.length === 0;
  if (allows.length === 0 || denies.some(isSure)) return 'no';
  return denies.length === 0 && allows.some(isSure) ? 'yes' : 'depends';
}

/** Gives the verdict that any grounds lead to for one query. */
export function judgeFor(state: RuleSet, query: Query): (grounds: readonly Ground[]) => Verdict {
  const chains = new RoleChains(state.graph, query);
  const describe = ({ rule, open }: Ground): Source => {
    resetBudget();
    const role = roleThrough(rule, query);
    return {
      policy: rule.policy,
      effect: rule.effect,
      roles: role ? chains.to(role) : [],
      conditions: open.map(({ key, type, options }) => ({ key, type, options })),
    };
  };
  const { refusal } = query;
  const atBest = refusal === undefined ? 'yes' : canBeAvoided(state, query) ? 'depends' : 'no';
  return (grounds) => ({
    answer: isNearer('grant', answerOf(grounds), atBest) ? atBest : answerOf(grounds),
    sources: grounds.map(describe).sort(byPolicy),
    refusal,
  });
}

/** RBAC refuses somebody whose roles must not be active together, unless the request says which of them are. */
function canBeAvoided(state: RuleSet, { subject, claimed: roles, context }: Query): boolean {
  if (!state.model.contextKeys?.includes('activeRoles') || context.activeRoles !== undefined) return false;
  return (
    state.query({ subject, roles, action: '', resource: '', context: { activeRoles: [] } }).refusal ===
    undefined
  );
}
