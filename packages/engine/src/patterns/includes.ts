// Whether one pattern matches all that another does. The outer pattern is walked over the parts of the inner one,
// as it would be over the characters of a value: `post:**` takes the five characters of `post:*:draft`, and then its
// run takes the `*` and the rest. This can miss an inclusion, but never claims a wrong one.

import { spend } from '../budget.js';
import { ANY_RUN, TEXT_END, TEXT_START, admits, codePoint } from './tokens.js';
import type { AssertionToken, CharSet, CharsToken, ClassToken, Token } from './tokens.js';
import { walk, type Input, type Positions } from './walk.js';
import { matches, type Pattern } from './wildcard.js';

/** A known character, one character of a set, or any number of them. */
type Part = number | CharsToken | ClassToken;

export function includes(outer: Pattern, inner: Pattern): boolean {
  if (typeof inner === 'string') return matches(outer, inner);
  if (typeof outer === 'string') return false;
  const input = new Parts(inner.tokens.flatMap(partsOf));
  spend(10 * input.length);
  return walk(outer.tokens, [0], input).at(-1) === input.length;
}

/** The parts stand for all that the token matches, and perhaps more. */
function partsOf(token: Token): Part[] {
  if (typeof token === 'string') return Array.from(token, codePoint);
  if (token.kind === 'assertion') return [];
  if (token.kind === 'choice') return [ANY_RUN];
  if (token.kind !== 'repeat') return [token];
  const [only] = token.tokens;
  if (token.tokens.length > 1 || typeof only !== 'object' || only.kind !== 'one') return [ANY_RUN];
  const run: CharsToken = { kind: 'run', chars: only.chars };
  return token.min > 0 ? [only, run] : [run];
}

class Parts implements Input {
  constructor(private readonly parts: readonly Part[]) {}

  get length(): number {
    return this.parts.length;
  }

  afterText(text: string, starts: Positions): Positions {
    spend(4 * text.length * starts.length);
    const codes = Array.from(text, codePoint);
    const found = starts.filter((at) => codes.every((code, i) => this.parts[at + i] === code));
    return found.map((at) => at + codes.length);
  }

  afterCount(set: CharsToken | ClassToken, count: number, starts: Positions): Positions {
    const found = starts.filter((at) => this.#taken(set, at, count) === count);
    return found.map((at) => at + count);
  }

  afterRun(set: CharsToken | ClassToken, most: number, starts: Positions): Positions {
    const ends: number[] = [];
    for (const start of starts) {
      const last = ends.at(-1) ?? -1;
      if (most === Infinity && start <= last) continue;
      const end = start + this.#taken(set, start, most);
      for (let at = Math.max(start, last + 1); at <= end; at++) ends.push(at);
    }
    return ends;
  }

  where(assertion: AssertionToken, starts: Positions): Positions {
    return starts.filter(
      (at) => (assertion === TEXT_START && at === 0) || (assertion === TEXT_END && at === this.length),
    );
  }

  /** How many parts from `start` on lie within the set. A run has no known length, so it needs `most` to be infinite. */
  #taken(set: CharsToken | ClassToken, start: number, most: number): number {
    let count = 0;
    for (; count < most; count++) {
      const part = this.parts[start + count];
      const isRun = typeof part === 'object' && part.kind === 'run';
      if (part === undefined || (isRun && most !== Infinity) || !isWithin(part, set)) break;
    }
    return count;
  }
}

function isWithin(part: Part, set: CharsToken | ClassToken): boolean {
  spend(set.kind === 'class' ? 4 : 4 + set.chars.ranges.length);
  if (typeof part === 'number') return admits(set, part);
  if (set.kind === 'class') return part === set;
  return isSubset(part.kind === 'class' ? ANY_RUN.chars : part.chars, set.chars);
}

function isSubset(inner: CharSet, outer: CharSet): boolean {
  spend(inner.ranges.length * outer.ranges.length);
  const liesIn = (small: CharSet, large: CharSet): boolean =>
    small.ranges.every(([from, to]) => large.ranges.some(([start, end]) => start <= from && to <= end));
  if (inner.negated) return outer.negated && liesIn(outer, inner);
  if (!outer.negated) return liesIn(inner, outer);
  return inner.ranges.every(([from, to]) => outer.ranges.every(([start, end]) => to < start || end < from));
}
