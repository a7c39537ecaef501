// Matches tokens without backtracking and without compiling them. Each token turns the positions where it may
// start into the positions where it may end. On `a/b/c`, `.*` turns [0] into [0, 1, 2, 3, 4, 5], and then `/`
// turns those into [2, 4].

import { spend } from '../budget.js';
import type { AssertionToken, CharsToken, ClassToken, RepeatToken, Token } from './tokens.js';

/** In ascending order, and each once. */
export type Positions = readonly number[];

/** What the tokens are matched against. */
export interface Input {
  /** The last position. */
  readonly length: number;
  afterText(text: string, starts: Positions): Positions;
  /** After exactly `count` characters of the set. */
  afterCount(set: CharsToken | ClassToken, count: number, starts: Positions): Positions;
  /** After at most `most` characters of the set. It may leave out positions where the `next` token cannot start. */
  afterRun(set: CharsToken | ClassToken, most: number, starts: Positions, next?: Token): Positions;
  where(assertion: AssertionToken, starts: Positions): Positions;
}

/** What it costs to take one token, however few the positions are. */
const TOKEN_STEPS = 32;

export function walk(tokens: readonly Token[], starts: Positions, input: Input): Positions {
  let positions = starts;
  spend(4);
  for (let i = 0; i < tokens.length && positions.length > 0; i++) {
    spend(TOKEN_STEPS + 2 * positions.length);
    positions = after(tokens[i] ?? '', positions, input, tokens.at(i + 1));
  }
  return positions;
}

function after(token: Token, starts: Positions, input: Input, next: Token | undefined): Positions {
  if (typeof token === 'string') return input.afterText(token, starts);
  switch (token.kind) {
    case 'run':
      return input.afterRun(token, Infinity, starts, next);
    case 'assertion':
      return input.where(token, starts);
    case 'choice':
      return token.options.reduce<Positions>((ends, option) => union(ends, walk(option, starts, input)), []);
    case 'repeat':
      return afterRepeat(token, starts, input, next);
    default:
      return input.afterCount(token, 1, starts);
  }
}

function afterRepeat(
  { tokens, min, max }: RepeatToken,
  starts: Positions,
  input: Input,
  next?: Token,
): Positions {
  const only = tokens.length === 1 ? tokens[0] : undefined;
  if (typeof only === 'object' && (only.kind === 'one' || only.kind === 'class')) {
    const ends = input.afterCount(only, min, starts);
    return min === max ? ends : input.afterRun(only, max - min, ends, next);
  }
  const step = (from: Positions): Positions => walk(tokens, from, input);
  let ends = starts;
  for (let count = 0; count < min && ends.length > 0; count++) ends = step(ends);
  if (min === max) return ends;
  return max - min === 1 ? union(ends, step(ends)) : repeatUpTo(max - min, ends, input.length, step);
}

/**
 * The positions, up to `last`, at which at most `most` repeats of `step` can end. Each position is expanded only
 * once.
 */
export function repeatUpTo(
  most: number,
  starts: Positions,
  last: number,
  step: (from: Positions) => Positions,
): Positions {
  spend(4 * TOKEN_STEPS + last);
  const reached = new Uint8Array(last + 1);
  for (let count = 0, fresh = starts; fresh.length > 0; count++) {
    for (const position of fresh) reached[position] = 1;
    if (count === most) break;
    const ends = step(fresh);
    spend(TOKEN_STEPS + 6 * ends.length);
    fresh = ends.filter((end) => reached[end] === 0);
  }
  const positions: number[] = [];
  for (let at = 0; at <= last; at++) if (reached[at] === 1) positions.push(at);
  return positions;
}

function union(left: Positions, right: Positions): Positions {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  spend(TOKEN_STEPS + 2 * (left.length + right.length));
  const both: number[] = [];
  let i = 0;
  for (const position of right) {
    for (; i < left.length && (left[i] ?? 0) <= position; i++)
      if (left[i] !== position) both.push(left[i] ?? 0);
    both.push(position);
  }
  while (i < left.length) both.push(left[i++] ?? 0);
  return both;
}
