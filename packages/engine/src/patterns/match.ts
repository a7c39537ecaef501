import { spend } from '../budget.js';
import { ANY_RUN, TEXT_START, admits } from './tokens.js';
import type { AssertionToken, CharsToken, ClassToken, Token } from './tokens.js';
import { walk, type Input, type Positions } from './walk.js';

const START: Positions = [0];
/** Text up to this length is compared at each position, and longer text is searched for in one pass. */
const SHORT_TEXT = 32;

export function matchesWhole(tokens: readonly Token[], value: string): boolean {
  return walk(tokens, START, new Value(value)).at(-1) === value.length;
}

/** Whether the tokens match some part of the value. */
export function occursIn(tokens: readonly Token[], value: string): boolean {
  spend(value.length);
  const input = new Value(value);
  const starts = tokens[0] === TEXT_START ? START : input.afterRun(ANY_RUN, Infinity, START, tokens[0]);
  return walk(tokens, starts, input).length > 0;
}

/** Text from a request. Its positions are in UTF-16 units, and a set takes a whole code point. */
class Value implements Input {
  constructor(private readonly value: string) {}

  get length(): number {
    return this.value.length;
  }

  afterText(text: string, starts: Positions): Positions {
    const { value } = this;
    if (text === '') return starts;
    if (text.length > SHORT_TEXT && starts.length > SHORT_TEXT) return this.#afterLongText(text, starts);
    const ends = new Array<number>(starts.length);
    let count = 0;
    const first = text.charCodeAt(0);
    for (let i = 0; i < starts.length; i++) {
      const at = starts[i] ?? 0;
      if (at === value.length || value.charCodeAt(at) !== first) continue;
      if (text.length > 1) spend(4 + text.length);
      if (text.length === 1 || value.startsWith(text, at)) ends[count++] = at + text.length;
    }
    return firstOf(ends, count);
  }

  afterCount(set: CharsToken | ClassToken, count: number, starts: Positions): Positions {
    const steps = stepsToTest(set);
    const ends = new Array<number>(starts.length);
    let found = 0;
    for (let i = 0; i < starts.length; i++) {
      let at = starts[i] ?? 0;
      let taken = 0;
      for (; taken < count && at !== -1; taken++) at = this.#next(set, at);
      spend(taken * steps);
      if (at !== -1 && (found === 0 || ends[found - 1] !== at)) ends[found++] = at;
    }
    return firstOf(ends, found);
  }

  afterRun(set: CharsToken | ClassToken, most: number, starts: Positions, next?: Token): Positions {
    const { value } = this;
    const needed = typeof next === 'string' && next !== '' ? next.charCodeAt(0) : -1;
    const ends: number[] = [];
    let taken = 0;
    for (let i = 0; i < starts.length; i++) {
      // A run that reaches the next start stops there, since the run from that start goes at least as far.
      const stop = i + 1 < starts.length ? (starts[i + 1] ?? 0) : value.length + 1;
      for (let at = starts[i] ?? 0, count = 0; at !== -1 && at < stop && count <= most; count++, taken++) {
        if (needed === -1 || (at < value.length && value.charCodeAt(at) === needed)) ends.push(at);
        at = this.#next(set, at);
      }
    }
    spend(taken * stepsToTest(set) + 3 * ends.length);
    return ends;
  }

  where({ holds }: AssertionToken, starts: Positions): Positions {
    spend(6 * starts.length);
    return starts.filter((at) => holds(this.value, at));
  }

  /** The position after the character at `at`, or -1 if the set lacks it. */
  #next(set: CharsToken | ClassToken, at: number): number {
    if (at >= this.value.length) return -1;
    const code = this.value.codePointAt(at) ?? 0;
    return admits(set, code) ? at + (code > 0xffff ? 2 : 1) : -1;
  }

  /** Knuth, Morris and Pratt's search, which finds overlapping places in one pass. */
  #afterLongText(text: string, starts: Positions): Positions {
    const { value } = this;
    spend(4 * (value.length + text.length));
    const borders = [0, 0];
    const extend = (length: number, code: number): number => {
      let matched = length === text.length ? (borders[length] ?? 0) : length;
      while (matched > 0 && text.charCodeAt(matched) !== code) matched = borders[matched] ?? 0;
      return text.charCodeAt(matched) === code ? matched + 1 : 0;
    };
    for (let i = 1; i < text.length; i++) borders.push(extend(borders[i] ?? 0, text.charCodeAt(i)));
    const found = new Uint8Array(value.length + 1);
    for (let at = 0, matched = 0; at < value.length; at++) {
      matched = extend(matched, value.charCodeAt(at));
      if (matched === text.length) found[at + 1 - matched] = 1;
    }
    return starts.filter((at) => found[at] === 1).map((at) => at + text.length);
  }
}

/** The cost of testing one character. The `has` of a class token adds its own cost to this. */
function stepsToTest(set: CharsToken | ClassToken): number {
  return set.kind === 'class' ? 2 : 1 + (set.chars.ranges.length >> 1);
}

/** The first `count` positions. Filling a preallocated list and cutting it is twice as quick as `push`. */
function firstOf(positions: number[], count: number): Positions {
  return count === positions.length ? positions : positions.slice(0, count);
}
