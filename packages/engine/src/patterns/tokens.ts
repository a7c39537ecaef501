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

/** An RE2 expression that the simpler tokens cannot say. */
export interface ExpressionToken {
  readonly kind: 'expression';
  readonly source: string;
}

/** Every pattern syntax is parsed to sequences of these. A string is literal text. */
export type Token = string | CharsToken | ExpressionToken;

export function codePoint(character: string): number {
  return character.codePointAt(0) ?? 0;
}

function allBut(characters: string): CharSet {
  return { negated: true, ranges: Array.from(characters, (one) => [codePoint(one), codePoint(one)]) };
}

export const ANY_ONE: CharsToken = { kind: 'one', chars: allBut('') };
export const ANY_RUN: CharsToken = { kind: 'run', chars: allBut('') };
export const SEGMENT_ONE: CharsToken = { kind: 'one', chars: allBut(':') };
export const SEGMENT_RUN: CharsToken = { kind: 'run', chars: allBut(':') };
export const LINE_ONE: CharsToken = { kind: 'one', chars: allBut('\n') };
export const LINE_RUN: CharsToken = { kind: 'run', chars: allBut('\n') };

/** For the three usual runs, the character that ends them, or `''` if none does. */
export function stopOf(token: Token): string | undefined {
  if (token === SEGMENT_RUN) return ':';
  if (token === LINE_RUN) return '\n';
  return token === ANY_RUN ? '' : undefined;
}

/** Joins neighbouring text, drops empty text, and lets a run of anything absorb the runs beside it. */
export function simplify(tokens: readonly Token[]): Token[] {
  const simple: Token[] = [];
  for (const token of tokens) {
    if (token === '') continue;
    const merged = merge(simple.at(-1), token);
    if (merged === undefined) simple.push(token);
    else simple[simple.length - 1] = merged;
  }
  // The copy has no spare capacity, which counts when it is kept for each of a million patterns.
  return simple.slice();
}

function merge(left: Token | undefined, right: Token): Token | undefined {
  if (typeof left === 'string') return typeof right === 'string' ? [left, right].join('') : undefined;
  if (left?.kind !== 'run' || typeof right === 'string' || right.kind !== 'run') return undefined;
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
