import { KetoneError } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import { ChangeRow } from '../database/entities.js';
import type { Session } from '../database/session.js';
import { groupBy } from '../group-by.js';
import { findSpan } from '../history-spans.js';
import type { Replica } from '../replica.js';
import { findConflict, revertFinder, type Versions } from './conflict.js';
import type { Goal, Target } from './goal.js';
import {
  addressOf,
  currentVersion,
  historyTooShort,
  keyOf,
  nameOf,
  readRange,
  rewind,
} from './past-changes.js';
import { changedMembers, haveSameFields, isSameVersion, type Version } from './version.js';

/** How each document must become, to take back the transaction that holds this revision. */
export async function undoGoal(session: Session, replica: Replica, revision: number): Promise<Goal> {
  if (revision === 0) throw new KetoneError('not_found', 'There is no revision 0: the history starts at 1');
  const span = await findSpan(session, revision);
  if (!span) throw historyTooShort(revision);
  if (!span.isWhole) {
    throw new KetoneError(
      'not_found',
      `The history does not reach far enough: the transaction of revision ${revision} may have begun before revision ${span.first}, and retention has dropped that part`,
    );
  }
  const own: ChangeRow[] = [];
  for await (const rows of readRange(session, span.first, span.last)) own.push(...rows);
  const laterChanges = span.last < replica.revision ? await readLater(session, own, span.last) : undefined;
  const isRevert = revertFinder(session);

  const targets: Target[] = [];
  for (const changes of groupBy(own, keyOf)) {
    const address = addressOf(changes[0]);
    replica.requireReadable(address.model);
    const later = laterChanges?.get(keyOf(address)) ?? [];
    const now = currentVersion(replica.state, address);
    const after = later.length > 0 ? rewind(address, now, later) : now;
    const versions = { address, before: rewind(address, after, changes), after, now };
    if (isSameVersion(address, versions.before, after)) continue;
    const conflict = later.length > 0 && (await findConflict(versions, changes, later, isRevert));
    if (conflict) throw overwrites(revision, conflict);
    targets.push({ address, version: later.length > 0 ? merge(versions) : versions.before });
  }
  const { first, origin, wasRepaired } = span;
  return { targets, takenBack: [{ first, origin, wasRepaired }], last: span.last };
}

/** The changes after `last` to the same documents, by document and oldest first. */
async function readLater(
  session: Session,
  own: readonly ChangeRow[],
  last: number,
): Promise<Map<string, ChangeRow[]>> {
  const later: ChangeRow[] = [];
  const wanted = Array.from(new Set(own.map(({ id }) => id.toString())), (id) => ({ id }));
  for await (const batch of session.batches(wanted)) {
    const ids = batch.map(({ id }) => session.dialect.key(id));
    const query = session.select(ChangeRow).where('id IN (:...ids) AND revision > :last', { ids, last });
    for (const row of await session.run(query)) later.push(row);
  }
  later.sort((a, b) => Number(a.revision) - Number(b.revision));
  return new Map(groupBy(later, keyOf).map((changes) => [keyOf(changes[0]), changes]));
}

/** Takes back what the transaction did, and keeps whatever else has happened to a role. */
function merge({ address, before, after, now }: Versions): Version {
  if (!before.fields || !after.fields) return before;
  const members = new Set(now.members);
  for (const member of changedMembers(before, after)) {
    if (before.members.has(member)) members.add(member);
    else members.delete(member);
  }
  return { fields: haveSameFields(address, before, after) ? now.fields : before.fields, members };
}

function overwrites(revision: number, later: ChangeRow): KetoneError {
  const member = later.subject === null ? '' : `the member ${quote(later.subject.toString())} of `;
  const actor = later.actor === null ? '' : ` by ${quote(later.actor.toString())}`;
  return new KetoneError(
    'precondition_failed',
    `Revision ${revision} cannot be undone, because ${member}${nameOf(addressOf(later))} was changed again in revision ${later.revision}${actor}. Undo that change first, or restore`,
  );
}
