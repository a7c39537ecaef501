import { spend } from '../budget.js';
import { expandChoices, measure } from '../patterns/choices.js';
import { asOneCharacter, parseExpression } from '../patterns/expression.js';
import { ANY_RUN, TEXT_END, TEXT_START, runOf, simplify } from '../patterns/tokens.js';
import type { RepeatToken, Token } from '../patterns/tokens.js';
import { LIMITS } from '../limits.js';
import type { PlainToken } from './atoms.js';

/** One sequence of tokens for each alternative, or `undefined` if there is no such form. */
type Alternatives = Token[][] | undefined;

/** How many alternatives the repeats in one sequence may become. `a{1,3}` is three. */
const MOST_ALTERNATIVES = 64;
/** What it costs to spell out one token. */
const TOKEN_STEPS = 4;

/** Spells a pattern out in the tokens that SQL can match, or gives `undefined` if that cannot be done. */
export function expandTokens(tokens: readonly Token[]): PlainToken[][] | undefined {
  spend(TOKEN_STEPS * tokens.length * Math.min(measure(tokens).alternatives, LIMITS.patternAlternatives));
  const parts = expandChoices(tokens, LIMITS.patternAlternatives).map((part) => toPlain(spellOut(part), ''));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** The same for an RE2 expression that may be found anywhere in a text, unless `^` or `$` pins it. */
export function expandSearch(source: string): PlainToken[][] | undefined {
  const { tokens } = parseExpression(source);
  return toPlain(spellOut(tokens), ANY_RUN);
}

/** Drops a `^` at the start and a `$` at the end, and puts `margin` where there is none. */
function toPlain(alternatives: Alternatives, margin: Token): PlainToken[][] | undefined {
  const sequences = alternatives?.map((tokens) => {
    const rest = tokens[0] === TEXT_START ? tokens.slice(1) : [margin, ...tokens];
    return simplify(rest.at(-1) === TEXT_END ? rest.slice(0, -1) : [...rest, margin]);
  });
  return sequences?.every((tokens) => tokens.every(isPlain)) ? sequences : undefined;
}

export function isPlain(token: Token): token is PlainToken {
  return typeof token === 'string' || token.kind === 'one' || token.kind === 'run';
}

function spellOut(tokens: readonly Token[]): Alternatives {
  let sequences: Alternatives = [[]];
  for (const token of tokens) sequences &&= concatenate(sequences, spellOutToken(token));
  return sequences;
}

function spellOutToken(token: Token): Alternatives {
  if (typeof token === 'string') return [[token]];
  if (token.kind === 'repeat') return spellOutRepeat(token);
  if (token.kind !== 'choice') return [[token]];
  const options = token.options.map(spellOut);
  return options.every((option) => option !== undefined) ? options.flat() : undefined;
}

function spellOutRepeat({ tokens, min, max }: RepeatToken): Alternatives {
  const item = spellOut(tokens);
  let sequences: Alternatives = [[]];
  for (let count = 0; count < min; count++) sequences &&= concatenate(sequences, item);
  if (max === Infinity) return sequences && concatenate(sequences, asRun(item));
  const alternatives: Token[][] = [];
  for (let count = min; count <= max; count++) {
    if (!sequences || alternatives.push(...sequences.map(simplify)) > MOST_ALTERNATIVES) return undefined;
    sequences = concatenate(sequences, item);
  }
  return alternatives;
}

/** The run for an unbounded repeat, which exists only if the repeated item is a single character. */
function asRun(item: Alternatives): Alternatives {
  const [only = [], ...others] = item ?? [];
  const [first] = only;
  const one =
    only.length === 1 && typeof first === 'object' && first.kind === 'run' ? first : asOneCharacter(only);
  return one && others.length === 0 ? [[runOf(one)]] : undefined;
}

/** Each head followed by each tail. It may extend the heads in place. */
function concatenate(heads: Token[][], tails: Alternatives): Alternatives {
  if (!tails || heads.length * tails.length > MOST_ALTERNATIVES) return undefined;
  return heads.flatMap((head) =>
    tails.map((tail) => {
      const sequence = tails.length === 1 ? head : [...head];
      spend(TOKEN_STEPS * (4 + tail.length + (sequence === head ? 0 : head.length)));
      for (const token of tail) sequence.push(token);
      return sequence;
    }),
  );
}
