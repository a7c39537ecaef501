import type { RowFormula, ValueType } from '../filter/atoms.js';
import { any } from '../filter/formula.js';
import type { ConditionRequest, ConditionSource, ConditionTest, Truth } from './condition.js';
import { contextValue, hasJsonType, pathReader, type Context } from './context.js';
import { columnOf, differsByRow, type ColumnTest } from './rows.js';

/** One of Keto's conditions on the value of its key. */
interface ValueTest {
  /** The type that the test expects, if Keto answers false for other types. Unset where Keto answers with an error. */
  readonly expects?: (request: ConditionRequest) => ValueType;
  /** Gives `undefined` for a value that it cannot judge, such as one of another type. */
  test(value: unknown, request: ConditionRequest): Truth;
  /** The rows for which `test` gives `truth`, if SQL can say that. */
  where?(truth: boolean, column: ColumnTest, request: ConditionRequest): RowFormula | undefined;
}

const HAS_TYPE: Readonly<Record<ValueType, (value: unknown) => boolean>> = {
  string: (value) => typeof value === 'string',
  number: (value) => typeof value === 'number',
  boolean: (value) => typeof value === 'boolean',
  id: (value) => typeof value === 'string' || Number.isInteger(value),
};

/**
 * Makes a condition from a test on the value of its key. In Keto the key is literal, and an absent value or one of
 * another type is false, so a deny does not apply. Under `strict`, and inside AnyOfCondition and NotCondition, such
 * a value cannot be evaluated. Under `strict` a dotted key is also a path.
 */
export function onValue({ key, strict, nested }: ConditionSource, type: ValueTest): ConditionTest {
  const read = strict ? pathReader(key) : (context: Context): unknown => contextValue(context, key);
  const asInKeto = !strict && !nested;
  const expects = asInKeto ? type.expects : undefined;

  const evaluate = (request: ConditionRequest): Truth => {
    const value = read(request.context);
    if (value === undefined) return asInKeto ? false : undefined;
    const truth = type.test(value, request);
    if (truth !== undefined || expects === undefined) return truth;
    return hasJsonType(value) && !HAS_TYPE[expects(request)](value) ? false : undefined;
  };
  return {
    reads: [key],
    evaluate,
    where(truth, rows) {
      if (!rows.unknown.includes(key)) {
        return strict && differsByRow(key, rows) ? undefined : evaluate(rows.request) === truth;
      }
      const column = columnOf(key, rows);
      const formula = type.where?.(truth, column, rows.request);
      if (formula === undefined || truth || !asInKeto) return formula;
      if (expects) return any(formula, column({ kind: 'other-type', than: expects(rows.request) }));
      return any(formula, rows.nullIsAbsent && column({ kind: 'null', holds: true }));
    },
  };
}
