import { isObject } from '../input/json.js';
import type { Context } from './condition.js';

export function ownValue(context: Context, key: string): unknown {
  return Object.hasOwn(context, key) ? context[key] : undefined;
}

/** Reads the key itself if the context has it, and otherwise follows its dots through nested objects. */
export function pathReader(key: string): (context: Context) => unknown {
  const steps = key.split('.');
  return (context) => {
    const literal = ownValue(context, key);
    if (literal !== undefined) return literal;
    let value: unknown = context;
    for (const step of steps) value = isObject(value) ? ownValue(value, step) : undefined;
    return value;
  };
}
