import { contextValue, withSpreadFields, type Context } from '../conditions/context.js';
import { withFacts } from '../conditions/merge-contexts.js';
import { noteRowBooleans } from '../conditions/row-booleans.js';
import { quote } from '../errors.js';
import { misconfigured } from '../input/options.js';
import type { AccessRequest } from '../evaluator/questions.js';
import { isList, isObject, isRecord } from '../input/json.js';
import { isSpelled, spellingOf, type Spelling } from '../input/spelling.js';
import { placeholdersOf, templateText, type Template } from '../input/template.js';
import type { ModelName } from '../models/index.js';
import type { RelationsRequest } from '../relations/questions/types.js';
import { lonePlaceholder, readsColumns, untypedSpelling, type RowDescription } from './description.js';

/** The properties that a description reads, as one row has them. None is `undefined`. */
export type RowValues = ReadonlyMap<string, unknown>;

export function readRow({ name, placeholders }: RowDescription, row: unknown): RowValues {
  const what = (): string => `The row of ${quote(templateText(name))}`;
  if (isObject(row) && typeof row.then === 'function')
    throw misconfigured(`${what()} is not ready; it needs an await`);
  if (isList(row))
    throw misconfigured(`${what()} must be one object, and not a list; take the query's first row`);
  if (!isRecord(row)) throw misconfigured(`${what()} must be one object`);
  const fields = withSpreadFields(row);
  const values = new Map<string, unknown>();
  for (const { name: property } of placeholders) {
    const value = contextValue(fields, property);
    // An absent fact would lift a deny that reads it.
    if (value === undefined)
      throw misconfigured(
        `${what()} lacks the property ${quote(property)}; select that column too, and give NULL as null`,
      );
    values.set(property, value);
  }
  return values;
}

/**
 * The request about one row, whose facts replace those of `context`. Gives `undefined` for a row that nobody may act
 * on, because a placeholder of its name, or one with a type in its context, has a value that is not spelt as it must be.
 */
export function requestAbout<Base extends Omit<AccessRequest, 'resource'> & { context: Context }>(
  base: Base,
  description: RowDescription,
  values: RowValues,
  model: ModelName,
): (Base & RelationsRequest) | undefined {
  const spelling = untypedSpelling(model);
  const resource = nameFrom(description.name, values, spelling);
  if (typeof resource !== 'string') return undefined;

  const facts = new Map<string, unknown>();
  for (const [key, template] of description.context) {
    if (!isWellTyped(template, values)) return undefined;
    const lone = lonePlaceholder(template);
    facts.set(key, (lone ? values.get(lone.name) : fill(template, values)) ?? undefined);
  }
  const request = { ...base, resource, context: withFacts(base.context, facts) };
  noteRowBooleans(request.context, facts);
  if (description.columns.size === 0 || !readsColumns(model)) return request;
  const columns = Array.from(
    description.columns,
    ([key, template]) => [key, nameFrom(template, values, spelling)] as const,
  );
  return { ...request, columns: Object.fromEntries(columns) };
}

/** Gives `null` if a value is NULL, and `undefined` if one is badly spelt and so names nothing. */
function nameFrom(template: Template, values: RowValues, untyped: Spelling): string | null | undefined {
  const name = fill(template, values);
  const isValid =
    name === null ||
    placeholdersOf(template).every((one) => isSpelled(textOf(one.name, values), spellingOf(one) ?? untyped));
  return isValid ? name : undefined;
}

function isWellTyped(template: Template, values: RowValues): boolean {
  return placeholdersOf(template).every((one) => {
    const spelling = spellingOf(one);
    return !spelling || values.get(one.name) === null || isSpelled(textOf(one.name, values), spelling);
  });
}

function fill(template: Template, values: RowValues): string | null {
  if (placeholdersOf(template).some(({ name }) => values.get(name) === null)) return null;
  return template.map((part) => (typeof part === 'string' ? part : textOf(part.name, values))).join('');
}

function textOf(property: string, values: RowValues): string {
  const value = values.get(property);
  // From 2^53 on, several ids round to the same number.
  if (typeof value === 'string' || typeof value === 'bigint' || Number.isSafeInteger(value))
    return String(value);
  throw misconfigured(
    `The row's ${quote(property)} must be a string or an integer to be part of a name; from 2^53 on, it must be a string or a bigint`,
  );
}
