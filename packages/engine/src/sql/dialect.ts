import type { PlainToken } from '../filter/atoms.js';
import type { Column } from './column.js';
import type { Bind, SqlFormula } from './predicates.js';
import type { FormCheck } from './verify-form.js';

/** What a clock shows, as the milliseconds at which a clock in UTC shows the same, and that clock's offset from UTC. */
export interface WallTime {
  readonly wall: number;
  readonly offset: number;
}

/**
 * The SQL for each test in one kind of database. Callers pass no empty list and only well-formed text. Keywords are
 * in upper case, because in an UPDATE TypeORM rewrites every word that is the name of a property.
 */
export interface FilterDialect {
  readonly bind: Bind;
  readonly storesNul: boolean;
  /** Rules out values that JSON cannot carry, such as NaN, and on SQLite values of another type than the column's. */
  hasValidValue(column: Column): SqlFormula;
  isTrue(column: Column, expected: boolean): SqlFormula;
  /** The column as text that compares byte for byte, whatever its collation. */
  bytes(column: Column): string;
  /** A value to compare with `bytes`. */
  bindText(value: string): string;
  /** The number of code points. */
  length(column: Column): string;
  /** The column as the double that JavaScript would read. */
  double(column: Column): string;
  amongTexts(column: Column, values: readonly string[], holds: boolean): SqlFormula;
  /** The values are the digits of integers that fit in 64 bits. */
  amongIntegers(column: Column, values: readonly string[], holds: boolean): SqlFormula;
  bindNumbers(values: readonly number[]): string;
  /** Gives `undefined` for a pattern that this database cannot match exactly. */
  matches(column: Column, tokens: readonly PlainToken[], holds: boolean): SqlFormula | undefined;
  /** A date with a zone is compared as an instant, and one without as a wall time. `<=` takes in the whole millisecond. */
  compareDate(column: Column, operator: '<' | '<=' | '>=', time: WallTime): SqlFormula;
  /** A literal that has no quote, colon or question mark inside. */
  encodeText(value: string): string;
  verifyForm(column: Column, message: string): FormCheck;
}

/**
 * Binds integers, given as digits. One that a double would round is bound as text, and cast to the SQL type that
 * `typeOf` gives.
 */
export function bindIntegers(
  values: readonly string[],
  bind: Bind,
  typeOf: (digits: string) => string,
): string {
  const small = values.map(Number).filter(Number.isSafeInteger);
  const large = values
    .filter((digits) => !Number.isSafeInteger(Number(digits)))
    .map((digits) => `CAST(${bind([digits])} AS ${typeOf(digits)})`);
  return (small.length > 0 ? [bind(small), ...large] : large).join(', ');
}

/** Such as `2027-01-31 23:59:59.999000`, or with `<=` the last microsecond of that millisecond. */
export function wallText(wall: number, operator: string): string {
  return new Date(wall)
    .toISOString()
    .replace('T', ' ')
    .replace('Z', operator === '<=' ? '999' : '000');
}

/** Most ids are short, and need no BigInt. */
export function isSigned64(digits: string): boolean {
  return digits.length < 19 || (BigInt(digits) >= -(2n ** 63n) && BigInt(digits) < 2n ** 63n);
}

export function inList(expression: string, list: string, holds = true): string {
  return `${expression} ${holds ? 'IN' : 'NOT IN'} (${list})`;
}
