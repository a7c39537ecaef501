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
const TEXT = /([^\\.[$^(){|*+?]+)|\\Q(.*?)(\\E|$)/sy;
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
  parser.alternatives('');
  if (!parser.isDone) parser.fail('unexpected )', parser.at);
  return { tokens: simplify(parser.tokens), names: parser.names, endsInQuote: parser.endsInQuote };
}

class Parser extends Scanner {
  /** What has been read so far. A choice or a repeat takes its parts off the end again. */
  readonly tokens: Token[] = [];
  readonly names = new Set<string>();
  endsInQuote = false;

  /** Reads up to the `)` that closes the current group. `inherited` are the flags that are on, such as `is`. */
  alternatives(inherited: string): void {
    const { tokens, source } = this;
    const start = tokens.length;
    const options: Token[][] = [];
    let flags = inherited;
    /** Where the item starts that a repeat would apply to. */
    let item: number | undefined;
    while (!this.isDone && source[this.at] !== ')') {
      const [from, count] = [this.at, tokens.length];
      if (this.skip('|')) {
        options.push(simplify(tokens.splice(start)));
        item = undefined;
      } else if (source[from] === '(') {
        const [, name, on, off, end] =
          this.take(GROUP) ?? this.fail('invalid or unsupported Perl syntax', from);
        if (end === ')') {
          flags = withFlags(flags, on, off);
        } else {
          this.#group(name, withFlags(flags, on, off), from);
          item = count;
        }
      } else if (!this.#repeat(item)) {
        this.#atoms(flags);
        if (tokens.length > count) item = tokens.length - 1;
      }
    }
    if (options.length === 0) return;
    options.push(simplify(tokens.splice(start)));
    tokens.push({ kind: 'choice', options });
  }

  #group(name: string | undefined, flags: string, from: number): void {
    if (name !== undefined && this.names.has(name)) this.fail('duplicate capture group name', from);
    if (name !== undefined) this.names.add(name);
    this.alternatives(flags);
    if (!this.skip(')')) this.fail('missing closing )', from);
  }

  /** If a repeat comes next, applies it to the tokens from `item` on. */
  #repeat(item: number | undefined): boolean {
    const from = this.at;
    const match = this.take(REPEAT);
    if (!match) return false;
    if (item === undefined) this.fail('missing argument to repetition operator', from);
    if (this.take(REPEAT)) this.fail('invalid nested repetition operator', from);
    const [, sign, least, comma, most] = match;
    const min = Number(least ?? sign === '+');
    const isOpen = sign === undefined ? comma === ',' : sign !== '?';
    const max = isOpen ? Infinity : Number(most ?? least ?? 1);
    const count = isOpen ? min : max;
    const inner = simplify(this.tokens.splice(item));
    if (min > max || (count > 1 && count * copiesIn(inner) > MOST_REPEATS))
      this.fail('invalid repeat count', from);
    this.tokens.push(...repeated(inner, min, max));
    return true;
  }

  /** Reads one class or assertion, or else a token for each character of some text. */
  #atoms(flags: string): void {
    const ignoreCase = flags.includes('i');
    const [, plain, text = plain, end] = this.take(TEXT) ?? [];
    if (text !== undefined) {
      this.endsInQuote = end === '';
      for (const character of text) this.tokens.push(literal(codePoint(character), ignoreCase));
    } else if (this.skip('.')) {
      this.tokens.push(flags.includes('s') ? ANY_ONE : LINE_ONE);
    } else {
      const [anchor = ''] = this.take(ASSERTION) ?? [];
      const assertions = flags.includes('m') ? MULTILINE_ASSERTIONS : ASSERTIONS;
      this.tokens.push(
        assertions[anchor] ?? readClass(this, ignoreCase) ?? literal(this.character(), ignoreCase),
      );
    }
  }
}

function withFlags(flags: string, on = '', off = ''): string {
  return ['i', 'm', 's'].filter((flag) => (flags + on).includes(flag) && !off.includes(flag)).join('');
}

function repeated(tokens: Token[], min: number, max: number): Token[] {
  if (max === 0) return [];
  const one = asOneCharacter(tokens);
  if (one && max === Infinity && min <= 1) return min === 0 ? [runOf(one)] : [one, runOf(one)];
  // Under a fixed count, text is not turned into a set, so that a row filter can compare `a{2}` with `=`.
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
