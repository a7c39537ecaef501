import { invalid, overLimit, within } from '../errors.js';
import { readString } from '../input/fields.js';
import { LIMITS, checkLength } from '../limits.js';
import { parseExpression, type Expression } from './expression.js';
import { countGlobAlternatives, parseGlob } from './glob.js';
import { occursIn } from './match.js';
import { PatternSet } from './pattern-set.js';
import { RecentCache } from './recent-cache.js';
import { parseRegex } from './regex.js';
import type { Token } from './tokens.js';
import { toPattern, type Pattern } from './wildcard.js';

/** Longer lists are seldom repeated word for word, so they are not looked up for sharing. */
const SHARED_LIST = 16;

/** A way to write patterns. */
export interface Syntax {
  /** Sets its patterns apart from those of other syntaxes in the same model. */
  readonly name: string;
  /** Simplified token sequences, any of which may match. */
  parse(source: string, parsed: RecentCache<Expression>): Token[][];
  /** How many alternatives a valid pattern stands for, if the syntax limits them. */
  count?(source: string): number;
}

export const EXACT: Syntax = { name: 'exact', parse: (source) => [[source]] };
export const GLOB: Syntax = { name: 'glob', parse: parseGlob, count: countGlobAlternatives };
export const REGEX: Syntax = { name: 'regex', parse: parseRegex };

export function readPatternText(value: unknown, field: string): string {
  const text = readString(value, field);
  checkLength(text, LIMITS.patternCharacters, field);
  if (!text.isWellFormed()) throw invalid(field, 'must be well-formed text');
  return text;
}

/** What has been compiled in one syntax, by its text. */
interface Caches {
  /** The sets of one pattern, and those of several. */
  readonly singles: RecentCache<PatternSet>;
  readonly lists: RecentCache<PatternSet>;
  readonly patterns: RecentCache<readonly Pattern[]>;
}

/** Compiles the patterns of one model, sharing what its documents have in common. */
export class PatternCompiler {
  readonly #caches = new Map<string, Caches>();
  readonly #expressions = new RecentCache<Expression>();

  /** Compiles the list in `field`, whose items have passed `readPatternText`. */
  set(syntax: Syntax, sources: readonly string[], field: string): PatternSet {
    const { singles, lists } = this.#cachesOf(syntax);
    const [first] = sources;
    // Most lists have one pattern, which most often no other document has. One look-up is all that it is worth.
    if (first !== undefined && sources.length === 1)
      return singles.get(first, () => new PatternSet(sources, this.#single(syntax, first, field)));
    const compile = (): PatternSet => new PatternSet(sources, this.#list(syntax, sources, field));
    if (sources.length > SHARED_LIST) return compile();
    const shared = lists.get(sources.join('\n'), compile);
    // Two lists have the same key if a pattern holds a line break.
    return sources.every((source, i) => source === shared.sources[i]) ? shared : compile();
  }

  /** The alternatives of the one pattern in `field`. */
  alternatives(syntax: Syntax, source: string, field: string): readonly Pattern[] {
    return within(field, () =>
      this.#cachesOf(syntax).patterns.get(source, () => this.#parse(syntax, source)),
    );
  }

  /** A bare RE2 expression, which may match any part of a value. */
  expression(source: string, field: string): { test(value: string): boolean } {
    const { tokens } = within(field, () => this.#expressions.get(source, parseExpression));
    return { test: (value) => occursIn(tokens, value) };
  }

  #cachesOf({ name }: Syntax): Caches {
    let caches = this.#caches.get(name);
    if (!caches) {
      caches = { singles: new RecentCache(), lists: new RecentCache(), patterns: new RecentCache() };
      this.#caches.set(name, caches);
    }
    return caches;
  }

  #parse(syntax: Syntax, source: string): Pattern[] {
    return syntax.parse(source, this.#expressions).map((tokens) => toPattern(source, tokens));
  }

  #single(syntax: Syntax, source: string, field: string): Pattern[] {
    const patterns = within(`${field}[0]`, () => this.#parse(syntax, source));
    return patterns.length > 1 ? [...new Set(patterns)] : patterns;
  }

  #list(syntax: Syntax, sources: readonly string[], field: string): Pattern[] {
    const patterns = new Set<Pattern>();
    let added = 0;
    for (const [i, source] of sources.entries()) {
      const alternatives = this.alternatives(syntax, source, `${field}[${i}]`);
      if (syntax.count) added += (alternatives.length > 1 ? alternatives.length : syntax.count(source)) - 1;
      if (added > LIMITS.listAlternatives) throw overLimit(field, LIMITS.listAlternatives, 'alternatives');
      for (const pattern of alternatives) patterns.add(pattern);
    }
    return Array.from(patterns);
  }
}
