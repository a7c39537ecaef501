import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { faultsOf, hasStatus, requestJson, type Query } from '../api/http.js';
import type { ImportReport } from '../api/types.js';
import { ImpactDialog } from '../impact/impact-dialog.js';
import { WITH_IMPACT, type Preview } from '../impact/impact.js';
import { Fault } from '../json.js';
import { useWorkspace } from '../shell/workspace.js';
import { Failure } from '../ui/failure.js';
import { Field, sentenceOf, submitting } from '../ui/field.js';
import { Loading } from '../ui/page.js';
import { useTask } from '../ui/use-load.js';
import { counted } from '../words.js';
import { HintFields, NO_HINTS, hintsQuery, withFieldNames, type Hints } from './hint-fields.js';
import { Report, changeCount } from './report.js';

const MODES = [
  { name: 'merge', label: 'Merge', hint: 'Adds and updates documents, and keeps the others.' },
  {
    name: 'replace',
    label: 'Replace',
    hint: 'Also deletes the others, in each collection that the file lists.',
  },
];

interface Choice {
  readonly file: File | undefined;
  readonly mode: string;
  readonly hints: Hints;
}

type Run = ImportReport & Preview;

interface DryRun {
  /** The very bytes that were tried, whatever happens to the file afterwards. */
  readonly body: Blob;
  readonly report: Run;
}

export function ImportForm(): VNode {
  const { announce } = useWorkspace();
  const task = useTask();
  const picker = useRef<HTMLInputElement>(null);
  const [choice, setChoice] = useState<Choice>({ file: undefined, mode: 'merge', hints: NO_HINTS });
  const [dryRun, setDryRun] = useState<DryRun>();
  const { file, mode, hints } = choice;
  const query = { mode, name: file?.name, ...hintsQuery(hints) };
  const { error } = task;
  const isRefusal = hasStatus(error, 400) || hasStatus(error, 413);
  const errors = isRefusal ? [withFieldNames(error.message)] : faultsOf(error).map(sentenceOf);

  const choose = (change: Partial<Choice>): void => {
    setChoice({ ...choice, ...change });
    task.setError(undefined);
  };
  const tryOut = (body: Blob, dryRunQuery: Query): Promise<Run> =>
    requestJson('PUT', 'import', { query: { ...query, ...dryRunQuery }, body });
  const preview = (): void =>
    task.run(async () => {
      if (!file) {
        task.setError(new Fault('', 'choose a file first'));
        return;
      }
      const body = new Blob([await file.arrayBuffer()]);
      setDryRun({ body, report: await tryOut(body, WITH_IMPACT) });
    });
  const apply = async (body: Blob, report: Run): Promise<void> => {
    await requestJson('PUT', 'import', { query: { ...query, ifRevision: report.revision }, body });
    setDryRun(undefined);
    announce(`Imported ${counted(changeCount(report), 'change')}`);
    setChoice({ file: undefined, mode, hints: NO_HINTS });
    if (picker.current) picker.current.value = '';
  };

  return (
    <>
      <form class="card stack" onSubmit={submitting(preview)}>
        <div>
          <h2>Import</h2>
          <p class="muted">You see a dry run first. Then all of it is written, or none.</p>
        </div>
        <Field
          label="File"
          hint="An export, policies, Kubernetes manifests or an AWS policy in JSON or YAML, or a table in CSV."
          errors={errors}
        >
          {(control) => (
            <input
              {...control}
              ref={picker}
              type="file"
              accept=".json,.jsonl,.yaml,.yml,.csv,.tsv,.txt,.fga"
              onChange={(event) => choose({ file: event.currentTarget.files?.[0] })}
            />
          )}
        </Field>
        <HintFields hints={hints} onChange={(next) => choose({ hints: next })} />
        <fieldset class="field">
          <legend>Mode</legend>
          <div class="columns">
            {MODES.map(({ name, label, hint }) => (
              <label key={name} class="option">
                <input
                  type="radio"
                  name="mode"
                  checked={mode === name}
                  onChange={() => choose({ mode: name })}
                />
                <span>
                  {label} <span class="hint">{hint}</span>
                </span>
              </label>
            ))}
          </div>
        </fieldset>
        <div class="actions">
          <button class="button primary" aria-disabled={task.isBusy}>
            Show what would change
          </button>
        </div>
      </form>
      {dryRun && (
        <ImpactDialog
          title={`Import ${file?.name ?? ''}?`}
          verb={(report) =>
            changeCount(report) > 0 ? `Import ${counted(changeCount(report), 'change')}` : undefined
          }
          first={dryRun.report}
          preview={(_signal, asked) => tryOut(dryRun.body, asked)}
          apply={(report) => apply(dryRun.body, report)}
          onClose={() => setDryRun(undefined)}
        >
          {(report) => <Report report={report} />}
        </ImpactDialog>
      )}
      {task.isBusy && <Loading />}
      {errors.length === 0 && <Failure error={error} />}
    </>
  );
}
