import { spend } from '../budget.js';
import { allHold } from '../conditions/condition.js';
import type { Effect } from '../evaluator/questions.js';
import { matches } from '../patterns/wildcard.js';
import type { Query } from './query.js';
import type { Principal } from './role-graph.js';
import type { RuleIndex } from './rule-index.js';
import type { Rule } from './rule.js';

/** Up to this many roles, a loop is quicker than building a Map. */
const FEW_ROLES = 16;
/** What it costs to fetch a rule from memory and compare its literal text. */
const RULE_STEPS = 12;

/** A deny that applies wins. Otherwise an allow that applies allows. Otherwise the answer is no. */
export function decide(index: RuleIndex, query: Query): boolean {
  return query.refusal === undefined && index.reduce(query, combineEffects, undefined) === 'allow';
}

/** The same decision, from a list that holds every rule that may apply. */
export function decideAmong(rules: readonly Rule[], query: Query): boolean {
  const step = (soFar: Effect | undefined, rule: Rule): Effect | undefined =>
    combineEffects(soFar, rule, query);
  return query.refusal === undefined && rules.reduce(step, undefined) === 'allow';
}

function combineEffects(soFar: Effect | undefined, rule: Rule, query: Query): Effect | undefined {
  if (soFar === 'deny') return 'deny';
  return applies(rule, query) ? rule.effect : soFar;
}

export function applies(rule: Rule, query: Query): boolean {
  spend(RULE_STEPS);
  return (
    rule.actions.matches(query.action) &&
    matches(rule.resourceMatcher, query.resource) &&
    bearsOn(rule, query) &&
    conditionsApply(rule, query)
  );
}

/** Whether the rule is about the query's subject, by name or through one of its roles. */
export function bearsOn(rule: Rule, query: Query): boolean {
  if (query.ignores?.(rule)) return false;
  return namesSubject(rule, query.subject) || roleNamedBy(rule, query) !== undefined;
}

export function namesSubject(rule: Rule, subject: string): boolean {
  return rule.holder !== 'role' && matches(rule.subjectMatcher, subject);
}

/** The first of the query's roles that the rule names. */
export function roleNamedBy(rule: Rule, query: Query): Principal | undefined {
  if (rule.holder === 'subject') return undefined;
  const { roles } = query;
  if (roles.length > FEW_ROLES) {
    const { patterns } = rule.subjects;
    const isShort = patterns.length ** 2 < roles.length;
    if (isShort && patterns.every((name) => typeof name === 'string')) return firstAmong(patterns, query);
  }
  for (const role of roles) {
    spend(4);
    if (matches(rule.subjectMatcher, role.name)) return role;
  }
  return undefined;
}

function firstAmong(names: readonly string[], query: Query): Principal | undefined {
  spend(4 * names.length);
  const places = (query.rolePlaces ??= new Map(query.roles.map((role, i) => [role.name, i])));
  const first = names.reduce((least, name) => Math.min(least, places.get(name) ?? least), query.roles.length);
  return query.roles.at(first);
}

/** If a condition cannot be evaluated, take the safe side: skip an allow, and apply a deny. */
function conditionsApply(rule: Rule, query: Query): boolean {
  return allHold(rule.conditions, query) ?? rule.effect === 'deny';
}
