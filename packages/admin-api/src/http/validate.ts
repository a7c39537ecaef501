import { invalid } from '@ketone/engine/internal/errors';
import { readFields } from '@ketone/engine/internal/input';
import { lazy } from '@ketone/engine/internal/lazy';
import type * as ClassValidator from 'class-validator';
import type { Shape, ValuesOf } from './fields.js';
import { HttpError } from './replies.js';

const DEFAULT_PAGE = 100;
const LARGEST_PAGE = 500;

// class-validator is some 320 files, and most apps start long before they validate a request.
const classValidator = lazy(() => require('class-validator') as typeof ClassValidator);
/** class-validator never forgets a class, so a shape must be made once and not for each request. */
const classes = new Map<Shape, new () => object>();

function classOf(shape: Shape): new () => object {
  const known = classes.get(shape);
  if (known) return known;
  class Fields {
    [name: string]: unknown;
  }
  const library = classValidator();
  for (const [name, { required, checks }] of Object.entries(shape)) {
    const decorators = [...(required ? [] : [library.IsOptional()]), ...checks(library)];
    for (const decorate of decorators) decorate(Fields.prototype, name);
  }
  classes.set(shape, Fields);
  return Fields;
}

/** Reads a shape from JSON and checks it. Field names ignore case, and `null` counts as absent. */
export function validated<Fields extends Shape>(shape: Fields, input: unknown, place = ''): ValuesOf<Fields> {
  const given = readFields(input, place, Object.keys(shape), { ignoreCase: true });
  const values: Record<string, unknown> = {};
  for (const [name, { initial }] of Object.entries(shape)) {
    const value = given[name] ?? initial?.();
    if (value !== undefined) values[name] = value;
  }
  const instance = Object.assign(new (classOf(shape))(), values);
  // Without forbidUnknownValues: false, the library refuses a shape that has no fields.
  const options = { stopAtFirstError: true, forbidUnknownValues: false };
  const faults = classValidator().validateSync(instance, options);
  const details = faults.map(({ property, constraints }) => ({
    field: place === '' ? property : `${place}.${property}`,
    message: Object.values(constraints ?? {}).join(', '),
  }));
  if (details.length === 0) return values as ValuesOf<Fields>;
  const message = details.map((detail) => `${detail.field}: ${detail.message}`).join('; ');
  throw new HttpError(400, 'invalid_input', message, details);
}

/** For queries where a mistake must not pass: an unknown parameter is refused, and so is a repeated one that is no list. */
export function validatedQuery<Fields extends Shape>(
  shape: Fields,
  query: URLSearchParams,
): ValuesOf<Fields> {
  const takesList = (name: string): boolean => shape[name]?.schema.type === 'array';
  const names = [...new Set(query.keys())];
  const repeated = names.find((name) => !takesList(name) && query.getAll(name).length > 1);
  const given = names.map((name) => [name, takesList(name) ? query.getAll(name) : query.get(name)]);
  const values = validated(shape, Object.fromEntries(given));
  if (repeated !== undefined) throw invalid(repeated, 'is given twice');
  return values;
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
