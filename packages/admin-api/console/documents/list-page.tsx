import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { listDocuments, type Place } from '../api/documents.js';
import type { StoredDocument } from '../api/types.js';
import { currentRoute, go, href, hrefIn } from '../shell/route.js';
import { Pending } from '../ui/failure.js';
import { Icon } from '../ui/icon.js';
import { Empty, Page, PagerLink } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import { capitalized, counted, numeral } from '../words.js';
import { DeleteExpired } from './delete-expired.js';
import { DocumentTable } from './document-table.js';

const PAGE_SIZE = 25;
const TYPING_PAUSE_MS = 200;

export function ListPage({ place, params }: { place: Place; params: URLSearchParams }): VNode {
  const { name, noun, schema, filters, expires } = place.collection;
  const wanted = Object.fromEntries(['search', ...filters].map((key) => [key, params.get(key) ?? '']));
  // Reads the address anew, since another box may have changed it while this one waited for a pause.
  const narrow = (key: string, text: string): void =>
    go(
      hrefIn(place, 'list', { ...Object.fromEntries(currentRoute().params), page: undefined, [key]: text }),
      'replace',
    );
  const page = Number(/^[1-9]\d{0,8}$/.exec(params.get('page') ?? '')?.[0] ?? 1);
  const load = useLoad(
    async (signal) => {
      const offset = (page - 1) * PAGE_SIZE;
      return {
        ...(await listDocuments(place, { ...wanted, limit: PAGE_SIZE, offset }, signal)),
        exact: page === 1 ? await exactMatches(place, wanted, signal) : [],
        offset,
        search: wanted.search,
        isFiltered: filters.some((key) => wanted[key] !== ''),
      };
    },
    [params],
  );
  const shown = load.error === undefined ? load.latest : undefined;
  const lastPage = Math.max(Math.ceil((shown?.total ?? 0) / PAGE_SIZE), 1);
  const toPage = (number: number): string | false =>
    number >= 1 &&
    number <= lastPage &&
    number !== page &&
    hrefIn(place, 'list', { ...wanted, page: number });
  useLayoutEffect(() => {
    if (load.value && page > lastPage) go(hrefIn(place, 'list', { ...wanted, page: lastPage }), 'replace');
  }, [load.value]);
  useLayoutEffect(() => {
    scrollTo(0, 0);
  }, [shown?.offset]);

  // A model's description is about its first collection, which holds the rules.
  const isFirst = place.model.collections[0]?.name === name;
  const create = (
    <a class="button primary" href={hrefIn(place, 'new')}>
      <Icon name="plus" /> New {noun}
    </a>
  );
  if (shown?.total === 0 && shown.search === '' && !shown.isFiltered) {
    return (
      <Page title={capitalized(name)} lead={isFirst && place.model.description}>
        <Empty icon="document" title={`No ${name} in ${place.model.name} yet`}>
          <p>{schema.description}</p>
          <div class="actions">
            {create}
            <a class="button" href={href('transfer')}>
              Import a file
            </a>
          </div>
        </Empty>
      </Page>
    );
  }
  return (
    <Page
      title={capitalized(name)}
      lead={isFirst ? place.model.description : schema.description}
      actions={
        <>
          {expires && <DeleteExpired place={place} onDone={load.reload} />}
          {create}
        </>
      }
    >
      <div class="toolbar">
        <Search
          label={`Search ${name}`}
          type="search"
          value={wanted.search ?? ''}
          onSearch={(text) => narrow('search', text)}
        />
        <span class="muted" role="status">
          {shown && counted(shown.total, noun, name)}
        </span>
      </div>
      {filters.length > 0 && (
        <div class="columns" role="group" aria-label="Filters">
          {filters.map((key) => (
            <Search
              key={key}
              type="text"
              label={`Exact ${key}`}
              value={wanted[key] ?? ''}
              onSearch={(text) => narrow(key, text)}
            />
          ))}
        </div>
      )}
      {!shown && <Pending load={load} />}
      {shown?.total === 0 && (
        <Empty icon="search" title="Nothing found">
          {shown.isFiltered ? (
            <p>No {noun} passes these filters. Each compares the whole text.</p>
          ) : (
            <p>
              No {noun} holds the text <code>{shown.search}</code>.
            </p>
          )}
        </Empty>
      )}
      {shown && shown.exact.length > 0 && shown.exact.length < shown.total && (
        <>
          <h2>Exact matches</h2>
          <DocumentTable place={place} documents={shown.exact} isStale={!load.value} />
          <h2>All matches</h2>
        </>
      )}
      {shown && shown.total > 0 && (
        <DocumentTable place={place} documents={shown.documents} isStale={!load.value} />
      )}
      {shown && lastPage > 1 && (
        <nav class="toolbar" aria-label="Pages">
          <span class="muted">
            {numeral(shown.offset + 1)}–{numeral(shown.offset + shown.documents.length)} of{' '}
            {numeral(shown.total)}
          </span>
          <div class="actions">
            <PagerLink to={toPage(1)}>First</PagerLink>
            <PagerLink to={toPage(page - 1)}>Previous</PagerLink>
            <PagerLink to={toPage(page + 1)}>Next</PagerLink>
            <PagerLink to={toPage(lastPage)}>Last</PagerLink>
          </div>
        </nav>
      )}
    </Page>
  );
}

/** The first documents that have the search text as their id, or as a whole name in a field that has a filter. */
async function exactMatches(
  place: Place,
  wanted: Readonly<Record<string, string>>,
  signal: AbortSignal,
): Promise<StoredDocument[]> {
  const { search } = wanted;
  if (!search) return [];
  const keys = ['id', ...place.collection.filters].filter((key) => !wanted[key]);
  const pages = await Promise.all(
    keys.map((key) =>
      listDocuments(place, { ...wanted, search: undefined, [key]: search, limit: PAGE_SIZE }, signal),
    ),
  );
  return [...new Map(pages.flatMap(({ documents }) => documents.map((one) => [one.id, one]))).values()];
}

function Search(props: {
  type: 'search' | 'text';
  label: string;
  value: string;
  onSearch: (text: string) => void;
}): VNode {
  const [text, setText] = useState(props.value);
  const sent = useRef(props.value);
  // A value that this box did not send comes from a link or the Back button.
  useLayoutEffect(() => {
    if (props.value !== sent.current) setText((sent.current = props.value));
  }, [props.value]);
  useLayoutEffect(() => {
    const timer = setTimeout(() => {
      if (text !== sent.current) props.onSearch((sent.current = text));
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <input
      {...(props.type === 'search' ? { type: 'search' } : { type: 'text' })}
      aria-label={props.label}
      placeholder={props.label}
      value={text}
      onInput={(event) => setText(event.currentTarget.value)}
    />
  );
}
