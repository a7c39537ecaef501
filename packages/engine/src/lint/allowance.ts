import { stepsLeft, withOwnBudget } from '../budget.js';
import { KetoneError } from '../errors.js';

const STEPS_AT_FIRST = 10_000_000;
const STEPS_FOR_EACH_TASK = 1000;
const MOST_STEPS_OF_A_TASK = 2_000_000;

/**
 * Keeps a series of searches linear in their number, however costly the patterns are. Each task adds a few steps
 * to a common stock, so cheap tasks still finish after costly ones have used the stock up.
 */
export class Allowance {
  #stock = STEPS_AT_FIRST;

  /** Gives `undefined` if the task took too many steps. Lint then says nothing, rather than guess. */
  attempt<T>(task: () => T): T | undefined {
    this.#stock += STEPS_FOR_EACH_TASK;
    const steps = Math.min(this.#stock, MOST_STEPS_OF_A_TASK);
    return withOwnBudget(steps, () => {
      try {
        return task();
      } catch (error) {
        if (error instanceof KetoneError && error.code === 'limit_exceeded') return undefined;
        throw error;
      } finally {
        this.#stock -= steps - Math.max(stepsLeft(), 0);
      }
    });
  }
}
