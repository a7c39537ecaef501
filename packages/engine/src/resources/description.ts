// What `defineResource` says about a row. `facts.ts` applies it to one row, and `filter.ts` to all rows at once.

import { invalid, quote } from '../errors.js';
import { isAbsent, readRecord } from '../input/fields.js';
import { childField } from '../input/json.js';
import { parseTemplate, placeholdersOf, type Placeholder, type Template } from '../input/template.js';
import { MODELS, type ModelName } from '../models/index.js';
import type { Spelling } from '../input/spelling.js';

/** Templates whose placeholders are properties of the row. */
export interface RowDescription {
  readonly name: Template;
  /** By the key that conditions read. */
  readonly context: ReadonlyMap<string, Template>;
  /** By the relation that the row holds. */
  readonly columns: ReadonlyMap<string, Template>;
  /** Every placeholder of those three. */
  readonly placeholders: readonly Placeholder[];
}

export function readDescription(given: {
  name: unknown;
  context?: unknown;
  columns?: unknown;
}): RowDescription {
  const name = parseTemplate(given.name, 'name');
  if (name.length === 0) throw invalid('name', 'must not be empty');
  const context = readTemplates(given.context, 'context');
  const columns = readTemplates(given.columns, 'columns');
  for (const [relation, template] of columns) {
    // A bare id names no object, so every check that reads the column would be refused.
    if (!template.some((part) => typeof part === 'string' && part.includes(':')))
      throw invalid(
        childField('columns', relation),
        'must have a type before the id, as "project:{projectId}" has',
      );
  }
  const placeholders = [name, ...context.values(), ...columns.values()].flatMap(placeholdersOf);
  return { name, context, columns, placeholders };
}

function readTemplates(value: unknown, field: string): Map<string, Template> {
  const entries = isAbsent(value) ? [] : Object.entries(readRecord(value, field));
  return new Map(
    entries.map(([key, text]) => {
      const template = parseTemplate(text, childField(field, key));
      // `locked: 'locked'` would give every row the same text, and a deny on locked rows would never apply.
      if (placeholdersOf(template).length > 0) return [key, template];
      throw invalid(
        childField(field, key),
        `${quote(String(text))} must name a property of the row in braces, as "user:{authorId}" does`,
      );
    }),
  );
}

/** The placeholder of a template such as `{locked}`, whose value keeps its type. */
export function lonePlaceholder([first, ...rest]: Template): Placeholder | undefined {
  return typeof first === 'object' && rest.length === 0 ? first : undefined;
}

/** Only a model with tuples reads `columns`. */
export function readsColumns(model: ModelName): boolean {
  return 'tuples' in MODELS[model].collections;
}

/** How a placeholder without a type must be spelt in a name. */
export function untypedSpelling(model: ModelName): Spelling {
  return readsColumns(model) ? 'object-id' : 'segment';
}
