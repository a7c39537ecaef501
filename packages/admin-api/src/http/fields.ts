import type { Context, JsonObject } from '@ketone/engine';
import type * as ClassValidator from 'class-validator';
import { TEXT, listOf } from './openapi/schemas.js';

/** One field of a body or a query. Its OpenAPI description, its validation and its type all come from this. */
export interface Field<Value = unknown> {
  readonly schema: JsonObject;
  readonly description?: string | undefined;
  readonly required?: true;
  /** Gives its value when it is absent. */
  readonly initial?: () => Value;
  /** class-validator's decorators for it. A function, so that the library loads at the first request. */
  readonly checks: (library: typeof ClassValidator) => PropertyDecorator[];
}

export type Shape = Readonly<Record<string, Field>>;
export type ValuesOf<Fields extends Shape> = {
  [Name in keyof Fields]: Fields[Name] extends Field<infer Value> ? Value : never;
};

export function required<Value>(base: Field<Value>, checks: Field['checks']): Field<Value> {
  return { ...base, required: true, checks };
}

export function text(description?: string): Field<string | undefined> {
  return { schema: TEXT, description, checks: (v) => [v.IsString({ message: 'must be a string' })] };
}

export function list<Item>(items: JsonObject, description?: string): Field<Item[] | undefined> {
  return { schema: listOf(items), description, checks: (v) => [v.IsArray({ message: 'must be a list' })] };
}

export function texts(description?: string): Field<string[]> {
  const base = list(TEXT, description);
  const each = { each: true, message: 'must be a list of strings' };
  return { ...base, initial: () => [], checks: (v) => [v.IsString(each), ...base.checks(v)] };
}

export function facts(description: string): Field<Context> {
  const checks: Field['checks'] = (v) => [v.IsObject({ message: 'must be an object' })];
  return { schema: { type: ['object', 'null'] }, description, checks, initial: () => ({}) };
}

export function oneOf<const T extends string>(
  values: readonly T[],
  description: string,
): Field<T | undefined> {
  const message = `must be one of ${values.join(', ')}`;
  return {
    schema: { ...TEXT, enum: [...values] },
    description,
    checks: (v) => [v.IsIn(values, { message })],
  };
}

export function matching(pattern: RegExp, message: string, description: string): Field<string | undefined> {
  return { schema: TEXT, description, checks: (v) => [v.Matches(pattern, { message })] };
}

/** In a query, where it arrives as text. */
export function wholeNumber(description: string): Field<string | undefined> {
  const digits = matching(/^\d{1,15}$/, 'must be a whole number', description);
  return { ...digits, schema: { type: 'integer', minimum: 0 } };
}
