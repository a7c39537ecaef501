import { quote } from '../../errors.js';
import { Allowance } from '../../lint/allowance.js';
import { findingAt, type LintFinding, type Problem } from '../../lint/finding.js';
import { PatternIndex } from '../../patterns/pattern-index.js';
import type { Wildcard } from '../../patterns/wildcard.js';
import { reachable } from '../../reachable.js';
import type { Principal } from '../role-graph.js';
import type { RuleSet } from '../rule-set.js';
import type { Rule } from '../rule.js';

/** The findings about the stored roles, which are the documents of `collection`. */
export function lintRoles(
  state: RuleSet,
  collection: string,
  ids: Iterable<string>,
  rules: readonly Rule[],
): LintFinding[] {
  const { noun = 'role', schema } = state.model.collections[collection] ?? {};
  const roles = [...ids].flatMap((id) => state.graph.find(id) ?? []);
  if (roles.length === 0) return [];
  const useful = usefulRoles(state, rules);

  const asMember = ({ name: member }: Principal, role: Principal): LintFinding => {
    const advice = schema?.properties.inherits
      ? `let ${quote(member)} inherit ${quote(role.name)} instead`
      : 'list them here instead';
    const message = `The member ${quote(member)} is a ${noun}, whose own members do not get this ${noun} that way. If they should, ${advice}.`;
    return findingAt(collection, role.name, { code: 'role_as_member', message });
  };
  const missing = (base: Principal): Problem[] => {
    if (base.members) return [];
    const advice = useful.has(base)
      ? `Rules about that name may still reach its members, denies too. Create that ${noun}, or check them before you take it out of inherits.`
      : `Create that ${noun}, or take it out of inherits.`;
    const message = `This ${noun} inherits ${quote(base.name)}, which is not a stored ${noun}. ${advice}`;
    return [{ code: 'missing_role', message }];
  };
  const unused = (role: Principal): Problem[] => {
    if (useful.has(role) || role.heirs || role.roles.length > 0) return [];
    const message = `This ${noun} gives its members nothing: no rule applies to it, and no other ${noun} inherits it. Grant it something, or delete it.`;
    return [{ code: 'unused_role', message }];
  };

  return roles.flatMap((role) => [
    // A role that lists its own name shares that name with a user, as `admin` may.
    ...(role.members?.has(role.name) ? [] : role.roles).map((other) => asMember(role, other)),
    ...[...new Set(role.inherits)]
      .flatMap(missing)
      .concat(unused(role))
      .map((problem) => findingAt(collection, role.name, problem)),
  ]);
}

/** The roles that a rule or a constraint may be about, and their heirs. Having no members says nothing: a request can bring a role. */
function usefulRoles(state: RuleSet, rules: readonly Rule[]): Set<Principal> {
  const named = new Set<string>();
  const wildcards = new PatternIndex<Set<Wildcard>>();
  for (const { patterns } of new Set(rules.map(({ subjects }) => subjects))) {
    for (const pattern of patterns) {
      if (typeof pattern === 'string') named.add(pattern);
      else wildcards.update(pattern, (filed = new Set()) => filed.add(pattern));
    }
  }
  const matchesWildcard = (name: string): boolean => {
    for (const filed of wildcards.find(name)) for (const one of filed) if (one.matches(name)) return true;
    return false;
  };

  const allowance = new Allowance();
  const query = state.query({ subject: '', action: '', resource: '' }, []);
  const isUsed = ({ name, members, heirs }: Principal): boolean =>
    (members ?? heirs) !== undefined &&
    (named.has(name) ||
      (state.behaviour?.readsRole?.(name, query) ?? false) ||
      (allowance.attempt(() => matchesWildcard(name)) ?? true));
  return reachable([...state.graph.principals()].filter(isUsed), ({ heirs }) => heirs ?? []);
}
