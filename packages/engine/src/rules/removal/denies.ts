import { resetBudget } from '../../budget.js';
import type { PatternSet } from '../../patterns/pattern-set.js';
import { matches, type Pattern } from '../../patterns/wildcard.js';
import { bearsOn } from '../decide.js';
import { readQuery } from '../query.js';
import { withInherited, type Principal } from '../role-graph.js';
import type { ModelParts } from '../rule-model.js';
import type { Rule } from '../rule.js';

/** The rules that bear on whoever holds this role, through it or through the roles that it inherits. */
export function rulesOfRole({ graph, index }: ModelParts, role: Principal): Rule[] {
  const roles = withInherited([role]);
  const query = readQuery({ subject: role.name, action: '', resource: '' }, graph, roles);
  return [...new Set(index.forSubject(query))].filter((rule) => {
    resetBudget();
    return rule.holder !== 'subject' && bearsOn(rule, query);
  });
}

/**
 * Whether the `allows` that are left could give the subject something that `deny` forbids: by a pattern, or by
 * a role that a request brings and that does not carry the deny. When in doubt it says yes, which costs only a copy.
 */
export function stillMatters(
  parts: ModelParts,
  deny: Rule,
  allows: readonly Rule[],
  subject: string,
): boolean {
  const escapesDeny = (name: Pattern): boolean => {
    if (typeof name !== 'string' || name === subject) return true;
    const role = parts.graph.find(name);
    resetBudget();
    return !role || !withInherited([role]).some((held) => deny.subjects.matches(held.name));
  };
  return allows.some(
    ({ actions, resources, subjects }) =>
      mayOverlap(actions, deny.actions) &&
      mayOverlap(resources, deny.resources) &&
      subjects.patterns.some(escapesDeny),
  );
}

/** False only if no value can match both. */
function mayOverlap(a: PatternSet, b: PatternSet): boolean {
  return a.keys.some((one) => b.keys.some((other) => mayMatchSame(one, other)));
}

function mayMatchSame(a: Pattern, b: Pattern): boolean {
  resetBudget();
  if (typeof a === 'string') return matches(b, a);
  if (typeof b === 'string') return matches(a, b);
  const [one = '', other = ''] = [a, b].map(({ tokens: [first] }) =>
    typeof first === 'string' ? first : '',
  );
  return one.startsWith(other) || other.startsWith(one);
}
