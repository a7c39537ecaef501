import { invalid, quote } from '../../errors.js';
import { isAbsent, readRecord } from '../../input/fields.js';
import { childField } from '../../input/json.js';
import { parseTemplate, templateText, type Template } from '../../input/template.js';
import { readColumn } from '../evaluation/request-facts.js';
import { shapeKey, subjectKindOf } from '../graph/edge.js';
import { parseName, type Name } from '../names.js';
import type { Schema } from '../schema/schema.js';

/** The template of each column, by the name of its relation. */
export type ColumnTemplates = ReadonlyMap<string, Template>;

/** The form of every name that a template gives, if its type and its relation are literal text. */
export function formOf(template: Template): Name | undefined {
  const name = parseName(template.map((part) => (typeof part === 'string' ? part : '{}')).join(''));
  const isFixed = name && !name.wildcard && !`${name.type}#${name.relation ?? ''}`.includes('{}');
  return isFixed ? name : undefined;
}

export function typeOf(template: Template): string {
  const form = formOf(template);
  if (form && form.relation === undefined) return form.type;
  throw invalid(
    'resource',
    'must start with a type and a colon and then name one object, as document:{id} does',
  );
}

export function readColumnTemplates(value: unknown): ColumnTemplates {
  const entries = isAbsent(value) ? [] : Object.entries(readRecord(value, 'columns'));
  return new Map(entries.map(([name, text]) => [name, parseTemplate(text, childField('columns', name))]));
}

export function checkColumnTemplates(schema: Schema, type: string, columns: ColumnTemplates): void {
  for (const [name, template] of columns) {
    const { assignments } = readColumn(schema, type, name);
    const form = formOf(template);
    if (form && schema.assignments.has(shapeKey(type, name, form))) continue;
    const kinds = assignments.map(({ shape }) => subjectKindOf(shape)).join(', ');
    throw invalid(
      childField('columns', name),
      `${quote(templateText(template))} must name one of [${kinds}]`,
    );
  }
}
