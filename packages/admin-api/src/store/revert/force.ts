import { KetoneError } from '@ketone/engine';
import type { Session } from '../database/session.js';
import type { TakenBack } from './goal.js';
import { Repeats } from './repeated.js';

/** Throws if one of the transactions, which come oldest first, needs `force`. It gives every reason once, since `force` overrides them all. */
export async function refuseWithoutForce(
  session: Session,
  transactions: readonly TakenBack[],
): Promise<void> {
  const firstRevisions = new Map<string, number>();
  const repeats = new Repeats(session, transactions.at(-1)?.first ?? 0);
  const seen = new Set<number>();
  for (const transaction of transactions) {
    // What repeats a transaction, as an undo of its undo does, needs force if that one does.
    const same = [transaction];
    for (const one of same) {
      if (seen.has(one.first)) continue;
      seen.add(one.first);
      for (const reason of reasonsOf(one))
        if (!firstRevisions.has(reason)) firstRevisions.set(reason, transaction.first);
      for (const repeated of await repeats.of(one)) same.push(repeated);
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
