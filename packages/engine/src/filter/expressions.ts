import { parseSimpleExpression } from '../patterns/simple-expression.js';
import { ANY_RUN, codePoint, simplify, type Token } from '../patterns/tokens.js';
import type { PlainToken } from './atoms.js';
import { parseClass } from './expression-class.js';

/** One sequence of tokens for each alternative. */
type Alternatives = PlainToken[][];

const MOST_ALTERNATIVES = 64;
const LEXEME = /\((?:\?:|\?P?<\w+>)?|[*+?]\??|\{[\d,]+\}\??|\[\^?\]?(?:\\.|[^\\\]])*\]|\\?./gsu;
const REPEAT = /^(?:([*+?])|\{(0|[1-9]\d*)(,([1-9]\d*|))?\})\??$/;

/** Spells out the RE2 expressions among the tokens, or gives `undefined` if that cannot be done. */
export function expandTokens(tokens: readonly Token[]): Alternatives | undefined {
  let sequences: Alternatives | undefined = [[]];
  for (const token of tokens) {
    const next =
      typeof token === 'object' && 'source' in token ? parseLexemes(lexemesOf(token.source)) : [[token]];
    sequences = concatenate(sequences, next);
  }
  return sequences;
}

/** The same for an expression that may be found anywhere in a text, unless `^` or `$` pins it. */
export function expandSearch(source: string): Alternatives | undefined {
  const sequences = parseLexemes(lexemesOf(source), { search: true });
  return sequences?.map((tokens) => simplify(tokens) as PlainToken[]);
}

function lexemesOf(source: string): string[] {
  return source.match(LEXEME) ?? [];
}

/** Reads a valid expression made of simple items, groups and repeats, up to the `)` that closes it. */
function parseLexemes(lexemes: string[], { search = false } = {}): Alternatives | undefined {
  const margin = (anchor: string): Alternatives => [search && !take(lexemes, anchor) ? [ANY_RUN] : []];
  const endsAt = (at: number): boolean => ['|', ')', undefined].includes(lexemes[at]);
  const alternatives: Alternatives = [];
  do {
    let sequences: Alternatives | undefined = margin('^');
    while (sequences && !endsAt(0) && !(search && lexemes[0] === '$' && endsAt(1))) {
      sequences = concatenate(sequences, parseItem(lexemes));
    }
    sequences = concatenate(sequences, margin('$'));
    if (!sequences) return undefined;
    alternatives.push(...sequences);
  } while (take(lexemes, '|'));
  take(lexemes, ')');
  return alternatives;
}

function take(lexemes: string[], lexeme: string): boolean {
  return lexemes[0] === lexeme && lexemes.shift() !== undefined;
}

function parseItem(lexemes: string[]): Alternatives | undefined {
  const lexeme = lexemes.shift() ?? '';
  const item = lexeme.startsWith('(') ? parseLexemes(lexemes) : parseCharacter(lexeme);
  const [repeat, sign, least, comma, most] = REPEAT.exec(lexemes[0] ?? '') ?? [];
  if (!item || repeat === undefined) return item;
  lexemes.shift();
  if (sign !== undefined) return repeated(item, Number(sign === '+'), sign === '?' ? 1 : Infinity);
  return repeated(item, Number(least), most === '' ? Infinity : Number(comma === undefined ? least : most));
}

function parseCharacter(lexeme: string): Alternatives | undefined {
  const token = parseClass(lexeme);
  return token ? [[token]] : (parseSimpleExpression(lexeme) as Alternatives | undefined);
}

function repeated(item: Alternatives, least: number, most: number): Alternatives | undefined {
  let sequences: Alternatives | undefined = [[]];
  for (let count = 0; count < least; count++) sequences = concatenate(sequences, item);
  if (most === Infinity) return concatenate(sequences, runOf(item));
  const alternatives: Alternatives = [];
  for (let count = least; count <= most; count++) {
    if (!sequences || alternatives.push(...sequences) > MOST_ALTERNATIVES) return undefined;
    sequences = concatenate(sequences, item);
  }
  return alternatives;
}

/** Only a single character can repeat without end. */
function runOf(item: Alternatives): Alternatives | undefined {
  const [token, ...more] = item.flat();
  if (token === undefined || more.length > 0 || item.length > 1) return undefined;
  if (typeof token !== 'string') return [[{ kind: 'run', chars: token.chars }]];
  const code = codePoint(token);
  return [[{ kind: 'run', chars: { negated: false, ranges: [[code, code]] } }]];
}

function concatenate(
  heads: Alternatives | undefined,
  tails: Alternatives | undefined,
): Alternatives | undefined {
  if (!heads || !tails || heads.length * tails.length > MOST_ALTERNATIVES) return undefined;
  return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));
}
