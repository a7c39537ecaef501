import { lazy } from '../internal/lazy.js';
import { RecentCache } from './recent-cache.js';
import { codePoint, simplify, type ChoiceToken, type Token } from './tokens.js';

const micromatch = lazy(() => require('micromatch') as typeof import('micromatch'));

const FIRST_PLACEHOLDER = 0x4e00;
/** Literal text of this length costs about as much to keep and to index as one token. */
const CHARACTERS_PER_TOKEN = 16;

/** Expansions by shape: `a:{b,c}` and `x:{y,z}` share one, since their text is replaced by placeholders. */
const expansions = new RecentCache<string[]>();

function isChoice(token: Token): token is ChoiceToken {
  return typeof token !== 'string' && token.kind === 'choice';
}

/** How many sequences the choices would expand to, and the size of those together, in tokens. */
export function measure(tokens: readonly Token[]): { alternatives: number; size: number } {
  let alternatives = 1;
  let size = 0;
  for (const token of tokens) {
    if (!isChoice(token)) {
      size += alternatives * (typeof token === 'string' ? 1 + token.length / CHARACTERS_PER_TOKEN : 1);
      continue;
    }
    let count = 0;
    let added = 0;
    for (const option of token.options) {
      const measured = measure(option);
      count += measured.alternatives;
      // Each level of nesting handles the alternatives inside it once more.
      added += Math.max(1, measured.size) + (measured.alternatives - 1) / 4;
    }
    size = size * count + alternatives * added;
    alternatives *= count;
  }
  return { alternatives, size };
}

/**
 * Expands `post:{a,b}` to `post:a` and `post:b`, because the index cannot see text inside a choice. Several choices
 * multiply, so a pattern is left as it is if its expansion would be larger than its source.
 */
export function expandIfSmall(tokens: readonly Token[], source: string): Token[][] {
  const simple = simplify(tokens);
  if (!simple.some(isChoice)) return [simple];
  return measure(simple).size <= source.length ? expandChoices(simple, Infinity) : [simple];
}

/** Expands choices from left to right, and leaves those that would make more than `most` sequences. */
export function expandChoices(tokens: readonly Token[], most: number): Token[][] {
  if (!tokens.some(isChoice)) return [simplify(tokens)];
  // micromatch gives meaning to text that is ordinary here (`1..3`, `${`, quotes), so it is given
  // one inert CJK character in place of each token.
  const hidden: Token[] = [];
  const hide = (token: Token): string => String.fromCharCode(FIRST_PLACEHOLDER + hidden.push(token) - 1);
  const reveal = (placeholder: string): Token => hidden[codePoint(placeholder) - FIRST_PLACEHOLDER] ?? '';
  const write = (token: Token): string => {
    if (!isChoice(token)) return hide(token);
    const options = token.options.map((option) => option.map(write).join('') || hide(''));
    return options.length === 1 ? options.join('') : `{${options.join(',')}}`;
  };
  let count = 1;
  const shape = tokens.map((token) => {
    const { alternatives } = measure([token]);
    if (count * alternatives > most) return hide(token);
    count *= alternatives;
    return write(token);
  });
  const expand = (braces: string): string[] => micromatch().braces(braces, { expand: true });
  const sequences =
    count * hidden.length > 256 ? expand(shape.join('')) : expansions.get(shape.join(''), expand);
  return sequences.map((sequence) => simplify(Array.from(sequence, reveal)));
}
