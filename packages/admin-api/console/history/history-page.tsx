import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { requestJson } from '../api/http.js';
import type { Change } from '../api/types.js';
import { go, href } from '../shell/route.js';
import { useWorkspace } from '../shell/workspace.js';
import { Pending } from '../ui/failure.js';
import { submitting } from '../ui/field.js';
import { Empty, Page, PagerLink, focusHeading } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import { ChangeEntry } from './change-entry.js';

const PAGE_SIZE = 20;

export function HistoryPage({ params }: { params: URLSearchParams }): VNode {
  const { models } = useWorkspace();
  const [model, collection, id, before] = ['in', 'collection', 'id', 'before'].map(
    (n) => params.get(n) ?? '',
  );
  const [typedId, setTypedId] = useState(id);
  useLayoutEffect(() => {
    setTypedId(id);
    scrollTo(0, 0);
  }, [params]);
  const load = useLoad(
    (signal) => {
      const query = { model, collection, id, before, order: 'desc', limit: PAGE_SIZE + 1 };
      return requestJson<Change[]>('GET', 'changes', { query, signal });
    },
    [params],
  );
  const changes = load.value?.slice(0, PAGE_SIZE);
  const hasOlder = (load.value?.length ?? 0) > PAGE_SIZE;
  const filter = { in: model, collection, id };
  const isFiltered = Boolean(model || collection || id || before);
  const showNewest = (): void => {
    if (before) go(href('history', filter));
    else load.reload();
    focusHeading();
  };

  return (
    <Page title="History" lead="Who changed what and when, newest first.">
      <form
        class="actions filters"
        onSubmit={submitting(() => go(href('history', { ...filter, id: typedId })))}
      >
        <select
          aria-label="Changes in"
          value={model}
          onChange={(event) => go(href('history', { in: event.currentTarget.value, id: typedId }))}
        >
          <option value="">All models</option>
          {models.map(({ name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
        <input
          type="search"
          aria-label="Exact id"
          placeholder={collection ? `Exact id in ${collection}` : 'Exact id'}
          value={typedId}
          onInput={(event) => setTypedId(event.currentTarget.value)}
        />
        <button class="button">Filter</button>
        {isFiltered && <a href={href('history')}>Show everything</a>}
      </form>
      {!changes && <Pending load={load} />}
      {changes?.length === 0 && (
        <Empty icon="clock" title={isFiltered ? 'No such changes' : 'No changes yet'}>
          <p>
            Every write is listed here, from the console, the API or the app, for as long as the store keeps
            it.
          </p>
        </Empty>
      )}
      {changes && changes.length > 0 && (
        <ol class="card flush changes">
          {changes.map((change) => (
            <ChangeEntry key={change.revision} change={change} onPutBack={showNewest} />
          ))}
        </ol>
      )}
      {(hasOlder || before) && (
        <nav class="actions end" aria-label="Pages">
          <PagerLink to={before !== '' && href('history', filter)}>Newest</PagerLink>
          <PagerLink to={hasOlder && href('history', { ...filter, before: changes?.at(-1)?.revision })}>
            Older
          </PagerLink>
        </nav>
      )}
    </Page>
  );
}
