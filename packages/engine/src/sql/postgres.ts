import { all } from '../filter/formula.js';
import { PLAIN_UUID } from '../input/template.js';
import type { Column } from './column.js';
import { type FilterDialect } from './dialect.js';
import { tokenExpression } from './regular-expression.js';
import { sql, type Bind, type SqlFormula } from './predicates.js';

export function postgres(bind: Bind): FilterDialect {
  /** A list is bound as one array, so its length has no limit. */
  const inArray = (expression: string, values: readonly string[], type: string, holds: boolean): SqlFormula =>
    sql(`${expression} ${holds ? '= ANY' : '<> ALL'}(CAST(${bind([values])} AS ${type}[]))`);

  /** A test in the column's own type and collation, which an index can answer. */
  const indexedPrefilter = (column: Column, values: readonly string[]): SqlFormula => {
    if (column.form === 'enum') return true;
    const possible = column.form === 'uuid' ? values.filter((value) => PLAIN_UUID.test(value)) : values;
    return possible.length > 0 && sql(`${column.sql} = ANY(${bind([possible])})`);
  };

  return {
    bind,
    mostParameters: 65_535,
    storesNul: false,
    // NaN sorts above Infinity.
    hasValidValue: (column) => column.form !== 'float' || sql(`ABS(${column.sql}) < 'Infinity'`),
    isTrue: (column, expected) => sql(`${column.sql} = ${bind([expected])}`),
    bytes,
    bindText: (value) => bind([value]),
    length: (column) => `LENGTH(${bytes(column)})`,
    double: (column) => `CAST(${column.sql} AS DOUBLE PRECISION)`,
    amongTexts: (column, values, holds) =>
      all(!holds || indexedPrefilter(column, values), inArray(bytes(column), values, 'TEXT', holds)),
    amongIntegers(column, values, holds) {
      const possible = values.filter((value) => BigInt(value) < 2n ** 63n);
      if (possible.length === 0) return !holds && sql(`${column.sql} IS NOT NULL`);
      // PostgreSQL builds a hash table of the list only if the list has the column's own type.
      const isSmall = column.declared !== 'bigint' && possible.every((value) => Math.abs(+value) < 2 ** 31);
      return inArray(column.sql, possible, isSmall ? 'INTEGER' : 'BIGINT', holds);
    },
    bindNumbers: (values) =>
      values
        .map((value) => `CAST(${bind([value])} AS ${Number.isSafeInteger(value) ? 'BIGINT' : 'FLOAT8'})`)
        .join(', '),
    matches(column, tokens, holds) {
      const expression = tokens.map((token) => tokenExpression(token, { anything: '.', escape })).join('');
      return sql(`${bytes(column)} ${holds ? '~' : '!~'} ${bind([`^${expression}$`])}`);
    },
  };
}

function bytes({ sql: column, declared }: Column): string {
  // A cast would drop the padding that the entity keeps.
  const text = declared === 'character' ? `TEXTIN(BPCHAROUT(${column}))` : `CAST(${column} AS TEXT)`;
  return `(${text} COLLATE "C")`;
}

/** Other characters stay as they are, so that the server converts them to the database's encoding. */
function escape(code: number): string {
  return code < 0x80 ? `\\u${code.toString(16).padStart(4, '0')}` : String.fromCodePoint(code);
}
