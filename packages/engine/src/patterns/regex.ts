import { invalid, quote } from '../errors.js';
import { expandIfSmall } from './choices.js';
import { parseExpression, type Expression } from './expression.js';
import { invalidExpression } from './expression-scanner.js';
import type { RecentCache } from './recent-cache.js';
import type { Token } from './tokens.js';

/** Parses literal text with RE2 expressions between `<` and `>` to token sequences, any of which may match. */
export function parseRegex(pattern: string, parsed: RecentCache<Expression>): Token[][] {
  const names = new Set<string>();
  const tokens = splitAtBrackets(pattern).flatMap((part, i) => {
    if (i % 2 === 0) return part;
    const expression = parsed.get(part, parseExpression);
    if (expression.endsInQuote) throw invalidExpression(part, 'missing closing \\E');
    for (const name of expression.names) {
      if (names.has(name)) throw invalidExpression(part, `duplicate capture group name: ${name}`);
      names.add(name);
    }
    return expression.tokens;
  });
  return expandIfSmall(tokens, pattern);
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
