import { invalid } from '@ketone/engine/internal/errors';
import { isAbsent, isList, readFields } from '@ketone/engine/internal/input';
import { HttpError } from './replies.js';
import { findFaults } from './validators.js';

const DEFAULT_PAGE = 100;
const LARGEST_PAGE = 500;

/** Fills a request class from JSON and checks it. Field names ignore case, and `null` counts as absent. */
export function validated<Shape extends object>(Class: new () => Shape, input: unknown, place = ''): Shape {
  const instance = new Class();
  const fields = readFields(input, place, Object.keys(instance), { ignoreCase: true });
  for (const [name, value] of Object.entries(fields))
    if (!isAbsent(value)) Reflect.set(instance, name, value);

  const details = findFaults(instance).map(({ property, constraints }) => ({
    field: place === '' ? property : `${place}.${property}`,
    message: Object.values(constraints ?? {}).join(', '),
  }));
  if (details.length === 0) return instance;
  const message = details.map((detail) => `${detail.field}: ${detail.message}`).join('; ');
  throw new HttpError(400, 'invalid_input', message, details);
}

/** For queries where a mistake must not pass: an unknown parameter is refused, and so is a repeated one that is no list. */
export function validatedQuery<Shape extends object>(Class: new () => Shape, query: URLSearchParams): Shape {
  const defaults = new Class();
  const takesList = (name: string): boolean => isList(Reflect.get(defaults, name));
  const names = [...new Set(query.keys())];
  const repeated = names.find((name) => !takesList(name) && query.getAll(name).length > 1);
  const values = names.map((name) => [name, takesList(name) ? query.getAll(name) : query.get(name)]);
  const shape = validated(Class, Object.fromEntries(values));
  if (repeated !== undefined) throw invalid(repeated, 'is given twice');
  return shape;
}

/** As in Keto: a negative number counts as 0, and anything that is no number as the default. */
export function readPage(query: URLSearchParams): { limit: number; offset: number } {
  const read = (name: string, usual: number, most: number): number => {
    const text = query.get(name) ?? '';
    return /^[+-]?\d+$/.test(text) ? Math.min(Math.max(Number(text), 0), most) : usual;
  };
  return {
    limit: read('limit', DEFAULT_PAGE, LARGEST_PAGE),
    offset: read('offset', 0, Number.MAX_SAFE_INTEGER),
  };
}

export function withoutEmpty(query: URLSearchParams): URLSearchParams {
  return new URLSearchParams([...query].filter(([, value]) => value !== ''));
}

export function optionalNumber(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}
