import { DatabaseBusy, codeOf, retryWhileBusy } from './database/failures.js';

/** How long a write keeps trying while it loses to the writes of other nodes. */
const CONFLICT_MS = 60_000;
/** How Galera and Group Replication say that another node committed first. */
const CONFLICTS = ['ER_LOCK_DEADLOCK', 'ER_TRANSACTION_ROLLBACK_DURING_COMMIT'];

/**
 * Repeats a write for up to `busyMs` while the database is locked. A cluster has no queue for a lock: the first
 * commit wins, so one write can lose many times in a row while all is well. That gets more time.
 */
export async function retryWrite<T>(attempt: () => Promise<T>, busyMs: number): Promise<T> {
  const deadline = performance.now() + CONFLICT_MS;
  for (;;) {
    try {
      return await retryWhileBusy(attempt, busyMs);
    } catch (error) {
      const isConflict = error instanceof DatabaseBusy && CONFLICTS.includes(codeOf(error.cause) ?? '');
      if (!isConflict || performance.now() > deadline) throw error;
    }
  }
}
