import type { VNode } from 'preact';

/** An emoji may be followed by invisible characters that belong to it, so it is matched first and left alone. */
const EMOJI = String.raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}](?:\ufe0f|\u200d|[\u{e0020}-\u{e007f}])*`;
const INVISIBLE = String.raw`[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\u2800]|(?! )\p{Z}`;
const HIDDEN = new RegExp(`${EMOJI}|(^ | $|(?<= ) |${INVISIBLE})`, 'gu');

/** Without invisible characters, and without spaces at its ends or in a row. */
export function cleaned(text: string): string {
  const visible = text.replace(HIDDEN, (match, hidden?: string) => {
    if (hidden === undefined) return match;
    return /[\t\n\p{Z}]/u.test(hidden) ? ' ' : '';
  });
  return visible.replace(/ +/g, ' ').trim();
}

/** A name, with a mark for each stray space and invisible character. The marks are drawn, so a copy has the name as it is. */
export function Name({ text }: { text: string }): VNode {
  const parts: (string | VNode)[] = [];
  let end = 0;
  for (const { 1: hidden, index } of text.matchAll(HIDDEN)) {
    if (hidden === undefined) continue;
    const code = (hidden.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    parts.push(
      text.slice(end, index),
      <span key={index} class="hidden-character" data-mark={hidden === ' ' ? 'space' : `U+${code}`}>
        <span>{hidden}</span>
      </span>,
    );
    end = index + hidden.length;
  }
  return <>{[...parts, text.slice(end)]}</>;
}

/** An input cannot show the marks, so this stands below it. */
export function HiddenNote({
  text,
  onClean,
}: {
  text: string;
  onClean: (text: string) => void;
}): VNode | null {
  const clean = cleaned(text);
  if (clean === text) return null;
  return (
    <p class="hint">
      This has a stray space or an invisible character:{' '}
      <code>
        <Name text={text} />
      </code>{' '}
      <button
        type="button"
        class="link"
        onClick={(event) => {
          // This button is about to go, and would take the focus with it.
          event.currentTarget.closest('.control')?.querySelector<HTMLElement>('input[type=text]')?.focus();
          onClean(clean);
        }}
      >
        Clean it up
      </button>
    </p>
  );
}
