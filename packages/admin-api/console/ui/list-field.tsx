import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Fault, asText, isSame, type Json } from '../json.js';
import { numeral } from '../words.js';
import { RemovableChip } from './chips.js';
import { Field, sentenceOf, type FieldProps } from './field.js';
import { HiddenNote } from './name.js';
import { splitList } from './split-list.js';
import { SuggestionList, type Suggestions } from './suggestions.js';

const MOST_SHOWN = 40;

interface ListProps<Item> extends FieldProps {
  readonly items: readonly (Item | string)[];
  readonly onChange: (items: (Item | string)[]) => void;
  readonly placeholder?: string | undefined;
  readonly suggestions?: Suggestions | undefined;
  readonly faults?: readonly Fault[];
  /** For a list that holds more than text. */
  readonly itemFrom?: ((text: string) => Item | string) | undefined;
}

/** What is being typed is already the list's last item, so that a save without Enter does not lose it. */
export function ListField<Item extends Json = string>(props: ListProps<Item>): VNode {
  const { items, onChange, faults = [], itemFrom = String } = props;
  const [typed, setTyped] = useState('');
  const [filter, setFilter] = useState('');
  const [pagesBack, setPagesBack] = useState(0);
  const input = useRef<HTMLInputElement>(null);
  const isTyping = typed !== '' && isSame(items.at(-1), itemFrom(typed));
  const settled = isTyping ? items.slice(0, -1) : items;
  const isLong = settled.length > MOST_SHOWN;
  const wanted = isLong ? filter.toLowerCase() : '';
  const found = [...settled.entries()].filter(
    ([, item]) => wanted === '' || asText(item).toLowerCase().includes(wanted),
  );

  // Pages count from the end, where new items arrive.
  const page = Math.min(pagesBack, Math.max(Math.ceil(found.length / MOST_SHOWN) - 1, 0));
  const end = found.length - page * MOST_SHOWN;
  const start = Math.max(end - MOST_SHOWN, 0);

  const type = (text: string): void => {
    setTyped(text);
    onChange(text === '' ? [...settled] : [...settled, itemFrom(text)]);
  };
  const settleOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    setTyped('');
    setPagesBack(0);
  };
  const pasteList = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text') ?? '';
    const pasted = splitList(text);
    // One name is typed in as it is, perhaps as a part of a longer one.
    if (pasted.length === 0 || (pasted[0] === text.trim() && !/[\r\n\t]/.test(text))) return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = input.current ?? {};
    const kept = selectionStart === 0 && selectionEnd === typed.length ? settled : items;
    const present = new Set(kept.map(asText));
    setTyped('');
    setPagesBack(0);
    onChange([
      ...kept,
      ...[...new Set(pasted)].filter((one) => !present.has(one)).map((one) => itemFrom(one)),
    ]);
  };
  const remove = (index: number): void => {
    onChange(items.toSpliced(index, 1));
    input.current?.focus();
  };
  const indexOf = ({ field }: Fault): number => Number(/\[(\d+)\]/.exec(field)?.[1]);
  const errors = faults.map((fault) => {
    const item = items[indexOf(fault)];
    const isNamed = item === undefined || fault.message.includes(JSON.stringify(item));
    return sentenceOf(new Fault(isNamed ? '' : asText(item).slice(0, 80), fault.message));
  });

  return (
    <Field {...props} errors={errors}>
      {(control) => (
        <>
          {isLong && (
            <div class="toolbar finder">
              <input
                type="search"
                aria-label={`Find in ${props.label.toLowerCase()}`}
                placeholder={`Find among ${numeral(settled.length)}`}
                value={filter}
                onInput={(event) => {
                  setFilter(event.currentTarget.value);
                  setPagesBack(0);
                }}
                onKeyDown={settleOnEnter}
              />
              <div class="actions">
                <span class="muted" role="status">
                  {' '}
                  {found.length > MOST_SHOWN
                    ? `${numeral(start + 1)}–${numeral(end)} of ${numeral(found.length)}`
                    : `${found.length} found`}{' '}
                </span>
                <button
                  type="button"
                  class="button"
                  aria-disabled={start === 0}
                  onClick={() => setPagesBack(page + 1)}
                >
                  Earlier
                </button>
                <button
                  type="button"
                  class="button"
                  aria-disabled={page === 0}
                  onClick={() => setPagesBack(Math.max(page - 1, 0))}
                >
                  Later
                </button>
              </div>
            </div>
          )}
          <div class="list-box">
            {found.slice(start, end).map(([index, item]) => (
              <RemovableChip
                key={index}
                text={asText(item)}
                isFaulty={faults.some((fault) => indexOf(fault) === index)}
                onRemove={() => remove(index)}
              />
            ))}
            <input
              {...control}
              ref={input}
              type="text"
              value={isTyping ? typed : ''}
              placeholder={(settled.length === 0 && props.placeholder) || 'Add, then Enter'}
              onInput={(event) => type(event.currentTarget.value)}
              onKeyDown={settleOnEnter}
              list={props.suggestions && `${control.id}-list`}
              onPaste={pasteList}
            />
          </div>
          {props.suggestions && (
            <SuggestionList input={control.id} from={props.suggestions} typed={isTyping ? typed : ''} />
          )}
          {isTyping && <HiddenNote text={typed} onClean={type} />}
        </>
      )}
    </Field>
  );
}
