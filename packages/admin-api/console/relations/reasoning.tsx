import type { VNode } from 'preact';
import type { ReasoningStep, TupleExplanation } from '../api/types.js';
import { Some } from '../ui/some.js';

const DEEPEST_INDENT = 10;
const RESULTS = {
  true: { word: 'Yes', tone: 'good' },
  false: { word: 'No', tone: 'bad' },
  unknown: { word: 'Unknown', tone: 'warn' },
};
const OPERATORS = { or: 'any of', and: 'all of', not: 'none of' };

interface Row {
  readonly step: ReasoningStep;
  readonly index: number;
  readonly depth: number;
}

/** Puts each step below its parent. It uses no recursion, since a chain may be thousands deep. */
function inTreeOrder(steps: readonly ReasoningStep[]): Row[] {
  const children = steps.map((): number[] => []);
  for (const [index, { parent }] of steps.entries()) if (parent !== null) children[parent]?.push(index);
  const rows: Row[] = [];
  const pending = [{ index: 0, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const step = steps[next.index];
    if (step) rows.push({ ...next, step });
    for (const index of children[next.index]?.toReversed() ?? [])
      pending.push({ index, depth: next.depth + 1 });
  }
  return rows;
}

function textOf({ kind, resource, relation, tuple }: ReasoningStep): string {
  if (kind === 'tuple') return `through ${tuple?.id ?? ''}`;
  if (kind === 'row') return `the row of ${resource}`;
  return kind === 'relation' ? `${relation} of ${resource}` : `${OPERATORS[kind]}:`;
}

export function Reasoning({ explanation }: { explanation: TupleExplanation }): VNode {
  return (
    <details class="reasoning">
      <summary>Step by step</summary>
      <Some of={inTreeOrder(explanation.steps)}>
        {({ step, depth }) => (
          <p style={{ paddingLeft: `${Math.min(depth, DEEPEST_INDENT) * 0.75}rem` }}>
            <span class={`badge ${RESULTS[step.result].tone}`}>{RESULTS[step.result].word}</span>{' '}
            <code>{textOf(step)}</code>{' '}
            <span class="muted">
              {step.problem ?? (step.sameAs !== undefined && 'shown elsewhere in this list')}
            </span>
          </p>
        )}
      </Some>
      {explanation.truncated && <p class="hint">Some dead ends are left out.</p>}
    </details>
  );
}
