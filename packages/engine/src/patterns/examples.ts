import { spend } from '../budget.js';
import { LIMITS } from '../limits.js';
import { admits, codePoint, type CharsToken, type ClassToken, type Token } from './tokens.js';
import type { Wildcard } from './wildcard.js';

/** What stands for a wildcard in an example. They differ, so that a narrower pattern seldom matches them all. */
export const FILLERS = ['example', '7', 'Z', 'x:y', ''];
const READABLE = Array.from('x7Za0-_./ ');
const LAST_CODE_TRIED = 0x3100;

/** A few texts that the pattern matches, the most readable first. There may be none. */
export function examplesOf(pattern: Wildcard): string[] {
  const texts = new Set(FILLERS.map((_, variant) => spell(pattern.tokens, variant)));
  return [...texts].filter((text) => text.length <= LIMITS.valueCharacters && pattern.matches(text));
}

function spell(tokens: readonly Token[], variant: number): string {
  return tokens.map((token) => spellToken(token, variant)).join('');
}

function spellToken(token: Token, variant: number): string {
  spend(40);
  if (typeof token === 'string') return token;
  const filler = FILLERS[variant] ?? '';
  switch (token.kind) {
    case 'assertion':
      return '';
    case 'choice':
      return spell(token.options[variant % token.options.length] ?? [], variant);
    case 'repeat': {
      const times = Math.min(token.max, Math.max(token.min, filler === '' ? 0 : 1));
      return spell(token.tokens, variant).slice(0, LIMITS.valueCharacters).repeat(times);
    }
    case 'run':
      return Array.from(filler).every((one) => admits(token, codePoint(one)))
        ? filler
        : characterOf(token, variant);
    default:
      return characterOf(token, variant);
  }
}

function characterOf(token: CharsToken | ClassToken, variant: number): string {
  const readable = READABLE.filter((one) => admits(token, codePoint(one)));
  if (readable.length > 0) return readable[variant % readable.length] ?? '';
  const range = token.kind === 'class' || token.chars.negated ? undefined : token.chars.ranges[0];
  if (range) return String.fromCodePoint(range[0]);
  for (let code = codePoint('!'); code < LAST_CODE_TRIED; code++) {
    spend(10);
    if (admits(token, code)) return String.fromCodePoint(code);
  }
  return '';
}
