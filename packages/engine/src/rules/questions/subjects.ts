import { resetBudget } from '../../budget.js';
import { allHold } from '../../conditions/condition.js';
import type { AllowedSubjects, SubjectsRequest } from '../../evaluator/questions.js';
import { expandChoices, measure } from '../../patterns/choices.js';
import { toPattern, type Pattern } from '../../patterns/wildcard.js';
import { reachable } from '../../reachable.js';
import { decide, decideAmong } from '../decide.js';
import { checkRequest, type Query } from '../query.js';
import type { Principal, RoleGraph } from '../role-graph.js';
import type { RuleSet } from '../rule-set.js';
import type { Rule } from '../rule.js';
import { decidingRoles } from './deciding-roles.js';
import { mergeRules } from './merge-rules.js';

/** Braces that would expand to more tokens than this are listed as a pattern, and not name by name. */
const LARGEST_EXPANSION = 30_000;
/** Up to this many rules are tried one by one for each subject. With more, the index finds a subject's own. */
const FEW_RULES = 64;

export function subjects(state: RuleSet, request: SubjectsRequest): AllowedSubjects {
  checkRequest(request);
  const { action, resource, context } = request;
  const anyone = state.query({ subject: '', action, resource, context });
  if (anyone.refusal !== undefined) return { subjects: [], patterns: [] };

  const rules = [...new Set(state.index.forResource(anyone.resource))].filter((rule) =>
    mayApply(rule, anyone),
  );
  const grantees = new Set(rules.flatMap((rule) => (rule.effect === 'allow' ? rule.subjects : [])));
  const named = [...grantees].flatMap((set) => set.patterns).flatMap(spellOut);
  const patterns = new Set(named.flatMap((pattern) => (typeof pattern === 'string' ? [] : pattern.source)));
  const literals = named.filter((pattern) => typeof pattern === 'string');
  const possible = withMembers(literals, state.graph);
  if (patterns.size > 0) for (const name of everyoneKnown(state.graph)) possible.add(name);

  const givenTo = (subject: string): readonly Principal[] => state.graph.find(subject)?.roles ?? [];
  const rolesThatDecide = decidingRoles([...possible].flatMap(givenTo), rules, (role) =>
    Boolean(state.behaviour?.readsRole?.(role, anyone)),
  );
  const merged = mergeRules(rules);
  // A query that ignores some rules tells them apart by more than a merged rule keeps.
  const useMerged = merged.length <= FEW_RULES && !anyone.ignores;
  const allowed = [...possible].filter((subject) => {
    const query = state.query({ subject, action, resource, context }, rolesThatDecide(givenTo(subject)));
    return useMerged ? decideAmong(merged, query) : decide(state.index, query);
  });
  return { subjects: allowed.sort(), patterns: [...patterns].sort() };
}

/** Whether a rule applies to the query for some subject. */
function mayApply(rule: Rule, query: Query): boolean {
  resetBudget();
  if (query.ignores?.(rule)) return false;
  if (!rule.actions.matches(query.action) || !rule.resources.matches(query.resource)) return false;
  const sameForAll = rule.conditions.filter((condition) => !condition.readsSubject);
  return allHold(sameForAll, query) ?? rule.effect === 'deny';
}

/** Gives the names in a pattern such as `users:{a,b}{1,2,3}`, whose braces were too large to expand for the index. */
function spellOut(pattern: Pattern): Pattern[] {
  if (typeof pattern === 'string' || measure(pattern.tokens).size > LARGEST_EXPANSION) return [pattern];
  return expandChoices(pattern.tokens, Infinity).map((tokens) => toPattern(pattern.source, tokens));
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
