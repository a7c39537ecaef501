import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { requestJson } from '../api/http.js';
import { go, href } from '../shell/route.js';
import { Pending } from '../ui/failure.js';
import { Empty, Page, PagerLink, focusHeading } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import type { HistoryEntry } from './entry.js';
import { FilterForm, filtersOf, queryOf } from './history-filters.js';
import { TransactionEntry } from './transaction-entry.js';

const PAGE_SIZE = 20;

export function HistoryPage({ params }: { params: URLSearchParams }): VNode {
  const filters = filtersOf(params);
  const before = params.get('before') ?? '';
  useLayoutEffect(() => {
    scrollTo(0, 0);
  }, [params]);
  const load = useLoad(
    (signal) => {
      const query = { ...queryOf(filters), before, limit: PAGE_SIZE + 1 };
      return requestJson<HistoryEntry[]>('GET', 'history', { query, signal });
    },
    [params],
  );
  const entries = load.value?.slice(0, PAGE_SIZE);
  const hasOlder = (load.value?.length ?? 0) > PAGE_SIZE;
  const isFiltered = before !== '' || Object.values(filters).some(Boolean);
  const showNewest = (): void => {
    if (before) go(href('history', filters));
    else load.reload();
    focusHeading();
  };

  return (
    <Page title="History" lead="Who changed what and when, newest first. Each entry is one transaction.">
      <FilterForm params={params} />
      {!entries && <Pending load={load} />}
      {entries?.length === 0 && (
        <Empty icon="clock" title={isFiltered ? 'No such changes' : 'No changes yet'}>
          <p>
            Every write is listed here, from the console, the API or the app, for as long as the store keeps
            it.
          </p>
        </Empty>
      )}
      {entries && entries.length > 0 && (
        <ol class="card flush changes">
          {entries.map((entry, i) => (
            <TransactionEntry
              key={entry.first}
              entry={entry}
              filters={queryOf(filters)}
              isLatest={i === 0 && !isFiltered}
              onReverted={showNewest}
            />
          ))}
        </ol>
      )}
      {(hasOlder || before) && (
        <nav class="actions end" aria-label="Pages">
          <PagerLink to={before !== '' && href('history', filters)}>Newest</PagerLink>
          <PagerLink to={hasOlder && href('history', { ...filters, before: entries?.at(-1)?.first })}>
            Older
          </PagerLink>
        </nav>
      )}
    </Page>
  );
}
