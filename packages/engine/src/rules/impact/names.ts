import { isDeepStrictEqual } from 'node:util';
import { spend } from '../../budget.js';
import { areDisjoint, endsOf } from '../../patterns/disjoint.js';
import { FILLERS, examplesOf } from '../../patterns/examples.js';
import { includes } from '../../patterns/includes.js';
import { EVERYTHING, PatternSet } from '../../patterns/pattern-set.js';
import type { Pattern, Wildcard } from '../../patterns/wildcard.js';

/** A wildcard, or a negated set such as IAM's `NotAction`. */
type Bound = Wildcard | PatternSet;

/** All the names that lie within each of some bounds. */
export class ManyNames {
  #examples: readonly string[] | undefined;

  constructor(
    /** The pattern to show. */
    readonly label: string,
    readonly bounds: readonly Bound[],
    examples?: readonly string[],
  ) {
    this.#examples = examples;
  }

  /** There may be none, even if such names exist. */
  get examples(): readonly string[] {
    return (this.#examples ??= [...new Set(guessesFor(this.bounds))].filter((name) => this.has(name)));
  }

  has(name: string): boolean {
    return this.bounds.every((bound) => bound.matches(name));
  }
}

/** One subject, action or resource, or many. */
export type Names = string | ManyNames;

export function namesIn(set: PatternSet): Names[] {
  spend(4 * set.patterns.length);
  if (set.negated) return [new ManyNames(`all but ${set.sources.join(', ')}`, [set])];
  return set.patterns.map((one) => (typeof one === 'string' ? one : new ManyNames(one.source, [one])));
}

export function labelOf(names: Names): string {
  return typeof names === 'string' ? names : names.label;
}

export function examplesIn(names: Names): readonly string[] {
  return typeof names === 'string' ? [names] : names.examples;
}

/** The text with which all of them start. */
export function prefixOf(names: Names): string {
  if (typeof names === 'string') return names;
  const [first] = names.bounds;
  return !first || first instanceof PatternSet ? '' : endsOf(first.tokens)[0];
}

/** Whether the set is sure to match all of the names. */
export function covers(set: PatternSet, names: Names): boolean {
  if (typeof names === 'string') return set.matches(names);
  return names.bounds.some((bound) => liesWithin(bound, set));
}

/** The parts of `names` that the set may match. */
export function shared(names: Names, set: PatternSet): Names[] {
  if (covers(set, names)) return [names];
  if (typeof names === 'string') return [];
  return namesIn(set).flatMap<Names>((other) => {
    if (typeof other === 'string') return names.has(other) ? other : [];
    const meets = (a: Bound): boolean => other.bounds.every((b) => mayMeet(a, b));
    if (!names.bounds.every(meets)) return [];
    if (names.bounds.every((bound) => covers(asSet(bound), other))) return other;
    return new ManyNames(names.label, [...names.bounds, ...other.bounds]);
  });
}

function asSet(bound: Bound): PatternSet {
  return bound instanceof PatternSet ? bound : new PatternSet([bound.source], [bound]);
}

function liesWithin(bound: Bound, set: PatternSet): boolean {
  const isAmong = (patterns: readonly Pattern[], one: Pattern): boolean => {
    spend(2 * patterns.length);
    return patterns.some((wide) => isSame(wide, one) || includes(wide, one));
  };
  if (!(bound instanceof PatternSet)) {
    return set.negated ? set.patterns.every((one) => areDisjoint(one, bound)) : isAmong(set.patterns, bound);
  }
  return set.negated
    ? set.patterns.every((one) => isAmong(bound.patterns, one))
    : EVERYTHING.patterns.every((one) => isAmong(set.patterns, one));
}

/** `includes` cannot always tell that a pattern includes itself, as with alternatives. */
function isSame(a: Pattern, b: Pattern): boolean {
  if (typeof a === 'string' || typeof b === 'string' || a === b) return a === b;
  return a.source === b.source && isDeepStrictEqual(a.tokens, b.tokens);
}

function mayMeet(a: Bound, b: Bound): boolean {
  if (a instanceof PatternSet) return b instanceof PatternSet || !a.patterns.some((one) => includes(one, b));
  return b instanceof PatternSet ? mayMeet(b, a) : !areDisjoint(a, b);
}

function guessesFor(bounds: readonly Bound[]): string[] {
  const wildcards = bounds.filter((bound): bound is Wildcard => !(bound instanceof PatternSet));
  if (wildcards.length === 0) return FILLERS;
  const own = wildcards.flatMap(examplesOf);
  if (wildcards.length === 1) return own;
  // `post:*` and `*:draft` meet in a name that starts as one does and ends as the other does.
  const ends = wildcards.map(({ tokens }) => endsOf(tokens));
  const joined = ends.flatMap(([start]) =>
    ends.flatMap(([, end]) => [start + end.slice(1), ...FILLERS.map((filler) => start + filler + end)]),
  );
  return [...own, ...joined];
}
