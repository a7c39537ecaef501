import { types } from 'node:util';
import { isList, isRecord } from '../input/json.js';
import { LIMITS } from '../limits.js';
import { isPlainObject, type Context } from './context.js';

/** A deep copy of a request or a context. It reads as the original does, and no change to it reaches the original. */
export function copyForListener(original: unknown): unknown {
  const copies = new Map<unknown, unknown>();

  const copy = (value: unknown, depth = 0): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    if (types.isDate(value)) return new Date(value);
    if (!isList(value) && !isRecord(value)) return value;

    const isData = (isList(value) || isPlainObject(value)) && depth < LIMITS.jsonDepth;
    const result = isData ? shallowCopy(value) : copyOnRead(value as Context, copy);
    copies.set(value, result);
    if (isData) for (const key of Object.keys(result)) result[key] = copy(result[key], depth + 1);
    return result;
  };
  return copy(original);
}

function shallowCopy(value: object): Record<string, unknown> {
  return (isList(value) ? [...value] : { ...value }) as Record<string, unknown>;
}

/** A row's getters work only on the row itself, so its fields are copied one by one as they are read. */
function copyOnRead(row: Context, copy: (value: unknown) => unknown): Record<string, unknown> {
  const changes = new Map<string | symbol, unknown>();
  const shell = Object.setPrototypeOf(
    shallowCopy(row),
    Object.getPrototypeOf(row) as object | null,
  ) as Context;
  return new Proxy(shell, {
    get(_shell, key): unknown {
      if (changes.has(key)) return changes.get(key);
      const value: unknown = Reflect.get(row, key);
      return typeof value === 'function' && key !== 'constructor' ? value.bind(row) : copy(value);
    },
    set: (_shell, key, value) => changes.set(key, value).has(key),
    deleteProperty: (_shell, key) =>
      changes.set(key, undefined).has(key) && Reflect.deleteProperty(shell, key),
  });
}
