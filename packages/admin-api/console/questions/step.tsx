import type { VNode } from 'preact';
import type { Place } from '../api/documents.js';
import { asText } from '../json.js';
import { hrefIn } from '../shell/route.js';

interface StepProps {
  readonly kind: string;
  readonly id: string;
  /** What to show, if not the id. */
  readonly label?: string;
  /** The collection that holds the document with this id, to link to it. */
  readonly place?: Place | undefined;
  readonly tone?: string;
}

/** One box in a path. */
export function Step({ kind, id, label = id, place, tone = '' }: StepProps): VNode {
  return (
    <li>
      <div class={`step ${tone}`}>
        <small>{kind}</small>
        {place ? (
          <a class="stored" href={hrefIn(place, 'edit', { id })}>
            {label}
          </a>
        ) : (
          <span class="stored">{asText(label)}</span>
        )}
      </div>
    </li>
  );
}
