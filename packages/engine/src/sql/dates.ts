// A condition reads a Date as Unix seconds, and a Date drops what a column holds beyond milliseconds. So every test
// on a date comes down to "is it at or after this whole millisecond?"
import type { Ordering } from '../filter/atoms.js';
import { all, any } from '../filter/formula.js';
import { END_OF_TIME } from '../input/time.js';
import type { Column } from './column.js';
import type { FilterDialect, WallTime } from './dialect.js';
import type { SqlFormula } from './predicates.js';

const DAY = 86_400_000;
/** Drivers misread earlier years, and MySQL's zero date is no date at all. */
const FIRST = Date.UTC(1000, 0, 1);
const LAST = END_OF_TIME * 1000 - 1;

/** The rows whose date is in the years 1000 to 9999. */
export function whereDateIsValid(column: Column, dialect: FilterDialect): SqlFormula {
  return all(
    dialect.hasValidValue(column),
    whereWallTime(column, true, { wall: FIRST, offset: 0 }, dialect),
    whereWallTime(column, false, { wall: LAST + 1, offset: 0 }, dialect),
  );
}

/** Of the valid dates, those for which `date.getTime() / 1000` stands in this order to `seconds`. */
export function whereDateOrder(
  column: Column,
  operator: Ordering,
  seconds: number,
  dialect: FilterDialect,
): SqlFormula {
  const isLater = operator === 'gt' || operator === 'gte';
  const reaches = (time: number): boolean =>
    operator === 'gte' || operator === 'lt' ? time / 1000 >= seconds : time / 1000 > seconds;
  return whereDateFrom(column, isLater, firstWhere(FIRST - DAY, LAST + DAY, reaches), dialect);
}

/** Of the valid dates, those that are, or are not, at or after a whole millisecond. */
export function whereDateFrom(
  column: Column,
  holds: boolean,
  time: number,
  dialect: FilterDialect,
): SqlFormula {
  if (time <= FIRST - DAY || time >= LAST + DAY) return holds === time < 0;
  const at = (offset: number): SqlFormula =>
    whereWallTime(column, holds, { wall: time + offset, offset }, dialect);
  if (column.zone !== 'local') return at(column.zone ?? 0);
  const [before, after] = [localOffset(time - 2 * DAY), localOffset(time + 2 * DAY)];
  if (before === after) return at(before);
  // The clocks change near this time, so each side of the change is compared with its own offset.
  const wall = firstWhere(time - 2 * DAY, time + 2 * DAY, (one) => localOffset(one) === after);
  const side = (isAfter: boolean): SqlFormula =>
    whereWallTime(column, isAfter, { wall, offset: after }, dialect);
  return any(all(side(false), at(before)), all(side(true), at(after)));
}

function whereWallTime(column: Column, holds: boolean, time: WallTime, dialect: FilterDialect): SqlFormula {
  if (time.wall < FIRST) return holds;
  if (time.wall <= LAST) return dialect.compareDate(column, holds ? '>=' : '<', time);
  return !holds && dialect.compareDate(column, '<=', { ...time, wall: LAST });
}

/** The offset that JavaScript applies when it reads a wall time as local time. */
function localOffset(wall: number): number {
  return wall - new Date(new Date(wall).toISOString().slice(0, -1)).getTime();
}

/** The least integer that passes a test which all greater ones pass too, or else `to`. */
function firstWhere(from: number, to: number, passes: (value: number) => boolean): number {
  while (from < to) {
    const middle = Math.floor((from + to) / 2);
    if (passes(middle)) to = middle;
    else from = middle + 1;
  }
  return to;
}
