import { resetBudget } from '../../budget.js';
import { includes } from '../../patterns/includes.js';
import type { PatternSet } from '../../patterns/pattern-set.js';
import type { Pattern } from '../../patterns/wildcard.js';
import { mayMatchSame } from '../../rules/removal/denies.js';

/** One item of a rule's actions or resources, as its document writes it. */
export interface Target {
  readonly text: string;
  /** They match all that the item does, and perhaps more. */
  readonly patterns: readonly Pattern[];
}

export function literalTarget(text: string): Target {
  return { text, patterns: [text] };
}

export function targetsOf({ sources, patterns, negated, keys }: PatternSet): Target[] {
  if (negated) return [{ text: `all but ${sources.join(', ')}`, patterns: keys }];
  // A literal does not remember its source, which may be `{read,list}`, or `s3:GetObject` in lower case.
  const written = new Set(sources.flatMap((source) => [source, source.toLowerCase()]));
  const literals = new Set(patterns.filter((pattern) => typeof pattern === 'string'));
  const derived = [...literals].filter((literal) => !written.has(literal));
  return sources.map((text) => {
    const own = patterns.filter((pattern) => typeof pattern !== 'string' && pattern.source === text);
    const literal = [text, text.toLowerCase()].find((spelling) => literals.has(spelling));
    if (own.length === 0 && literal !== undefined) return { text, patterns: [literal] };
    return { text, patterns: own.length + derived.length > 0 ? [...own, ...derived] : patterns };
  });
}

/** How much of a target a set matches. When in doubt, it is `some`. */
export function share(set: PatternSet, { patterns }: Target): 'all' | 'some' | 'none' {
  const shares = patterns.map((pattern) => {
    resetBudget();
    if (typeof pattern === 'string') return set.matches(pattern) ? 'all' : 'none';
    if (!set.negated && set.patterns.some((outer) => includes(outer, pattern))) return 'all';
    return set.keys.some((key) => mayMatchSame(key, pattern)) ? 'some' : 'none';
  });
  const [first = 'none'] = shares;
  return shares.every((one) => one === first) ? first : 'some';
}
