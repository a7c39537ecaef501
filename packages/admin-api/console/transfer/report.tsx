import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { CollectionReport, ImportReport } from '../api/types.js';
import { Warnings } from '../ui/failure.js';
import { Some } from '../ui/some.js';
import { counted, numeral } from '../words.js';

const KINDS = [
  { kind: 'created', verb: 'Create', tone: 'good' },
  { kind: 'updated', verb: 'Update', tone: 'warn' },
  { kind: 'deleted', verb: 'Delete', tone: 'bad' },
] as const;

function changesIn({ created, updated, deleted }: CollectionReport): number {
  return created.length + updated.length + deleted.length;
}

export function changeCount({ collections }: ImportReport): number {
  return collections.reduce((sum, part) => sum + changesIn(part), 0);
}

export function Report(props: { report: ImportReport; isBusy: boolean; onApply: () => void }): VNode {
  const { collections } = props.report;
  const count = changeCount(props.report);
  const unchanged = collections.reduce((sum, part) => sum + part.unchanged, 0);
  const deletes = collections.some(({ deleted }) => deleted.length > 0);
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  return (
    <section class="card stack" aria-label="Dry run">
      <div>
        <h2 ref={heading} tabIndex={-1}>
          Dry run: {count === 0 ? 'nothing would change' : counted(count, 'change')}
        </h2>
        <p class="muted">
          Nothing has been written. {counted(unchanged, 'document')} in the file{' '}
          {unchanged === 1 ? 'is' : 'are'} stored already.
        </p>
      </div>
      <Warnings of={props.report.warnings} />
      {collections.map(
        (part) =>
          changesIn(part) > 0 && (
            <div key={`${part.model} ${part.collection}`} class="field">
              <h3>
                {part.model} / {part.collection}
              </h3>
              <div class="diff">
                {KINDS.filter(({ kind }) => part[kind].length > 0).map(({ kind, verb, tone }) => (
                  <div key={kind} class="diff-row">
                    <span>
                      {verb} {numeral(part[kind].length)}
                    </span>
                    <div class="chips">
                      <Some of={part[kind]}>{(id) => <code class={`chip ${tone}`}>{id}</code>}</Some>
                    </div>
                  </div>
                ))}
              </div>
            </div>
          ),
      )}
      {count > 0 && (
        <div class="actions">
          <button
            class={deletes ? 'button danger' : 'button primary'}
            aria-disabled={props.isBusy}
            onClick={props.onApply}
          >
            Import {counted(count, 'change')}
          </button>
        </div>
      )}
    </section>
  );
}
