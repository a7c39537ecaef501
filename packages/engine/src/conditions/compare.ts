import { invalid } from '../errors.js';
import { isAbsent, readChoice, readFields, readId } from '../input/fields.js';
import { isList } from '../input/json.js';
import type { ConditionBuilder, Truth } from './condition.js';
import { pathReader } from './context.js';

const OPERATORS = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte', 'in', 'contains'] as const;
export type Operator = (typeof OPERATORS)[number];
export type Scalar = string | number | boolean;

export function isScalar(value: unknown): value is Scalar {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Values of different types cannot be compared, so not even `ne` holds between them. */
export function compare(left: unknown, operator: Operator, right: unknown): Truth {
  if (operator === 'in') return isAmong(left, right);
  if (operator === 'contains') return isAmong(right, left);
  if (!isScalar(left) || !isScalar(right) || typeof left !== typeof right) return undefined;
  if (operator === 'eq') return left === right;
  if (operator === 'ne') return left !== right;
  if (typeof left === 'boolean') return undefined;
  const order = typeof left === 'number' ? left - Number(right) : compareCodePoints(left, String(right));
  if (operator === 'lt') return order < 0;
  if (operator === 'lte') return order <= 0;
  return operator === 'gt' ? order > 0 : order >= 0;
}

/** The item is absent from a list only if it could be compared with everything in it. */
function isAmong(item: unknown, list: unknown): Truth {
  if (!isScalar(item) || !isList(list)) return undefined;
  if (list.includes(item)) return true;
  return list.every((other) => isScalar(other) && typeof other === typeof item) ? false : undefined;
}

/** The order of UTF-8 bytes, which databases share. JavaScript's `<` compares UTF-16 units. */
function compareCodePoints(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

export const compareCondition: ConditionBuilder = ({ key, options, field }) => {
  const { op, value, ref } = readFields(options, field, ['op', 'value', 'ref']);
  const operator = readChoice(op, `${field}.op`, OPERATORS);
  if (isAbsent(value) === isAbsent(ref)) throw invalid(field, 'needs either "value" or "ref"');
  const readLeft = pathReader(key);
  if (isAbsent(ref)) {
    checkOperand(operator, value, `${field}.value`);
    return ({ context }) => compare(readLeft(context), operator, value);
  }
  const readRight = pathReader(readId(ref, `${field}.ref`));
  return ({ context }) => compare(readLeft(context), operator, readRight(context));
};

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
