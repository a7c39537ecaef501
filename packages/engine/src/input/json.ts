import { invalid, overLimit, quote } from '../errors.js';
import { LIMITS } from '../limits.js';

export type Json = string | number | boolean | null | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export type Scalar = string | number | boolean;

export function isScalar(value: unknown): value is Scalar {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** An object literal or a class instance. Not a Map, a Date or a promise, which would read as an empty object. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (!isObject(value)) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype ||
    Object.prototype.toString.call(value) === '[object Object]'
  );
}

/** The path of `key` inside the field `parent`. */
export function childField(parent: string, key: string): string {
  if (!/^[\w$:-]{1,120}$/.test(key)) return `${parent}[${quote(key)}]`;
  return parent === '' ? key : `${parent}.${key}`;
}

/**
 * Copies a value that JSON can hold without loss, and refuses any other.
 * `depth` is how deep the value lies in its document, where a top-level field has depth 1.
 */
export function readJson(value: unknown, field: string, depth = 1): Json {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  // Adding 0 turns -0 into the 0 that comes back from storage.
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0;
  if (depth >= LIMITS.jsonDepth) throw overLimit(field, LIMITS.jsonDepth, 'levels of nesting');
  if (isList(value)) return Array.from(value, (item, i) => readJson(item, `${field}[${i}]`, depth + 1));
  if (!isRecord(value)) throw invalid(field, 'must be a JSON value');
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(
    entries.map(([key, item]) => [key, readJson(item, childField(field, key), depth + 1)]),
  );
}

/** A deep copy of a value that is known to be JSON. Several times as quick as `structuredClone`. */
export function copyJson<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (isList(value)) return value.map(copyJson) as T;
  // Spreading makes `__proto__` an own key, so that the assignment below cannot reach the prototype.
  const copy: Record<string, unknown> = { ...(value as object) };
  for (const key of Object.keys(copy)) copy[key] = copyJson(copy[key]);
  return copy as T;
}

/** Whether two JSON values are equal, whatever the order of their keys. */
export function equalJson(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (depth >= LIMITS.jsonDepth) throw overLimit('context', LIMITS.jsonDepth, 'levels of nesting');
  if (isList(a)) {
    return isList(b) && a.length === b.length && a.every((item, i) => equalJson(item, b[i], depth + 1));
  }
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && equalJson(a[key], b[key], depth + 1))
  );
}
