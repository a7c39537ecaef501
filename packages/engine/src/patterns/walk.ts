// Matches tokens without backtracking and without compiling them. Each token turns the positions where it may
// start into the positions where it may end. On `a/b/c`, `.*` turns [0] into [0, 1, 2, 3, 4, 5], and then `/`
// turns those into [2, 4].

import { spend } from '../budget.js';
import type { AssertionToken, CharsToken, ClassToken, RepeatToken, Token } from './tokens.js';

/** In ascending order, and each once. */
export type Positions = readonly number[];

/** What the tokens are matched against. */
export interface Input {
  afterText(text: string, starts: Positions): Positions;
  afterOne(set: CharsToken | ClassToken, starts: Positions): Positions;
  /** After at most `most` characters of the set. */
  afterRun(set: CharsToken | ClassToken, most: number, starts: Positions): Positions;
  where(assertion: AssertionToken, starts: Positions): Positions;
}

/** What it costs to take one token, however few the positions are. */
const TOKEN_STEPS = 16;

export function walk(tokens: readonly Token[], starts: Positions, input: Input): Positions {
  let positions = starts;
  spend(4);
  for (const token of tokens) {
    if (positions.length === 0) break;
    spend(TOKEN_STEPS + 2 * positions.length);
    positions = after(token, positions, input);
  }
  return positions;
}

function after(token: Token, starts: Positions, input: Input): Positions {
  if (typeof token === 'string') return input.afterText(token, starts);
  switch (token.kind) {
    case 'run':
      return input.afterRun(token, Infinity, starts);
    case 'assertion':
      return input.where(token, starts);
    case 'choice':
      return token.options.reduce<Positions>((ends, option) => union(ends, walk(option, starts, input)), []);
    case 'repeat':
      return afterRepeat(token, starts, input);
    default:
      return input.afterOne(token, starts);
  }
}

function afterRepeat({ tokens, min, max }: RepeatToken, starts: Positions, input: Input): Positions {
  let positions = starts;
  for (let count = 0; count < min && positions.length > 0; count++)
    positions = walk(tokens, positions, input);
  if (min === max) return positions;
  const [only] = tokens;
  if (tokens.length === 1 && typeof only === 'object' && (only.kind === 'one' || only.kind === 'class')) {
    return input.afterRun(only, max - min, positions);
  }
  if (max - min === 1) return union(positions, walk(tokens, positions, input));
  return repeatUpTo(max - min, positions, (from) => walk(tokens, from, input));
}

/** Where at most `most` repeats of `step` can end. Each position is gone on from only once. */
export function repeatUpTo(most: number, starts: Positions, step: (from: Positions) => Positions): Positions {
  const reached = new Set(starts);
  let fresh = starts;
  for (let count = 0; count < most && fresh.length > 0; count++) {
    const ends = step(fresh);
    spend(2 * TOKEN_STEPS + 16 * (fresh.length + ends.length));
    fresh = ends.filter((end) => !reached.has(end));
    for (const end of fresh) reached.add(end);
  }
  return [...reached].sort((a, b) => a - b);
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
