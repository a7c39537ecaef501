// The one reader of an app's context. A context may be plain JSON, an ORM's row, or hold such rows.

import { types } from 'node:util';
import { invalid } from '../errors.js';
import { isAbsent, readRecord } from '../input/fields.js';
import { isObject } from '../input/json.js';

/** Facts about a request beyond its subject, action and resource. */
export type Context = Readonly<Record<string, unknown>>;

/** An instance of any class or interface, such as an ORM's row. TypeScript admits those only with `any`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
export type ContextObject = Readonly<Record<string, any>>;

export const NO_CONTEXT: Context = Object.freeze({});

export function readContext(value: unknown): Context {
  if (isAbsent(value)) return NO_CONTEXT;
  const context = readRecord(value, 'context');
  // A promise or an unawaited query has none of its row's keys, so a deny that reads those keys would not apply.
  if (typeof context.then === 'function') throw invalid('context', 'is not ready; it needs an await');
  return withSpreadFields(context);
}

/**
 * `{ ...row }` copies the internals of a Sequelize or Mongoose row, and not the getters of its fields. This puts the
 * fields where the app expects them, so that a deny on one is not lifted. Parsed JSON never looks like such a copy.
 */
export function withSpreadFields(context: Context): Context {
  if (!('dataValues' in context || '_doc' in context) || !isPlainObject(context)) return context;
  const { dataValues, _changed: changed, _doc: document, $__: internals } = context;
  const isMongoose = isObject(internals) && !isPlainObject(internals);
  const fields = types.isSet(changed) ? dataValues : isMongoose ? document : undefined;
  return isObject(fields) ? { ...fields, ...context } : context;
}

/**
 * Reads a key as the app would with `context[key]`, so the getters of a Mongoose or Sequelize row count. Keys that
 * come from `Object.prototype`, such as `toString`, read as absent.
 */
export function contextValue(context: Context, key: string): unknown {
  const value = context[key];
  if (value === undefined || Object.hasOwn(context, key) || !(key in Object.prototype)) return value;
  return prototypeChain(context).some((holder) => Object.hasOwn(holder, key)) ? value : undefined;
}

/** The object and its prototypes, up to but without `Object.prototype`. */
export function prototypeChain(object: object): object[] {
  const chain: object[] = [];
  for (
    let link: unknown = object;
    isObject(link) && link !== Object.prototype;
    link = Object.getPrototypeOf(link)
  ) {
    chain.push(link);
  }
  return chain;
}

/** Reads the key itself if the context has it, and otherwise follows its dots through nested objects. */
export function pathReader(key: string): (context: Context) => unknown {
  const steps = key.split('.');
  return (context) => {
    const literal = contextValue(context, key);
    if (literal !== undefined || steps.length === 1) return literal;
    let value: unknown = context;
    for (const step of steps) value = isObject(value) ? contextValue(value, step) : undefined;
    return value;
  };
}

/** Turns a `Date` into Unix seconds and a `bigint` into a number, if that loses nothing. Other values stay. */
export function withNumbers(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  return typeof value === 'object' && types.isDate(value) ? value.getTime() / 1000 : value;
}

/** Whether it is an object literal or parsed JSON, whose own keys are all that it holds. */
export function isPlainObject(value: unknown): value is Context {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype === Object.prototype || prototype === null) && !types.isProxy(value);
}

/**
 * Whether JSON has a type for the value. An ObjectId, a Buffer, a promise or NaN has none. A condition must not be
 * false for these, since the value may stand for exactly what a deny is about.
 */
export function hasJsonType(value: unknown): boolean {
  if (typeof value !== 'object')
    return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  if (value === null || Array.isArray(value)) return true;
  const converts = (method: string): boolean => typeof contextValue(value as Context, method) === 'function';
  return isPlainObject(value) && !['toJSON', 'toString', 'valueOf', 'then'].some(converts);
}
