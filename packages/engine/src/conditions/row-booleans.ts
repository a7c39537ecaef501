// MySQL and SQLite have no booleans, and their drivers give 1 and 0. So where a condition expects a boolean, a fact
// that `defineResource` took from a row may be either. `sql/converted.ts` does the same for lists.
import type { Context } from './context.js';

/** For a context that holds a row's facts, those facts that are 1 or 0. */
const booleans = new WeakMap<Context, Map<string, boolean>>();

export function noteRowBooleans(context: Context, facts: ReadonlyMap<string, unknown>): void {
  for (const [key, value] of facts) {
    if (value !== 0 && value !== 1 && value !== 0n && value !== 1n) continue;
    booleans.set(context, (booleans.get(context) ?? new Map<string, boolean>()).set(key, Boolean(value)));
  }
}

/** The boolean that a key stands for, if it comes from a row and is 1 or 0. */
export function rowBoolean(context: Context, key: string): boolean | undefined {
  return booleans.get(context)?.get(key);
}
