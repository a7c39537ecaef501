// Two values of one JSON type can still be in forms that make their comparison wrong. CompareCondition cannot be
// evaluated on those, and a row filter leaves out the same rows or throws.

import { types } from 'node:util';
import { spend } from '../budget.js';
import { quote } from '../errors.js';
import type { RowFormula } from '../filter/atoms.js';
import { expandSearch } from '../filter/expressions.js';
import { any, inexpressible, join } from '../filter/formula.js';
import { END_OF_TIME } from '../input/time.js';
import type { RowsRequest } from './condition.js';
import { withNumbers } from './context.js';
import type { Operator } from './operators.js';
import { columnOf, type ColumnTest } from './rows.js';

/** One side of a comparison, as the app gave it. A value from the policy has no path. */
export interface Side {
  readonly path: string | undefined;
  readonly value: unknown;
}

/** The key under which the middleware gives the time, in Unix seconds. */
const TIME = 'time';
/** How database drivers give a DECIMAL or a BIGINT. */
const NUMERAL = /^-?\d+(?:\.\d+)?$/;

function isOrdering(operator: Operator): boolean {
  return operator === 'lt' || operator === 'lte' || operator === 'gt' || operator === 'gte';
}

export function isMisleading(left: Side, operator: Operator, right: Side, strict: boolean): boolean {
  if (mixesUnits(left, right, strict) || mixesUnits(right, left, strict)) return true;
  // As text, "10000.00" is less than "500.00".
  return strict && isOrdering(operator) && isNumeral(left.value) && isNumeral(right.value);
}

/** The rows on which comparing `column` with another column, or with a known side, is not misleading. */
export function whereNotMisleading(
  column: string,
  operator: Operator,
  known: Side | string,
  strict: boolean,
  rows: RowsRequest,
): RowFormula {
  const refuse = (reason: string): RowFormula =>
    inexpressible(rows.policy, `it compares ${quote(column)} ${reason}`);
  const test = columnOf(column, rows);
  const ordersText = strict && isOrdering(operator);
  if (typeof known === 'string') {
    if (strict && (column === TIME || known === TIME))
      return refuse(`with ${quote(known)}, whose unit of time may differ`);
    return !ordersText || any(whereNoNumeral(test), whereNoNumeral(columnOf(known, rows)));
  }
  if (ordersText && isNumeral(known.value)) return whereNoNumeral(test);
  const number = withNumbers(known.value);
  if (strict && column === TIME && typeof number === 'number' && number >= END_OF_TIME)
    return refuse('with a time in milliseconds; use Unix seconds');
  const milliseconds = millisecondsOf(known, strict);
  if (milliseconds === undefined) {
    const mayBeMilliseconds =
      !types.isDate(known.value) && typeof number === 'number' && number >= END_OF_TIME;
    return !mayBeMilliseconds || test({ kind: 'no-date-from', milliseconds: number });
  }
  return any(
    test({ kind: 'order', operator: 'lt', value: END_OF_TIME }),
    test({ kind: 'order', operator: 'gt', value: milliseconds }),
  );
}

/** Whether `other` is later than the time if it is in seconds, but not if it is in milliseconds, as `Date.now()` is. */
function mixesUnits(time: Side, other: Side, strict: boolean): boolean {
  const number = typeof other.value === 'bigint' ? withNumbers(other.value) : other.value;
  return typeof number === 'number' && number >= END_OF_TIME && number <= (millisecondsOf(time, strict) ?? 0);
}

/** Set for a side that is known to be a time in seconds. */
function millisecondsOf({ path, value }: Side, strict: boolean): number | undefined {
  if (types.isDate(value)) return value.getTime() >= END_OF_TIME ? value.getTime() : undefined;
  const isSeconds = strict && path === TIME && typeof value === 'number' && value < END_OF_TIME;
  return isSeconds && value * 1000 >= END_OF_TIME ? value * 1000 : undefined;
}

function isNumeral(value: unknown): value is string {
  if (typeof value !== 'string') return false;
  spend(value.length);
  return NUMERAL.test(value);
}

function whereNoNumeral(test: ColumnTest): RowFormula {
  const shapes = expandSearch(NUMERAL.source);
  const differs = shapes?.map((tokens) => test({ kind: 'matches', holds: false, tokens }));
  return any(test({ kind: 'other-type', than: 'string' }), differs ? join('all', differs) : false);
}
