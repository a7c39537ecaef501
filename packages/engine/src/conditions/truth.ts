// Three-valued logic for conditions, where `undefined` means "cannot be evaluated".

import type { Truth } from './condition.js';

export function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

/** True if any item is true, and false if all are false. Otherwise it cannot be evaluated. */
export function some<T>(items: Iterable<T>, test: (item: T) => Truth): Truth {
  let any: Truth = false;
  for (const item of items) {
    const truth = test(item);
    if (truth) return true;
    if (truth === undefined) any = undefined;
  }
  return any;
}

export function every<T>(items: Iterable<T>, test: (item: T) => Truth): Truth {
  return not(some(items, (item) => not(test(item))));
}
