import type { VNode } from 'preact';
import { asText, type Json } from '../json.js';
import { numeral } from '../words.js';
import { Icon } from './icon.js';
import { Name } from './name.js';

/** The first few of a list, and how many more there are. */
export function Chips({ items, most }: { items: readonly Json[]; most: number }): VNode {
  return (
    <span class="chips">
      {items.slice(0, most).map((item, i) => (
        <code key={i} class="chip">
          <Name text={asText(item)} />
        </code>
      ))}
      {items.length > most && <span class="muted">+{numeral(items.length - most)} more</span>}
    </span>
  );
}

export function RemovableChip(props: { text: string; isFaulty?: boolean; onRemove: () => void }): VNode {
  return (
    <span class={props.isFaulty ? 'chip removable bad' : 'chip removable'}>
      <code>
        <Name text={props.text} />
      </code>
      <button type="button" aria-label={`Remove ${props.text}`} onClick={props.onRemove}>
        <Icon name="cross" />
      </button>
    </span>
  );
}
