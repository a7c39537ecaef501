import { RE2JS } from 're2js';
import { toExpression } from './re2.js';
import { ANY_RUN, stopOf, type Token } from './tokens.js';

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

/** A pattern that is more than literal text. Matching takes time linear in the value. */
export class Wildcard {
  /** The longest literal text. Looking for it first turns most values away without reading the tokens. */
  readonly text: string;
  /** Set for the commonest shape, text and then one run as in `posts:*`: what ends that run. */
  readonly #stop: string | undefined;
  readonly #scannable: boolean;
  #program: RE2JS | undefined;

  constructor(
    /** The text that it was parsed from. */
    readonly source: string,
    readonly tokens: readonly Token[],
  ) {
    const [first, second = ''] = tokens;
    this.text = longestText(tokens);
    this.#stop = tokens.length === 2 && typeof first === 'string' ? stopOf(second) : undefined;
    this.#scannable = isScannable(tokens);
  }

  matches(value: string): boolean {
    const at = value.indexOf(this.text);
    if (at === -1) return false;
    if (this.#stop !== undefined)
      return at === 0 && runFits(this.#stop, value, this.text.length, value.length);
    if (this.#scannable) return scan(this.tokens, value);
    // A program is slow to compile and large, so it waits for a value that gets this far.
    this.#program ??= RE2JS.compile(toExpression(this.tokens));
    return this.#program.testExact(value);
  }
}

function longestText(tokens: readonly Token[]): string {
  let longest = '';
  for (const token of tokens) if (typeof token === 'string' && token.length > longest.length) longest = token;
  return longest;
}

/**
 * `scan` takes the leftmost place for each piece of text and never goes back. That is right when each
 * run admits whatever the run before it does, since it can then take up what the earlier one left.
 */
function isScannable(tokens: readonly Token[]): boolean {
  let previous: Token | undefined;
  for (const token of tokens) {
    if (typeof token === 'string') continue;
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
  return found === -1 || found >= end;
}
