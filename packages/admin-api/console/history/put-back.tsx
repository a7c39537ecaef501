import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { deleteDocument, readDocument, saveDocument, type Place, type Version } from '../api/documents.js';
import { hasStatus } from '../api/http.js';
import type { Change } from '../api/types.js';
import { isSame, textsOf, type JsonObject } from '../json.js';
import { useWorkspace } from '../shell/workspace.js';
import { Confirm } from '../ui/dialog.js';
import { Diff } from '../ui/diff.js';
import { Failure, Notice, Pending } from '../ui/failure.js';
import { useLoad, useTask } from '../ui/use-load.js';

/** In both, `null` is a document that does not exist. */
interface Plan {
  readonly current: Version | null;
  readonly target: JsonObject | null;
}

/** One member's change is undone in the role as it is now, so that its other changes stay. */
function targetOf({ member, before }: Change, current: JsonObject | null): JsonObject | null {
  if (member === undefined) return before;
  const members = textsOf(current?.members);
  if (!current || members.includes(member) === (before !== null)) return current;
  return { ...current, members: before ? [...members, member] : members.filter((name) => name !== member) };
}

interface PutBackProps {
  readonly place: Place;
  readonly change: Change;
  readonly onClose: () => void;
  readonly onDone: () => void;
}

export function PutBack({ place, change, onClose, onDone }: PutBackProps): VNode {
  const { id, revision } = change;
  const { noun } = place.collection;
  const { announce } = useWorkspace();
  const task = useTask();
  const [wasOvertaken, setOvertaken] = useState(false);
  const load = useLoad<Plan>(async () => {
    const current = await readDocument(place, id);
    return { current, target: targetOf(change, current?.document ?? null) };
  }, []);
  const { current = null, target = null } = load.value ?? {};
  const now = current?.document ?? null;
  const hasWork = !isSame(now, target);
  const hasLaterChanges = change.member === undefined && !isSame(now, change.after);

  const putBack = async (): Promise<void> => {
    try {
      if (target) await saveDocument(place, target, current);
      else if (current) await deleteDocument(place, current);
    } catch (error) {
      if (!hasStatus(error, 412)) throw error;
      setOvertaken(true);
      load.reload();
      return;
    }
    announce(`Undid revision ${revision}`);
    onDone();
  };
  return (
    <Confirm
      title={`Undo revision ${revision}?`}
      verb={hasWork ? (target ? 'Put it back' : 'Delete') : undefined}
      isDestructive={!target}
      isBusy={task.isBusy}
      onConfirm={() => task.run(putBack)}
      onClose={onClose}
    >
      {!load.value && <Pending load={load} />}
      {load.value && !hasWork && (
        <p>
          There is nothing to undo: <code>{id}</code> {now ? 'is that way already' : 'no longer exists'}.
        </p>
      )}
      {hasWork && (wasOvertaken || hasLaterChanges) && (
        <Notice tone="warn" title={`This ${noun} has changed ${wasOvertaken ? 'just now' : 'since'}`}>
          <p>{hasLaterChanges ? 'Going ahead undoes the later changes too.' : 'Nothing was written yet.'}</p>
        </Notice>
      )}
      {hasWork && (
        <>
          <p>
            This {now ? (target ? 'changes' : 'deletes') : 'brings back'} the {noun} <code>{id}</code>.
          </p>
          <Diff before={now} after={target} />
        </>
      )}
      <Failure error={task.error} />
    </Confirm>
  );
}
