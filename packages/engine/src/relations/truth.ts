/** The three answers, ordered so that `and` is the least of its parts and `or` is the greatest. */
export type Truth = 0 | 1 | 2;

export const FALSE = 0;
/** It cannot be evaluated. This never allows, and never lifts a `but not`. */
export const UNKNOWN = 1;
export const TRUE = 2;

export function and(a: Truth, b: Truth): Truth {
  return a < b ? a : b;
}

export function or(a: Truth, b: Truth): Truth {
  return a > b ? a : b;
}

export function not(a: Truth): Truth {
  return (TRUE - a) as Truth;
}
