import { allHold } from '../conditions/condition.js';
import type { Query } from './query.js';
import type { Rule } from './rule.js';

/** A deny that applies wins. Otherwise an allow that applies allows. Otherwise the answer is no. */
export function decide(candidates: readonly Rule[], query: Query): boolean {
  if (query.refusal !== undefined) return false;
  let allowed = false;
  for (const rule of candidates) {
    if (!applies(rule, query)) continue;
    if (rule.effect === 'deny') return false;
    allowed = true;
  }
  return allowed;
}

export function applies(rule: Rule, query: Query): boolean {
  return (
    rule.actions.matches(query.action) &&
    rule.resources.matches(query.resource) &&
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
  return rule.holder !== 'role' && rule.subjects.matches(subject);
}

export function namesRole(rule: Rule, role: string): boolean {
  return rule.holder !== 'subject' && rule.subjects.matches(role);
}

/** Conditions that cannot be evaluated never let an allow apply and never lift a deny. */
function conditionsApply(rule: Rule, query: Query): boolean {
  return allHold(rule.conditions, query) ?? rule.effect === 'deny';
}
