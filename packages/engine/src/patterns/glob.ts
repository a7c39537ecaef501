import micromatch from 'micromatch';
import { invalid, overLimit, quote } from '../errors.js';
import { LIMITS } from '../limits.js';
import { ANY_RUN, SEGMENT_ONE, SEGMENT_RUN, codePoint, simplify, type Token } from './tokens.js';

/** A token, or the alternatives between a pair of braces. */
type Term = Token | Term[][];

const WILDCARDS = new Map([
  ['**', ANY_RUN],
  ['*', SEGMENT_RUN],
  ['?', SEGMENT_ONE],
]);
const LEXEME = /\*\*|\\.|\[(?:\\.|[^\\\]])*\]|[^*?\\[{},]+|./gsu;
const CLASS_ITEM = /\\?(.)(?:-\\?(.))?/gsu;
const FIRST_PLACEHOLDER = 0x4e00;

/** Parses a glob to one token sequence for each of its alternatives. */
export function parseGlob(pattern: string): Token[][] {
  const terms = parseTerms(pattern);
  if (terms.every(isToken)) return withEmptyMiddle(simplify(terms), terms);
  if (countAlternatives(terms) > LIMITS.patternAlternatives) {
    throw overLimit('', LIMITS.patternAlternatives, 'alternatives');
  }
  return expandBraces(terms);
}

function isToken(term: Term): term is Token {
  return !Array.isArray(term);
}

function parseTerms(pattern: string): Term[] {
  const top: Term[] = [];
  const open: { alternatives: Term[][]; outer: Term[] }[] = [];
  let terms = top;
  for (const lexeme of pattern.match(LEXEME) ?? []) {
    const braces = open.at(-1);
    if (lexeme === '{') {
      const first: Term[] = [];
      const alternatives = [first];
      terms.push(alternatives);
      open.push({ alternatives, outer: terms });
      terms = first;
    } else if (braces && lexeme === ',') {
      terms = [];
      braces.alternatives.push(terms);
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
  if (lexeme === '[') throw invalid('', `${quote(pattern)} has a "[" without a "]"`);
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

function countAlternatives(terms: readonly Term[]): number {
  let product = 1;
  for (const term of terms) {
    if (!isToken(term)) product *= term.reduce((sum, inner) => sum + countAlternatives(inner), 0);
  }
  return product;
}

/**
 * micromatch gives meaning to text that is ordinary here (`1..3`, `${`, quotes),
 * so each token stands in as one inert CJK character while it expands the braces.
 */
function expandBraces(terms: readonly Term[]): Token[][] {
  const tokens: Token[] = [];
  const disguise = (term: Term): string => {
    if (isToken(term)) return String.fromCharCode(FIRST_PLACEHOLDER + tokens.push(term) - 1);
    const alternatives = term.map((inner) => inner.map(disguise).join('') || disguise(''));
    return alternatives.length === 1 ? alternatives.join('') : `{${alternatives.join(',')}}`;
  };
  const reveal = (placeholder: string): Token => tokens[codePoint(placeholder) - FIRST_PLACEHOLDER] ?? '';
  return micromatch
    .braces(terms.map(disguise).join(''), { expand: true })
    .map((alternative) => simplify(Array.from(alternative, reveal)));
}
