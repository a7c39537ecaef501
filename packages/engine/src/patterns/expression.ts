// Parses RE2's syntax to tokens. re2js would do the matching too, but its work can be neither counted nor
// stopped, and it unrolls counted repeats when it compiles: 2 KB of `a{1000}` become 290,000 instructions.

import { literal, readClass } from './expression-class.js';
import { Scanner } from './expression-scanner.js';
import { ANY_ONE, LINE_ONE, TEXT_END, TEXT_START, codePoint, runOf, simplify } from './tokens.js';
import type { AssertionToken, CharsToken, Token } from './tokens.js';

export interface Expression {
  readonly tokens: readonly Token[];
  /** The names of its capture groups. */
  readonly names: ReadonlySet<string>;
  /** It has a `\Q` without a `\E`. */
  readonly endsInQuote: boolean;
}

/** RE2's limit on a counted repeat, and on the product of nested ones. */
const MOST_REPEATS = 1000;
const REPEAT = /(?:([*+?])|\{(0|[1-9]\d*)(,(0|[1-9]\d*)?)?\})\??/y;
const GROUP = /\((?:\?P?<(\w+)>|\?([imsU]*)(?:-([imsU]+))?([:)])|(?!\?))/y;
const QUOTE = /\\Q(.*?)(\\E|$)/sy;
const ASSERTION = /[$^]|\\[AzbB]/y;

const assertion = (holds: AssertionToken['holds']): AssertionToken => ({ kind: 'assertion', holds });
const isWord = (character = ''): boolean => /\w/.test(character);
const ASSERTIONS: Readonly<Record<string, AssertionToken>> = {
  '^': TEXT_START,
  $: TEXT_END,
  '\\A': TEXT_START,
  '\\z': TEXT_END,
  '\\b': assertion((text, at) => isWord(text[at - 1]) !== isWord(text[at])),
  '\\B': assertion((text, at) => isWord(text[at - 1]) === isWord(text[at])),
};
const MULTILINE_ASSERTIONS: typeof ASSERTIONS = {
  ...ASSERTIONS,
  '^': assertion((text, at) => at === 0 || text[at - 1] === '\n'),
  $: assertion((text, at) => at === text.length || text[at] === '\n'),
};

export function parseExpression(source: string): Expression {
  const parser = new Parser(source);
  const tokens = parser.alternatives('');
  if (!parser.isDone) parser.fail('unexpected )', parser.at);
  return { tokens, names: parser.names, endsInQuote: parser.endsInQuote };
}

class Parser extends Scanner {
  readonly names = new Set<string>();
  endsInQuote = false;

  /** Reads up to the `)` that closes the current group. `inherited` are the flags that are on, such as `is`. */
  alternatives(inherited: string): Token[] {
    const options: Token[][] = [];
    let flags = inherited;
    /** A repeat applies to the last of these. */
    let items: Token[][] = [];
    while (!this.isDone && this.source[this.at] !== ')') {
      const from = this.at;
      if (this.skip('|')) {
        options.push(simplify(items.flat()));
        items = [];
      } else if (this.source[from] === '(') {
        const [, name, on = '', off = '', end] =
          this.take(GROUP) ?? this.fail('invalid or unsupported Perl syntax', from);
        const changed = Array.from('ims')
          .filter((flag) => (flags + on).includes(flag) && !off.includes(flag))
          .join('');
        if (end === ')') flags = changed;
        else items.push(this.#group(name, changed, from));
      } else if (!this.#repeat(items)) {
        for (const token of this.#atoms(flags)) items.push([token]);
      }
    }
    const last = simplify(items.flat());
    return options.length === 0 ? last : [{ kind: 'choice', options: [...options, last] }];
  }

  #group(name: string | undefined, flags: string, from: number): Token[] {
    if (name !== undefined && this.names.has(name)) this.fail('duplicate capture group name', from);
    if (name !== undefined) this.names.add(name);
    const tokens = this.alternatives(flags);
    return this.skip(')') ? tokens : this.fail('missing closing )', from);
  }

  /** If a repeat comes next, applies it to the last item. */
  #repeat(items: Token[][]): boolean {
    const from = this.at;
    const [whole, sign, least, comma, most] = this.take(REPEAT) ?? [];
    if (whole === undefined) return false;
    const item = items.pop() ?? this.fail('missing argument to repetition operator', from);
    if (this.take(REPEAT)) this.fail('invalid nested repetition operator', from);
    const min = Number(least ?? sign === '+');
    const isOpen = sign === undefined ? comma === ',' : sign !== '?';
    const max = isOpen ? Infinity : Number(most ?? least ?? 1);
    const count = isOpen ? min : max;
    if (min > max || (count > 1 && count * copiesIn(item) > MOST_REPEATS))
      this.fail('invalid repeat count', from);
    items.push(repeated(item, min, max));
    return true;
  }

  /** One token, or one for each character between `\Q` and `\E`. */
  #atoms(flags: string): Token[] {
    const ignoreCase = flags.includes('i');
    if (this.skip('.')) return [flags.includes('s') ? ANY_ONE : LINE_ONE];
    const [, quoted, end] = this.take(QUOTE) ?? [];
    if (quoted !== undefined) {
      this.endsInQuote = end === '';
      return Array.from(quoted, (character) => literal(codePoint(character), ignoreCase));
    }
    const [anchor = ''] = this.take(ASSERTION) ?? [];
    const assertions = flags.includes('m') ? MULTILINE_ASSERTIONS : ASSERTIONS;
    return [assertions[anchor] ?? readClass(this, ignoreCase) ?? literal(this.character(), ignoreCase)];
  }
}

function repeated(tokens: Token[], min: number, max: number): Token[] {
  if (max === 0) return [];
  const one = asOneCharacter(tokens);
  if (one && max === Infinity && min <= 1) return min === 0 ? [runOf(one)] : [one, runOf(one)];
  // Counted text stays text, so that a row filter can compare `a{2}` with `=`.
  return [{ kind: 'repeat', tokens: one && max === Infinity ? [one] : tokens, min, max }];
}

/** Reads `a` as `[a]` and `(\w|-)` as `[\w-]`, since a set repeats ten times as quickly as a group. */
export function asOneCharacter(tokens: readonly Token[]): CharsToken | undefined {
  const [only] = tokens;
  if (only === undefined || tokens.length > 1) return undefined;
  if (typeof only === 'string') {
    const code = codePoint(only);
    return only === String.fromCodePoint(code)
      ? { kind: 'one', chars: { negated: false, ranges: [[code, code]] } }
      : undefined;
  }
  if (only.kind !== 'choice') return only.kind === 'one' ? only : undefined;
  const sets = only.options.map(asOneCharacter);
  if (!sets.every((set): set is CharsToken => set?.chars.negated === false)) return undefined;
  return { kind: 'one', chars: { negated: false, ranges: sets.flatMap((set) => set.chars.ranges) } };
}

/** The largest product of nested counts: 6 for `(a{2}b){3}`. */
function copiesIn(tokens: readonly Token[]): number {
  return tokens.reduce((most, token) => {
    if (typeof token === 'string') return most;
    if (token.kind === 'choice') return Math.max(most, ...token.options.map(copiesIn));
    if (token.kind !== 'repeat') return most;
    return Math.max(most, (token.max === Infinity ? token.min || 1 : token.max) * copiesIn(token.tokens));
  }, 1);
}
