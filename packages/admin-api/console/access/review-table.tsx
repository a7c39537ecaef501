import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Model } from '../api/types.js';
import { listOf, type JsonObject } from '../json.js';
import { counted, numeral } from '../words.js';
import { ANSWERS, type Review, type ReviewRow } from './access.js';
import { isPattern, withRowId } from './patterns.js';
import type { Wish } from './plan-dialog.js';
import { NameLink, Sources } from './sources.js';

const PAGE_SIZE = 25;
/** An id that is unlikely to have rules of its own, so that it stands for any row. */
const SOME_ROW = '9999999999';

interface Props {
  readonly model: Model;
  readonly review: Review;
  /** The part that differs from row to row. */
  readonly by: 'subject' | 'resource';
  readonly onWish: (wish: Wish) => void;
}

export function ReviewTable({ model, review: { rows, gaps }, by, onWish }: Props): VNode {
  const [filter, setFilter] = useState('');
  const [most, setMost] = useState(PAGE_SIZE);
  const words = filter.toLowerCase().split(' ');
  // An exact name comes first, and roles come after people.
  const rankOf = (row: ReviewRow): number => (row[by] === filter ? 0 : row.kind === 'role' ? 2 : 1);
  const found = rows
    .filter((row) => words.every((word) => `${row[by]} ${row.action}`.toLowerCase().includes(word)))
    .sort((a, b) => rankOf(a) - rankOf(b));
  return (
    <>
      <div class="toolbar">
        <h3>
          {by === 'subject' ? 'Who has access' : 'Effective permissions'}{' '}
          <span class="muted" role="status">
            {counted(found.length, 'row')}
          </span>
        </h3>
        {rows.length > PAGE_SIZE && (
          <input
            type="search"
            aria-label={`Filter by ${by} or action`}
            placeholder={`Filter by ${by} or action`}
            value={filter}
            onInput={(event) => setFilter(event.currentTarget.value)}
          />
        )}
      </div>
      {gaps.map((gap) => (
        <p key={gap} class="caveat warn">
          This list is incomplete. {gap}.
        </p>
      ))}
      {found.length > 0 && (
        <div class="card flush">
          <table class="documents review">
            <thead>
              <tr>
                {[by === 'subject' ? 'Subject' : 'Resource', 'Action', 'Allowed', 'Why', 'Change'].map(
                  (label) => (
                    <th key={label} scope="col">
                      {label}
                    </th>
                  ),
                )}
              </tr>
            </thead>
            <tbody>
              {found.slice(0, most).map((row) => (
                <Row
                  key={`${row.kind} ${row[by]} ${row.action}`}
                  model={model}
                  row={row}
                  by={by}
                  onWish={onWish}
                />
              ))}
            </tbody>
          </table>
        </div>
      )}
      {found.length > most && (
        <button class="link" onClick={() => setMost(most + 8 * PAGE_SIZE)}>
          {numeral(found.length - most)} more
        </button>
      )}
    </>
  );
}

function Row({ model, row, by, onWish }: Omit<Props, 'review'> & { row: ReviewRow }): VNode {
  const { word, tone } = ANSWERS[row.answer];
  const wish = wishOf(model, row);
  const verb = wish?.goal === 'grant' ? 'Grant' : 'Revoke';
  const isWide = by === 'subject' ? row.kind === 'pattern' : coversMany(model, row.resource);
  return (
    <tr>
      <th scope="row">
        {isWide ? <code>{row[by]}</code> : <NameLink page={by} name={row[by]} />}{' '}
        {by === 'subject' && row.kind !== 'subject' && <span class="badge plain">{row.kind}</span>}
      </th>
      <td data-label="Action">
        <code>{row.action}</code>
      </td>
      <td data-label="Allowed">
        <span class={`badge ${tone || 'bad'}`}>{word}</span>
      </td>
      <td data-label="Why">
        <Sources model={model} verdict={row} />
      </td>
      <td data-label="Change">
        {wish && (
          <button
            class="button small"
            aria-label={`${verb}: ${row.subject}, ${row.resource}.${row.action}`}
            onClick={() => onWish(wish)}
          >
            {verb}
          </button>
        )}
      </td>
    </tr>
  );
}

function coversMany(model: Model, text: string): boolean {
  return isPattern(model, text) || text.startsWith('all but ');
}

/** A row can be changed here if it is about one subject, one action, and one resource or all rows of a type. */
function wishOf(
  model: Model,
  { kind, subject, action, resource, answer, sources }: ReviewRow,
): Wish | undefined {
  const example = withRowId(model, resource, SOME_ROW);
  if (kind !== 'subject' || coversMany(model, example) || coversMany(model, action)) return undefined;
  // A Kubernetes rule holds in a namespace and an API group, which it gives as conditions.
  const scope = model.name === 'kubernetes' ? (sources[0]?.conditions ?? []) : [];
  const context: JsonObject = Object.fromEntries(
    scope.map(({ key, options }) => [key, listOf(options.value)[0]]),
  );
  return {
    goal: answer === 'no' ? 'grant' : 'revoke',
    model,
    request: { subject, action, resource: example, context },
    pattern: example === resource ? undefined : resource,
  };
}
