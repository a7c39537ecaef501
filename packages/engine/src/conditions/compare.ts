import { invalid } from '../errors.js';
import { isAbsent, readChoice, readFields, readId } from '../input/fields.js';
import { isList, isScalar } from '../input/json.js';
import { whereCompared, type Operand } from './compare-rows.js';
import type { ConditionBuilder } from './condition.js';
import { pathReader, withNumbers, type Context } from './context.js';
import { OPERATORS, compare, type Operator } from './operators.js';
import { differsByRow } from './rows.js';

export const compareCondition: ConditionBuilder = ({ key, options, field }) => {
  const { op, value, ref } = readFields(options, field, ['op', 'value', 'ref']);
  const operator = readChoice(op, `${field}.op`, OPERATORS);
  if (isAbsent(value) === isAbsent(ref)) throw invalid(field, 'needs either "value" or "ref"');
  const other = isAbsent(ref) ? undefined : readId(ref, `${field}.ref`);
  if (other === undefined) checkOperand(operator, value, `${field}.value`);

  const reads = other === undefined ? [key] : [key, other];
  const readLeft = operandReader(key);
  const readRight = other === undefined ? (): unknown => value : operandReader(other);
  return {
    reads,
    evaluate: ({ context }) => compare(readLeft(context), operator, readRight(context)),
    where(truth, rows) {
      if (reads.some((path) => differsByRow(path, rows) && !rows.unknown.includes(path))) return undefined;
      const operand = (path: string | undefined, read: typeof readLeft): Operand =>
        path !== undefined && rows.unknown.includes(path)
          ? { key: path }
          : { value: read(rows.request.context) };
      return whereCompared(operand(key, readLeft), operator, operand(other, readRight), truth, rows);
    },
  };
};

function operandReader(path: string): (context: Context) => unknown {
  const read = pathReader(path);
  return (context) => {
    const value = read(context);
    // The copy is a plain list. Mongoose's own lists have an `includes` that takes 7 for "7".
    return isList(value) ? [...value].map(withNumbers) : withNumbers(value);
  };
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
