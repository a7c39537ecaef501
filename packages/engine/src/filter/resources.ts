import { quote } from '../errors.js';
import { PLAIN_INTEGER, type Placeholder, type Template } from '../input/template.js';
import type { PatternSet } from '../patterns/pattern-set.js';
import { ANY_RUN, codePoint, simplify, type CharSet } from '../patterns/tokens.js';
import type { Pattern } from '../patterns/wildcard.js';
import type { PlainToken, RowFormula } from './atoms.js';
import { expandTokens } from './expressions.js';
import { all, inexpressible, isJunction, join } from './formula.js';
import { INTEGER_CHARACTERS, mayMatch } from './may-match.js';

/** Placeholders with nothing between them can share a pattern in more ways than are worth listing. */
const MOST_STEPS = 50_000;

/** The rows whose resource is in the set. */
export function whereResource(resources: PatternSet, template: Template, policy: string): RowFormula {
  if (template.every((part) => typeof part === 'string')) return resources.matches(template.join(''));
  const matches = resources.patterns.map((pattern) => wherePattern(pattern, template, policy));
  return resources.negated ? not(join('any', matches)) : join('any', matches);
}

/** The other rows. This is right for placeholders only, which always have a value. */
export function not(formula: RowFormula): RowFormula {
  if (typeof formula === 'boolean') return !formula;
  if (isJunction(formula)) return join(formula.kind === 'all' ? 'any' : 'all', formula.parts.map(not));
  return 'holds' in formula ? { ...formula, holds: !formula.holds } : formula;
}

function wherePattern(pattern: Pattern, template: Template, policy: string): RowFormula {
  const tokens = typeof pattern === 'string' ? [pattern] : pattern.tokens;
  if (startApart(tokens[0], template[0])) return false;
  const matches = expandTokens(tokens)?.map((plain) => whereTokens(plain, template, policy));
  if (matches) return join('any', matches);
  const source = typeof pattern === 'string' ? pattern : pattern.source;
  return mayMatch(tokens, template) && inexpressible(policy, `SQL cannot match ${quote(source)} exactly`);
}

function startApart(left: unknown, right: unknown): boolean {
  if (typeof left !== 'string' || typeof right !== 'string') return false;
  return !left.startsWith(right) && !right.startsWith(left);
}

/**
 * Walks the tokens along the template. The template's text moves the position as it would in a match. A
 * placeholder may move it to any later one, if its value matches the tokens in between. A position at a
 * run lies inside it, so both sides of such a cut keep the run.
 */
export function whereTokens(tokens: readonly PlainToken[], template: Template, policy: string): RowFormula {
  const units = tokens.flatMap((token): PlainToken[] =>
    typeof token === 'string' ? Array.from(token) : [token],
  );
  const lastNeeded = units.findLastIndex((unit) => !isRun(unit));
  let steps = 0;

  const walk = (index: number, from: number): RowFormula => {
    const part = template[index];
    if (part === undefined) return from > lastNeeded;
    if (typeof part === 'string') {
      const ways = advance(units, from, part).map((to) => walk(index + 1, to));
      return join('any', ways);
    }
    const ways: RowFormula[] = [];
    for (let to = from; to <= units.length && steps++ < MOST_STEPS; to++) {
      const inRun = isRun(units[to]);
      // A cut just after a run adds nothing to the cut inside it.
      if (to > from && !inRun && isRun(units[to - 1])) continue;
      const rest = walk(index + 1, to);
      if (rest === false) continue;
      ways.push(all(wherePlaceholder(part, units.slice(from, inRun ? to + 1 : to), policy), rest));
    }
    return join('any', ways);
  };

  const formula = walk(0, 0);
  if (steps <= MOST_STEPS) return formula;
  return inexpressible(policy, 'the placeholders can divide its resource in too many ways');
}

/** The positions at which a match can stand after `text`. */
function advance(units: readonly PlainToken[], from: number, text: string): number[] {
  let positions = [from];
  for (const character of text) {
    const next = new Set<number>();
    for (let at of positions) {
      for (; isRun(units[at]); at++) if (admits(units[at], character)) next.add(at);
      if (admits(units[at], character)) next.add(at + 1);
    }
    if (next.size === 0) return [];
    positions = [...next];
  }
  return positions;
}

function wherePlaceholder({ name, integer }: Placeholder, units: PlainToken[], policy: string): RowFormula {
  const variable = { name, source: 'placeholder' } as const;
  if (units.every((unit) => typeof unit === 'string')) {
    const text = units.join('');
    if (integer && !PLAIN_INTEGER.test(text)) return false;
    return { kind: 'among', holds: true, values: [text], variable, policy };
  }
  if (integer) {
    const takesSome = (unit: PlainToken): boolean => INTEGER_CHARACTERS.some((one) => admits(unit, one));
    const takesAll = (unit: PlainToken): boolean => INTEGER_CHARACTERS.every((one) => admits(unit, one));
    const needed = units.filter((unit) => !isRun(unit));
    if (!needed.every(takesSome)) return false;
    if (needed.length <= 1 && units.some(isRun) && units.every(takesAll)) return true;
  }
  const tokens = simplify(units) as PlainToken[];
  if (tokens.length === 1 && tokens[0] === ANY_RUN) return true;
  return { kind: 'matches', holds: true, tokens, variable, policy };
}

function isRun(unit: PlainToken | undefined): boolean {
  return typeof unit === 'object' && unit.kind === 'run';
}

function admits(unit: PlainToken | undefined, character: string): boolean {
  return typeof unit === 'object' ? hasCodePoint(unit.chars, codePoint(character)) : unit === character;
}

function hasCodePoint({ negated, ranges }: CharSet, code: number): boolean {
  return ranges.some(([from, to]) => from <= code && code <= to) !== negated;
}
