import type { RE2JS } from 're2js';
import { invalid, overLimit, within } from '../errors.js';
import { readString } from '../input/fields.js';
import { LIMITS, checkLength } from '../limits.js';
import { parseGlob } from './glob.js';
import { PatternSet } from './pattern-set.js';
import { compileExpression } from './re2.js';
import { RecentCache } from './recent-cache.js';
import { parseRegex, type CheckedExpression } from './regex.js';
import type { Token } from './tokens.js';
import { toPattern, type Pattern } from './wildcard.js';

/** Longer lists are seldom repeated word for word, so they are not looked up for sharing. */
const SHARED_LIST = 16;

/** A way to write patterns. */
export interface Syntax {
  /** Sets its patterns apart from those of other syntaxes in the same model. */
  readonly name: string;
  /** One simplified token sequence for each alternative. */
  parse(source: string, checked: RecentCache<CheckedExpression>): Token[][];
}

export const EXACT: Syntax = { name: 'exact', parse: (source) => [[source]] };
export const GLOB: Syntax = { name: 'glob', parse: parseGlob };
export const REGEX: Syntax = { name: 'regex', parse: parseRegex };

export function readPatternText(value: unknown, field: string): string {
  const text = readString(value, field);
  checkLength(text, LIMITS.patternCharacters, field);
  if (!text.isWellFormed()) throw invalid(field, 'must be well-formed text');
  return text;
}

/** Compiles the patterns of one model, sharing what its documents have in common. */
export class PatternCompiler {
  readonly #sets = new RecentCache<PatternSet>();
  readonly #patterns = new RecentCache<readonly Pattern[]>();
  readonly #checked = new RecentCache<CheckedExpression>();
  readonly #programs = new RecentCache<RE2JS>();

  /** Compiles the list in `field`, whose items have passed `readPatternText`. */
  set(syntax: Syntax, sources: readonly string[], field: string): PatternSet {
    const compile = (): PatternSet => new PatternSet(sources, this.#list(syntax, sources, field));
    if (sources.length > SHARED_LIST) return compile();
    return this.#sets.get(syntax.name + JSON.stringify(sources), compile);
  }

  /** The alternatives of the one pattern in `field`. */
  alternatives(syntax: Syntax, source: string, field: string): readonly Pattern[] {
    return within(field, () =>
      this.#patterns.get(`${syntax.name} ${source}`, () =>
        syntax.parse(source, this.#checked).map((tokens) => toPattern(source, tokens)),
      ),
    );
  }

  /** A bare RE2 expression. */
  expression(source: string, field: string): RE2JS {
    return within(field, () => this.#programs.get(source, compileExpression));
  }

  #list(syntax: Syntax, sources: readonly string[], field: string): Pattern[] {
    const patterns = new Set<Pattern>();
    let added = 0;
    for (const [i, source] of sources.entries()) {
      const alternatives = this.alternatives(syntax, source, `${field}[${i}]`);
      added += alternatives.length - 1;
      if (added > LIMITS.listAlternatives) throw overLimit(field, LIMITS.listAlternatives, 'alternatives');
      for (const pattern of alternatives) patterns.add(pattern);
    }
    return Array.from(patterns);
  }
}
