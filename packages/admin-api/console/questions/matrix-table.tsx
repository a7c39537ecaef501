import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { ANSWERS, type Verdict } from '../access/access.js';
import { typeOfRow } from '../access/patterns.js';
import { NameLink } from '../access/sources.js';
import { Icon } from '../ui/icon.js';
import { nameOf, type Axes, type Column } from './matrix-defaults.js';

interface TableProps {
  readonly axes: Axes;
  /** Row by row, as are the indexes. */
  readonly answers: readonly Verdict['answer'][];
  readonly selected: number;
  readonly onSelect: (index: number) => void;
}

/** Neighbours with the same resource share a heading. */
function resourceSpans(columns: readonly Column[]): { resource: string; span: number }[] {
  const spans: { resource: string; span: number }[] = [];
  for (const { resource } of columns) {
    const last = spans.at(-1);
    if (last?.resource === resource) last.span++;
    else spans.push({ resource, span: 1 });
  }
  return spans;
}

/** An app asks about `blog_post` to list or create posts, and about `blog_post:1` for one of them. */
function kindOf(resource: string, columns: readonly Column[]): string {
  if (columns.some((other) => typeOfRow(other.resource) === resource)) return 'the type';
  const isRow = /:\d+$/.test(resource) || columns.some((other) => other.resource === typeOfRow(resource));
  return isRow ? 'one row' : '';
}

/** The cells are one stop for Tab, and the arrow keys move among them. */
export function MatrixTable({ axes: { subjects, columns }, answers, selected, onSelect }: TableProps): VNode {
  const body = useRef<HTMLTableSectionElement>(null);
  const [focused, setFocused] = useState(0);
  const width = columns.length;
  const move = (event: KeyboardEvent, from: number): void => {
    const steps: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width };
    const step = steps[event.key];
    if (step === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    body.current?.querySelectorAll('button')[from + step]?.focus();
  };
  return (
    <div class="card flush matrix">
      <table>
        <thead>
          <tr>
            <th scope="col" rowSpan={2} class="corner">
              Subject
            </th>
            {resourceSpans(columns).map(({ resource, span }, i) => (
              <th key={i} scope="col" colSpan={span} class="resource">
                <NameLink page="resource" name={resource} /> <small>{kindOf(resource, columns)}</small>
              </th>
            ))}
          </tr>
          <tr>
            {columns.map(({ action }, i) => (
              <th key={i} scope="col">
                <code>{action}</code>
              </th>
            ))}
          </tr>
        </thead>
        <tbody ref={body}>
          {subjects.map((subject, row) => (
            <tr key={row}>
              <th scope="row">
                <NameLink page="subject" name={subject} />
              </th>
              {columns.map((column, i) => {
                const index = row * width + i;
                const { word, tone, icon } = ANSWERS[answers[index] ?? 'no'];
                return (
                  <td key={i}>
                    <button
                      class={`cell ${tone}`}
                      aria-label={`${word}: ${subject}, ${nameOf(column)}`}
                      aria-pressed={index === selected}
                      tabIndex={index === focused ? 0 : -1}
                      onFocus={() => setFocused(index)}
                      onKeyDown={(event) => move(event, index)}
                      onClick={() => onSelect(index)}
                    >
                      {tone !== 'warn' && <Icon name={icon} />} {word}
                    </button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
