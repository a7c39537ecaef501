import type { PlainToken } from '../filter/atoms.js';
import { all, any } from '../filter/formula.js';
import type { Spelling } from '../input/spelling.js';
import { ANY_RUN, codePoint, type CharSet } from '../patterns/tokens.js';
import type { Column } from './column.js';
import type { FilterDialect } from './dialect.js';
import type { SqlFormula } from './predicates.js';

/** Each item is one character, or the first and the last of a range. */
function ranges(...items: string[]): CharSet {
  return { negated: false, ranges: items.map((item) => [codePoint(item), codePoint(item.slice(-1))]) };
}

const POSITIVE_INTEGER: readonly PlainToken[] = [
  { kind: 'one', chars: ranges('19') },
  { kind: 'run', chars: ranges('09') },
];
const HEX_DIGIT: PlainToken = { kind: 'one', chars: ranges('09', 'af') };
const UUID = Array.from('xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx', (one) => (one === 'x' ? HEX_DIGIT : one));
const WIDE_SPACES = ['\u1680', '\u2000\u200a', '\u2028\u2029', '\u202f', '\u205f', '\u3000', '\ufeff'];

/** The rows for which `isSpelled` holds of a column of text, integers or UUIDs. NULL may pass, so test that apart. */
export function whereSpelled(column: Column, spelling: Spelling, dialect: FilterDialect): SqlFormula {
  if (column.form === 'integer') return spelling !== 'uuid';
  if (column.form === 'uuid') return spelling !== 'int';
  const matches = (tokens: readonly PlainToken[], holds = true): SqlFormula =>
    dialect.matches(column, tokens, holds) ?? false;
  if (spelling === 'uuid') return matches(UUID);
  if (spelling === 'int')
    return any(matches(['0']), matches(POSITIVE_INTEGER), matches(['-', ...POSITIVE_INTEGER]));

  const first = dialect.storesNul ? '\0' : '\x01';
  const isId = spelling === 'object-id';
  const chars = isId
    ? ranges(`${first} `, '#', ':', '\x7f\xa0', ...WIDE_SPACES)
    : ranges(`${first}\x1f`, ':', '\x7f\x9f');
  return all(
    dialect.amongTexts(column, isId ? ['', '*'] : [''], false),
    matches([ANY_RUN, { kind: 'one', chars }, ANY_RUN], false),
  );
}
