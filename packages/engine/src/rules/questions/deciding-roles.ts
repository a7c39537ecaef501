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
  const inPlay = new Set(withInherited(given));
  const inherited = [...inPlay].filter((role) => role.heirs);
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
  /** Gives each role that inherits any of the `sources` just one of them. */
  const handDown = (sources: readonly Principal[]): void => {
    const served = new Set<Principal>();
    const waiting = (role: Principal): boolean => inPlay.has(role) && !served.has(role);
    for (const source of sources) {
      if (served.has(source)) continue;
      for (const role of reachable([source], ({ heirs = [] }) => [...heirs].filter(waiting))) {
        served.add(role);
        if (!picked.get(role)?.push(source)) picked.set(role, [source]);
      }
    }
  };

  const readsSubject = (rule: Rule): boolean => rule.conditions.some((condition) => condition.readsSubject);
  handDown(namedBy((rule) => rule.effect === 'allow' && !readsSubject(rule)));
  handDown(namedBy((rule) => rule.effect === 'deny' && !readsSubject(rule)));
  for (const role of namedBy(readsSubject)) handDown([role]);
  for (const role of inherited) if (isReadByModel(role.name)) handDown([role]);
  return (roles) => [...new Set(roles.flatMap((role) => [role, ...(picked.get(role) ?? [])]))];
}
