import { setTimeout as sleep } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import { messageOf, printable } from '@ketone/engine/internal/errors';
import { isObject } from '@ketone/engine/internal/input';

/** The longest wait for a connection or for the answer to one statement. */
export const ANSWER_TIMEOUT_MS = 4000;
const CHECK_INTERVAL_MS = 500;

/** After these nothing has been written, and another attempt may well succeed. */
const BUSY = new Set([
  // A lock was taken, or a wait for it timed out.
  ...['ER_LOCK_NOWAIT', 'ER_LOCK_WAIT_TIMEOUT', '55P03'],
  // A deadlock. Galera reports a conflict between nodes in the same way, also at COMMIT.
  ...['ER_LOCK_DEADLOCK', '40P01'],
  // A row or a table is newer than the snapshot, or Group Replication found a conflict.
  ...['ER_CHECKREAD', '40001', 'ER_TABLE_DEF_CHANGED', 'ER_TRANSACTION_ROLLBACK_DURING_COMMIT'],
]);
const READ_ONLY =
  /^(SQLITE_READONLY.*|ER_TABLEACCESS_DENIED_ERROR|ER_OPTION_PREVENTS_STATEMENT|ER_READ_ONLY_MODE|42501|25006)$/;
const UNTRANSLATABLE = '22P05';

/** The database answered, and refused. Nothing was written, and reads may still work. */
export class DatabaseRefusal extends KetoneError {}

/** A COMMIT got no clear answer. The write may have been stored, so it must not be repeated. */
export class OutcomeUnknown extends KetoneError {}

/** Another instance holds the lock. Nothing was written, so the transaction can be tried again. */
export class DatabaseBusy extends DatabaseRefusal {
  constructor(cause?: unknown) {
    super('unavailable', 'The database is busy with another write; try again', { cause });
  }
}

export function isDatabaseAway(error: KetoneError): boolean {
  return !(error instanceof DatabaseRefusal);
}

/** TypeORM's wrapper carries the statement and its values, which do not belong in a log. */
function driverErrorOf(error: unknown): unknown {
  return isObject(error) && error.driverError !== undefined ? error.driverError : error;
}

/** Whether a statement failed with a code that starts with this text. */
export function failedWith(error: unknown, code: string): boolean {
  return error instanceof KetoneError && (codeOf(error.cause)?.startsWith(code) ?? false);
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
  if (code !== undefined && (BUSY.has(code) || code.startsWith('SQLITE_BUSY')))
    return new DatabaseBusy(cause);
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

/** Whether a pool failed to lend a connection because all were in use: our timeout, pg's, or mysql2's limits. */
export function isFullPool(error: unknown): boolean {
  const { cause } = databaseFailure(error);
  const refusals = /^(timeout exceeded when trying to connect|No connections available|Queue limit reached)/;
  return cause === undefined || refusals.test(messageOf(cause));
}

/** An error for whoever starts the app. It has the driver's own message, which never holds the password. */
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
    const check = (): void => {
      silentMs = read === bytesRead() ? silentMs + CHECK_INTERVAL_MS : 0;
      read = bytesRead();
      if (silentMs < timeoutMs) return;
      clearInterval(timer);
      reject(new KetoneError('unavailable', `The database did not answer within ${timeoutMs / 1000} s`));
    };
    // Ticks are counted, not clock time, so that a blocked event loop is not taken for a silent server.
    const timer = setInterval(check, CHECK_INTERVAL_MS);
    work
      .then(resolve, (error: unknown) => reject(databaseFailure(error)))
      .finally(() => clearInterval(timer));
  });
}

/** Repeats `attempt` for up to `busyMs` while it finds the database locked. */
export async function retryWhileBusy<T>(attempt: () => Promise<T>, busyMs: number): Promise<T> {
  const deadline = performance.now() + busyMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof DatabaseBusy) || performance.now() > deadline) throw error;
    }
    await sleep(1 + Math.random() * 4);
  }
}
