import { invalid, overLimit, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { expandIfSmall, measure } from './choices.js';
import { ANY_RUN, SEGMENT_ONE, SEGMENT_RUN, codePoint, simplify, type Token } from './tokens.js';

const WILDCARDS = new Map([
  ['**', ANY_RUN],
  ['*', SEGMENT_RUN],
  ['?', SEGMENT_ONE],
]);
const LEXEME = /\*\*|\\.|\[(?:\\.|[^\\\]])*\]|\[.*|[^*?\\[{},]+|./gsu;
const CLASS = /^\[(?:\\.|[^\\\]])*\]$/su;
const CLASS_ITEM = /\\?(.)(?:-\\?(.))?/gsu;

/** Parses a glob to token sequences, any of which may match. */
export function parseGlob(pattern: string): Token[][] {
  if (!/[*?\\[{]/.test(pattern)) return [[pattern]];
  const terms = parseTerms(pattern);
  if (!terms.some((term) => typeof term !== 'string' && term.kind === 'choice')) {
    return withEmptyMiddle(simplify(terms), terms);
  }
  if (measure(terms).alternatives > LIMITS.patternAlternatives) {
    throw overLimit('', LIMITS.patternAlternatives, 'alternatives');
  }
  return expandIfSmall(terms, pattern);
}

export function countGlobAlternatives(pattern: string): number {
  return pattern.includes('{') ? measure(parseTerms(pattern)).alternatives : 1;
}

function parseTerms(pattern: string): Token[] {
  const top: Token[] = [];
  const open: { options: Token[][]; outer: Token[] }[] = [];
  let terms = top;
  for (const lexeme of pattern.match(LEXEME) ?? []) {
    const braces = open.at(-1);
    if (lexeme === '{') {
      const first: Token[] = [];
      const options = [first];
      terms.push({ kind: 'choice', options });
      open.push({ options, outer: terms });
      terms = first;
    } else if (braces && lexeme === ',') {
      terms = [];
      braces.options.push(terms);
    } else if (braces && lexeme === '}') {
      terms = braces.outer;
      open.pop();
    } else {
      terms.push(parseToken(lexeme, pattern));
    }
  }
  if (open.length > 0) throw invalid('', `${quote(pattern)} has a "{" without a "}"`);
  return top;
}

function parseToken(lexeme: string, pattern: string): Token {
  if (lexeme === '\\') throw invalid('', `${quote(pattern)} ends in a "\\" that escapes nothing`);
  if (lexeme.startsWith('[') && !CLASS.test(lexeme))
    throw invalid('', `${quote(pattern)} has a "[" without a "]"`);
  if (lexeme.startsWith('\\')) return lexeme.slice(1);
  if (lexeme.startsWith('[')) return parseClass(lexeme);
  return WILDCARDS.get(lexeme) ?? lexeme;
}

function parseClass(lexeme: string): Token {
  const negated = lexeme.startsWith('[!');
  const items = lexeme.slice(negated ? 2 : 1, -1).matchAll(CLASS_ITEM);
  const ranges = Array.from(items, ([item, from = '', to = from]) => {
    if (codePoint(from) > codePoint(to)) throw invalid('', `the range ${quote(item)} runs backwards`);
    return [codePoint(from), codePoint(to)] as const;
  });
  if (ranges.length === 0) throw invalid('', `the class ${quote(lexeme)} is empty`);
  return { kind: 'one', chars: { negated, ranges } };
}

/** As in Keto, `a:**:b` also matches `a:b`, but only if the rest of the pattern is plain text. */
function withEmptyMiddle(tokens: Token[], terms: readonly Token[]): Token[][] {
  const [before, middle, after] = tokens;
  const collapses =
    typeof before === 'string' &&
    typeof after === 'string' &&
    middle === ANY_RUN &&
    before.endsWith(':') &&
    after.startsWith(':') &&
    terms.filter((term) => typeof term !== 'string').length === 1;
  return collapses ? [tokens, [before + after.slice(1)]] : [tokens];
}
