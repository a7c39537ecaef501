import type { PlainToken } from '@ketone/engine/internal';

/** Writes a token for a database's regular expressions, in which `.` must match a newline too. */
export function tokenExpression(token: PlainToken, escape: (code: number) => string): string {
  const write = (code: number): string => {
    const character = String.fromCodePoint(code);
    return /[\dA-Za-z]/.test(character) ? character : escape(code);
  };
  if (typeof token === 'string') return Array.from(token, (one) => write(one.codePointAt(0) ?? 0)).join('');
  const { negated, ranges } = token.chars;
  const items = ranges.map(([from, to]) => (from === to ? write(from) : `${write(from)}-${write(to)}`));
  const one = items.length === 0 ? '.' : `[${negated ? '^' : ''}${items.join('')}]`;
  return token.kind === 'run' ? `${one}*` : one;
}
