import { quote } from '../errors.js';
import type { RowFormula, Test } from '../filter/atoms.js';
import { inexpressible, join } from '../filter/formula.js';
import type { Condition, RowsRequest } from './condition.js';
import { contextValue } from './context.js';

/** The rows for which `allHold` gives `truth`. A row for which it cannot be evaluated is in neither answer. */
export function whereAllHold(
  conditions: readonly Condition[],
  truth: boolean,
  rows: RowsRequest,
): RowFormula {
  // As in `allHold`, nothing is evaluated after the condition that settles the answer.
  function* each(): Iterable<RowFormula> {
    for (const condition of conditions) yield whereCondition(condition, truth, rows);
  }
  return join(truth ? 'all' : 'any', each());
}

function whereCondition(condition: Condition, truth: boolean, rows: RowsRequest): RowFormula {
  const isOneRequest = rows.unknown.length === 0 && rows.template.every((part) => typeof part === 'string');
  const formula = isOneRequest ? undefined : condition.where?.(truth, rows);
  if (formula !== undefined) return formula;

  const path = condition.reads?.find((key) => differsByRow(key, rows));
  if (path === undefined) return condition.evaluate(rows.request) === truth;
  const reason = rows.unknown.includes(path)
    ? `SQL cannot evaluate its ${condition.type} on ${quote(path)} exactly`
    : `it reads inside an unknown value; list ${quote(path)} as unknown`;
  return inexpressible(rows.policy, reason);
}

/** Whether a path is one of the unknown keys, or leads into one. */
export function differsByRow(path: string, { unknown, request }: RowsRequest): boolean {
  if (unknown.includes(path)) return true;
  return (
    unknown.some((key) => path.startsWith(`${key}.`)) && contextValue(request.context, path) === undefined
  );
}

/** Makes a formula of one test on a column. */
export type ColumnTest = (test: Test) => RowFormula;

/** Tests the column that stands for an unknown key. */
export function columnOf(key: string, { policy }: RowsRequest): ColumnTest {
  return (test) => ({ ...test, variable: { name: key, source: 'context' }, policy });
}
