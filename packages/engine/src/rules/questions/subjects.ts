import { allHold } from '../../conditions/condition.js';
import type { AllowedSubjects, SubjectsRequest } from '../../evaluator/questions.js';
import { decide } from '../decide.js';
import { checkRequest, type Query } from '../query.js';
import { reachable, type Principal, type RoleGraph } from '../role-graph.js';
import type { Rule } from '../rule.js';
import type { RuleSet } from '../rule-set.js';

export function subjects(state: RuleSet, request: SubjectsRequest): AllowedSubjects {
  checkRequest(request);
  const { action, resource, context } = request;
  const anyone = state.query({ subject: '', action, resource, context });
  if (anyone.refusal !== undefined) return { subjects: [], patterns: [] };

  const grants = [...new Set(state.index.forResource(anyone.resource))].filter((rule) =>
    mayAllow(rule, anyone),
  );
  const named = grants.flatMap((rule) => rule.subjects.keys);
  const patterns = new Set(named.flatMap((pattern) => (typeof pattern === 'string' ? [] : pattern.source)));
  const literals = named.filter((pattern) => typeof pattern === 'string');
  const possible = patterns.size > 0 ? everyoneKnown(state.graph) : withMembers(literals, state.graph);
  const allowed = [...possible].filter((subject) => {
    const query = state.query({ subject, action, resource, context });
    return decide(state.index, query);
  });
  return { subjects: allowed.sort(), patterns: [...patterns].sort() };
}

/** Whether a rule allows the query for some subject. */
function mayAllow(rule: Rule, query: Query): boolean {
  if (rule.effect === 'deny' || !rule.actions.matches(query.action)) return false;
  const sameForAll = rule.conditions.filter((condition) => !condition.readsSubject);
  return rule.resources.matches(query.resource) && allHold(sameForAll, query) === true;
}

function everyoneKnown(graph: RoleGraph): string[] {
  const isKnown = (principal: Principal): boolean =>
    principal.rules !== undefined || principal.roles.length > 0;
  return [...graph.principals()].filter(isKnown).map(({ name }) => name);
}

/** The names themselves, and whoever holds a role of such a name. */
function withMembers(names: readonly string[], graph: RoleGraph): Set<string> {
  const found = new Set(names);
  const named = names.flatMap((name) => graph.find(name) ?? []);
  for (const role of reachable(named, ({ heirs }) => heirs ?? [])) {
    for (const member of role.members ?? []) found.add(member);
  }
  return found;
}
