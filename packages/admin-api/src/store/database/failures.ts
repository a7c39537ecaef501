import { setTimeout as sleep } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import { isObject, messageOf, printable } from '@ketone/engine/internal';

/** The longest wait for a connection or for the answer to one statement. */
export const ANSWER_TIMEOUT_MS = 4000;
const LOOK_INTERVAL_MS = 500;

/** Lock waits that timed out, deadlocks, and locks on a row that is newer than the snapshot. */
const BUSY = /^(SQLITE_BUSY.*|ER_LOCK_WAIT_TIMEOUT|ER_LOCK_DEADLOCK|ER_CHECKREAD|55P03|40P01|40001)$/;
const READ_ONLY =
  /^(SQLITE_READONLY.*|ER_TABLEACCESS_DENIED_ERROR|ER_OPTION_PREVENTS_STATEMENT|42501|25006)$/;
const UNTRANSLATABLE = '22P05';

/** The database answers, so reads may well go on. */
export class DatabaseRefusal extends KetoneError {}

/** Another instance holds the lock. Nothing was written, so the transaction can be tried again. */
export class DatabaseBusy extends DatabaseRefusal {
  constructor(cause?: unknown) {
    super('unavailable', 'The database is busy with another write; try again', { cause });
  }
}

/** TypeORM's wrapper carries the statement and its values, which do not belong in a log. */
function driverErrorOf(error: unknown): unknown {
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
  if (code !== undefined && READ_ONLY.test(code)) {
    const message = `The database is read-only, or its user lacks a privilege (${code})`;
    return new DatabaseRefusal('unavailable', message, { cause });
  }
  if (code === UNTRANSLATABLE) {
    const message = "The database's encoding lacks a character of this text; only UTF8 has them all";
    return new KetoneError('invalid_input', message, { cause });
  }
  return new KetoneError('unavailable', `The database is unavailable (${code ?? 'connection lost'})`, {
    cause,
  });
}

/** Whoever starts the app reads this, so it has the driver's own words. Those never hold the password. */
export function cannotOpen(what: string, error: unknown): KetoneError {
  if (error instanceof KetoneError && error.code !== 'unavailable') return error;
  const cause = driverErrorOf(error instanceof KetoneError ? (error.cause ?? error) : error);
  const reason = messageOf(cause) || (codeOf(cause) ?? 'no reason given');
  return new KetoneError('unavailable', printable(`Cannot open ${what}: ${reason}`), { cause });
}

/**
 * Waits for the database, which may never answer. Every failure comes out as a `KetoneError`.
 * The time starts anew whenever `bytesRead` grows, since a long answer is no hang.
 */
export function answerOf<T>(
  work: Promise<T>,
  timeoutMs = ANSWER_TIMEOUT_MS,
  bytesRead: () => unknown = () => 0,
): Promise<T> {
  return new Promise((resolve, reject) => {
    let read = bytesRead();
    let silentMs = 0;
    const look = (): void => {
      silentMs = read === bytesRead() ? silentMs + LOOK_INTERVAL_MS : 0;
      read = bytesRead();
      if (silentMs < timeoutMs) return;
      clearInterval(timer);
      reject(new KetoneError('unavailable', `The database did not answer within ${timeoutMs / 1000} s`));
    };
    // Counting looks leaves out the time for which this process was too busy to read an answer.
    const timer = setInterval(look, LOOK_INTERVAL_MS);
    work
      .then(resolve, (error: unknown) => reject(databaseFailure(error)))
      .finally(() => clearInterval(timer));
  });
}

/** Repeats `attempt` for up to `busyMs` while it finds the database locked. */
export async function retryWhileBusy<T>(
  attempt: () => Promise<T>,
  busyMs: number,
  betweenAttempts?: () => Promise<void>,
): Promise<T> {
  const deadline = performance.now() + busyMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof DatabaseBusy) || performance.now() > deadline) throw error;
    }
    await sleep(1 + Math.random() * 4);
    await betweenAttempts?.();
  }
}
