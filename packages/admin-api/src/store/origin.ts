import { randomUUID } from 'node:crypto';
import type { Write } from '@ketone/engine/internal/state';

export const OPERATIONS = ['write', 'import', 'remove-subject', 'undo', 'restore'] as const;

/** How a transaction came about. An undo or a restore needs to know. */
export interface Origin {
  readonly operation: (typeof OPERATIONS)[number];
  /** It was made inside a transaction of the host's. */
  readonly within?: boolean;
  /** The revision that was undone, or that was restored. */
  readonly target?: number;
}

export const PLAIN_WRITE: Origin = { operation: 'write' };

/** Without an `origin` it is a plain write. */
export interface StoreWrite<Result> extends Write<Result> {
  readonly origin?: Origin;
  /** Its plan calls the app's `onlyIf`. */
  readonly hasPrecondition?: boolean;
}

/**
 * The token that the database has after a transaction, such as `<uuid>:remove-subject:within`. Each transaction
 * in the history must end with one from here.
 *
 * The next transaction copies it to its `parent_token`, also in release 0.1.0, and pruning takes the oldest
 * first. So the origin lasts as long as the changes do, and needs no column that a database might lack.
 * With the mark `NOT_FIRST` it must fit in 64 characters.
 */
export function newToken({ operation, within, target }: Origin): string {
  return `${randomUUID()}:${operation}:${within ? 'within' : (target ?? '')}`;
}

/** The origin of the transaction that left this token. Release 0.1.0 records none, and nor does a repair by hand. */
export function originOf(token: string): Origin | undefined {
  const [, name, detail] = token.split(':');
  const operation = OPERATIONS.find((known) => known === name);
  if (!operation) return undefined;
  if (detail === 'within') return { operation, within: true };
  return detail ? { operation, target: Number(detail) } : { operation };
}

/** Whether somebody set the token by hand, as after changing rows. Ketone's own begin with a UUID. */
export function isRepairToken(token: string): boolean {
  return !/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?::|$)/.test(token);
}
