import type { KetoneError } from '@ketone/engine';
import { misconfigured } from '@ketone/engine/internal/errors';
import type { DatabaseKind } from '../database/source.js';

export interface Statement {
  readonly sql: string;
  readonly parameters: unknown[];
}

/** A transaction of the host app's, whichever library began it. Its methods fail with that library's own errors. */
export interface Host {
  readonly kind: DatabaseKind;
  /** The same object for each call in one transaction. */
  readonly key: object;
  /** Runs one statement. The result is its rows if `returnsRows`, and is ignored otherwise. */
  query(statement: string, parameters: unknown[], returnsRows: boolean): PromiseLike<unknown>;
  /** Puts all the statements in mysql2's queue at once, in their order. */
  sendTogether?(statements: readonly Statement[]): Promise<PromiseSettledResult<unknown>[]>;
  /** Runs a statement without preparing it, for SQLite. */
  exec?(statement: string): unknown;
  /** For a library that must make savepoints itself. */
  savepoint?<T>(work: (inner: Host) => Promise<T>): Promise<T>;
  /** Makes the host's commit wait for `callback`, which runs once however often it is given. */
  afterCommit?(callback: () => Promise<void>): void;
}

/** `sendTogether` for a library that passes each query straight on to its driver. */
export function allAtOnce(query: Host['query']): NonNullable<Host['sendTogether']> {
  return (statements) =>
    Promise.allSettled(statements.map(({ sql, parameters }) => query(sql, parameters, false)));
}

export function notInTransaction(cause: string): KetoneError {
  return misconfigured(`within is not in a transaction: ${cause}`);
}

export function onAnotherDatabase(cause: string): KetoneError {
  return misconfigured(`within is on another database than the store: ${cause}`);
}

export function needsLibsql(): KetoneError {
  return misconfigured(
    "On SQLite, within must use the same copy of libsql as Ketone. Two SQLite libraries in one process do not see each other's locks, and writes get lost",
  );
}
