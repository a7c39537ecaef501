import type { PlainToken } from '../filter/atoms.js';

/** How one database's regular expressions write a character, and any character at all. */
export interface Notation {
  readonly anything: string;
  readonly escape: (code: number) => string;
}

export function tokenExpression(token: PlainToken, { anything, escape }: Notation): string {
  const write = (code: number): string => {
    const character = String.fromCodePoint(code);
    return /[\dA-Za-z]/.test(character) ? character : escape(code);
  };
  if (typeof token === 'string') return Array.from(token, (one) => write(one.codePointAt(0) ?? 0)).join('');
  const { negated, ranges } = token.chars;
  const items = ranges.map(([from, to]) => (from === to ? write(from) : `${write(from)}-${write(to)}`));
  const one = items.length === 0 ? anything : `[${negated ? '^' : ''}${items.join('')}]`;
  return token.kind === 'run' ? `${one}*` : one;
}
