import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { numeral } from '../words.js';

const MOST_AT_FIRST = 12;
const MORE_AT_A_TIME = 200;

/** The first items of a list, and a button for the next ones. */
export function Some<Item>(props: { of: readonly Item[]; children: (item: Item) => VNode }): VNode {
  const [most, setMost] = useState(MOST_AT_FIRST);
  const hidden = props.of.length - most;
  return (
    <>
      {props.of.slice(0, most).map(props.children)}
      {hidden > 0 && (
        <button type="button" class="link" onClick={() => setMost(most + MORE_AT_A_TIME)}>
          {numeral(hidden)} more
        </button>
      )}
    </>
  );
}
