/** Code points, as inclusive ranges. */
export interface CharSet {
  readonly negated: boolean;
  readonly ranges: readonly (readonly [from: number, to: number])[];
}

/** One code point of a set, or a run of them that may be empty. */
export interface CharsToken {
  readonly kind: 'one' | 'run';
  readonly chars: CharSet;
}

/** One code point of a set that is not a list of ranges, such as `\p{Greek}` or `(?i)k`. */
export interface ClassToken {
  readonly kind: 'class';
  readonly has: (code: number) => boolean;
}

/** `{a,b}` in a glob, or `a|b` in a regular expression. */
export interface ChoiceToken {
  readonly kind: 'choice';
  readonly options: readonly (readonly Token[])[];
}

/** `max` may be `Infinity`. */
export interface RepeatToken {
  readonly kind: 'repeat';
  readonly tokens: readonly Token[];
  readonly min: number;
  readonly max: number;
}

/** Tests a place between two characters, as `^` and `\b` do. */
export interface AssertionToken {
  readonly kind: 'assertion';
  readonly holds: (text: string, at: number) => boolean;
}

/** Every pattern syntax is parsed to sequences of these. A string is literal text. */
export type Token = string | CharsToken | ClassToken | ChoiceToken | RepeatToken | AssertionToken;

export function codePoint(character: string): number {
  return character.codePointAt(0) ?? 0;
}

export function admits(token: CharsToken | ClassToken, code: number): boolean {
  if (token.kind === 'class') return token.has(code);
  const { negated, ranges } = token.chars;
  for (let i = 0; i < ranges.length; i++) {
    const range = ranges[i];
    if (range && range[0] <= code && code <= range[1]) return !negated;
  }
  return negated;
}

function allBut(characters: string): CharSet {
  return { negated: true, ranges: Array.from(characters, (one) => [codePoint(one), codePoint(one)]) };
}

export const ANY_ONE: CharsToken = { kind: 'one', chars: allBut('') };
export const ANY_RUN: CharsToken = { kind: 'run', chars: allBut('') };
export const SEGMENT_ONE: CharsToken = { kind: 'one', chars: allBut(':') };
export const SEGMENT_RUN: CharsToken = { kind: 'run', chars: allBut(':') };
export const LINE_ONE: CharsToken = { kind: 'one', chars: allBut('\n') };
const LINE_RUN: CharsToken = { kind: 'run', chars: allBut('\n') };

export const TEXT_START: AssertionToken = { kind: 'assertion', holds: (_, at) => at === 0 };
export const TEXT_END: AssertionToken = { kind: 'assertion', holds: (text, at) => at === text.length };

/**
 * The run of any number of the characters that `one` matches. `*`, `**` and `.*` give shared constants, so that they
 * can be compared with `===`.
 */
export function runOf(one: CharsToken): CharsToken {
  if (one === SEGMENT_ONE) return SEGMENT_RUN;
  if (one === LINE_ONE) return LINE_RUN;
  return one === ANY_ONE ? ANY_RUN : { kind: 'run', chars: one.chars };
}

/**
 * The character that a shared run cannot match: `:` for `*`, a newline for `.*`, and `''` for `**`. Any other token
 * gives `undefined`.
 */
export function stopOf(token: Token): string | undefined {
  if (token === SEGMENT_RUN) return ':';
  if (token === LINE_RUN) return '\n';
  return token === ANY_RUN ? '' : undefined;
}

/** Joins neighbouring text, drops empty text, and lets a run of anything absorb the runs beside it. */
export function simplify(tokens: readonly Token[]): Token[] {
  const simple: Token[] = [];
  const texts: string[] = [];
  for (const token of tokens) {
    if (typeof token === 'string') {
      if (token !== '') texts.push(token);
      continue;
    }
    if (texts.length > 0) simple.push(texts.splice(0).join(''));
    const merged = mergeRuns(simple.at(-1), token);
    if (merged === undefined) simple.push(token);
    else simple[simple.length - 1] = merged;
  }
  if (texts.length > 0) simple.push(texts.join(''));
  // The copy has no spare capacity, which counts when it is kept for each of a million patterns.
  return simple.slice();
}

function mergeRuns(left: Token | undefined, right: Exclude<Token, string>): Token | undefined {
  if (typeof left !== 'object' || left.kind !== 'run' || right.kind !== 'run') return undefined;
  if (left === ANY_RUN || right === ANY_RUN) return ANY_RUN;
  return left === right ? left : undefined;
}

/** The literal text before, between and after the other tokens: `a*b?` gives `a`, `b` and `''`. */
export function literalPieces(tokens: readonly Token[]): string[] {
  const pieces = [''];
  for (const token of tokens) {
    if (typeof token === 'string') pieces[pieces.length - 1] = token;
    else if (pieces.length === 1 || pieces.at(-1) !== '') pieces.push('');
  }
  return pieces;
}
