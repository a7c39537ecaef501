import { spend } from '../budget.js';
import { matchesWhole } from './match.js';
import { ANY_RUN, stopOf, type Token } from './tokens.js';

/** `indexOf` can take quadratic time to find longer text. */
const LONGEST_SEARCH = 128;

/** One alternative of what a user wrote. A string matches only itself. */
export type Pattern = string | Wildcard;

/** `tokens` must have been simplified. */
export function toPattern(source: string, tokens: readonly Token[]): Pattern {
  const [first = ''] = tokens;
  if (typeof first !== 'string' || tokens.length > 1) return new Wildcard(source, tokens);
  return first === source ? source : first;
}

/** A pattern, or a set of them. */
export type Matcher = string | { matches(value: string): boolean };

export function matches(matcher: Matcher, value: string): boolean {
  return typeof matcher === 'string' ? matcher === value : matcher.matches(value);
}

/** A pattern that is more than literal text. */
export class Wildcard {
  /** The longest literal text. Most values lack it, and are rejected without reading the tokens. */
  readonly text: string;
  /** Set if the pattern is text followed by one run, as `posts:*` is: the character that the run cannot match. */
  readonly #stop: string | undefined;
  readonly #scannable: boolean;

  constructor(
    /** The text that it was parsed from. */
    readonly source: string,
    readonly tokens: readonly Token[],
  ) {
    const [first, second = ''] = tokens;
    this.text = longestText(tokens).slice(0, LONGEST_SEARCH);
    this.#stop = tokens.length === 2 && first === this.text ? stopOf(second) : undefined;
    this.#scannable = isScannable(tokens);
  }

  matches(value: string): boolean {
    spend(value.length + 8);
    const at = value.indexOf(this.text);
    if (at === -1) return false;
    if (this.#stop !== undefined)
      return at === 0 && runFits(this.#stop, value, this.text.length, value.length);
    return this.#scannable ? scan(this.tokens, value) : matchesWhole(this.tokens, value);
  }
}

function longestText(tokens: readonly Token[]): string {
  let longest = '';
  for (const token of tokens) if (typeof token === 'string' && token.length > longest.length) longest = token;
  return longest;
}

/**
 * `scan` takes the leftmost place for each piece of text and never goes back. That is right if each run
 * admits all that the run before it does: in `*a**b`, the `**` can cover whatever `*` might have covered.
 */
function isScannable(tokens: readonly Token[]): boolean {
  let previous: Token | undefined;
  for (const token of tokens) {
    if (typeof token === 'string') {
      if (token.length > LONGEST_SEARCH) return false;
      continue;
    }
    if (stopOf(token) === undefined) return false;
    if (previous !== undefined && token !== previous && token !== ANY_RUN) return false;
    previous = token;
  }
  return true;
}

function scan(tokens: readonly Token[], value: string): boolean {
  let at = 0;
  let stop: string | undefined;
  let remaining = tokens.length;
  spend(value.length + 8 * remaining);
  for (const token of tokens) {
    remaining--;
    if (typeof token !== 'string') {
      stop = stopOf(token);
      continue;
    }
    let start = at;
    if (stop !== undefined) {
      start = remaining === 0 ? value.length - token.length : value.indexOf(token, at);
      if (start < at || !runFits(stop, value, at, start)) return false;
    }
    if (!value.startsWith(token, start)) return false;
    at = start + token.length;
    stop = undefined;
  }
  return stop === undefined || runFits(stop, value, at, value.length);
}

function runFits(stop: string, value: string, start: number, end: number): boolean {
  if (stop === '') return true;
  const found = value.indexOf(stop, start);
  spend((value.length - start) >> 6);
  return found === -1 || found >= end;
}
