import { types } from 'node:util';
import { spend } from '../../budget.js';
import { NO_CONTEXT, contextValue, isPlainObject, type Context } from '../../conditions/context.js';
import { contextKeys } from '../../conditions/merge-contexts.js';
import { isAbsent } from '../../input/fields.js';
import { isList, isScalar } from '../../input/json.js';

/** The value of a key that is given twice, in different letter case. No operator can read it. */
const AMBIGUOUS = Symbol('ambiguous');
const NO_VALUES: readonly unknown[] = [];
/** Unlike an object without a prototype, one made from this keeps V8's quick layout. */
const NO_KEYS = Object.freeze(Object.create(null) as Context);

/** The context with its keys in lower case. It inherits none, so `constructor` is a key like any other. */
export function foldKeys(context: Context): Context {
  if (context === NO_CONTEXT) return NO_KEYS;
  const folded = Object.create(NO_KEYS) as Record<string, unknown>;
  const add = (key: string): void => {
    const value = contextValue(context, key);
    if (isAbsent(value)) return;
    const name = key.toLowerCase();
    folded[name] = name in folded && folded[name] !== value ? AMBIGUOUS : value;
  };
  if (isPlainObject(context)) {
    const names = Object.getOwnPropertyNames(context);
    spend(150 * names.length);
    names.forEach(add);
    return folded;
  }
  // A row's getters may load relations, so a getter is called only if a policy asks for its key.
  const keys = [...new Set(contextKeys(context))];
  return new Proxy(folded, {
    get(_folded, name: string): unknown {
      if (!(name in folded))
        new Set([name, ...keys.filter((key) => key.toLowerCase() === name)]).forEach(add);
      return folded[name];
    },
  });
}

/** The values of a lower-case key in a folded context. A key without any is absent. */
export function valuesOf(context: Context, key: string): readonly unknown[] {
  const value = context[key];
  return value === undefined ? NO_VALUES : isList(value) ? value : [value];
}

/** AWS knows only text, so a number or a boolean counts as its spelling. */
export function textOf(value: unknown): string | undefined {
  return isScalar(value) || typeof value === 'bigint' ? String(value) : undefined;
}

/** For the operators on dates, which also take a `Date`. */
export function timeTextOf(value: unknown): string | undefined {
  return types.isDate(value) ? textOf(value.toJSON()) : textOf(value);
}
