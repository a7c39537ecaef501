import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Change } from '../api/types.js';
import { isSame } from '../json.js';
import { hrefIn } from '../shell/route.js';
import { placeIn, useWorkspace } from '../shell/workspace.js';
import { Diff } from '../ui/diff.js';
import { PutBack } from './put-back.js';

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

function verbOf({ member, before, after }: Change): string {
  if (member !== undefined) return after ? 'added a member to' : 'removed a member from';
  if (!after) return 'deleted';
  if (!before) return 'created';
  return isSame(before, after) ? 'rewrote, unchanged,' : 'changed';
}

export function ChangeEntry({ change, onPutBack }: { change: Change; onPutBack: () => void }): VNode {
  const { revision, time, actor, id, before, after } = change;
  const model = useWorkspace().models.find(({ name }) => name === change.model);
  const place = placeIn(model, change.collection);
  const [isOpen, setOpen] = useState(false);
  const isUndoable = useMemo(() => !isSame(before, after), [change]);
  return (
    <li class="stack">
      <div class="toolbar">
        <div>
          <p>
            <strong class="stored">{actor ?? 'Someone'}</strong> {verbOf(change)} the{' '}
            {place?.collection.noun ?? 'document'}{' '}
            <a class="stored" href={place && hrefIn(place, 'edit', { id })}>
              {id}
            </a>
          </p>
          <p class="hint">
            <time dateTime={time} title={time}>
              {TIME.format(new Date(time))}
            </time>{' '}
            · {change.model} · revision {revision}
          </p>
        </div>
        {place && isUndoable && (
          <button class="button" aria-label={`Undo revision ${revision}`} onClick={() => setOpen(true)}>
            Undo…
          </button>
        )}
      </div>
      <Diff before={before} after={after} />
      {place && isOpen && (
        <PutBack place={place} change={change} onClose={() => setOpen(false)} onDone={onPutBack} />
      )}
    </li>
  );
}
