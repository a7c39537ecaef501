import type { KetoneError } from '@ketone/engine';
import type { QueryRunner } from 'typeorm';
import type { Dialect, Sql } from './dialect.js';
import { DatabaseBusy, answerOf, databaseFailure } from './failures.js';
import type { Source } from './source.js';

/** One connection, taken from a pool. Nothing on it waits without a limit. */
export class Connection {
  #isBroken = false;
  #timeout: KetoneError | undefined;

  private constructor(
    private readonly runner: QueryRunner,
    /** The driver's own object. It is the same each time the pool hands out this connection. */
    readonly handle: object,
    private readonly dialect: Dialect,
  ) {}

  static async take(source: Source, dialect: Dialect): Promise<Connection> {
    const runner = source.dataSource.createQueryRunner('master');
    const connecting = runner.connect() as Promise<object>;
    try {
      return new Connection(runner, await answerOf(connecting), dialect);
    } catch (error) {
      source.cut?.();
      // The pool may still hand over a connection after we have given up.
      connecting.then(() => runner.release()).catch(() => undefined);
      throw error;
    }
  }

  /** Gives a function that runs a statement, and fails if the server is silent for `answerMs`. */
  sql(answerMs: number): Sql {
    const { runner, handle, dialect } = this;
    const socket = dialect.socketOf?.(handle);
    return async <Row>(statement: string, parameters?: unknown[]) => {
      // After one timeout, every further statement would wait just as long.
      if (this.#timeout) throw this.#timeout;
      try {
        const sent: Promise<unknown> =
          dialect.runOnDriver?.(handle, statement) ?? runner.query(statement, parameters);
        return (await answerOf(sent, answerMs, () => socket?.bytesRead)) as Row[];
      } catch (error) {
        const failure = databaseFailure(error);
        if (!(failure instanceof DatabaseBusy) && !dialect.isFailedTransaction?.(failure)) this.discard();
        // An error without a cause is a timeout.
        if (failure.cause === undefined) this.#timeout = failure;
        throw failure;
      }
    };
  }

  get isBroken(): boolean {
    return this.#isBroken;
  }

  /** The connection will be closed when it is released, so that the pool replaces it. */
  discard(): void {
    this.#isBroken = true;
  }

  async release(): Promise<void> {
    if (this.#isBroken) this.dialect.destroy?.(this.handle);
    await this.runner.release();
  }
}
