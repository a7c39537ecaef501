import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { faultsOf, requestJson, type Query } from '../api/http.js';
import type { CollectionReport } from '../api/types.js';
import { ImpactDialog } from '../impact/impact-dialog.js';
import { WITH_IMPACT, requireSameImpact, type Preview } from '../impact/impact.js';
import { useWorkspace } from '../shell/workspace.js';
import { Notice } from '../ui/failure.js';
import { Field } from '../ui/field.js';
import { Some } from '../ui/some.js';
import { capitalized, numeral } from '../words.js';
import { revisionsOf, timeOf, type HistoryEntry } from './entry.js';

const KINDS = [
  { kind: 'created', verb: 'Bring back', tone: 'good' },
  { kind: 'updated', verb: 'Change', tone: 'warn' },
  { kind: 'deleted', verb: 'Delete', tone: 'bad' },
] as const;

interface Run extends Preview {
  readonly revision: number;
  readonly collections: readonly Omit<CollectionReport, 'unchanged'>[];
  /** Why the server wants `force`, if it does. */
  readonly forceReason?: string;
}

interface Props {
  readonly operation: 'undo' | 'restore';
  readonly entry: HistoryEntry;
  readonly onClose: () => void;
  readonly onDone: () => void;
}

export function RevertDialog({ operation, entry, onClose, onDone }: Props): VNode {
  const { announce } = useWorkspace();
  const [model, setModel] = useState('');
  const isUndo = operation === 'undo';
  const send = (query: Query, signal?: AbortSignal): Promise<Run> =>
    requestJson('PUT', `changes/${isUndo ? entry.first : entry.last}/${operation}`, {
      query: { models: model, ...query },
      signal,
    });

  const preview = (signal?: AbortSignal, query: Query = WITH_IMPACT): Promise<Run> =>
    send(query, signal).catch(async (error: unknown) => {
      const fault = faultsOf(error).find(({ field }) => field === 'force');
      if (!fault) throw error;
      const forceReason = fault.message.replace(/^is needed to take/, 'This takes');
      return { ...(await send({ ...query, force: 'true' }, signal)), forceReason };
    });
  const apply = async (run: Run): Promise<void> => {
    const { forceReason, revision } = run;
    if (isUndo) requireSameImpact(run, await preview());
    // An undo refuses by itself to overwrite a later change. A restore would take it back unseen.
    await send({ force: String(forceReason !== undefined), ifRevision: isUndo ? undefined : revision });
    announce(isUndo ? `Undid ${revisionsOf(entry)}` : `Restored revision ${entry.last}`);
    onClose();
    onDone();
  };
  return (
    <ImpactDialog
      title={isUndo ? `Undo ${revisionsOf(entry)}?` : `Restore revision ${entry.last}?`}
      verb={({ collections, forceReason }) =>
        collections.length === 0 ? undefined : capitalized(operation) + (forceReason ? ' anyway' : '')
      }
      intro={!isUndo && <RestoreChoice entry={entry} model={model} onChange={setModel} />}
      inputs={[model]}
      preview={preview}
      apply={apply}
      onClose={onClose}
    >
      {(run) => <Documents run={run} />}
    </ImpactDialog>
  );
}

function RestoreChoice(props: {
  entry: HistoryEntry;
  model: string;
  onChange: (model: string) => void;
}): VNode {
  const { models } = useWorkspace();
  return (
    <>
      <p>This takes back every change after that of {timeOf(props.entry)}. The history keeps them.</p>
      <Field label="What to restore">
        {(control) => (
          <select
            {...control}
            value={props.model}
            onChange={(event) => props.onChange(event.currentTarget.value)}
          >
            <option value="">All models</option>
            {models.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      </Field>
    </>
  );
}

function Documents({ run: { collections, forceReason } }: { run: Run }): VNode {
  return (
    <>
      {forceReason && (
        <Notice tone="warn" title="Check this first">
          <p>{forceReason}.</p>
        </Notice>
      )}
      {collections.length === 0 && <p>Nothing would change.</p>}
      {collections.map((part) => (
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
      ))}
    </>
  );
}
