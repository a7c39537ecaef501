/**
 * The three answers, ordered so that `and` is the least of its parts and `or` is the greatest. Unlike the `Truth` of
 * conditions they are numbers, because the solver and the explanations compare them.
 */
export type Truth = 0 | 1 | 2;

export const FALSE = 0;
/** It cannot be evaluated. An unknown grant does not allow, and an unknown `but not` still excludes. */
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
