import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { requestJson, type Query } from '../api/http.js';
import type { Change } from '../api/types.js';
import { isSame } from '../json.js';
import { hrefIn } from '../shell/route.js';
import { placeIn, useWorkspace } from '../shell/workspace.js';
import { Diff } from '../ui/diff.js';
import { Failure } from '../ui/failure.js';
import { useTask } from '../ui/use-load.js';
import { capitalized } from '../words.js';
import type { HistoryEntry } from './entry.js';

const PAGE_SIZE = 20;

function verbOf({ member, before, after }: Change): string {
  if (member !== undefined) return after ? 'added a member to' : 'removed a member from';
  if (!after) return 'deleted';
  if (!before) return 'created';
  return isSame(before, after) ? 'rewrote, unchanged,' : 'changed';
}

/** Such as "changed the policy p1", with a link to the document. */
export function ChangePhrase({ change, isSentence }: { change: Change; isSentence?: boolean }): VNode {
  const { id } = change;
  const model = useWorkspace().models.find(({ name }) => name === change.model);
  const place = placeIn(model, change.collection);
  return (
    <>
      {isSentence ? capitalized(verbOf(change)) : verbOf(change)} the {place?.collection.noun ?? 'document'}{' '}
      <a class="stored" href={place && hrefIn(place, 'edit', { id })}>
        {id}
      </a>
    </>
  );
}

interface ListProps {
  readonly entry: HistoryEntry;
  readonly filters: Query;
  /** The changes to show before any more are asked for. */
  readonly initial: readonly Change[];
  readonly hasMore: boolean;
}

/** The changes of one transaction that pass the filters. It loads them a page at a time. */
export function ChangeList({ entry, filters, initial, hasMore }: ListProps): VNode {
  const [shown, setShown] = useState({ changes: initial, hasMore });
  const task = useTask();
  const showMore = async (): Promise<void> => {
    const after = shown.changes.at(-1)?.revision ?? entry.first - 1;
    const query = { ...filters, after, before: entry.last + 1, limit: PAGE_SIZE + 1 };
    const page = await requestJson<Change[]>('GET', 'changes', { query });
    setShown({ changes: [...shown.changes, ...page.slice(0, PAGE_SIZE)], hasMore: page.length > PAGE_SIZE });
  };
  return (
    <>
      {shown.changes.map((change) => (
        <div key={change.revision} class="field change">
          <p>
            <ChangePhrase change={change} isSentence />
            {change.actor !== entry.actor && (
              <>
                , by <span class="stored">{change.actor ?? 'someone'}</span>
              </>
            )}
          </p>
          <Diff before={change.before} after={change.after} />
        </div>
      ))}
      <Failure error={task.error} />
      {shown.hasMore && (
        <div>
          <button class="link" aria-disabled={task.isBusy} onClick={() => task.run(showMore)}>
            {shown.changes.length === 0 ? 'Show the changes' : 'Show more changes'}
          </button>
        </div>
      )}
    </>
  );
}
