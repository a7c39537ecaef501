import { KetoneError } from '@ketone/engine';
import { isObject } from '@ketone/engine/internal';

/** The longest wait for a connection or for the answer to one statement. */
export const ANSWER_TIMEOUT_MS = 4000;

/** Lock waits that timed out, and deadlocks. */
const BUSY = /^(SQLITE_BUSY.*|ER_LOCK_WAIT_TIMEOUT|ER_LOCK_DEADLOCK|55P03|40P01|40001)$/;

/** Another instance holds the lock. Nothing was written, so the transaction can be tried again. */
export class DatabaseBusy extends KetoneError {
  constructor(cause?: unknown) {
    super('unavailable', 'The database is busy with another write; try again', { cause });
  }
}

/** TypeORM's wrapper carries the statement and its values, which do not belong in a log. */
export function driverErrorOf(error: unknown): unknown {
  return isObject(error) && error.driverError !== undefined ? error.driverError : error;
}

export function codeOf(error: unknown): string | undefined {
  const cause = driverErrorOf(error);
  return isObject(cause) && typeof cause.code === 'string' && /^\w+$/.test(cause.code)
    ? cause.code
    : undefined;
}

/** The message holds only the driver's code, because it may end up in a reply. */
export function databaseFailure(error: unknown): KetoneError {
  if (error instanceof KetoneError) return error;
  const code = codeOf(error);
  const cause = driverErrorOf(error);
  if (code !== undefined && BUSY.test(code)) return new DatabaseBusy(cause);
  return new KetoneError('unavailable', `The database is unavailable (${code ?? 'connection lost'})`, {
    cause,
  });
}

/** Waits for the database, which may never answer. Every failure comes out as a `KetoneError`. */
export function answerOf<T>(work: Promise<T>, timeoutMs = ANSWER_TIMEOUT_MS): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      reject(new KetoneError('unavailable', `The database did not answer within ${timeoutMs / 1000} s`));
    };
    // If this process was the slow one, the answer is already waiting and gets read first.
    const timer = setTimeout(() => setImmediate(giveUp), timeoutMs);
    work.then(resolve, (error: unknown) => reject(databaseFailure(error))).finally(() => clearTimeout(timer));
  });
}
