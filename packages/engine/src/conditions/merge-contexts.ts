import { contextValue, isPlainObject, prototypeChain, withSpreadFields, type Context } from './context.js';

/** For each merged context that is a proxy, the two contexts that it reads from. */
const parts = new WeakMap<Context, readonly Context[]>();

/**
 * A context with the keys of both, in which `given` wins unless its value is `undefined`. A row keeps its
 * fields in getters, some of which load relations. So a row is not copied, but read when a condition asks.
 */
export function mergeContexts(base: Context, given: Context): Context {
  const top = withSpreadFields(given);
  const entries = Object.getOwnPropertyNames(top).map((key) => [key, top[key]] as const);
  const merged = { ...base, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
  if (isPlainObject(base) && isPlainObject(top)) return merged;

  const view = new Proxy(merged, {
    get(own, key): unknown {
      if (typeof key === 'symbol' || key in Object.prototype) return Reflect.get(own, key);
      const value = contextValue(top, key);
      return value === undefined ? contextValue(base, key) : value;
    },
  });
  parts.set(view, [base, top]);
  return view;
}

/** A context in which these keys have these values. A key whose value is `undefined` is absent, whatever `base` says. */
export function withFacts(base: Context, facts: ReadonlyMap<string, unknown>): Context {
  if (facts.size === 0) return base;
  const entries = [...Object.entries(base).filter(([key]) => !facts.has(key)), ...facts];
  const merged: Context = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  if (isPlainObject(base)) return merged;
  const view = new Proxy(merged, {
    get: (own, key): unknown =>
      typeof key === 'symbol' || key in Object.prototype || facts.has(key)
        ? Reflect.get(own, key)
        : contextValue(base, key),
  });
  parts.set(view, [base, merged]);
  return view;
}

/** Every key that `contextValue` may find, without reading any. It may repeat one. */
export function contextKeys(context: Context): string[] {
  return (
    parts.get(context)?.flatMap(contextKeys) ??
    prototypeChain(context).flatMap((holder) => Object.getOwnPropertyNames(holder))
  );
}
