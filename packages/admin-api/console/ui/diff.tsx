import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { asText, type Json, type JsonObject } from '../json.js';
import { differences } from './differences.js';
import { Some } from './some.js';

export function Diff({
  before,
  after,
}: {
  before: JsonObject | null;
  after: JsonObject | null;
}): VNode | null {
  const rows = useMemo(() => differences(before, after), [before, after]);
  if (rows.length === 0) return null;
  return (
    <div class="diff">
      <Some of={rows}>
        {({ path, removed, added }) => <DiffRow label={path} removed={removed} added={added} />}
      </Some>
    </div>
  );
}

function DiffRow(props: { label: string; removed: readonly Json[]; added: readonly Json[] }): VNode {
  return (
    <div class="diff-row">
      <code class="muted">{props.label}</code>
      <div class="chips">
        <Some of={props.removed}>
          {(item) => (
            <del class="chip bad">
              <span class="sign">− </span>
              {asText(item)}
            </del>
          )}
        </Some>
        <Some of={props.added}>
          {(item) => (
            <ins class="chip good">
              <span class="sign">+ </span>
              {asText(item)}
            </ins>
          )}
        </Some>
        {props.removed.length + props.added.length === 0 && <span class="muted">In another order</span>}
      </div>
    </div>
  );
}
