import { spend } from '../budget.js';
import { isList, isScalar } from '../input/json.js';
import type { Truth } from './condition.js';

export const OPERATORS = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte', 'in', 'contains'] as const;
export type Operator = (typeof OPERATORS)[number];

/** Values of different types cannot be compared, so not even `ne` holds between them. */
export function compare(left: unknown, operator: Operator, right: unknown): Truth {
  if (operator === 'in') return isAmong(left, right);
  if (operator === 'contains') return isAmong(right, left);
  if (!isScalar(left) || !isScalar(right) || typeof left !== typeof right) return undefined;
  if (typeof left === 'string') spend(left.length);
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
  spend(list.length * (8 + (typeof item === 'string' ? item.length >> 5 : 0)));
  if (list.includes(item)) return true;
  return list.every((other) => isScalar(other) && typeof other === typeof item) ? false : undefined;
}

/** The order of UTF-8 bytes, which databases share. JavaScript's `<` compares UTF-16 units. */
function compareCodePoints(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}
