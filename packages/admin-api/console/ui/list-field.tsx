import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { asText, type Fault, type Json } from '../json.js';
import { numeral } from '../words.js';
import { RemovableChip } from './chips.js';
import { Field, sentenceOf, type FieldProps } from './field.js';

const MOST_SHOWN = 40;

interface ListProps<Item> extends FieldProps {
  readonly items: readonly (Item | string)[];
  readonly onChange: (items: (Item | string)[]) => void;
  readonly placeholder?: string | undefined;
  readonly faults?: readonly Fault[];
}

/** What is being typed is already the list's last item, so that a save without Enter does not lose it. */
export function ListField<Item extends Json = string>(props: ListProps<Item>): VNode {
  const { items, onChange, faults = [] } = props;
  const [typed, setTyped] = useState('');
  const [filter, setFilter] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const isTyping = typed !== '' && items.at(-1) === typed;
  const settled = isTyping ? items.slice(0, -1) : items;
  const isLong = settled.length > MOST_SHOWN;
  const wanted = isLong ? filter.toLowerCase() : '';
  const found = [...settled.entries()].filter(
    ([, item]) => wanted === '' || asText(item).toLowerCase().includes(wanted),
  );

  const type = (text: string): void => {
    setTyped(text);
    onChange(text === '' ? [...settled] : [...settled, text]);
  };
  const settleOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    setTyped('');
  };
  const pasteLines = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (!text.includes('\n')) return;
    event.preventDefault();
    setTyped('');
    onChange([...items, ...text.split(/\r?\n/).filter((line) => line !== '')]);
  };
  const remove = (index: number): void => {
    onChange(items.toSpliced(index, 1));
    input.current?.focus();
  };
  const indexOf = ({ field }: Fault): number => Number(/\[(\d+)\]/.exec(field)?.[1]);
  const errors = faults.map((fault) => {
    const item = items[indexOf(fault)];
    return sentenceOf({ field: item === undefined ? '' : asText(item).slice(0, 80), message: fault.message });
  });

  return (
    <Field {...props} errors={errors}>
      {(control) => (
        <>
          {isLong && (
            <div class="toolbar">
              <input
                type="search"
                aria-label={`Find in ${props.label.toLowerCase()}`}
                placeholder={`Find among ${numeral(settled.length)}`}
                value={filter}
                onInput={(event) => setFilter(event.currentTarget.value)}
                onKeyDown={settleOnEnter}
              />
              <span class="muted" role="status">
                {found.length > MOST_SHOWN
                  ? `The last ${MOST_SHOWN} of ${numeral(found.length)}`
                  : `${found.length} found`}
              </span>
            </div>
          )}
          <div class="list-box">
            {found.slice(-MOST_SHOWN).map(([index, item]) => (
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
              onPaste={pasteLines}
            />
          </div>
        </>
      )}
    </Field>
  );
}
