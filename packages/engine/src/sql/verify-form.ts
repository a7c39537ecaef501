// Where a column's type is only what the app says, the query checks it. Each check calls functions that only its own
// database has, so SQL for the wrong database fails too.
import type { Column, MappedColumn } from './column.js';
import type { Bind } from './predicates.js';

export interface FormCheck {
  /** Fails the query if the column has another type. It goes first, so that the failure is not skipped. */
  readonly first: string;
  /** Leaves out a row whose value shows another type. It goes last, where few rows reach it. */
  readonly last?: string;
}

type Verifier = (column: Column, message: string) => FormCheck;

/** Text for the database's error, in characters that need no escape. */
export function messageFor({ path }: MappedColumn, { form, type, declared, zone }: Column): string {
  const names: Partial<Record<Column['form'], string>> = {
    key: 'text or an integer',
    integer:
      type === 'number'
        ? 'an integer that the driver gives as a number'
        : declared === 'int8'
          ? 'a bigint'
          : 'an integer',
    date: zone === undefined ? 'a timestamp with time zone' : 'a date',
  };
  const remedy = form === 'date' && zone === undefined ? 'its timeZone or its real type' : 'its real type';
  return `Ketone expects the column ${path.replace(/\W/g, '_')} to be ${names[form] ?? form}. Give whereAllowed ${remedy}`;
}

export const verifyOnSqlite: Verifier = ({ sql, form }, message) => {
  const types: Partial<Record<Column['form'], string>> = {
    key: "'text', 'integer'",
    integer: "'integer'",
    boolean: "'integer'",
    float: "'real', 'integer'",
  };
  const fits = `TYPEOF(${sql}) IN (${types[form] ?? "'text'"}, 'null')`;
  return {
    first: `CASE WHEN ${fits} THEN 1 ELSE JSON_EXTRACT('[]', '${message}') END`,
    ...(form === 'boolean' && { last: `COALESCE(${sql}, 0) IN (0, 1)` }),
  };
};

export const verifyOnPostgres: Verifier = ({ sql, form, type, declared, zone }, message) => {
  // The CASE folds to a constant, so the check runs once and does not sway the planner.
  const real = `PG_TYPEOF(CASE WHEN FALSE THEN ${sql} END)`;
  const is = (...names: string[]): string => `CAST(${real} AS TEXT) IN ('${names.join("', '")}')`;
  const text = `${is('uuid')} OR (SELECT TYPCATEGORY IN ('S', 'E') FROM PG_TYPE WHERE OID = ${real})`;
  const integer = is('smallint', 'integer', 'bigint');
  // pg gives a bigint as a string, and the smaller integers as numbers.
  const isSmall = type === 'number' && declared !== 'bigint';
  const zoned = 'timestamp with time zone';
  const fits = {
    text,
    enum: `${text} OR ${is('date')}`,
    uuid: is('uuid'),
    key: `${integer} OR ${text}`,
    integer: declared === 'int8' ? is('bigint') : isSmall ? is('smallint', 'integer') : integer,
    float: is('double precision'),
    boolean: is('boolean'),
    date: zone === undefined ? is(zoned) : is(zoned, 'timestamp without time zone', 'date'),
  }[form];
  return { first: `CAST(CASE WHEN ${fits} THEN 'true' ELSE '${message}' END AS BOOLEAN)` };
};

export const verifyOnMysql: Verifier = ({ sql, form }, message) => {
  const text = `CONVERT(${sql} USING utf8mb4)`;
  const isText = `CHARSET(${sql}) <> 'binary'`;
  const isNumberOrDate = `NOT ${isText} AND COERCIBILITY(${sql}) > 4`;
  const same = (left: string, right: string): string => `CAST(${left} AS BINARY) = CAST(${right} AS BINARY)`;
  const isNotJson = same(`CONVERT(JSON_ARRAY(${sql}) USING utf8mb4)`, `JSON_ARRAY(CONCAT(${text}, ''))`);
  // This fails for a fraction, a date and ZEROFILL.
  const isWhole = same(text, `${text} DIV 1`);
  const checks: Partial<Record<Column['form'], [string, string]>> = {
    enum: [`${isText} OR ${isNumberOrDate}`, `IF(${isText}, ${isNotJson}, ${text} LIKE '____-__-__')`],
    key: [`${isText} OR ${isNumberOrDate}`, `IF(${isText}, ${isNotJson}, ${isWhole})`],
    integer: [isNumberOrDate, isWhole],
    boolean: [isNumberOrDate, `${text} IN ('0', '1')`],
    // A DECIMAL gives 0.2500, and a FLOAT is sent with fewer digits than it holds.
    float: [isNumberOrDate, `${same(`(${sql} * 0 + 1) / 4`, "'0.25'")} AND ${text} + 0E0 = ${sql}`],
    date: [isNumberOrDate, `${text} LIKE '____-__-__%'`],
  };
  const [fits, valueFits] = checks[form] ?? [isText, isNotJson];
  return {
    first: assertOnMysql(fits, message),
    last: `(${sql} IS NULL OR ${valueFits})`,
  };
};

/**
 * A driver writes dates in the zone in which it reads them, so a noon in winter and one in summer must arrive as noon.
 * Sequelize writes them itself, in local time whatever its zone. It drops the fraction, and then nothing is checked.
 */
export function verifyZoneOnMysql({ zone = 0 }: Column, bind: Bind): string {
  const year = new Date().getFullYear();
  const tests = [`${year}-01-15T12:00:00.500`, `${year}-07-15T12:00:00.500`].map((noon) => {
    const date = new Date(zone === 'local' ? noon : Date.parse(`${noon}Z`) - zone);
    const arrived = `CAST(${bind([date])} AS DATETIME(3))`;
    return `(MICROSECOND(${arrived}) = 0 OR ${arrived} = ${noon.replace(/[-T:]/g, '')})`;
  });
  return assertOnMysql(
    tests.join(' AND '),
    'Ketone expects the timeZone of a date column to be that of the driver',
  );
}

/** The overflow is an error that quotes the expression, and with it the message. */
function assertOnMysql(test: string, message: string): string {
  return `EXP(LENGTH('${message}') * IF(${test}, 0, 1000)) = 1`;
}
