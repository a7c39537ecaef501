import { LINE_ONE, LINE_RUN, SEGMENT_ONE, SEGMENT_RUN, codePoint } from './tokens.js';
import type { CharsToken, Token } from './tokens.js';

const PLAIN_TEXT = String.raw`[^\\.[\]()|*+?{}^$]|\\[!-/:-@[-\x60{-~]`;
const PLAIN_CLASS = String.raw`\.|\\[dw]|\[\^?(?:[\w:/.@](?:-\w)?)+-?\]`;
const ITEM = new RegExp(String.raw`(\|)|(${PLAIN_TEXT})|(${PLAIN_CLASS})([*+])?`, 'guy');
const SHORTHANDS = new Map([
  ['\\d', '[0-9]'],
  ['\\w', '[0-9A-Za-z_]'],
]);

/**
 * Reads a valid RE2 expression as plain tokens if it holds only text, simple classes with `*` or `+`,
 * and top-level `|`. The index and row filters can see into those, and most need no RE2 to match.
 */
export function parseSimpleExpression(source: string): Token[][] | undefined {
  let tokens: Token[] = [];
  const alternatives = [tokens];
  let read = 0;
  for (const [item, bar, text, chars = '', repeat] of source.matchAll(ITEM)) {
    read += item.length;
    if (bar !== undefined) {
      tokens = [];
      alternatives.push(tokens);
    } else if (text !== undefined) {
      tokens.push(text.startsWith('\\') ? text.slice(1) : text);
    } else {
      const [one, run] = classTokens(SHORTHANDS.get(chars) ?? chars);
      if (repeat !== '*') tokens.push(one);
      if (repeat !== undefined) tokens.push(run);
    }
  }
  return read === source.length ? alternatives : undefined;
}

function classTokens(source: string): [one: CharsToken, run: CharsToken] {
  if (source === '.') return [LINE_ONE, LINE_RUN];
  if (source === '[^:]') return [SEGMENT_ONE, SEGMENT_RUN];
  const negated = source.startsWith('[^');
  const items = source.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/g);
  const ranges = Array.from(items, ([, from = '', to = from]) => [codePoint(from), codePoint(to)] as const);
  const chars = { negated, ranges };
  return [
    { kind: 'one', chars },
    { kind: 'run', chars },
  ];
}
