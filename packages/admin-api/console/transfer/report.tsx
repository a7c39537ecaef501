import type { VNode } from 'preact';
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

export function Report({ report }: { report: ImportReport }): VNode {
  const count = changeCount(report);
  const unchanged = report.collections.reduce((sum, part) => sum + part.unchanged, 0);
  return (
    <section class="stack" aria-label="Dry run">
      <p class="muted">
        Dry run: {count === 0 ? 'nothing would change' : counted(count, 'change')}. Nothing has been written.{' '}
        {counted(unchanged, 'document')} in the file {unchanged === 1 ? 'is' : 'are'} unchanged.
      </p>
      <Warnings of={report.warnings} />
      <Changes report={report} />
    </section>
  );
}

/** The documents that an import creates, updates and deletes. */
export function Changes({ report: { collections } }: { report: ImportReport }): VNode {
  return (
    <>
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
    </>
  );
}
