import type * as Cel from '@bufbuild/cel';
import type * as Protobuf from '@bufbuild/protobuf';
import type * as WellKnown from '@bufbuild/protobuf/wkt';
import { lazy } from '../../internal/lazy.js';

// These take about 11 MB, so they are loaded only by a schema that has a condition.
export const cel: () => typeof Cel = lazy(() => require('@bufbuild/cel') as typeof Cel);
export const protobuf: () => typeof Protobuf = lazy(() => require('@bufbuild/protobuf') as typeof Protobuf);
export const wellKnown: () => typeof WellKnown = lazy(
  () => require('@bufbuild/protobuf/wkt') as typeof WellKnown,
);

/** A node of a parsed CEL expression. */
export type Expr = ReturnType<typeof Cel.parse>['expr'];

export function childrenOf({ exprKind: kind }: Expr): Expr[] {
  const present = (...parts: (Expr | undefined)[]): Expr[] => parts.filter((part) => part !== undefined);
  switch (kind.case) {
    case 'selectExpr':
      return present(kind.value.operand);
    case 'callExpr':
      return present(kind.value.target, ...kind.value.args);
    case 'listExpr':
      return kind.value.elements;
    case 'structExpr':
      return kind.value.entries.flatMap(({ keyKind, value }) =>
        present(keyKind.case === 'mapKey' ? keyKind.value : undefined, value),
      );
    case 'comprehensionExpr': {
      const { iterRange, accuInit, loopCondition, loopStep, result } = kind.value;
      return present(iterRange, accuInit, loopCondition, loopStep, result);
    }
    default:
      return [];
  }
}
