import { isScalar } from '../../conditions/compare.js';
import type { Context } from '../../conditions/condition.js';
import { isAbsent } from '../../input/fields.js';
import { isList } from '../../input/json.js';

/** The value of a key that is given twice, in different letter case. No operator can read it. */
const AMBIGUOUS = Symbol('ambiguous');
const NO_VALUES: readonly unknown[] = [];
/** Unlike an object without a prototype, one made from this keeps V8's quick layout. */
const NO_KEYS = Object.freeze(Object.create(null) as object);

/** The context with its keys in lower case. It inherits none, so `constructor` is a key like any other. */
export function foldKeys(context: Context): Context {
  const folded = Object.create(NO_KEYS) as Record<string, unknown>;
  for (const key of Object.keys(context)) {
    const value = context[key];
    if (isAbsent(value)) continue;
    const name = key.toLowerCase();
    folded[name] = name in folded && folded[name] !== value ? AMBIGUOUS : value;
  }
  return folded;
}

/** The values of a lower-case key in a folded context. A key without any is absent. */
export function valuesOf(context: Context, key: string): readonly unknown[] {
  const value = context[key];
  return value === undefined ? NO_VALUES : isList(value) ? value : [value];
}

/** AWS knows only text, so a number or a boolean counts as its spelling. */
export function textOf(value: unknown): string | undefined {
  return isScalar(value) ? String(value) : undefined;
}
