import { invalid, quote } from '../errors.js';
import type { RowFormula } from '../filter/atoms.js';
import { all, any } from '../filter/formula.js';
import { isAbsent, readFields, readNumber } from '../input/fields.js';
import { END_OF_TIME, parseIsoTime } from '../input/time.js';
import type { ConditionBuilder } from './condition.js';
import { withNumbers } from './context.js';
import { onValue } from './keto-value.js';
import type { ColumnTest } from './rows.js';

/** A missing bound is infinite. */
type Bounds = readonly [after: number, before: number];

/**
 * Keto compares bare numbers, so a `before` in milliseconds never expires for a time in seconds. To catch that, the
 * bounds are also converted to the value's unit, and if the two answers differ the condition cannot be evaluated.
 * This is skipped only for what Keto accepts too: two numeric bounds and a number, without `strict`.
 */
export const timeInterval: ConditionBuilder = (source) => {
  const { field } = source;
  const { after, before } = readFields(source.options, field, ['after', 'before']);
  if (isAbsent(after) && isAbsent(before)) throw invalid(field, 'needs "after", "before" or both');
  const given: Bounds = [
    readBound(after, `${field}.after`) ?? -Infinity,
    readBound(before, `${field}.before`) ?? Infinity,
  ];
  const inSeconds = convert(given, (bound) => (bound < END_OF_TIME ? bound : bound / 1000));
  const inMilliseconds = convert(given, (bound) => (bound < END_OF_TIME ? bound * 1000 : bound));
  const checksUnits = source.strict || typeof after !== 'number' || typeof before !== 'number';

  return onValue(source, {
    expects: () => 'number',
    test(value) {
      const time = withNumbers(value);
      if (typeof time !== 'number' || !Number.isFinite(time)) return undefined;
      const holds = isWithin(given, time);
      if (!checksUnits && typeof value !== 'object') return holds;
      return holds === isWithin(time < END_OF_TIME ? inSeconds : inMilliseconds, time) ? holds : undefined;
    },
    where(truth, column) {
      const within = (bounds: Bounds): RowFormula => whereWithin(bounds, truth, column);
      if (!checksUnits) return within(given);
      const seconds = all(column({ kind: 'order', operator: 'lt', value: END_OF_TIME }), within(inSeconds));
      const milliseconds = all(
        column({ kind: 'order', operator: 'gte', value: END_OF_TIME }),
        within(inMilliseconds),
      );
      return all(within(given), any(seconds, milliseconds));
    },
  });
};

function readBound(value: unknown, field: string): number | undefined {
  if (isAbsent(value)) return undefined;
  if (typeof value !== 'string') return readNumber(value, field);
  const time = parseIsoTime(value);
  if (time === undefined)
    throw invalid(field, `${quote(value)} is neither Unix seconds nor a time such as 2027-01-01T00:00:00Z`);
  return time / 1000;
}

function convert([after, before]: Bounds, toUnit: (bound: number) => number): Bounds {
  return [toUnit(after), toUnit(before)];
}

function isWithin([after, before]: Bounds, time: number): boolean {
  return after <= time && time < before;
}

function whereWithin([after, before]: Bounds, truth: boolean, column: ColumnTest): RowFormula {
  const atLeast = (value: number): RowFormula =>
    Number.isFinite(value) ? column({ kind: 'order', operator: 'gte', value }) : value < 0;
  const below = (value: number): RowFormula =>
    Number.isFinite(value) ? column({ kind: 'order', operator: 'lt', value }) : value > 0;
  return truth ? all(atLeast(after), below(before)) : any(below(after), atLeast(before));
}
