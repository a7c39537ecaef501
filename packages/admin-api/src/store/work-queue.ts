import { setImmediate } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import { DatabaseRefusal } from './database/failures.js';

/** Runs jobs one at a time, in order. */
export class WorkQueue {
  #last: Promise<unknown> = Promise.resolve();
  #outage: KetoneError | undefined;

  /**
   * When a job fails as `unavailable`, the jobs that are waiting behind it fail too, so that they do not each
   * wait for the same timeout. `affectsOthers` can say that an error concerns this job alone.
   */
  run<T>(job: () => Promise<T>, affectsOthers: (error: KetoneError) => boolean = () => true): Promise<T> {
    const outageBefore = this.#outage;
    const result = this.#last.then(async () => {
      if (this.#outage && this.#outage !== outageBefore) throw notAttempted(this.#outage);
      try {
        return await job();
      } catch (error) {
        if (isOutage(error) && affectsOthers(error)) this.#outage = error;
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

/** A place in a queue for a job that gives way to others in between its steps. */
export class Turn {
  #end: (() => void) | undefined;

  constructor(private readonly queue: WorkQueue) {}

  /** Resolves once no other job is running. None starts until `release` is called. */
  take(): Promise<void> {
    if (this.#end) return Promise.resolve();
    return new Promise((taken, failed) => {
      const hold = (): Promise<void> =>
        new Promise((end) => {
          this.#end = end;
          taken();
        });
      this.queue.run(hold).catch(failed);
    });
  }

  release(): void {
    this.#end?.();
    this.#end = undefined;
  }
}

function pause(): Promise<void> {
  return setImmediate();
}

export function isOutage(error: unknown): error is KetoneError {
  return error instanceof KetoneError && error.code === 'unavailable';
}

/** The error of a job that waited behind one which met an outage. */
export function notAttempted(cause: KetoneError): KetoneError {
  // A refusal names its cause, and is as true of this job as of the one that got it.
  const message =
    cause instanceof DatabaseRefusal
      ? cause.message
      : 'The database is unavailable or busy; nothing was changed';
  return new KetoneError('unavailable', message, { cause });
}
