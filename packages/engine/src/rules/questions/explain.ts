import type {
  AccessRequest,
  Explanation,
  FailedCondition,
  Match,
  NearMiss,
} from '../../evaluator/questions.js';
import { applies, bearsOn, decide } from '../decide.js';
import type { Query } from '../query.js';
import type { Rule } from '../rule.js';
import type { RuleSet } from '../rule-set.js';
import { byPolicy } from '../../evaluator/order.js';
import { RoleChains, roleThrough } from './role-chains.js';

/** Near misses are hints, so the search for them is bounded and its cost does not grow with the policies. */
const MOST_NEAR_MISSES = 20;
const MOST_RULES_EXAMINED = 200;
/** Each match lists its chain of roles. Without a limit, a deep hierarchy would make the answer quadratic in size. */
const MOST_MATCHES = 100;

export function explain(state: RuleSet, request: AccessRequest): Explanation {
  const query = state.query(request);
  if (query.refusal !== undefined) {
    return {
      allowed: false,
      reason: 'denied',
      policies: [],
      matches: [],
      nearMisses: [],
      refusal: query.refusal,
    };
  }
  const candidates = [...state.index.candidates(query)];
  const applying = candidates.filter((rule) => applies(rule, query));
  const allowed = decide(state.index, query);
  const deciding = oncePerPolicy(applying.filter((rule) => allowed || rule.effect === 'deny'));

  const chains = new RoleChains(state.graph, query);
  const matches = deciding
    .slice(0, MOST_MATCHES)
    .map((rule) => withFailedConditions(describe(rule, query, chains), rule, query));
  const applied = new Set(applying.map((rule) => rule.policy));
  const nearby = [
    ...candidates,
    ...firstOf(state.index.forSubject(query)),
    ...firstOf(state.index.forResource(query.resource)),
  ].filter((rule) => !applied.has(rule.policy));
  return {
    allowed,
    reason: allowed ? 'allowed' : matches.length > 0 ? 'denied' : 'no-match',
    policies: deciding.map((rule) => rule.policy),
    matches,
    nearMisses: nearMisses(new Set(nearby), query, chains),
  };
}

function describe(rule: Rule, query: Query, chains: RoleChains): Match {
  const role = roleThrough(rule, query);
  return { policy: rule.policy, effect: rule.effect, roles: role ? chains.to(role) : [] };
}

function withFailedConditions<T extends Match>(match: T, rule: Rule, query: Query): T {
  const conditions = rule.conditions.flatMap((condition): FailedCondition[] => {
    const truth = condition.evaluate(query);
    return truth
      ? []
      : [{ key: condition.key, type: condition.type, result: truth === false ? 'false' : 'unknown' }];
  });
  return conditions.length > 0 ? { ...match, conditions } : match;
}

/** The closest kinds of miss come first. */
const PARTS: readonly NearMiss['failed'][] = ['condition', 'action', 'subject', 'resource'];

function nearMisses(rules: Set<Rule>, query: Query, chains: RoleChains): NearMiss[] {
  const misses = [...rules].flatMap((rule) => {
    const failed = onlyFailure(rule, query);
    return failed === undefined ? [] : { policy: rule.policy, rule, failed };
  });
  const closest = (a: Pick<NearMiss, 'failed'>, b: Pick<NearMiss, 'failed'>): number =>
    PARTS.indexOf(a.failed) - PARTS.indexOf(b.failed);
  const shown = oncePerPolicy(misses.sort(closest)).sort(closest).slice(0, MOST_NEAR_MISSES);
  return shown.map(({ rule, failed }) => {
    const miss = { ...describe(rule, query, chains), failed };
    return failed === 'condition' ? withFailedConditions(miss, rule, query) : miss;
  });
}

/** For a rule that does not apply: the part that fails, or `undefined` if several do. */
function onlyFailure(rule: Rule, query: Query): NearMiss['failed'] | undefined {
  const failures: NearMiss['failed'][] = [];
  if (!rule.actions.matches(query.action)) failures.push('action');
  if (!rule.resources.matches(query.resource)) failures.push('resource');
  if (!bearsOn(rule, query)) failures.push('subject');
  return failures.length > 1 ? undefined : (failures[0] ?? 'condition');
}

function oncePerPolicy<T extends { policy: string }>(items: readonly T[]): T[] {
  const first = new Map<string, T>();
  for (const item of items) if (!first.has(item.policy)) first.set(item.policy, item);
  return [...first.values()].sort(byPolicy);
}

function firstOf(rules: Iterable<Rule>): Rule[] {
  const first: Rule[] = [];
  for (const rule of rules) if (first.push(rule) >= MOST_RULES_EXAMINED) break;
  return first;
}
