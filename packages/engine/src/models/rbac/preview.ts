import { quote } from '../../errors.js';
import { reachable } from '../../reachable.js';
import type { EntryChange, Preview, Suspects } from '../../rules/impact/preview.js';
import { holderOf, type Asker } from '../../rules/impact/scope.js';
import type { RoleView } from '../../rules/rule-model.js';
import { rolesNamedBy, type RbacConstraint } from './constraints.js';

/** The constraints on some roles, before a write or after it. */
type ConstraintsOn = (roles: Iterable<string>) => RbacConstraint[];

/** Says whom the constraints may stop refusing. Stored members can break only `exclusive-active`; a token can break any. */
export function previewOf(
  changes: readonly EntryChange[],
  on: ConstraintsOn,
  graphs: readonly RoleView[],
): Preview {
  const lifted = (isLoss: boolean): RbacConstraint[] =>
    changes.flatMap(({ before, after }) => {
      const versions = [before?.document, after?.document] as (RbacConstraint | undefined)[];
      const [old, current] = isLoss ? versions.reverse() : versions;
      return old && !(current && implies(current, old)) ? old : [];
    });
  const withBases = (roles: readonly string[]): Set<string> =>
    reachable(roles, (one) => graphs.flatMap((graph) => [...graph.inherits(one)]));
  const withRequired = (claimed: readonly string[]): string[] => [
    ...reachable(claimed, (role) =>
      on(withBases([role])).flatMap((one) => (one.type === 'prerequisite' ? one.requires : [])),
    ),
  ];
  const withHeirs = (role: string): Set<string> =>
    reachable([role], (one) => graphs.flatMap((graph) => [...graph.heirs(one)]));

  const holdersOfLimited = (roles: readonly string[]): string[] =>
    on(withBases(roles))
      .flatMap((one) => (one.type === 'cardinality' ? [...withHeirs(one.role)] : []))
      .flatMap((role) => graphs.flatMap((graph) => [...graph.members(role)]));

  function* breakers(constraint: RbacConstraint): Iterable<Asker> {
    const named = 'roles' in constraint ? constraint.roles.slice(0, constraint.max + 1) : [constraint.role];
    for (const role of withHeirs(named[0] ?? '')) {
      const [subject, claimed] = [holderOf(role), [role, ...named.slice(1)]];
      yield { subject, roles: claimed };
      yield { subject, roles: withRequired(claimed) };
    }
  }

  return {
    freedRoles: (isLoss) =>
      lifted(isLoss).flatMap((one) => (one.type === 'exclusive-active' ? one.roles : [])),
    freedByLimits: (isLoss) =>
      lifted(isLoss).map((constraint): Suspects => ({
        askers: breakers(constraint),
        doubt: `The constraint ${quote(constraint.id)} changes which roles a request may bring, and no example was found`,
      })),
    *freedByRoles(asker, changed) {
      for (const constraint of on(changed)) {
        for (const role of rolesNamedBy(constraint).flatMap((one) => [...withHeirs(one)])) {
          // A place in a full role may come free for anybody, or pass to this asker alone.
          const strangers: Asker[] = constraint.type === 'cardinality' ? [{ subject: holderOf(role) }] : [];
          for (const { subject, roles: own = [] } of [...strangers, asker]) {
            yield { subject, roles: [...own, role] };
            yield {
              subject,
              roles: [...own, ...withRequired([role]).filter((one) => !changed.includes(one))],
            };
          }
        }
      }
    },
    *waysRound(asker, query) {
      const claimed = asker.roles?.length ? withRequired(asker.roles) : asker.roles;
      const required = (claimed ?? []).filter((role) => !asker.roles?.includes(role));
      const held = query.roles.map(({ name }) => name);
      const mustChoose = on([...held, ...required]).some(({ type }) => type === 'exclusive-active');
      // Where a required role is full, only those who hold it already can bring the rest.
      for (const subject of new Set([asker.subject, ...holdersOfLimited(required)])) {
        if (required.length > 0) yield { ...asker, subject, roles: claimed };
        for (const role of mustChoose ? held : [])
          yield { subject, roles: claimed, context: { activeRoles: [role] } };
      }
    },
  };
}

/** Whether `a` refuses everybody whom `b` refuses. */
function implies(a: RbacConstraint, b: RbacConstraint): boolean {
  if (a.type !== b.type) return false;
  if ('roles' in a && 'roles' in b) return a.max <= b.max && b.roles.every((role) => a.roles.includes(role));
  const limit = (one: RbacConstraint): number => ('max' in one ? one.max : 0);
  return limit(a) <= limit(b) && rolesNamedBy(a).every((role, i) => role === rolesNamedBy(b)[i]);
}
