import type { PlainToken } from '../filter/atoms.js';
import { all, join } from '../filter/formula.js';
import { PLAIN_UUID } from '../input/template.js';
import { LIMITS } from '../limits.js';
import { stepsOf, type Step } from './backtracking.js';
import type { Column } from './column.js';
import { bindIntegers, inList, wallText, type FilterDialect } from './dialect.js';
import { tokenExpression, type Notation } from './regular-expression.js';
import { sql, type Bind, type SqlFormula } from './predicates.js';
import { verifyOnMysql, verifyZoneOnMysql } from './verify-form.js';

/** Text that every character set holds, and that no SQL mode reads differently. */
const PLAIN_START = /^[ !#-&(-[\]-~]*/;
const PLAIN = new RegExp(`${PLAIN_START.source}$`);
const MOST_PREFIXES = 16;
/** MySQL fails the whole query once one row takes 320,000 steps, at its default `regexp_time_limit` of 32. */
const MOST_STEPS = 300_000;
/** The most steps that one pass of a run takes for a character. */
const STEPS_PER_CHARACTER = 3;
/** Not `.`, which on MySQL takes CR and LF together. */
const NOTATION: Notation = { anything: '[\\s\\S]', escape: (code) => `\\x{${code.toString(16)}}` };

export function mysql(bind: Bind): FilterDialect {
  /**
   * A test in the column's own collation, which an index can answer. A character that the column's
   * character set lacks would fail the query, so where that set is not known only plain text is used.
   */
  const indexedPrefilter = (column: Column, values: readonly string[]): SqlFormula => {
    if (column.form === 'enum') return true;
    const among = (list: readonly string[]): SqlFormula =>
      list.length > 0 && sql(inList(column.sql, bind(list)));
    if (column.form === 'uuid') return among(values.filter((value) => PLAIN_UUID.test(value)));
    if (column.collation.startsWith('utf8mb4')) return among(values);
    if (values.every(isPlain)) return among(values);
    const prefixes = new Set(values.filter((value) => !isPlain(value)).map(plainStart));
    if (prefixes.has('') || prefixes.size > MOST_PREFIXES) return true;
    // A `%` or `_` in a prefix needs no escape: it only lets more rows through to the exact test.
    const starts = Array.from(prefixes, (prefix) => sql(`${column.sql} LIKE ${bind([`${prefix}%`])}`));
    return join('any', [among(values.filter(isPlain)), ...starts]);
  };

  return {
    bind,
    storesNul: true,
    hasValidValue: () => true,
    isTrue: (column, expected) => sql(`${column.sql} ${expected ? '<>' : '='} 0`),
    bytes,
    bindText: (value) => bind([Buffer.from(value)]),
    length: (column) => `CHAR_LENGTH(${text(column)})`,
    double: (column) => `(${column.sql} + 0E0)`,
    amongTexts(column, values, holds) {
      // Plain text has the same bytes in every character set of a connection, and is half as long as its hex digits.
      const list = bind(values.every(isPlain) ? values : values.map((value) => Buffer.from(value)));
      return all(!holds || indexedPrefilter(column, values), sql(inList(bytes(column), list, holds)));
    },
    // As strings, the digits would be compared as doubles.
    amongIntegers: (column, values, holds) =>
      sql(inList(column.sql, bindIntegers(values, bind, integerType), holds)),
    bindNumbers: bind,
    compareDate({ sql: column, declared }, operator, { wall }) {
      // A TIMESTAMP is compared as the session shows it, also in the hour that its zone repeats.
      const shown = declared === 'datetime' ? column : `CAST(${column} AS DATETIME(6))`;
      return sql(`${shown} ${operator} CAST(${bind([wallText(wall, operator)])} AS DATETIME(6))`);
    },
    encodeText: (value) => `_utf8mb4 X'${Buffer.from(value).toString('hex')}'`,
    verifyForm(column, message) {
      const check = verifyOnMysql(column, message);
      return column.isZoneStated
        ? { ...check, first: `${check.first} AND ${verifyZoneOnMysql(column, bind)}` }
        : check;
    },
    matches(column, tokens, holds) {
      const { start, steps } = stepsOf(tokens);
      const whole = `${expressionOf(start)}${steps.map(stepExpression).join('')}\\z`;
      // MariaDB answers 0 when PCRE gives up, which NOT REGEXP would turn into a pass.
      const expression = `(?-i)\\A${holds ? whole : `(?!${whole})`}`;
      const pattern = `CONVERT(${bind([Buffer.from(expression)])} USING utf8mb4)`;
      const test = `(${text(column)} COLLATE utf8mb4_bin) REGEXP ${pattern}`;
      if (steps.length === 0) return sql(test);
      // On MySQL, a row that could exceed the step limit is left out, so that it cannot fail the whole query.
      return sql(
        `IF(VERSION() LIKE '%MariaDB%' OR ${staysWithinStepLimit(column, steps, bind)}, ${test}, 0)`,
      );
    },
  };
}

function integerType(digits: string): string {
  return digits.startsWith('-') ? 'SIGNED' : 'UNSIGNED';
}

function isPlain(value: string): boolean {
  return PLAIN.test(value);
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

function expressionOf(tokens: readonly PlainToken[]): string {
  return tokens.map((token) => tokenExpression(token, NOTATION)).join('');
}

function stepExpression({ run, after, places }: Step): string {
  const [any, fixed] = [expressionOf([run]), expressionOf(after)];
  return places === 'first' ? `(?>${any}?${fixed})` : any + fixed;
}

/**
 * SQL that is true only for a row whose match surely takes at most `MOST_STEPS`. Each run that needs backtracking
 * multiplies the steps by the number of places to try.
 */
function staysWithinStepLimit(column: Column, steps: readonly Step[], bind: Bind): string {
  const choices = steps.filter(({ places }) => places === 'many');
  const budget = MOST_STEPS / (STEPS_PER_CHARACTER * (choices.length + 1));
  const length = `CHAR_LENGTH(${text(column)})`;
  const isShort = `${length} <= ${longestWithin(budget, choices.length + 1)}`;
  if (choices.length === 0) return isShort;

  // A longer row is fine too if it has few places to try. For `*-`, there are no more places than the row has
  // dashes.
  const counts = choices.map(({ after }) => {
    const [character] = after.find((token) => typeof token === 'string') ?? '';
    if (character === undefined) return length;
    return `LENGTH(${bytes(column)}) - LENGTH(REPLACE(${bytes(column)}, ${bind([Buffer.from(character)])}, ''))`;
  });
  // The product itself could overflow.
  const logarithm = [length, ...counts].map((factor) => `LN(1 + ${factor})`).join(' + ');
  return `${isShort} OR ${logarithm} <= ${Math.log(budget)}`;
}

/** The greatest length of text in which there are at most `budget` ways to pick `places` positions in order. */
function longestWithin(budget: number, places: number): number {
  let ways = 1;
  for (let length = 1; length <= LIMITS.valueCharacters; length++) {
    ways *= (length + places) / length;
    if (ways > budget) return length - 1;
  }
  return LIMITS.valueCharacters;
}
