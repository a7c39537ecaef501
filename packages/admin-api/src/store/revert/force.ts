import { KetoneError } from '@ketone/engine';
import type { Session } from '../database/session.js';
import { findSpan } from '../history-spans.js';
import type { TakenBack } from './goal.js';

/** Throws if a transaction needs `force`. It gives every reason once, since `force` overrides them all. */
export async function refuseWithoutForce(
  session: Session,
  transactions: readonly TakenBack[],
): Promise<void> {
  const firstRevisions = new Map<string, number>();
  for (const transaction of transactions) {
    let same: TakenBack | undefined = transaction;
    while (same) {
      for (const reason of reasonsOf(same))
        if (!firstRevisions.has(reason)) firstRevisions.set(reason, transaction.first);
      // An undo of an undo repeats a transaction, and needs force if that one does.
      same = await undoneBy(session, await undoneBy(session, same));
    }
  }
  if (firstRevisions.size === 0) return;
  const parts = Array.from(firstRevisions, ([reason, revision]) => `revision ${revision}, which ${reason}`);
  const message = `is needed to take back ${parts.join('; and ')}`;
  throw new KetoneError('precondition_failed', message, { field: 'force' });
}

function* reasonsOf({ origin, wasRepaired }: TakenBack): Iterable<string> {
  if (origin?.operation === 'remove-subject') yield 'removed a subject: they would get their access back';
  if (origin?.within) yield "was made within a transaction of the app's: its own rows would stay as they are";
  if (wasRepaired) yield 'came before a repair by hand: the history does not show what that changed';
}

async function undoneBy(session: Session, undo: TakenBack | undefined): Promise<TakenBack | undefined> {
  const { operation, target } = undo?.origin ?? {};
  return operation === 'undo' && target !== undefined ? findSpan(session, target) : undefined;
}
