import { compare, isScalar, type Operator, type Scalar } from '../conditions/compare.js';
import { quote } from '../errors.js';
import { isList } from '../input/json.js';
import type { RowFormula, Test } from './atoms.js';
import { inexpressible, join } from './formula.js';

/** An unknown context key, or a value that is the same for every row. */
export type Operand = { readonly key: string } | { readonly value: unknown };

const MIRRORED = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  lte: 'gte',
  gt: 'lt',
  gte: 'lte',
  in: 'contains',
  contains: 'in',
} as const;
const OPPOSITE = { eq: 'ne', ne: 'eq', lt: 'gte', lte: 'gt', gt: 'lte', gte: 'lt' } as const;

export function atomOn(key: string, policy: string): (test: Test) => RowFormula {
  return (test) => ({ ...test, variable: { name: key, source: 'context' }, policy });
}

/** The rows for which `compare` gives `truth`. */
export function whereCompared(
  left: Operand,
  operator: Operator,
  right: Operand,
  truth: boolean,
  policy: string,
): RowFormula {
  if ('value' in left) {
    if ('value' in right) return compare(left.value, operator, right.value) === truth;
    return whereCompared(right, MIRRORED[operator], left, truth, policy);
  }
  const atom = atomOn(left.key, policy);
  const needsList = (key: string): RowFormula =>
    inexpressible(policy, `it reads ${quote(key)} as a list, and a column stands for one value`);
  if (operator === 'contains') return ('key' in right || isScalar(right.value)) && needsList(left.key);
  if (operator === 'in') return 'key' in right ? needsList(right.key) : whereAmong(right.value, truth, atom);

  const wanted = truth ? operator : OPPOSITE[operator];
  if ('key' in right) {
    return atom({ kind: 'compare', operator: wanted, other: { name: right.key, source: 'context' } });
  }
  const { value } = right;
  if (!isScalar(value)) return false;
  if (wanted === 'eq' || wanted === 'ne') {
    return atom({ kind: 'among', holds: wanted === 'eq', values: [value] });
  }
  return typeof value !== 'boolean' && atom({ kind: 'order', operator: wanted, value });
}

function whereAmong(list: unknown, holds: boolean, atom: (test: Test) => RowFormula): RowFormula {
  if (!isList(list)) return false;
  const byType = ['string', 'number', 'boolean']
    .map((type) => list.filter((item): item is Scalar => isScalar(item) && typeof item === type))
    .filter((values) => values.length > 0);
  const atoms = byType.map((values) => atom({ kind: 'among', holds, values }));
  if (holds) return join('any', atoms);
  // A value is absent from a list only if it can be compared with everything in it.
  return list.every(isScalar) && atoms.length <= 1 && (atoms[0] ?? atom({ kind: 'scalar' }));
}
