// A Date and a bigint are no JSON values. CompareCondition and TimeInterval convert them to numbers, and of the other
// conditions only EqualsSubjectCondition can read a bigint.
import type { Atom, Ordering } from '../filter/atoms.js';
import { all, any, join } from '../filter/formula.js';
import type { Column } from './column.js';
import { whereDateFrom, whereDateIsValid, whereDateOrder } from './dates.js';
import type { FilterDialect } from './dialect.js';
import { sql, type SqlFormula } from './predicates.js';

export function testDate(atom: Atom, column: Column, dialect: FilterDialect): SqlFormula {
  const order = (operator: Ordering, value: unknown): SqlFormula =>
    typeof value === 'number' && whereDateOrder(column, operator, value, dialect);
  const valid = whereDateIsValid(column, dialect);
  switch (atom.kind) {
    case 'scalar':
      return valid;
    case 'order':
      return all(order(atom.operator, atom.value), valid);
    case 'no-date-from':
      return whereDateFrom(column, false, Math.ceil(atom.milliseconds), dialect);
    case 'among': {
      const tests = atom.values.map((value) =>
        atom.holds
          ? all(order('gte', value), order('lte', value))
          : any(order('lt', value), order('gt', value)),
      );
      return all(join(atom.holds ? 'any' : 'all', tests), valid);
    }
    default:
      return false;
  }
}

/** `testAs` gives the test for a column that the app reads as another type. */
export function testBigint(
  atom: Atom,
  column: Column,
  testAs: (type: 'string' | 'number') => SqlFormula,
): SqlFormula {
  if (atom.kind === 'id') return testAs('string');
  const most = Number.MAX_SAFE_INTEGER;
  return all(testAs('number'), sql(`${column.sql} BETWEEN -${most} AND ${most}`));
}

/** A test for booleans as a test for 1 and 0, on a column of numbers. Gives `undefined` for any other test. */
export function testRowBoolean(
  atom: Atom,
  column: Column | string,
  test: (atom: Atom) => SqlFormula,
): SqlFormula | undefined {
  if (typeof column === 'string' || (column.type !== 'number' && column.type !== 'bigint')) return undefined;
  const { variable, policy } = atom;
  const among = (holds: boolean, values: number[]): SqlFormula =>
    test({ kind: 'among', holds, values, variable, policy });
  if (atom.kind === 'other-type' && atom.than === 'boolean')
    return all(test(atom), any(sql(`${column.sql} IS NULL`), among(false, [0, 1])));
  if (atom.kind !== 'among' || typeof atom.values[0] !== 'boolean') return undefined;
  const passing = [false, true].filter((value) => atom.values.includes(value) === atom.holds);
  return passing.length > 0 && among(true, passing.map(Number));
}
