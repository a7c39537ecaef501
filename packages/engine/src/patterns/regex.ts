import { invalid, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { checkProgramSize, compileExpression, toExpression } from './re2.js';
import type { RecentCache } from './recent-cache.js';
import { parseSimpleExpression } from './simple-expression.js';
import { simplify, type Token } from './tokens.js';

/** What is known of an expression once it has compiled. */
export interface CheckedExpression {
  readonly instructions: number;
  readonly hasNamedGroups: boolean;
  readonly alternatives: readonly Token[][];
}

/** Parses literal text with RE2 expressions between `<` and `>` to one token sequence for each alternative. */
export function parseRegex(pattern: string, checked: RecentCache<CheckedExpression>): Token[][] {
  let sequences: Token[][] = [[]];
  let instructions = 0;
  let withNamedGroups = 0;
  for (const [i, part] of splitAtBrackets(pattern).entries()) {
    if (i % 2 === 0) {
      for (const tokens of sequences) tokens.push(part);
      continue;
    }
    const expression = checked.get(part, checkExpression);
    instructions += expression.instructions;
    if (expression.hasNamedGroups) withNamedGroups++;
    const fits = sequences.length * expression.alternatives.length <= LIMITS.patternAlternatives;
    const alternatives = fits ? expression.alternatives : asOneToken(part);
    sequences = sequences.flatMap((tokens) => alternatives.map((next) => [...tokens, ...next]));
  }
  checkProgramSize(instructions);
  // A repeated group name is the one fault that shows only when the expressions are joined.
  if (withNamedGroups > 1) compileExpression(toExpression(sequences[0] ?? []));
  return sequences.map(simplify);
}

/** Literal text at the even places, expressions at the odd ones. */
function splitAtBrackets(pattern: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < pattern.length; at++) {
    const opens = pattern[at] === '<' && ++depth === 1;
    const closes = pattern[at] === '>' && --depth === 0;
    if (depth < 0) throw invalid('', `${quote(pattern)} has a ">" without a "<"`);
    if (opens || closes) {
      parts.push(pattern.slice(start, at));
      start = at + 1;
    }
  }
  if (depth > 0) throw invalid('', `${quote(pattern)} has a "<" without a ">"`);
  return [...parts, pattern.slice(start)];
}

function checkExpression(source: string): CheckedExpression {
  const program = compileExpression(source);
  const simple = parseSimpleExpression(source);
  // Some compile alone but not as a group among text: an open `\Q`, or nesting right at RE2's limit.
  if (!simple) compileExpression(`^(?:${source})$`);
  return {
    instructions: program.programSize(),
    hasNamedGroups: Object.keys(program.namedGroups()).length > 0,
    alternatives: simple ?? asOneToken(source),
  };
}

function asOneToken(source: string): Token[][] {
  return [[{ kind: 'expression', source }]];
}
