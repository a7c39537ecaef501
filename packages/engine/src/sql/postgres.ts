import { all } from '../filter/formula.js';
import { PLAIN_UUID } from '../input/template.js';
import type { Column } from './column.js';
import { isSigned64, wallText, type FilterDialect } from './dialect.js';
import { tokenExpression } from './regular-expression.js';
import { sql, type Bind, type SqlFormula } from './predicates.js';
import { verifyOnPostgres } from './verify-form.js';

export function postgres(bind: Bind): FilterDialect {
  /** A list is bound as one array, so its length has no limit. */
  const inArray = (expression: string, values: readonly string[], type: string, holds: boolean): SqlFormula =>
    sql(`${expression} ${holds ? '= ANY' : '<> ALL'}(CAST(${bind([arrayText(values)])} AS ${type}[]))`);

  /** A test in the column's own type and collation, which an index can answer. */
  const indexedPrefilter = (column: Column, values: readonly string[]): SqlFormula => {
    if (column.form === 'enum') return true;
    const possible = column.declared === 'uuid' ? values.filter((value) => PLAIN_UUID.test(value)) : values;
    return possible.length > 0 && sql(`${column.sql} = ANY(${bind([arrayText(possible)])})`);
  };

  return {
    bind,
    storesNul: false,
    // NaN sorts above Infinity.
    hasValidValue: (column) => column.form !== 'float' || sql(`ABS(${column.sql}) < 'Infinity'`),
    isTrue: (column, expected) => sql(`${column.sql} = ${expected ? 'TRUE' : 'FALSE'}`),
    bytes,
    bindText: (value) => bind([value]),
    length: (column) => `LENGTH(${bytes(column)})`,
    double: (column) => `CAST(${column.sql} AS DOUBLE PRECISION)`,
    amongTexts: (column, values, holds) =>
      all(!holds || indexedPrefilter(column, values), inArray(bytes(column), values, 'TEXT', holds)),
    amongIntegers(column, values, holds) {
      const possible = values.filter(isSigned64);
      if (possible.length === 0) return !holds && sql(`${column.sql} IS NOT NULL`);
      // PostgreSQL builds a hash table of the list only if the list has the column's own type.
      const isSmall =
        !['bigint', 'int8'].includes(column.declared) &&
        possible.every((value) => Math.abs(+value) < 2 ** 31);
      return inArray(column.sql, possible, isSmall ? 'INTEGER' : 'BIGINT', holds);
    },
    bindNumbers: (values) =>
      values
        .map((value) => `CAST(${bind([value])} AS ${Number.isSafeInteger(value) ? 'BIGINT' : 'FLOAT8'})`)
        .join(', '),
    matches(column, tokens, holds) {
      const expression = tokens.map((token) => tokenExpression(token, { anything: '.', escape })).join('');
      const test = `${bytes(column)} ${holds ? '~' : '!~'} ${bind([`^${expression}$`])}`;
      // The planner guesses that a long pattern, such as that of a UUID, matches no row, and then scans the whole table
      // for a page. It makes no such guess about a CASE.
      return sql(`CASE WHEN ${test} THEN TRUE ELSE FALSE END`);
    },
    compareDate({ sql: column, declared }, operator, { wall, offset }) {
      // The literal takes the type of the other side, and a `timestamp` ignores its offset. The sum makes a `date` a
      // `timestamp`. It is no parameter, since a driver may convert one to UTC.
      const stamp = declared.startsWith('timestamp') ? column : `(${column} + INTERVAL '0')`;
      const zone = (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 19);
      return sql(`${stamp} ${operator} '${wallText(wall, operator)}${zone}'`);
    },
    encodeText: (value) => `U&'${value.replace(/\W/gu, (one) => `\\+${hex(one.codePointAt(0) ?? 0, 6)}`)}'`,
    verifyForm: verifyOnPostgres,
  };
}

const ESCAPED = /["\\]/;

/** An array of one or more as text, because ORMs spread a real array into many parameters. */
function arrayText(values: readonly string[]): string {
  const escaped = values.map((value) =>
    ESCAPED.test(value) ? value.replaceAll('\\', '\\\\').replaceAll('"', '\\"') : value,
  );
  return `{"${escaped.join('","')}"}`;
}

function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0');
}

function bytes({ sql: column, form, declared, isUnverified }: Column): string {
  // A cast would drop the padding of a `char`, which the app gets.
  const mayBePadded = isUnverified ? ['text', 'key', 'enum'].includes(form) : declared === 'character';
  const text = mayBePadded
    ? `CASE WHEN ${column} IS NOT NULL THEN CONCAT(${column}) END`
    : `CAST(${column} AS TEXT)`;
  return `(${text} COLLATE "C")`;
}

/** Other characters stay as they are, so that the server converts them to the database's encoding. */
function escape(code: number): string {
  return code < 0x80 ? `\\u${hex(code, 4)}` : String.fromCodePoint(code);
}
