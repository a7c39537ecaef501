import type { CelFunc, CelValue } from '@bufbuild/cel';
import { spend, withOwnBudget } from '../../budget.js';
import { RELATION_LIMITS } from '../limits.js';
import { cel, childrenOf, type Expr } from './library.js';

/** How many characters, or copied list items, count as one step. */
export const UNITS_PER_STEP = 16;

/** These do not read the whole of their operands. */
const LAZY_OPERATORS = new Set(['_&&_', '_||_', '_?_:_', '_[_]', '!_', '@not_strictly_false']);

/** One step of a condition takes about as long as this many steps of matching, which `matches()` counts itself. */
const MATCHING_STEPS = 20;

export function spendCelSteps(steps: number): void {
  spend(steps * MATCHING_STEPS);
}

/** Gives `undefined` if the steps run out, even if CEL's `||` or `&&` has swallowed that error. */
export function withinCost<T>(evaluate: () => T): T | undefined {
  return withOwnBudget(RELATION_LIMITS.conditionCost * MATCHING_STEPS, evaluate);
}

/** The functions that `addCounting` calls. CEL's syntax cannot name them. */
export function countingFunctions(): CelFunc[] {
  const { celFunc, CelScalar } = cel();
  const { DYN, INT } = CelScalar;
  return [
    celFunc('@loop', [DYN, INT], DYN, (proceed, steps) => {
      spendCelSteps(Number(steps));
      return proceed;
    }),
    celFunc('@read', [DYN], DYN, (value) => {
      spendOnReading(value);
      return value;
    }),
  ];
}

/**
 * The CEL library has no cost limit. This rewrites an expression so that each turn of a loop counts the steps of its
 * body, and each function counts the size of its operands. It returns the number of nodes in the expression.
 */
export function addCounting(expr: Expr): number {
  const nodes = childrenOf(expr).reduce((sum, child) => sum + addCounting(child), 1);
  const { exprKind: kind } = expr;
  if (kind.case === 'comprehensionExpr' && kind.value.loopCondition) {
    kind.value.loopCondition = call('@loop', kind.value.loopCondition, parse(String(nodes)));
  } else if (kind.case === 'callExpr' && !LAZY_OPERATORS.has(kind.value.function)) {
    kind.value.target &&= counted(kind.value.target);
    kind.value.args = kind.value.args.map(counted);
  }
  return nodes;
}

function counted(operand: Expr): Expr {
  const { exprKind: kind } = operand;
  // A loop's accumulator is only appended to, and the `+` of lists counts its own steps.
  const isAccumulator = kind.case === 'identExpr' && kind.value.name.startsWith('@');
  const isNumber = kind.case === 'constExpr' && kind.value.constantKind.case !== 'stringValue';
  return isAccumulator || isNumber ? operand : call('@read', operand);
}

function spendOnReading(value: CelValue): void {
  if (typeof value === 'string' || ArrayBuffer.isView(value)) {
    spendCelSteps(value.length / UNITS_PER_STEP);
  } else if (cel().isCelList(value) || cel().isCelMap(value)) {
    spendCelSteps(value.size);
    for (const item of value.values()) spendOnReading(item);
  }
}

function parse(text: string): Expr {
  return cel().parse(text).expr;
}

function call(name: string, ...args: Expr[]): Expr {
  const expr = parse('f()');
  if (expr.exprKind.case === 'callExpr') Object.assign(expr.exprKind.value, { function: name, args });
  return expr;
}
