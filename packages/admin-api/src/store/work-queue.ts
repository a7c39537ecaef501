import { setImmediate } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';

/**
 * Runs the store's work one job at a time. SQLite needs that, since its one connection would mix the
 * transactions, and everywhere it makes the engine take writes in the order of their commits.
 */
export class WorkQueue {
  #last: Promise<unknown> = Promise.resolve();
  #outage: KetoneError | undefined;

  run<T>(job: () => Promise<T>): Promise<T> {
    const outageBefore = this.#outage;
    const result = this.#last.then(async () => {
      // Those who waited behind a job that found the database away must not each wait for it again.
      if (this.#outage && this.#outage !== outageBefore) throw notAttempted(this.#outage);
      try {
        return await job();
      } catch (error) {
        if (error instanceof KetoneError && error.code === 'unavailable') this.#outage = error;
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
