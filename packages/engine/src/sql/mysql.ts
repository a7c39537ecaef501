import type { PlainToken } from '../filter/atoms.js';
import { all, join } from '../filter/formula.js';
import { PLAIN_UUID } from '../input/template.js';
import type { Column } from './column.js';
import { bindIntegers, inList, type FilterDialect } from './dialect.js';
import { tokenExpression, type Notation } from './regular-expression.js';
import { sql, type Bind, type SqlFormula } from './predicates.js';

/** Text that every character set holds, and that no SQL mode reads differently. */
const PLAIN_START = /^[ !#-&(-[\]-~]*/;
const MOST_PREFIXES = 16;
/** Not `.`, which on MySQL takes CR and LF together. */
const NOTATION: Notation = { anything: '[\\s\\S]', escape: (code) => `\\x{${code.toString(16)}}` };

export function mysql(bind: Bind): FilterDialect {
  /**
   * A test in the column's own collation, which an index can answer. A character that the column's
   * character set lacks would fail the query, so where that set is not known only plain text is used.
   */
  const roughlyAmong = (column: Column, values: readonly string[]): SqlFormula => {
    if (column.form === 'enum') return true;
    const among = (list: readonly string[]): SqlFormula =>
      list.length > 0 && sql(inList(column.sql, bind(list)));
    if (column.form === 'uuid') return among(values.filter((value) => PLAIN_UUID.test(value)));
    if (column.collation.startsWith('utf8mb4')) return among(values);
    const isPlain = (value: string): boolean => plainStart(value) === value;
    const prefixes = new Set(values.filter((value) => !isPlain(value)).map(plainStart));
    if (prefixes.has('') || prefixes.size > MOST_PREFIXES) return true;
    // A `%` or `_` in a prefix can only find more.
    const starts = Array.from(prefixes, (prefix) => sql(`${column.sql} LIKE ${bind([`${prefix}%`])}`));
    return join('any', [among(values.filter(isPlain)), ...starts]);
  };

  return {
    bind,
    // The driver escapes the values itself, so only max_allowed_packet bounds them.
    mostParameters: Infinity,
    storesNul: true,
    isProper: () => true,
    isTrue: (column, expected) => sql(`${column.sql} ${expected ? '<>' : '='} 0`),
    bytes,
    bindText: (value) => bind([Buffer.from(value)]),
    length: (column) => `CHAR_LENGTH(${text(column)})`,
    double: (column) => `(${column.sql} + 0E0)`,
    amongTexts(column, values, holds) {
      const list = bind(values.map((value) => Buffer.from(value)));
      return all(!holds || roughlyAmong(column, values), sql(inList(bytes(column), list, holds)));
    },
    // As strings, the digits would be compared as doubles.
    amongIntegers: (column, values, holds) =>
      sql(inList(column.sql, bindIntegers(values, bind, integerType), holds)),
    bindNumbers: bind,
    matches(column, tokens, holds) {
      const whole = `${expressionOf(tokens)}\\z`;
      // MariaDB answers 0 when PCRE gives up, which NOT REGEXP would turn into a pass.
      const expression = `(?-i)\\A${holds ? whole : `(?!${whole})`}`;
      const pattern = `CONVERT(${bind([Buffer.from(expression)])} USING utf8mb4)`;
      return sql(`(${text(column)} COLLATE utf8mb4_bin) REGEXP ${pattern}`);
    },
  };
}

function integerType(digits: string): string {
  return digits.startsWith('-') ? 'SIGNED' : 'UNSIGNED';
}

function plainStart(value: string): string {
  return PLAIN_START.exec(value)?.[0] ?? '';
}

function text(column: Column): string {
  return `CONVERT(${column.sql} USING utf8mb4)`;
}

/** Even the `_bin` collations ignore trailing spaces. */
function bytes(column: Column): string {
  return `CAST(${text(column)} AS BINARY)`;
}

/**
 * Text between two runs can take its leftmost place for good, if the second run admits whatever the first
 * does. That spares PCRE the backtracking at which it would give up on `*-*-*-*-*.log`.
 */
function expressionOf(tokens: readonly PlainToken[]): string {
  const settles = (at: number): boolean => {
    const [before, middle, after] = [tokens[at], tokens[at + 1], tokens[at + 2]];
    if (typeof before !== 'object' || typeof middle !== 'string' || typeof after !== 'object') return false;
    if (before.kind !== 'run' || after.kind !== 'run') return false;
    return after.chars.ranges.length === 0 || after.chars === before.chars;
  };
  const parts = tokens.map((token, at) => {
    const part = tokenExpression(token, NOTATION);
    if (settles(at)) return `(?>${part}?`;
    return settles(at - 1) ? `${part})` : part;
  });
  return parts.join('');
}
