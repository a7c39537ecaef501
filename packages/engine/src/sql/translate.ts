import { quote } from '../errors.js';
import type { Atom, ValueType } from '../filter/atoms.js';
import { all, any, inexpressible } from '../filter/formula.js';
import type { Scalar } from '../input/json.js';
import { PLAIN_INTEGER } from '../input/template.js';
import type { Column, MappedColumn } from './column.js';
import { testBigint, testDate } from './converted.js';
import { inList, isSigned64, type FilterDialect } from './dialect.js';
import { sql, type SqlFormula } from './predicates.js';
import { whereSpelled } from './spelling.js';

export interface Columns {
  /** The column of a placeholder or an unknown key. */
  find(name: string): MappedColumn;
  /** Notes that the SQL is right only if the column has this form. */
  relyOn(mapped: MappedColumn, column: Column): void;
}

const OPERATORS = { eq: '=', ne: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' } as const;

/** The SQL for one test on a row. */
export function translateAtom(atom: Atom, columns: Columns, dialect: FilterDialect): SqlFormula {
  const { variable, policy } = atom;
  const mapped = columns.find(variable.name);
  const column = columnToTest(mapped.column, atom);
  if (typeof column === 'string') return unusableColumn(policy, mapped, column);
  if (atom.kind === 'null') {
    const isAnyType = column.form === 'key' || column.form === 'date';
    if (atom.holds || isAnyType) return sql(`${column.sql} IS ${atom.holds ? '' : 'NOT '}NULL`);
  }
  columns.relyOn(mapped, column);

  if (atom.kind === 'null') return isPresent(column, dialect);
  if (atom.kind === 'other-type')
    return any(sql(`${column.sql} IS NULL`), hasOtherType(column, atom.than, dialect));
  if (atom.kind === 'compare') {
    const other = columns.find(atom.other.name);
    const right = columnToTest(other.column, atom);
    if (typeof right === 'string') return unusableColumn(policy, other, right);
    columns.relyOn(other, right);
    return compareColumns(column, atom.operator, right, dialect);
  }
  if (column.type === 'date') return testDate(atom, column, dialect);
  if (atom.kind === 'no-date-from') return true;
  const testAs = (type: Column['type']): SqlFormula =>
    testValue(atom, { ...column, type }, dialect) ??
    inexpressible(policy, 'this database cannot compare some of its characters');
  const test = column.type === 'bigint' ? testBigint(atom, column, testAs) : testAs(column.type);
  return variable.source === 'placeholder' ? test : all(test, dialect.hasValidValue(column));
}

/** The column as this test reads it. A string says why the test cannot be exact. */
function columnToTest(column: Column | string, atom: Atom): Column | string {
  if (atom.variable.source === 'placeholder') return asPlaceholder(column);
  if (typeof column === 'string' || atom.kind === 'null') return column;
  const wanted = typeWantedBy(atom);
  if (column.form === 'key') {
    if (wanted === 'id') return column;
    return wanted === 'string' ? { ...column, form: 'text' } : 'needs a type; state it in columns';
  }
  // The driver gives a bigint as a string, but most apps pass a number to their single checks. The two would disagree.
  if (column.form === 'integer' && column.type === 'string' && wanted === 'number')
    return 'is a bigint, which the app gets as a string and not as a number';
  if (atom.kind === 'compare' && (column.type === 'date' || column.type === 'bigint'))
    return `is a ${column.type}, which a filter compares only with known values`;
  return column;
}

function testValue(
  atom: Exclude<Atom, { kind: 'null' | 'other-type' | 'compare' | 'no-date-from' }>,
  column: Column,
  dialect: FilterDialect,
): SqlFormula | undefined {
  const isText = column.type === 'string';
  switch (atom.kind) {
    case 'scalar':
      return isPresent(column, dialect);
    case 'spelled':
      return all(isPresent(column, dialect), whereSpelled(column, atom.spelling, dialect));
    case 'fits':
      return isText && sql(`${dialect.length(column)} <= ${dialect.bind([atom.characters])}`);
    case 'matches':
      return isText && dialect.matches(column, atom.tokens, atom.holds);
    case 'among':
      return typeof atom.values[0] === column.type && among(column, atom.values, atom.holds, dialect);
    case 'id':
      return isId(column, atom.digits, atom.holds, dialect);
    case 'order': {
      const { value } = atom;
      const operator = OPERATORS[atom.operator];
      if (typeof value !== column.type) return false;
      if (typeof value === 'number') {
        return sql(`${asNumber(column, [value], dialect)} ${operator} ${dialect.bindNumbers([value])}`);
      }
      if (!canStore(value, dialect)) return undefined;
      return sql(`${dialect.bytes(column)} ${operator} ${dialect.bindText(value)}`);
    }
  }
}

function among(
  column: Column,
  values: readonly Scalar[],
  holds: boolean,
  dialect: FilterDialect,
): SqlFormula {
  if (column.form === 'boolean') {
    const passing = [true, false].filter((value) => values.includes(value) === holds);
    return any(...passing.map((value) => dialect.isTrue(column, value)));
  }
  const numbers = values.filter((value) => typeof value === 'number');
  if (column.form === 'float' || !numbers.every(Number.isSafeInteger)) {
    return sql(inList(asNumber(column, numbers, dialect), dialect.bindNumbers(numbers), holds));
  }
  const isInteger = column.form === 'integer';
  const possible = values
    .map(String)
    .filter((text) => (isInteger ? fits64Bits(text) : canStore(text, dialect)));
  if (possible.length === 0) return !holds && isPresent(column, dialect);
  return isInteger
    ? dialect.amongIntegers(column, possible, holds)
    : dialect.amongTexts(column, possible, holds);
}

function isId(column: Column, digits: string, holds: boolean, dialect: FilterDialect): SqlFormula {
  if (column.type !== 'number') return column.type === 'string' && among(column, [digits], holds, dialect);
  const number = Number(digits);
  if (holds) return Number.isSafeInteger(number) && among(column, [number], true, dialect);
  return all(
    isWhole(column, true),
    Number.isFinite(number) ? among(column, [number], false, dialect) : isPresent(column, dialect),
  );
}

function hasOtherType(column: Column, type: ValueType, dialect: FilterDialect): SqlFormula {
  if (column.type === 'date' || column.type === 'bigint') return false;
  const isOther = type === 'id' ? column.type === 'boolean' || isWhole(column, false) : column.type !== type;
  return all(isOther, dialect.hasValidValue(column));
}

function isWhole(column: Column, holds: boolean): SqlFormula {
  return column.form === 'float' ? sql(`${column.sql} ${holds ? '=' : '<>'} ROUND(${column.sql})`) : holds;
}

function compareColumns(
  left: Column,
  operator: keyof typeof OPERATORS,
  right: Column,
  dialect: FilterDialect,
): SqlFormula {
  if (left.type !== right.type) return false;
  const valid = all(dialect.hasValidValue(left), dialect.hasValidValue(right));
  if (left.type === 'boolean') {
    const both = (value: boolean): SqlFormula =>
      all(dialect.isTrue(left, value), dialect.isTrue(right, value === (operator === 'eq')));
    return (operator === 'eq' || operator === 'ne') && all(any(both(true), both(false)), valid);
  }
  const read = (column: Column): string =>
    column.type === 'string' ? dialect.bytes(column) : dialect.double(column);
  return all(sql(`${read(left)} ${OPERATORS[operator]} ${read(right)}`), valid);
}

/** Casts the column to a double only if a value is no safe integer. Without the cast, an index can serve. */
function asNumber(column: Column, values: readonly number[], dialect: FilterDialect): string {
  return column.form === 'float' || values.every(Number.isSafeInteger) ? column.sql : dialect.double(column);
}

/** A placeholder is text, whatever its column holds. A string says why the column cannot fill one. */
export function asPlaceholder(column: Column | string): Column | string {
  if (typeof column === 'string') return column;
  if (['float', 'boolean', 'date'].includes(column.form)) return 'holds neither text nor integers';
  return { ...column, type: 'string' };
}

export function isPresent(column: Column, dialect: FilterDialect): SqlFormula {
  const valid = dialect.hasValidValue(column);
  return valid === true ? sql(`${column.sql} IS NOT NULL`) : valid;
}

function typeWantedBy(atom: Atom): string | undefined {
  if (atom.kind === 'among') return typeof atom.values[0];
  if (atom.kind === 'order') return typeof atom.value;
  if (atom.kind === 'other-type') return atom.than;
  if (atom.kind === 'matches' || atom.kind === 'fits') return 'string';
  return atom.kind === 'id' ? 'id' : undefined;
}

function fits64Bits(text: string): boolean {
  return PLAIN_INTEGER.test(text) && (isSigned64(text) || (BigInt(text) > 0 && BigInt(text) < 2n ** 64n));
}

/** A driver alters a lone surrogate or a NUL when it sends it, and the altered text could match a row. */
function canStore(text: string, dialect: FilterDialect): boolean {
  return text.isWellFormed() && (dialect.storesNul || !text.includes('\0'));
}

export function unusableColumn(
  policy: string | undefined,
  { path }: MappedColumn,
  problem: string,
): SqlFormula {
  return inexpressible(policy, `the column ${quote(path)} ${problem}`);
}
