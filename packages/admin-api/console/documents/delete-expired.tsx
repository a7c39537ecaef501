import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { deleteExpired, type Place } from '../api/documents.js';
import { useWorkspace } from '../shell/workspace.js';
import { Confirm } from '../ui/dialog.js';
import { Failure } from '../ui/failure.js';
import { useTask } from '../ui/use-load.js';
import { counted } from '../words.js';

export function DeleteExpired({ place, onDone }: { place: Place; onDone: () => void }): VNode {
  const { name, noun } = place.collection;
  const { announce } = useWorkspace();
  const [isConfirming, setConfirming] = useState(false);
  const task = useTask();
  const run = async (): Promise<void> => {
    announce(`Deleted ${counted(await deleteExpired(place), noun, name)}`);
    setConfirming(false);
    onDone();
  };
  return (
    <>
      <button class="button" onClick={() => setConfirming(true)}>
        Delete expired
      </button>
      {isConfirming && (
        <Confirm
          title={`Delete all expired ${name}?`}
          verb="Delete"
          isDestructive
          isBusy={task.isBusy}
          onClose={() => setConfirming(false)}
          onConfirm={() => task.run(run)}
        >
          <p>They have no effect any more, and the history keeps them. This ignores the list’s filters.</p>
          <Failure error={task.error} />
        </Confirm>
      )}
    </>
  );
}
