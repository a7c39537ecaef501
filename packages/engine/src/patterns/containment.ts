// Compares two patterns. Each test gives true only if it can prove it, so false means "perhaps not".

import { isDeepStrictEqual } from 'node:util';
import { spend } from '../budget.js';
import { admits, codePoint, literalPieces, stopOf, type Token } from './tokens.js';
import { matches, type Pattern } from './wildcard.js';

/** Whether `wide` matches every text that `narrow` does, as `post:**` does for `post:*:draft`. */
export function includes(wide: Pattern, narrow: Pattern): boolean {
  if (typeof narrow === 'string') return matches(wide, narrow);
  if (typeof wide === 'string') return false;
  if (wide === narrow) return true;
  const [outer, inner] = [singly(wide.tokens), singly(narrow.tokens)];
  spend(100 + 4 * outer.length * inner.length);
  // `reached[i]` says whether the tokens of `wide` so far can cover the first `i` tokens of `narrow`.
  let reached = [true, ...inner.map(() => false)];
  for (const token of outer) {
    const stop = stopOf(token);
    const next = [stop !== undefined && reached[0] === true];
    for (const [i, other] of inner.entries()) {
      next.push(
        stop === undefined
          ? reached[i] === true && isSame(token, other)
          : reached[i + 1] === true || (next[i] === true && (stop === '' || !mayHold(other, stop))),
      );
    }
    reached = next;
  }
  return reached.at(-1) === true;
}

/** Whether no text matches both. */
export function areDisjoint(a: Pattern, b: Pattern): boolean {
  if (typeof a === 'string') return !matches(b, a);
  if (typeof b === 'string') return !matches(a, b);
  spend(100);
  const [[startA, endA], [startB, endB]] = [endsOf(a.tokens), endsOf(b.tokens)];
  if (!startA.startsWith(startB) && !startB.startsWith(startA)) return true;
  if (!endA.endsWith(endB) && !endB.endsWith(endA)) return true;
  return hasFewerColons(a.tokens, b.tokens) || hasFewerColons(b.tokens, a.tokens);
}

/** The literal text at the start and at the end. */
export function endsOf(tokens: readonly Token[]): [string, string] {
  const pieces = literalPieces(tokens);
  return [pieces[0] ?? '', pieces.at(-1) ?? ''];
}

function hasFewerColons(a: readonly Token[], b: readonly Token[]): boolean {
  const colons = (tokens: readonly Token[]): number => singly(tokens).filter((one) => one === ':').length;
  return a.every((token) => typeof token === 'string' || !mayHold(token, ':')) && colons(a) < colons(b);
}

/** With one token for each literal character. */
function singly(tokens: readonly Token[]): Token[] {
  return tokens.flatMap<Token>((token) => (typeof token === 'string' ? Array.from(token) : token));
}

function isSame(a: Token, b: Token): boolean {
  return a === b || (typeof a !== 'string' && typeof b !== 'string' && isDeepStrictEqual(a, b));
}

function mayHold(token: Token, character: string): boolean {
  if (typeof token === 'string') return token.includes(character);
  if (token.kind === 'assertion') return false;
  if (token.kind === 'choice') return token.options.flat().some((inner) => mayHold(inner, character));
  if (token.kind === 'repeat') return token.tokens.some((inner) => mayHold(inner, character));
  return admits(token, codePoint(character));
}
