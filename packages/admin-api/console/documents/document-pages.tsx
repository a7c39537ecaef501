import type { VNode } from 'preact';
import { readDocument, type Place } from '../api/documents.js';
import { DocumentFindings } from '../lint/finding-notes.js';
import { href, hrefIn } from '../shell/route.js';
import { Pending } from '../ui/failure.js';
import { Icon } from '../ui/icon.js';
import { Empty, Page } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';
import { capitalized } from '../words.js';
import { Editor } from './editor.js';

/** A link may fill in the text fields by which the collection is filtered. */
export function NewPage({ place, params }: { place: Place; params: URLSearchParams }): VNode {
  const { noun, schema, filters } = place.collection;
  const given = [...params].filter(
    ([name]) => filters.includes(name) && schema.properties?.[name]?.type === 'string',
  );
  return (
    <Page title={`New ${noun}`} above={<Trail place={place} />} lead={schema.description}>
      <Editor key={given.join()} place={place} opened={null} preset={Object.fromEntries(given)} />
    </Page>
  );
}

export function EditPage({ place, id }: { place: Place; id: string }): VNode {
  const { model, collection } = place;
  const load = useLoad(() => readDocument(place, id), []);
  const history = (
    <a class="button" href={href('history', { in: model.name, collection: collection.name, id })}>
      <Icon name="clock" /> Its history
    </a>
  );
  return (
    <Page title={id || capitalized(collection.noun)} above={<Trail place={place} />} actions={history}>
      {load.value === undefined && <Pending load={load} />}
      {load.value === null && (
        <Empty icon="search" title={`There is no such ${collection.noun}`}>
          <p>If it was deleted, its history says by whom, and can put it back.</p>
        </Empty>
      )}
      {load.value && <DocumentFindings place={place} id={id} />}
      {load.value && <Editor place={place} opened={load.value} />}
    </Page>
  );
}

function Trail({ place }: { place: Place }): VNode {
  return (
    <p class="hint">
      {place.model.name} / <a href={hrefIn(place, 'list')}>{place.collection.name}</a>
    </p>
  );
}
