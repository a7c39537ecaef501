import { spend } from '../../budget.js';
import { reachable } from '../../reachable.js';
import type { Query } from '../query.js';
import type { Rule } from '../rule.js';
import { examplesIn, type Names } from './names.js';
import { holderOf, type Asker } from './scope.js';
import type { Side } from './sides.js';

/** The query that shows an asker's roles. For a pattern it is about one example. */
export function queryOf(side: Side, { subject, roles, context }: Asker): Query {
  spend(200);
  const name = examplesIn(subject)[0] ?? '';
  return side.query({ subject: name, roles: roles && [...roles], context, action: '', resource: '' });
}

/** Everybody whom a rule is about by one of its subjects: that name, and whoever holds a role of that name. */
export function* askersNamed(name: Names, holder: Rule['holder'], side: Side, other: Side): Iterable<Asker> {
  if (holder !== 'role') yield { subject: name };
  if (holder === 'subject' || typeof name !== 'string') return;
  for (const role of reachable([name], (one) => side.roles.heirs(one))) {
    if (holder === 'role' || side.isRole(role)) yield bearerOf(role, [side, other]);
    for (const member of side.roles.members(role)) yield { subject: member };
  }
}

/** Somebody whose token brings this role, and who has nothing else. They go by the role's id, if that adds nothing. */
function bearerOf(role: string, sides: readonly Side[]): Asker {
  const isTaken = sides.some((side) => hasOwnAccess(role, side));
  return { subject: isTaken ? holderOf(role) : role, roles: [role] };
}

/** Whether a subject of this name has more than a role of this name gives. */
function hasOwnAccess(role: string, side: Side): boolean {
  if (side.rolesOf(role).length > 0) return true;
  for (const rule of side.forSubject(queryOf(side, { subject: role }))) {
    // A model has rules for subjects alone only if none of its rules is for both subjects and roles.
    if (rule.holder === 'either') break;
    spend(4);
    if (rule.holder === 'subject') return true;
  }
  return false;
}
