// A column is a relation that the app's own row holds, such as a document's project. No tuple is stored for it.

import { invalid, quote } from '../../errors.js';
import { isAbsent, readList, readString } from '../../input/fields.js';
import type { SchemaEntry } from './file.js';
import { relationOf, withSources, type Relation, type Schema } from './schema.js';

export function readColumnNames(value: unknown): string[] | undefined {
  if (isAbsent(value)) return undefined;
  return readList(value, 'columns', (item, field) => {
    const name = readString(item, field);
    if (/^[^#]+#[^#]+$/.test(name)) return name;
    throw invalid(field, `${quote(name)} must have the form type#relation, such as document#project`);
  });
}

export function markColumns(schema: Schema, files: readonly SchemaEntry[]): void {
  for (const name of files.flatMap(({ document }) => document.columns ?? [])) {
    const [type = '', relation = ''] = name.split('#');
    const { assignments } = relationOf(schema.type(type, 'columns'), relation, 'columns');
    if (assignments.length === 0)
      throw invalid('columns', `${quote(name)} is computed from other relations, so no row can hold it`);
    if (assignments.some(({ shape, conditions }) => shape.wildcard !== undefined || conditions.size > 0))
      throw invalid('columns', `${quote(name)} takes a wildcard or a condition, which a row cannot hold`);
    for (const assignment of assignments) assignment.isColumn = true;
  }
}

export function isColumn({ assignments }: Relation): boolean {
  return assignments[0]?.isColumn ?? false;
}

/** Each `type#relation` that is a column and that this relation reads, however indirectly. */
export function columnsReadBy(relation: Relation): string[] {
  const dependencies = [...withSources([relation])].flatMap((source) => source.dependencies);
  const shapes = dependencies.flatMap(({ assignment }) => (assignment?.isColumn ? assignment.shape : []));
  return [...new Set(shapes.map((shape) => `${shape.resourceType}#${shape.relation}`))];
}
