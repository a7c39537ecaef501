import { overLimit } from '../errors.js';
import { checkColumns } from '../filter/check-columns.js';
import { all, checkExpressible, mapLeaves } from '../filter/formula.js';
import type { FilterPlan } from '../filter/row-filter.js';
import type { MappedColumn } from './column.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { render, type Bind } from './predicates.js';
import { sqlite } from './sqlite.js';
import { translateAtom } from './translate.js';
import { whereResourceIsValid } from './valid-resource.js';

const DIALECTS = { mysql, postgres, sqlite };
export type DatabaseKind = keyof typeof DIALECTS;

/**
 * Pieces of SQL text, alternating with lists of values, as in `['id IN (', [1, 2], ')']`. The caller binds each list
 * as parameters with commas between.
 */
export type SqlParts = readonly (string | readonly unknown[])[];

export interface SqlTarget {
  readonly database: DatabaseKind;
  /** By the name of a placeholder or an unknown key. */
  readonly columns: ReadonlyMap<string, MappedColumn>;
  /** How many values other filters in the same query have bound. */
  readonly alreadyBound?: number;
}

/** The SQL condition for exactly the rows that a filter allows. Throws if there is none. */
export function toSql(plan: FilterPlan, { database, columns, alreadyBound = 0 }: SqlTarget): SqlParts {
  checkColumns(plan, new Set(columns.keys()));
  const columnFor = (name: string): MappedColumn =>
    columns.get(name) ?? { path: name, column: 'is not given' };

  // Until the text is complete, each list is marked in it by its index between two NULs. SQL text never holds a NUL.
  const lists: (readonly unknown[])[] = [];
  const bind: Bind = (values) => `\0${lists.push(values) - 1}\0`;
  const dialect = DIALECTS[database](bind);
  const allowed = mapLeaves(plan.formula, (atom) => translateAtom(atom, columnFor, dialect));
  const valid = whereResourceIsValid(plan.template, columnFor, dialect);
  checkExpressible(allowed);
  checkExpressible(valid);

  const parts = render(all(allowed, valid))
    .split('\0')
    .map((piece, i) => (i % 2 === 0 ? piece : (lists[Number(piece)] ?? [])));
  const bound = parts.reduce((sum, part) => sum + (typeof part === 'string' ? 0 : part.length), alreadyBound);
  if (bound > dialect.mostParameters)
    throw overLimit('filter', dialect.mostParameters, 'values that this database can bind');
  return parts;
}
