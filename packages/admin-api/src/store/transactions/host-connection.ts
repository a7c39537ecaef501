import { randomBytes } from 'node:crypto';
import { types } from 'node:util';
import type { Sql } from '../database/dialect.js';
import { hostFailure, isConflict } from './host-errors.js';
import type { Host, Statement } from './host.js';

/** Runs the statements of one call on the host's connection. */
export class HostConnection {
  /** Why a statement failed, if one did. That may be the end of the host's transaction, so a conflict outranks the rest. */
  failure: { readonly error: unknown } | undefined;
  #host: Host;
  #heldWrites: Statement[] | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  get host(): Host {
    return this.#host;
  }

  readonly sql: Sql = async <Row>(statement: string, parameters: unknown[] = []) => {
    const returnsRows = /^(SELECT|PRAGMA)/.test(statement);
    if (this.#heldWrites && !returnsRows) {
      this.#heldWrites.push({ sql: statement, parameters });
      return [];
    }
    try {
      const rows = await this.#host.query(statement, parameters, returnsRows);
      return returnsRows ? ((rows as object[]).map(withText) as Row[]) : [];
    } catch (error) {
      throw this.#failed(error);
    }
  };

  /**
   * Holds back the writes of `work`, so its reads do not see them. Then it sends them without a pause. On MySQL
   * they all enter the driver's queue at once, where no statement of the host's can come between them.
   */
  async writeTogether<T>(work: () => Promise<T>): Promise<T> {
    const writes: Statement[] = (this.#heldWrites = []);
    const result = await work().finally(() => (this.#heldWrites = undefined));
    if (this.#host.kind !== 'mysql' || !this.#host.sendTogether) {
      for (const { sql, parameters } of writes) await this.sql(sql, parameters);
      return result;
    }
    const outcomes = await this.#host.sendTogether(writes).catch((reason: unknown) => [{ reason }]);
    for (const outcome of outcomes) if ('reason' in outcome) throw this.#failed(outcome.reason);
    return result;
  }

  /** Undoes `work` if it throws. It also fails if the transaction in which it began has ended meanwhile. */
  async savepoint<T>(work: (name?: string) => Promise<T>): Promise<T> {
    if (this.#host.savepoint) return this.#librarySavepoint(this.#host.savepoint.bind(this.#host), work);
    const name = `ketone_${randomBytes(6).toString('hex')}`;
    await this.sql(`SAVEPOINT ${name}`);
    let result: T;
    try {
      result = await work(name);
    } catch (error) {
      // The savepoint is gone after a deadlock, and with a lost connection. So is all that it would undo.
      await this.sql(`ROLLBACK TO SAVEPOINT ${name}`)
        .then(() => this.sql(`RELEASE SAVEPOINT ${name}`))
        .catch(() => undefined);
      throw error;
    }
    await this.sql(`RELEASE SAVEPOINT ${name}`);
    return result;
  }

  async #librarySavepoint<T>(savepoint: NonNullable<Host['savepoint']>, work: () => Promise<T>): Promise<T> {
    const outer = this.#host;
    let thrown: { error: unknown } | undefined;
    try {
      return await savepoint((inner) => {
        this.#host = inner;
        return work().catch((error: unknown) => {
          thrown = { error };
          throw error;
        });
      });
    } catch (error) {
      throw thrown ? thrown.error : this.#failed(error);
    } finally {
      this.#host = outer;
    }
  }

  #failed(cause: unknown): unknown {
    const error = hostFailure(cause);
    if (!this.failure || (isConflict(error) && !isConflict(this.failure.error))) this.failure = { error };
    return error;
  }
}

/** Prisma gives a binary column as a plain Uint8Array, whose `toString` lists its numbers. */
function withText(row: object): object {
  const text = (value: unknown): unknown =>
    types.isUint8Array(value) ? Buffer.from(value).toString() : value;
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, text(value)]));
}
