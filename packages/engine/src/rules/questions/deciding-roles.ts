import { resetBudget } from '../../budget.js';
import { PatternSet } from '../../patterns/pattern-set.js';
import { reachable } from '../../reachable.js';
import { withInherited, type Principal } from '../role-graph.js';
import type { Rule } from '../rule.js';

/**
 * Checking every member of a deep hierarchy with all of its inherited roles takes quadratic time. This picks the
 * few inherited roles that give the same answer:
 *
 * - one that an allow names and one that a deny names, since a second would change nothing;
 * - each that is named by a rule whose conditions read the subject, and each that the model reads.
 *
 * `rules` are those that match the action and resource, and whose other conditions let them apply. The result
 * turns the roles that a subject was given, which must be among `given`, into those to check it with.
 */
export function decidingRoles(
  given: readonly Principal[],
  rules: readonly Rule[],
  isReadByModel: (role: string) => boolean,
): (roles: readonly Principal[]) => readonly Principal[] {
  const held = new Set(withInherited(given));
  const inherited = [...held].filter((role) => role.heirs);
  if (inherited.length === 0) return (roles) => roles;

  const namedBy = (isWanted: (rule: Rule) => boolean): Principal[] => {
    const sets = new Set(
      rules.filter((rule) => rule.holder !== 'subject' && isWanted(rule)).map((rule) => rule.subjects),
    );
    const names = new PatternSet(
      [],
      [...sets].flatMap((set) => set.patterns),
    );
    return inherited.filter((role) => {
      resetBudget();
      return names.matches(role.name);
    });
  };
  const picked = new Map<Principal, Principal[]>();
  /** For each role that inherits any of the `sources`, picks one of them. */
  const pickForHeirs = (sources: readonly Principal[]): void => {
    const done = new Set<Principal>();
    const isPending = (role: Principal): boolean => held.has(role) && !done.has(role);
    for (const source of sources) {
      if (done.has(source)) continue;
      for (const role of reachable([source], ({ heirs = [] }) => [...heirs].filter(isPending))) {
        done.add(role);
        if (!picked.get(role)?.push(source)) picked.set(role, [source]);
      }
    }
  };

  const readsSubject = (rule: Rule): boolean => rule.conditions.some((condition) => condition.readsSubject);
  pickForHeirs(namedBy((rule) => rule.effect === 'allow' && !readsSubject(rule)));
  pickForHeirs(namedBy((rule) => rule.effect === 'deny' && !readsSubject(rule)));
  for (const role of namedBy(readsSubject)) pickForHeirs([role]);
  for (const role of inherited) if (isReadByModel(role.name)) pickForHeirs([role]);
  return (roles) => [...new Set(roles.flatMap((role) => [role, ...(picked.get(role) ?? [])]))];
}
