import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Query } from '../api/http.js';
import { go, href } from '../shell/route.js';
import { useWorkspace } from '../shell/workspace.js';
import { Field, TextField, submitting } from '../ui/field.js';

const NAMES = ['in', 'collection', 'id', 'member', 'actor', 'from', 'to'] as const;

/** As they stand in the page's address. `from` and `to` are days in the browser's time zone. */
export type Filters = Readonly<Record<(typeof NAMES)[number], string>>;

export function filtersOf(params: URLSearchParams): Filters {
  return Object.fromEntries(NAMES.map((name) => [name, params.get(name) ?? ''])) as Filters;
}

export function queryOf({ in: model, from, to, ...others }: Filters): Query {
  // What is no day goes to the server as it is, which says what is wrong with it.
  const instant = (day: string, time: string): string => {
    const date = new Date(`${day}T${time}`);
    return Number.isNaN(date.getTime()) ? day : date.toISOString();
  };
  return { model, ...others, since: instant(from, '00:00:00'), until: instant(to, '23:59:59.999') };
}

export function FilterForm({ params }: { params: URLSearchParams }): VNode {
  const { models } = useWorkspace();
  const [typed, setTyped] = useState(filtersOf(params));
  useLayoutEffect(() => setTyped(filtersOf(params)), [params]);
  const set = (name: keyof Filters) => (text: string) => setTyped((others) => ({ ...others, [name]: text }));
  const day = (name: 'from' | 'to', label: string): VNode => (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          type="date"
          value={typed[name]}
          onInput={(event) => set(name)(event.currentTarget.value)}
        />
      )}
    </Field>
  );
  return (
    <form class="history-filters" onSubmit={submitting(() => go(href('history', typed)))}>
      <Field label="Changes in">
        {(control) => (
          <select
            {...control}
            value={typed.in}
            onChange={(event) =>
              go(href('history', { ...typed, in: event.currentTarget.value, collection: '' }))
            }
          >
            <option value="">All models</option>
            {models.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      </Field>
      <TextField
        label={typed.collection ? `Exact id in ${typed.collection}` : 'Exact id'}
        value={typed.id}
        onInput={set('id')}
      />
      <TextField label="Member" value={typed.member} onInput={set('member')} />
      <TextField label="Changed by" value={typed.actor} onInput={set('actor')} />
      {day('from', 'From')}
      {day('to', 'To')}
      <div class="actions">
        <button class="button">Filter</button>
        {Object.values(filtersOf(params)).some(Boolean) && <a href={href('history')}>Show everything</a>}
      </div>
    </form>
  );
}
