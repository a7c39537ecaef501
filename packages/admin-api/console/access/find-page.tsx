import type { VNode } from 'preact';
import { requestJson } from '../api/http.js';
import { href } from '../shell/route.js';
import { Pending } from '../ui/failure.js';
import { Icon } from '../ui/icon.js';
import { Name } from '../ui/name.js';
import { Page } from '../ui/page.js';
import { useLoad } from '../ui/use-load.js';

interface Found {
  readonly name: string;
  readonly kind: 'subject' | 'role' | 'resource';
  readonly model: string;
}

const ICONS = { subject: 'person', role: 'people', resource: 'document' } as const;

export function findNames(search: string, signal: AbortSignal): Promise<Found[]> {
  return requestJson('GET', 'access/names', { query: { search }, signal });
}

export function FindPage({ search }: { search: string }): VNode {
  const load = useLoad((signal) => findNames(search, signal), [search]);
  const rows = new Map<string, Found & { models: string[] }>();
  for (const found of load.value ?? []) {
    const key = `${found.kind} ${found.name}`;
    rows.set(key, { ...found, models: [...(rows.get(key)?.models ?? []), found.model] });
  }
  return (
    <Page
      title={search === '' ? 'Search' : `Search for ${search}`}
      lead="Subjects, roles and resources in every model, the nearest first."
    >
      {!load.value && <Pending load={load} />}
      {rows.size > 0 && (
        <ol class="card flush found" aria-label="Names">
          {Array.from(rows, ([key, { name, kind, models }]) => (
            <li key={key}>
              <Icon name={ICONS[kind]} />
              <a href={href(kind === 'resource' ? kind : 'subject', { name })}>
                <code>
                  <Name text={name} />
                </code>
              </a>
              {name === search && <span class="badge good">exact</span>}
              <span class="hint">
                {kind} in {models.join(', ')}
              </span>
            </li>
          ))}
        </ol>
      )}
      {load.value && search !== '' && !load.value.some(({ name }) => name === search) && (
        <p class="muted">
          No document has exactly this name, but a pattern may cover it. Open it{' '}
          <a href={href('subject', { name: search })}>as a subject</a> or{' '}
          <a href={href('resource', { name: search })}>as a resource</a>.
        </p>
      )}
    </Page>
  );
}
