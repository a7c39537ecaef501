import { setImmediate } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import type { TransactionKind } from './database/dialect.js';
import { DatabaseRefusal } from './database/failures.js';

/**
 * Runs the store's work one job at a time. SQLite needs that, since its one connection would mix the
 * transactions, and everywhere it makes the engine take writes in the order of their commits.
 */
export class WorkQueue {
  #last: Promise<unknown> = Promise.resolve();
  /** The last failure that reads, or writes, would run into as well. */
  readonly #outages: Partial<Record<TransactionKind, KetoneError>> = {};

  run<T>(kind: TransactionKind, job: () => Promise<T>): Promise<T> {
    const outageBefore = this.#outages[kind];
    const result = this.#last.then(async () => {
      // Those who waited behind a job that found the database away must not each wait for it again.
      const outage = this.#outages[kind];
      if (outage && outage !== outageBefore) throw notAttempted(outage);
      try {
        return await job();
      } catch (error) {
        if (error instanceof KetoneError && error.code === 'unavailable') {
          this.#outages.write = error;
          if (kind === 'read' || !(error instanceof DatabaseRefusal)) this.#outages.read = error;
        }
        throw error;
      }
    });
    // SQLite never waits for I/O, so a long queue would otherwise keep the event loop to itself.
    this.#last = result.then(pause, pause);
    return result;
  }

  async idle(): Promise<void> {
    await this.#last;
  }
}

function pause(): Promise<void> {
  return setImmediate();
}

function notAttempted(cause: KetoneError): KetoneError {
  return new KetoneError('unavailable', 'The database is unavailable or busy; nothing was changed', {
    cause,
  });
}
