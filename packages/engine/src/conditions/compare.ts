import { invalid } from '../errors.js';
import { all } from '../filter/formula.js';
import { isAbsent, readChoice, readFields, readId } from '../input/fields.js';
import { isList, isScalar } from '../input/json.js';
import { whereCompared, type Operand } from './compare-rows.js';
import type { ConditionBuilder, ConditionRequest, Truth } from './condition.js';
import { pathReader, withNumbers, type Context } from './context.js';
import { isMisleading, whereNotMisleading, type Side } from './misleading.js';
import { OPERATORS, compare, type Operator } from './operators.js';
import { rowBoolean } from './row-booleans.js';
import { differsByRow } from './rows.js';

export const compareCondition: ConditionBuilder = ({ key, options, field, strict }) => {
  const { op, value, ref } = readFields(options, field, ['op', 'value', 'ref']);
  const operator = readChoice(op, `${field}.op`, OPERATORS);
  if (isAbsent(value) === isAbsent(ref)) throw invalid(field, 'needs either "value" or "ref"');
  const other = isAbsent(ref) ? undefined : readId(ref, `${field}.ref`);
  if (other === undefined) checkOperand(operator, value, `${field}.value`);

  const reads = other === undefined ? [key] : [key, other];
  const readLeft = sideReader(key);
  const readRight = other === undefined ? (): Side => ({ path: undefined, value }) : sideReader(other);
  const evaluate = ({ context }: ConditionRequest): Truth => {
    const left = readLeft(context);
    const right = readRight(context);
    if (isMisleading(left, operator, right, strict)) return undefined;
    const first = comparable(left.value);
    const second = other === undefined ? value : comparable(right.value);
    return (
      compare(first, operator, second) ??
      compare(
        rowBoolean(context, key) ?? first,
        operator,
        other === undefined ? second : (rowBoolean(context, other) ?? second),
      )
    );
  };
  return {
    reads,
    evaluate,
    where(truth, rows) {
      if (reads.some((path) => differsByRow(path, rows) && !rows.unknown.includes(path))) return undefined;
      // A string is the key of a column.
      const side = (path: string | undefined, read: typeof readLeft): Side | string =>
        path !== undefined && rows.unknown.includes(path) ? path : read(rows.request.context);
      const [left, right] = [side(key, readLeft), side(other, readRight)];
      const [column, against] = typeof left === 'string' ? [left, right] : [right, left];
      if (typeof column !== 'string') return evaluate(rows.request) === truth;
      return all(
        whereCompared(toOperand(left), operator, toOperand(right), truth, rows),
        whereNotMisleading(column, operator, against, strict, rows),
      );
    },
  };
};

function sideReader(path: string): (context: Context) => Side {
  const read = pathReader(path);
  return (context) => ({ path, value: read(context) });
}

function comparable(value: unknown): unknown {
  // The copy is a plain list. Mongoose's own lists have an `includes` that takes 7 for "7".
  return isList(value) ? [...value].map(withNumbers) : withNumbers(value);
}

function toOperand(side: Side | string): Operand {
  return typeof side === 'string' ? { key: side } : { value: comparable(side.value) };
}

function checkOperand(operator: Operator, value: unknown, field: string): void {
  if (operator === 'in') {
    if (isList(value) && value.every(isScalar)) return;
    throw invalid(field, 'must be a list of strings, numbers or booleans for "in"');
  }
  if (!isScalar(value)) throw invalid(field, `must be a string, a number or a boolean for "${operator}"`);
  if (typeof value === 'boolean' && /^[lg]t/.test(operator)) {
    throw invalid(field, `must be a string or a number for "${operator}"`);
  }
}
