import { all, any } from '../filter/formula.js';
import { PLAIN_INTEGER } from '../input/template.js';
import type { Column } from './column.js';
import { bindIntegers, inList, isSigned64, type FilterDialect } from './dialect.js';
import { matchesWithGlob } from './sqlite-glob.js';
import { sql, type Bind, type SqlFormula } from './predicates.js';
import { verifyOnSqlite } from './verify-form.js';

/** Without a zone, only these lengths are read as UTC by every ORM: a day, minutes, seconds and milliseconds. */
const ZONELESS_LENGTHS = '10, 16, 19, 23';
/** A function takes at most 127 arguments, and some builds allow only 100. */
const CHARACTER_RUNS = /[^]{1,100}/gu;

export function sqlite(bind: Bind): FilterDialect {
  return {
    bind,
    storesNul: false,
    hasValidValue: (column) => (column.form === 'date' ? isDate(column, bind) : hasValidValue(column)),
    isTrue: (column, expected) => sql(`${column.sql} ${expected ? '<>' : '='} 0`),
    bytes,
    bindText: (value) => bind([value]),
    length: (column) => `LENGTH(${column.sql})`,
    double: (column) => `CAST(${column.sql} AS REAL)`,
    amongTexts(column, values, holds) {
      const exact = sql(inList(bytes(column), bind(values), holds));
      if (!holds || (column.collation === '' && column.form !== 'key')) return exact;
      // An index serves only tests in its column's type and collation, so such a test goes before the exact one.
      const integers = column.form === 'key' ? values.filter((value) => PLAIN_INTEGER.test(value)) : [];
      const lists = [bind(values), bindIntegers(integers, bind, () => 'INTEGER')];
      return all(sql(inList(column.sql, lists.filter((list) => list !== '').join(', '))), exact);
    },
    amongIntegers(column, values, holds) {
      const possible = values.filter(isSigned64);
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
    compareDate: (column, operator, { wall, offset }) =>
      sql(`${milliseconds(column)} ${operator} ${bind([wall - offset])}`),
    encodeText: (value) =>
      (value.match(CHARACTER_RUNS) ?? [])
        .map((run) => `CHAR(${Array.from(run, (one) => one.codePointAt(0)).join(',')})`)
        .join(' || '),
    verifyForm: verifyOnSqlite,
  };
}

/** Any column can hold any type here, and text functions stop at a NUL. */
function hasValidValue({ form, sql: column }: Column): SqlFormula {
  if (form === 'integer' || form === 'boolean') return sql(`TYPEOF(${column}) = 'integer'`);
  if (form === 'float') return all(sql(`${column} > -9E999`), sql(`${column} < 9E999`));
  const types = form === 'key' ? "'text', 'integer'" : "'text'";
  return all(sql(`TYPEOF(${column}) IN (${types})`), sql(`INSTR(${column}, CHAR(0)) = 0`));
}

function isDate({ sql: column, storage, isUnverified }: Column, bind: Bind): SqlFormula {
  const isInteger = storage !== undefined && sql(`TYPEOF(${column}) = 'integer'`);
  if (storage === 'seconds' || storage === 'milliseconds') return isInteger;
  const has = (pattern: string): SqlFormula => sql(`${column} GLOB ${bind([pattern])}`);
  // Sequelize puts a space before the offset, which makes an invalid Date in the ORMs that declare their types.
  const offset = isUnverified ? '*[+-]??:??' : '*[0-9][+-]??:??';
  const zone = any(sql(`LENGTH(${column}) IN (${ZONELESS_LENGTHS})`), has('*Z'), has(offset));
  return any(isInteger, all(sql(`TYPEOF(${column}) = 'text'`), has('????-??-??*'), zone));
}

function milliseconds({ sql: column, storage }: Column): string {
  if (storage === 'seconds') return `${column} * 1000`;
  if (storage === 'milliseconds') return column;
  // SQLite would round the fraction, which JavaScript cuts off, so it is read apart.
  const [start, rest] = [`SUBSTR(${column}, 1, 19)`, `SUBSTR(${column}, 20)`];
  const hasFraction = `SUBSTR(${column}, 20, 1) = '.'`;
  const whole = `CASE WHEN ${hasFraction} THEN ${start} || LTRIM(${rest}, '.0123456789') ELSE ${column} END`;
  const fraction = `CASE WHEN ${hasFraction} THEN ROUND(SUBSTR(${column}, 20, 4) * 1000) ELSE 0 END`;
  return `CASE WHEN TYPEOF(${column}) = 'integer' THEN ${column} ELSE STRFTIME('%s', ${whole}) * 1000 + ${fraction} END`;
}

function bytes(column: Column): string {
  return `${column.form === 'integer' || column.form === 'key' ? `CAST(${column.sql} AS TEXT)` : column.sql} COLLATE BINARY`;
}
