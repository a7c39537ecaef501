import { quote } from '../../errors.js';
import { reachable } from '../../reachable.js';
import type { RoleView } from '../../rules/rule-model.js';
import { rolesNamedBy, type RbacConstraint } from './constraints.js';

/** The subjects that hold a role as members of it or of its heirs. Stops once there are more than `enough`. */
function holders(role: string, view: RoleView, enough = Infinity): Set<string> {
  const subjects = new Set<string>();
  for (const source of reachable([role], (id) => view.heirs(id))) {
    for (const member of view.members(source)) {
      if (subjects.add(member).size > enough) return subjects;
    }
  }
  return subjects;
}

/** How the stored memberships break a constraint, if they do. */
export function storedViolation(constraint: RbacConstraint, view: RoleView): string | undefined {
  if (constraint.type === 'exclusive-active') return undefined;
  if (constraint.type === 'cardinality') {
    const extra = [...holders(constraint.role, view, constraint.max)][constraint.max];
    return extra === undefined ? undefined : tooManyHolders(constraint, extra);
  }
  const held = new Map<string, Set<string>>();
  for (const role of rolesNamedBy(constraint)) {
    for (const subject of holders(role, view)) held.set(subject, (held.get(subject) ?? new Set()).add(role));
  }
  for (const [subject, roles] of held) {
    const violation = subjectViolation(constraint, subject, roles, view);
    if (violation !== undefined) return violation;
  }
  return undefined;
}

/** How one subject breaks a constraint by holding `roles`, which include the inherited ones. */
export function subjectViolation(
  constraint: RbacConstraint,
  subject: string,
  roles: ReadonlySet<string>,
  view: RoleView,
): string | undefined {
  if (constraint.type === 'cardinality') {
    if (!roles.has(constraint.role)) return undefined;
    const all = holders(constraint.role, view, constraint.max).add(subject);
    return all.size > constraint.max ? tooManyHolders(constraint, subject) : undefined;
  }
  if (constraint.type === 'prerequisite') {
    if (!roles.has(constraint.role) || roles.has(constraint.requires)) return undefined;
    return describe(
      constraint,
      subject,
      `hold ${quote(constraint.role)} without ${quote(constraint.requires)}`,
    );
  }
  const together = constraint.roles.filter((role) => roles.has(role));
  if (together.length <= constraint.max) return undefined;
  const verb = constraint.type === 'exclusive' ? 'hold' : 'act in';
  const list = together.map(quote).join(' and ');
  return describe(constraint, subject, `${verb} ${list}, where at most ${constraint.max} is allowed`);
}

function tooManyHolders(constraint: RbacConstraint & { type: 'cardinality' }, subject: string): string {
  return describe(
    constraint,
    subject,
    `hold ${quote(constraint.role)} beyond its limit of ${constraint.max}`,
  );
}

function describe(constraint: RbacConstraint, subject: string, deed: string): string {
  return `The constraint ${quote(constraint.id)} would be broken: ${quote(subject)} would ${deed}`;
}
