import { quote } from '../errors.js';
import type { Atom, ValueType } from '../filter/atoms.js';
import { all, any, inexpressible } from '../filter/formula.js';
import type { Scalar } from '../input/json.js';
import { PLAIN_INTEGER } from '../input/template.js';
import type { Column, MappedColumn } from './column.js';
import { inList, type FilterDialect } from './dialect.js';
import { sql, type SqlFormula } from './predicates.js';
import { whereSpelled } from './spelling.js';

/** Finds the column of a placeholder or an unknown key. */
export type ColumnFor = (name: string) => MappedColumn;

const OPERATORS = { eq: '=', ne: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' } as const;

/** The SQL for one test on a row. */
export function translateAtom(atom: Atom, columnFor: ColumnFor, dialect: FilterDialect): SqlFormula {
  const { variable, policy } = atom;
  const mapped = columnFor(variable.name);
  const isPlaceholder = variable.source === 'placeholder';
  const column = isPlaceholder ? asPlaceholder(mapped.column) : mapped.column;
  if (typeof column === 'string') return unusableColumn(policy, mapped, column);
  // The driver gives a bigint as a string, but most apps pass a number to their single checks. The two would disagree.
  if (column.form === 'integer' && column.type === 'string' && wantsNumber(atom)) {
    return unusableColumn(
      policy,
      mapped,
      'is a bigint, which the entity gives as a string and not as a number',
    );
  }

  if (atom.kind === 'null') return atom.holds ? sql(`${column.sql} IS NULL`) : isPresent(column, dialect);
  if (atom.kind === 'other-type')
    return any(sql(`${column.sql} IS NULL`), hasOtherType(column, atom.than, dialect));
  if (atom.kind === 'compare') {
    const other = columnFor(atom.other.name);
    if (typeof other.column === 'string') return unusableColumn(policy, other, other.column);
    return compareColumns(column, atom.operator, other.column, dialect);
  }
  const test = testValue(atom, column, dialect);
  if (test === undefined) return inexpressible(policy, 'this database cannot compare some of its characters');
  return isPlaceholder ? test : all(test, dialect.hasValidValue(column));
}

function testValue(
  atom: Exclude<Atom, { kind: 'null' | 'other-type' | 'compare' }>,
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
  if (column.form === 'float' || column.form === 'boolean') return 'holds neither text nor integers';
  return { ...column, type: 'string' };
}

export function isPresent(column: Column, dialect: FilterDialect): SqlFormula {
  const valid = dialect.hasValidValue(column);
  return valid === true ? sql(`${column.sql} IS NOT NULL`) : valid;
}

function wantsNumber(atom: Atom): boolean {
  if (atom.kind === 'among') return typeof atom.values[0] === 'number';
  return atom.kind === 'order'
    ? typeof atom.value === 'number'
    : atom.kind === 'other-type' && atom.than === 'number';
}

function fits64Bits(text: string): boolean {
  return PLAIN_INTEGER.test(text) && BigInt(text) >= -(2n ** 63n) && BigInt(text) < 2n ** 64n;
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
