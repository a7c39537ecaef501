import { spend } from '../budget.js';
import { admits, codePoint, literalPieces, type Token } from './tokens.js';
import { matches, type Pattern } from './wildcard.js';

/** Whether no text matches both. It says so only where it can prove it. */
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
  const colons = (tokens: readonly Token[]): number => literalPieces(tokens).join('').split(':').length;
  return a.every((token) => typeof token === 'string' || !mayHold(token, ':')) && colons(a) < colons(b);
}

function mayHold(token: Token, character: string): boolean {
  if (typeof token === 'string') return token.includes(character);
  if (token.kind === 'assertion') return false;
  if (token.kind === 'choice') return token.options.flat().some((inner) => mayHold(inner, character));
  if (token.kind === 'repeat') return token.tokens.some((inner) => mayHold(inner, character));
  return admits(token, codePoint(character));
}
