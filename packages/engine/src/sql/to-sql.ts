import { types } from 'node:util';
import type { Atom } from '../filter/atoms.js';
import { checkColumns } from '../filter/check-columns.js';
import { all, checkExpressible, join, mapLeaves } from '../filter/formula.js';
import type { FilterPlan } from '../filter/row-filter.js';
import type { MappedColumn } from './column.js';
import { testRowBoolean } from './converted.js';
import type { FilterDialect } from './dialect.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { render, sql, type Bind, type SqlFormula, type SqlValue } from './predicates.js';
import { sqlite } from './sqlite.js';
import { translateAtom, type Columns } from './translate.js';
import { whereResourceIsValid } from './valid-resource.js';
import { messageFor, type FormCheck } from './verify-form.js';

const DIALECTS = { mysql, postgres, sqlite };
export type DatabaseKind = keyof typeof DIALECTS;

/** A filter with more values has them written into its text, so that it meets no limit on parameters. */
const MOST_PARAMETERS = 500;

/**
 * Pieces of SQL text, alternating with lists of values, as in `['id IN (', [1, 2], ')']`. The caller binds each list
 * as parameters with commas between.
 */
export type SqlParts = readonly (string | readonly SqlValue[])[];

export interface SqlTarget {
  readonly database: DatabaseKind;
  /** By the name of a placeholder or an unknown key. */
  readonly columns: ReadonlyMap<string, MappedColumn>;
}

/** The SQL condition for exactly the rows that a filter allows. Throws if there is none. */
export function toSql(plan: FilterPlan, { database, columns: given }: SqlTarget): SqlParts {
  checkColumns(plan, new Set(given.keys()));

  // Until the text is complete, each list is marked in it by its index between two NULs. SQL text never holds a NUL.
  const lists: (readonly SqlValue[])[] = [];
  const bind: Bind = (values) => `\0${lists.push(values) - 1}\0`;
  const dialect = DIALECTS[database](bind);
  const checks = new Map<string, FormCheck>();
  const columns: Columns = {
    find: (name) => given.get(name) ?? { path: name, column: 'is not given' },
    relyOn(mapped, column) {
      const key = `${column.form} ${column.type} ${mapped.path} ${column.sql}`;
      if (!column.isUnverified || checks.has(key)) return;
      checks.set(key, dialect.verifyForm(column, messageFor(mapped, column)));
    },
  };
  const test = (atom: Atom): SqlFormula => translateAtom(atom, columns, dialect);
  const testProperty = (atom: Atom): SqlFormula =>
    testRowBoolean(atom, columns.find(atom.variable.name).column, test) ?? test(atom);
  const allowed = mapLeaves(plan.formula, plan.readsProperties ? testProperty : test);
  const valid = whereResourceIsValid(plan, columns, dialect);
  checkExpressible(allowed);
  checkExpressible(valid);

  const [first = true, last = true] = (['first', 'last'] as const).map((place) =>
    join(
      'all',
      Array.from(new Set(Array.from(checks.values(), (check) => check[place])), (text) => !text || sql(text)),
    ),
  );
  const parts = render(all(first, allowed, valid, last))
    .split('\0')
    .map((piece, i) => (i % 2 === 0 ? piece : (lists[Number(piece)] ?? [])));
  const count = parts.reduce((sum, part) => sum + (typeof part === 'string' ? 0 : part.length), 0);
  return count <= MOST_PARAMETERS ? parts : withLiterals(parts, dialect);
}

function withLiterals(parts: SqlParts, dialect: FilterDialect): SqlParts {
  const written: (string | readonly SqlValue[])[] = [];
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else if (part.some(mustBeBound)) {
      written.push(text, part);
      text = '';
    } else text += literals(part, dialect);
  }
  return [...written, text];
}

/** SQLite may not read a fraction's digits as the same double, and a date is there to see how the driver writes it. */
function mustBeBound(value: SqlValue): boolean {
  return typeof value === 'number' ? !Number.isSafeInteger(value) : types.isDate(value);
}

/** Any other character is written as its code, since an ORM could take it for a parameter or a name. */
const PLAIN_TEXT = /^[\w.@/-]*$/;

function literals(values: readonly SqlValue[], dialect: FilterDialect): string {
  if (values.every((value) => typeof value === 'string' && PLAIN_TEXT.test(value)))
    return `'${values.join("','")}'`;
  return values.map((value) => literal(value, dialect)).join(',');
}

function literal(value: SqlValue, dialect: FilterDialect): string {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') return `X'${(value as Buffer).toString('hex')}'`;
  return PLAIN_TEXT.test(value) ? `'${value}'` : dialect.encodeText(value);
}
