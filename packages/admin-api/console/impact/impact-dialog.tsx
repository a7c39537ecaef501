import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { hasStatus, type Query } from '../api/http.js';
import { useWorkspace } from '../shell/workspace.js';
import { Dialog } from '../ui/dialog.js';
import { Failure, Notice, Pending } from '../ui/failure.js';
import { useLoad, useTask } from '../ui/use-load.js';
import { ImpactList } from './impact-list.js';
import { WITH_IMPACT, ownLoss, type Preview } from './impact.js';

interface Props<Run extends Preview> {
  readonly title: string;
  /** The label of the button that goes ahead. A function may give `undefined` if there is nothing to do. */
  readonly verb: string | ((run: Run) => string | undefined);
  readonly isDestructive?: boolean;
  /** Makes a dry run with this query added, which asks for an impact. It runs again when `inputs` change. */
  readonly preview: (signal: AbortSignal, query: Query) => Promise<Run>;
  /** A dry run that was made before the dialog opened. */
  readonly first?: Run | undefined;
  readonly inputs?: readonly unknown[];
  /** Writes the change, and closes the dialog. After a 412, the dialog shows a new dry run. */
  readonly apply: (run: Run) => Promise<void>;
  readonly onClose: () => void;
  /** What stands at the top even while there is no dry run, such as a choice. */
  readonly intro?: ComponentChildren;
  /** What the change is, shown above its impact. */
  readonly children?: (run: Run) => ComponentChildren;
}

/** Every write passes through this. It asks a second time if the person who is signed in may lose access. */
export function ImpactDialog<Run extends Preview>(props: Props<Run>): VNode {
  const { caller } = useWorkspace();
  const [isRepeat, setRepeat] = useState(false);
  const load = useLoad(async (signal) => {
    const run = (!isRepeat && props.first) || (await props.preview(signal, WITH_IMPACT));
    return { run, loss: await ownLoss(run.impact, caller, (query) => props.preview(signal, query)) };
  }, props.inputs ?? []);
  const task = useTask();
  const [confirmedOnce, setConfirmedOnce] = useState<Run>();
  const { run, loss } = load.value ?? {};
  const verb = typeof props.verb === 'string' ? props.verb : run && props.verb(run);

  const write = (confirmed: Run): void =>
    task.run(async () => {
      setConfirmedOnce(undefined);
      try {
        await props.apply(confirmed);
      } catch (error) {
        if (!hasStatus(error, 412)) throw error;
        setRepeat(true);
        load.reload();
      }
    });
  const isDangerous = props.isDestructive === true || (run?.impact.lost.length ?? 0) > 0;
  return (
    <Dialog title={props.title} isWide onClose={props.onClose}>
      {props.intro}
      {isRepeat && (
        <Notice tone="warn" title="The store changed after the dry run">
          <p>Nothing was written. Here is a new dry run.</p>
        </Notice>
      )}
      {!run && <Pending load={load} />}
      {run && props.children?.(run)}
      {run && verb !== undefined && <ImpactList impact={run.impact} />}
      <Failure error={task.error} />
      {run && confirmedOnce === run ? (
        <SecondQuestion isCertain={loss === 'yes'} onConfirm={() => write(run)} onClose={props.onClose} />
      ) : (
        <div class="actions end dialog-foot">
          <button class="button" autofocus onClick={props.onClose}>
            Cancel
          </button>
          {run && verb !== undefined && (
            <button
              class={`button ${isDangerous ? 'danger' : 'primary'}`}
              aria-disabled={task.isBusy}
              onClick={() => (loss === 'no' ? write(run) : setConfirmedOnce(run))}
            >
              {verb}
            </button>
          )}
        </div>
      )}
    </Dialog>
  );
}

function SecondQuestion(props: { isCertain: boolean; onConfirm: () => void; onClose: () => void }): VNode {
  const { subject } = useWorkspace().caller;
  const cancel = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => cancel.current?.focus(), []);
  let reason = 'The list above may leave out something that you hold.';
  if (props.isCertain) reason = `You are signed in as ${subject ?? ''}.`;
  else if (subject === null) reason = 'The console cannot tell which subject you are.';
  return (
    <div class="stack dialog-foot">
      <Notice tone="bad" title={`You ${props.isCertain ? 'will' : 'may'} lose access yourself`}>
        <p>{reason} If that locks you out of this console, you cannot undo it here.</p>
      </Notice>
      {/* Cancel takes the place of the first button, so that a double click does not answer twice. */}
      <div class="actions end">
        <button class="button danger" onClick={({ detail }) => detail < 2 && props.onConfirm()}>
          Go ahead anyway
        </button>
        <button ref={cancel} class="button" onClick={({ detail }) => detail < 2 && props.onClose()}>
          Cancel
        </button>
      </div>
    </div>
  );
}
