import { resetBudget, spend } from '../budget.js';
import { quote } from '../errors.js';
import { PLAIN_INTEGER, type Placeholder, type Template } from '../input/template.js';
import type { PatternSet } from '../patterns/pattern-set.js';
import { ANY_RUN, admits, codePoint, simplify } from '../patterns/tokens.js';
import type { Pattern } from '../patterns/wildcard.js';
import type { PlainToken, RowFormula } from './atoms.js';
import { expandTokens, isPlain } from './expressions.js';
import { all, inexpressible, isJunction, join } from './formula.js';
import { INTEGER_CHARACTERS, mayMatch } from './may-match.js';

/** Adjacent placeholders, as in `{a}{b}{c}`, can divide a long pattern in too many ways to list. */
const MOST_STEPS = 50_000;

/** The rows whose resource is in the set. */
export function whereResource(resources: PatternSet, template: Template, policy: string): RowFormula {
  if (template.every((part) => typeof part === 'string')) return resources.matches(template.join(''));
  const matches = resources.patterns.map((pattern) => wherePattern(pattern, template, policy));
  return resources.negated ? not(join('any', matches)) : join('any', matches);
}

/** The other rows. Use it only for tests on placeholders: a context value may be absent and fail both tests. */
export function not(formula: RowFormula): RowFormula {
  if (typeof formula === 'boolean') return !formula;
  if (isJunction(formula)) return join(formula.kind === 'all' ? 'any' : 'all', formula.parts.map(not));
  return 'holds' in formula ? { ...formula, holds: !formula.holds } : formula;
}

function wherePattern(pattern: Pattern, template: Template, policy: string): RowFormula {
  const tokens = typeof pattern === 'string' ? [pattern] : pattern.tokens;
  if (startApart(tokens[0], template[0])) return false;
  resetBudget();
  if (!tokens.every(isPlain) && !mayMatch(tokens, template)) return false;
  const matches = expandTokens(tokens)?.map((plain) => whereTokens(plain, template, policy));
  if (matches) return join('any', matches);
  const source = typeof pattern === 'string' ? pattern : pattern.source;
  return inexpressible(policy, `SQL cannot match ${quote(source)} exactly`);
}

function startApart(left: unknown, right: unknown): boolean {
  if (typeof left !== 'string' || typeof right !== 'string') return false;
  return !left.startsWith(right) && !right.startsWith(left);
}

/**
 * The rows whose resource matches the tokens. The template's text must match as it stands, and each placeholder
 * takes a slice of the pattern. Every way of slicing is tried.
 *
 * A slice may end inside a run, and then the run belongs to both sides. Against `{a}-{b}`, the pattern `x*y`
 * is cut into `x*` for `a` and `*y` for `b`.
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
      // Cutting just after a run matches no more than cutting inside it, which is already listed.
      if (to > from && !inRun && isRun(units[to - 1])) continue;
      const rest = walk(index + 1, to);
      if (rest === false) continue;
      spend(10 * (to - from));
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
    const code = codePoint(character);
    for (let at of positions) {
      for (; isRun(units[at]); at++) if (takes(units[at], code)) next.add(at);
      if (takes(units[at], code)) next.add(at + 1);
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
    const takesSome = (unit: PlainToken): boolean => INTEGER_CHARACTERS.some((one) => takes(unit, one));
    const takesAll = (unit: PlainToken): boolean => INTEGER_CHARACTERS.every((one) => takes(unit, one));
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

function takes(unit: PlainToken | undefined, code: number): boolean {
  spend(4);
  return typeof unit === 'object' ? admits(unit, code) : unit?.codePointAt(0) === code;
}
