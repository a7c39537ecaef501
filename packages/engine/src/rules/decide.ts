import { allHold } from '../conditions/condition.js';
import { matches } from '../patterns/wildcard.js';
import type { Query } from './query.js';
import type { RuleIndex } from './rule-index.js';
import type { Effect, Rule } from './rule.js';

/** A deny that applies wins. Otherwise an allow that applies allows. Otherwise the answer is no. */
export function decide(index: RuleIndex, query: Query): boolean {
  return query.refusal === undefined && index.reduce(query, weigh, undefined) === 'allow';
}

function weigh(soFar: Effect | undefined, rule: Rule, query: Query): Effect | undefined {
  if (soFar === 'deny') return 'deny';
  return applies(rule, query) ? rule.effect : soFar;
}

export function applies(rule: Rule, query: Query): boolean {
  return (
    rule.actions.matches(query.action) &&
    matches(rule.resourceMatcher, query.resource) &&
    bearsOn(rule, query) &&
    conditionsApply(rule, query)
  );
}

/** Whether the rule is about the query's subject, by name or through one of its roles. */
export function bearsOn(rule: Rule, query: Query): boolean {
  if (namesSubject(rule, query.subject)) return true;
  for (const role of query.roles) {
    if (namesRole(rule, role.name)) return true;
  }
  return false;
}

export function namesSubject(rule: Rule, subject: string): boolean {
  return rule.holder !== 'role' && matches(rule.subjectMatcher, subject);
}

export function namesRole(rule: Rule, role: string): boolean {
  return rule.holder !== 'subject' && matches(rule.subjectMatcher, role);
}

/** Conditions that cannot be evaluated never let an allow apply and never lift a deny. */
function conditionsApply(rule: Rule, query: Query): boolean {
  return allHold(rule.conditions, query) ?? rule.effect === 'deny';
}
