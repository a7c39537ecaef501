import { quote } from '../errors.js';
import type { RowFormula } from '../filter/atoms.js';
import { inexpressible, join } from '../filter/formula.js';
import { isList, isScalar, type Scalar } from '../input/json.js';
import type { RowsRequest } from './condition.js';
import { compare, type Operator } from './operators.js';
import { columnOf, type ColumnTest } from './rows.js';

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

/** The rows for which `compare` gives `truth`. */
export function whereCompared(
  left: Operand,
  operator: Operator,
  right: Operand,
  truth: boolean,
  rows: RowsRequest,
): RowFormula {
  if ('value' in left) {
    if ('value' in right) return compare(left.value, operator, right.value) === truth;
    return whereCompared(right, MIRRORED[operator], left, truth, rows);
  }
  const column = columnOf(left.key, rows);
  const needsList = (key: string): RowFormula =>
    inexpressible(rows.policy, `it reads ${quote(key)} as a list, and a column stands for one value`);
  if (operator === 'contains') return ('key' in right || isScalar(right.value)) && needsList(left.key);
  if (operator === 'in')
    return 'key' in right ? needsList(right.key) : whereAmong(right.value, truth, column);

  const wanted = truth ? operator : OPPOSITE[operator];
  if ('key' in right) {
    return column({ kind: 'compare', operator: wanted, other: { name: right.key, source: 'context' } });
  }
  const { value } = right;
  if (!isScalar(value)) return false;
  if (wanted === 'eq' || wanted === 'ne') {
    return column({ kind: 'among', holds: wanted === 'eq', values: [value] });
  }
  return typeof value !== 'boolean' && column({ kind: 'order', operator: wanted, value });
}

function whereAmong(list: unknown, holds: boolean, column: ColumnTest): RowFormula {
  if (!isList(list)) return false;
  const byType = ['string', 'number', 'boolean']
    .map((type) => list.filter((item): item is Scalar => isScalar(item) && typeof item === type))
    .filter((values) => values.length > 0);
  const atoms = byType.map((values) => column({ kind: 'among', holds, values }));
  if (holds) return join('any', atoms);
  // A value is absent from a list only if it can be compared with everything in it.
  return list.every(isScalar) && atoms.length <= 1 && (atoms[0] ?? column({ kind: 'scalar' }));
}
