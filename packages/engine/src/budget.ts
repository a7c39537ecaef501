// Bounds the time that one question can take. Code whose cost depends on its input calls `spend`, in steps of
// about 5 ns. Counting steps, and not reading a clock, gives the same answer on a busy machine as on an idle one.
// The engine is synchronous, so one counter serves every engine in the process.

import { overLimit } from './errors.js';
import { LIMITS } from './limits.js';

let remaining: number = LIMITS.steps;
let isShared = false;

/** Starts the count for a new question, unless it is part of a batch. */
export function resetBudget(): void {
  if (!isShared) remaining = LIMITS.steps;
}

/** Throws `limit_exceeded` once the question has taken too many steps. */
export function spend(steps: number): void {
  remaining -= steps;
  if (remaining < 0) throw overLimit('', LIMITS.steps, 'steps of matching for one check or batch');
}

export function stepsLeft(): number {
  return remaining;
}

/** Runs a batch of questions, which together may take as many steps as a single one. */
export function withOneBudget<T>(batch: () => T): T {
  const wasShared = isShared;
  resetBudget();
  isShared = true;
  try {
    return batch();
  } finally {
    isShared = wasShared;
  }
}

/** Runs work that has a limit of its own, apart from the question's. Gives `undefined` if it took too many steps. */
export function withOwnBudget<T>(steps: number, work: () => T): T | undefined {
  const before = remaining;
  remaining = steps;
  try {
    const result = work();
    return remaining < 0 ? undefined : result;
  } finally {
    remaining = before;
  }
}
