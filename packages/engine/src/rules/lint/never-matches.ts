import { quote } from '../../errors.js';
import { emptyListProblem } from '../../lint/finding.js';
import type { PatternSet } from '../../patterns/pattern-set.js';
import { ANY_RUN, TEXT_END, TEXT_START, type Token } from '../../patterns/tokens.js';
import type { Pattern } from '../../patterns/wildcard.js';
import type { Rule } from '../rule.js';

/** Why no request can match a rule, and what to do, as the end of a sentence that starts with the rule. */
export function whyNeverMatches(rule: Rule, subjectsName = 'subjects'): string | undefined {
  return (
    whyEmpty(rule.subjects, subjectsName) ??
    whyEmpty(rule.actions, 'actions') ??
    whyEmpty(rule.resources, 'resources')
  );
}

function whyEmpty({ patterns, negated, sources }: PatternSet, name: string): string | undefined {
  if (negated) {
    if (!patterns.some(isEverything)) return undefined;
    return `leaves out all ${name}, so it never applies. Leave out fewer, or delete it.`;
  }
  if (patterns.length === 0) return `${emptyListProblem(name)}. Add some, or delete it.`;
  if (!patterns.every(hasMisplacedAnchor)) return undefined;
  return `never applies, since ${quote(sources[0] ?? '')} has a "^" after other text or a "$" before it. Remove that anchor: a pattern always matches a whole name.`;
}

function isEverything(pattern: Pattern): boolean {
  return typeof pattern !== 'string' && pattern.tokens.every((token) => token === ANY_RUN);
}

/** As in `post:<^[0-9]+$>`, where `^` asks for the start of the whole value. */
function hasMisplacedAnchor(pattern: Pattern): boolean {
  if (typeof pattern === 'string') return false;
  const { tokens } = pattern;
  const [first, last] = [tokens.findIndex(takesText), tokens.findLastIndex(takesText)];
  if (first === -1) return false;
  return tokens.lastIndexOf(TEXT_START) > first || tokens.slice(0, last).includes(TEXT_END);
}

function takesText(token: Token): boolean {
  if (typeof token === 'string') return token !== '';
  if (token.kind === 'repeat') return token.min > 0 && token.tokens.some(takesText);
  return token.kind === 'one' || token.kind === 'class';
}
