import type { VNode } from 'preact';
import { requestJson, type Query } from '../api/http.js';
import { ImpactDialog } from '../impact/impact-dialog.js';
import { WITH_IMPACT, requireSameImpact, type Preview } from '../impact/impact.js';
import { useWorkspace } from '../shell/workspace.js';
import { Notice, Warnings } from '../ui/failure.js';
import { Some } from '../ui/some.js';
import { numeral } from '../words.js';

type Documents = readonly { model: string; collection: string; id: string; pattern?: string }[];

interface Report extends Preview, Readonly<Record<'removed' | 'kept' | 'copied' | 'wildcards', Documents>> {
  readonly warnings: readonly string[];
}

const LISTS = [
  { list: 'removed', label: 'Take out of', tone: 'bad' },
  { list: 'copied', label: 'Add denies', tone: 'warn' },
  { list: 'kept', label: 'Keep denies', tone: '' },
] as const;

export function OffboardDialog(props: { subject: string; onClose: () => void; onDone: () => void }): VNode {
  const { subject } = props;
  const { announce } = useWorkspace();
  const path = `subjects/${encodeURIComponent(subject)}`;
  const preview = (signal?: AbortSignal, query: Query = WITH_IMPACT): Promise<Report> =>
    requestJson('DELETE', path, { query, signal });
  const apply = async (report: Report): Promise<void> => {
    requireSameImpact(report, await preview());
    await requestJson('DELETE', path);
    announce(`Offboarded ${subject}`);
    props.onDone();
  };
  return (
    <ImpactDialog
      title={`Offboard ${subject}?`}
      verb={({ removed }) => (removed.length > 0 ? 'Offboard' : undefined)}
      isDestructive
      preview={preview}
      apply={apply}
      onClose={props.onClose}
    >
      {(report) => (
        <>
          <p>
            {report.removed.length > 0
              ? 'They leave every role and grant, in every model.'
              : 'No role or grant names them.'}{' '}
            End their sign-in in the app too.
          </p>
          {report.removed.length > 0 && (
            <div class="diff">
              {LISTS.filter(({ list }) => report[list].length > 0).map(({ list, label, tone }) => (
                <div key={list} class="diff-row">
                  <span>
                    {label} {numeral(report[list].length)}
                  </span>
                  <div class="chips">
                    <Some of={report[list]}>{({ id }) => <code class={`chip ${tone}`}>{id}</code>}</Some>
                  </div>
                </div>
              ))}
            </div>
          )}
          {report.wildcards.length > 0 && (
            <Notice tone="warn" title="Patterns still grant to them">
              <Some of={report.wildcards}>
                {({ id, pattern }) => (
                  <p>
                    <code>{pattern}</code> in <code>{id}</code>
                  </p>
                )}
              </Some>
            </Notice>
          )}
          <Warnings of={report.warnings} />
        </>
      )}
    </ImpactDialog>
  );
}
