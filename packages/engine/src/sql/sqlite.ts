import { all } from '../filter/formula.js';
import type { Column } from './column.js';
import { bindIntegers, inList, type FilterDialect } from './dialect.js';
import { matchesWithGlob } from './sqlite-glob.js';
import { sql, type Bind, type SqlFormula } from './predicates.js';

export function sqlite(bind: Bind): FilterDialect {
  return {
    bind,
    mostParameters: 32_766,
    storesNul: false,
    hasValidValue,
    isTrue: (column, expected) => sql(`${column.sql} ${expected ? '<>' : '='} 0`),
    bytes,
    bindText: (value) => bind([value]),
    length: (column) => `LENGTH(${column.sql})`,
    double: (column) => `CAST(${column.sql} AS REAL)`,
    amongTexts(column, values, holds) {
      // An index serves only tests in its column's collation, so such a test goes before the exact one.
      const isIndexed = !holds || column.collation === '' || sql(inList(column.sql, bind(values)));
      return all(isIndexed, sql(inList(bytes(column), bind(values), holds)));
    },
    amongIntegers(column, values, holds) {
      const possible = values.filter((value) => BigInt(value) < 2n ** 63n);
      if (possible.length === 0) return !holds && sql(`${column.sql} IS NOT NULL`);
      // A computed column of a view does not convert what it is compared with, so digits must not stay text.
      return sql(
        inList(
          column.sql,
          bindIntegers(possible, bind, () => 'INTEGER'),
          holds,
        ),
      );
    },
    bindNumbers: bind,
    matches: (column, tokens, holds) => matchesWithGlob(bytes(column), tokens, holds, bind),
  };
}

/** Any column can hold any type here, and text functions stop at a NUL. */
function hasValidValue({ form, sql: column }: Column): SqlFormula {
  if (form === 'integer' || form === 'boolean') return sql(`TYPEOF(${column}) = 'integer'`);
  if (form === 'float') return all(sql(`${column} > -9E999`), sql(`${column} < 9E999`));
  return all(sql(`TYPEOF(${column}) = 'text'`), sql(`INSTR(${column}, CHAR(0)) = 0`));
}

function bytes(column: Column): string {
  return `${column.form === 'integer' ? `CAST(${column.sql} AS TEXT)` : column.sql} COLLATE BINARY`;
}
