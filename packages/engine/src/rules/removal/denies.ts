import { resetBudget } from '../../budget.js';
import type { PatternSet } from '../../patterns/pattern-set.js';
import { matches, type Pattern } from '../../patterns/wildcard.js';
import { bearsOn } from '../decide.js';
import { readQuery } from '../query.js';
import { withInherited, type Principal, type RoleGraph } from '../role-graph.js';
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
 * Gives a test of whether the `allows` that are left could give the subject something that a deny forbids: by a
 * pattern, or by a role that a request brings and that does not carry the deny. When in doubt the test says yes,
 * which costs only a copy.
 */
export function matterAmong(
  allows: readonly Rule[],
  graph: RoleGraph,
  subject: string,
): (deny: Rule) => boolean {
  // Each deny is compared with every allow. Comparing prefixes first makes that many times quicker.
  const targets = allows.flatMap((allow) =>
    allow.resources.keys.map((resource) => ({ allow, resource, prefix: prefixOf(resource) })),
  );
  return (deny) => {
    const escapesDeny = (name: Pattern): boolean => {
      if (typeof name !== 'string' || name === subject) return true;
      const role = graph.find(name);
      resetBudget();
      return !role || !withInherited([role]).some((held) => deny.subjects.matches(held.name));
    };
    return deny.resources.keys.some((denied) => {
      const deniedPrefix = prefixOf(denied);
      return targets.some(
        ({ allow, resource, prefix }) =>
          agree(prefix, deniedPrefix) &&
          mayMatchSame(resource, denied) &&
          mayOverlap(allow.actions, deny.actions) &&
          allow.subjects.patterns.some(escapesDeny),
      );
    });
  };
}

/** False only if no value can match both. */
function mayOverlap(a: PatternSet, b: PatternSet): boolean {
  return a.keys.some((one) => b.keys.some((other) => mayMatchSame(one, other)));
}

export function mayMatchSame(a: Pattern, b: Pattern): boolean {
  resetBudget();
  if (typeof a === 'string') return matches(b, a);
  return typeof b === 'string' ? matches(a, b) : agree(prefixOf(a), prefixOf(b));
}

/** The text that every match starts with. */
function prefixOf(pattern: Pattern): string {
  const first = typeof pattern === 'string' ? pattern : pattern.tokens[0];
  return typeof first === 'string' ? first : '';
}

function agree(a: string, b: string): boolean {
  return a.length < b.length ? b.startsWith(a) : a.startsWith(b);
}
