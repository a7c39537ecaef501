import { KetoneError } from '@ketone/engine';
import { messageOf, misconfigured } from '@ketone/engine/internal/errors';
import { isObject } from '@ketone/engine/internal/input';
import { DatabaseBusy, databaseFailure } from '../database/failures.js';
import { notInTransaction } from './host.js';

// PostgreSQL's codes have five characters and MySQL's four digits. Prisma gives SQLite's as numbers.
/** The host must roll back, and may then try its whole transaction again. */
const CONFLICT = /^(40001|40P01|1213|1020|3101|SQLITE_BUSY\w*|5|517|P2034)$/;
const LOCK_TIMEOUT = /^(55P03|57014|1205)$/;
const NO_TRANSACTION = /^(25P01|3B001|1305|P2028|TRANSACTION_CLOSED)$/;
/** From SQLite, Kysely, TypeORM and Prisma, which give no code for it. */
const NO_TRANSACTION_MESSAGE =
  /no such savepoint|^(Transaction is already|Query runner already released|Concurrent nested transactions)/;

/** The error of an ORM, and those that it wraps. The driver's own is the last. */
function layersOf(error: unknown, depth = 0): Record<string, unknown>[] {
  if (!isObject(error) || depth > 5) return [];
  const inner =
    error.driverError ?? (isObject(error.meta) ? error.meta.driverAdapterError : undefined) ?? error.cause;
  return [error, ...layersOf(inner, depth + 1)];
}

export function hasCode(error: unknown, pattern: RegExp): boolean {
  const codes = layersOf(error).flatMap(({ code, errno, originalCode, extendedCode }) => [
    code,
    errno,
    originalCode,
    extendedCode,
  ]);
  return codes.some(
    (code) => (typeof code === 'string' || typeof code === 'number') && pattern.test(String(code)),
  );
}

export function hasMessage(error: unknown, pattern: RegExp): boolean {
  return layersOf(error).some((layer) => pattern.test(messageOf(layer)));
}

export function isConflict(error: unknown): boolean {
  return hasCode(error, CONFLICT);
}

/** What a statement on the host's connection fails with. A conflict stays as it is, so that the host knows to retry. */
export function hostFailure(error: unknown): unknown {
  if (error instanceof KetoneError || isConflict(error)) return error;
  // An ORM's wrapper carries the statement and its values, which do not belong in a log.
  const cause = layersOf(error).at(-1) ?? error;
  if (hasCode(error, LOCK_TIMEOUT)) return new DatabaseBusy(cause);
  if (hasCode(error, NO_TRANSACTION) || hasMessage(error, NO_TRANSACTION_MESSAGE)) return transactionEnded();
  if (hasCode(error, /^25P02$/))
    return misconfigured('within is a transaction in which a statement has failed; roll it back');
  if (hasCode(error, /^42P01$/))
    return misconfigured("within does not see Ketone's tables: its search_path differs from the store's");
  return databaseFailure(cause);
}

export function transactionEnded(): KetoneError {
  return notInTransaction(
    'none was begun, or it has ended. Await store.transaction() before you commit or roll back',
  );
}
