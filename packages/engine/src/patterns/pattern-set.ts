import { spend } from '../budget.js';
import { PatternIndex } from './pattern-index.js';
import { ANY_RUN } from './tokens.js';
import { Wildcard, matches, type Matcher, type Pattern } from './wildcard.js';

/** Up to this many patterns are tried one by one. More get an index. */
const SHORT_LIST = 16;
const HINT_LENGTH = 4;

/** A rule's subjects, actions or resources. */
export class PatternSet {
  /** Set when there is one pattern, which saves the memory of a list. */
  readonly #only: Pattern | undefined;
  readonly #several: readonly Pattern[] | undefined;
  readonly #hints: string | undefined;
  readonly #index: PatternIndex<Pattern[]> | undefined;

  constructor(
    /** The list as its document has it. */
    readonly sources: readonly string[],
    patterns: readonly Pattern[],
    /** Whether it matches the values that none of the patterns match. */
    readonly negated = false,
  ) {
    this.#only = patterns.length === 1 ? patterns[0] : undefined;
    this.#several = patterns.length === 1 ? undefined : patterns;
    this.#hints = patterns.length > 1 && patterns.length <= SHORT_LIST ? hintsOf(patterns) : undefined;
    this.#index = patterns.length > SHORT_LIST ? indexPatterns(patterns) : undefined;
  }

  get patterns(): readonly Pattern[] {
    return this.#only === undefined ? (this.#several ?? []) : [this.#only];
  }

  /** The patterns to index the set under. They match every value that the set matches, and perhaps more. */
  get keys(): readonly Pattern[] {
    return this.negated ? EVERYTHING.patterns : this.patterns;
  }

  /**
   * The quickest equivalent of the set: its only pattern, or else the set. A subclass that overrides `matches` must
   * override this to return itself.
   */
  get matcher(): Matcher {
    return this.negated ? this : (this.#only ?? this);
  }

  matches(value: string): boolean {
    return this.#someMatches(value) !== this.negated;
  }

  #someMatches(value: string): boolean {
    if (this.#only !== undefined) return matches(this.#only, value);
    if (this.#index) return anyIndexedMatches(this.#index, value);
    if (this.#hints !== undefined) return anyHintedMatches(this.patterns, this.#hints, value);
    return anyMatches(this.patterns, value);
  }
}

export const EVERYTHING = new PatternSet(['*'], [new Wildcard('*', [ANY_RUN])]);

/** A set that is indexed as if it matched everything, so it takes one index entry however many patterns it has. */
export class UnindexedSet extends PatternSet {
  override get keys(): readonly Pattern[] {
    return EVERYTHING.patterns;
  }
}

function anyMatches(patterns: readonly Pattern[], value: string): boolean {
  spend(2 * patterns.length);
  for (const pattern of patterns) {
    if (matches(pattern, value)) return true;
  }
  return false;
}

function anyIndexedMatches(index: PatternIndex<Pattern[]>, value: string): boolean {
  return index.find(value).some((patterns) => anyMatches(patterns, value));
}

function anyHintedMatches(patterns: readonly Pattern[], hints: string, value: string): boolean {
  spend(patterns.length * (value.length >> 1));
  const hint = (i: number): string => hints.slice(i * HINT_LENGTH, (i + 1) * HINT_LENGTH);
  return patterns.some((pattern, i) => value.includes(hint(i)) && matches(pattern, value));
}

/**
 * Joins the last four characters of each wildcard's literal text: `post:*` and `users:*` give `ost:ers:`.
 * A value that lacks a wildcard's hint cannot match it, so most wildcards are never fetched from memory.
 */
function hintsOf(patterns: readonly Pattern[]): string | undefined {
  const hints = patterns.map((pattern) =>
    typeof pattern === 'string' ? '' : pattern.text.slice(-HINT_LENGTH),
  );
  return hints.every((hint) => hint.length === HINT_LENGTH) ? hints.join('') : undefined;
}

function indexPatterns(patterns: readonly Pattern[]): PatternIndex<Pattern[]> {
  const index = new PatternIndex<Pattern[]>();
  for (const pattern of patterns) {
    index.update(pattern, (filed) => {
      filed?.push(pattern);
      return filed ?? [pattern];
    });
  }
  return index;
}
