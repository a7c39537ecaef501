import { invalid } from '@ketone/engine/internal/errors';
import type { Column, DatabaseKind } from '@ketone/engine/internal/filters';
import { readChoice, readFields, readId } from '@ketone/engine/internal/input';
import type { ColumnType } from './column-options.js';
import { parseZone, runsInUtc } from './time-zone.js';

/** A column apart from its name in SQL. */
export type ColumnKind = Omit<Column, 'sql'>;

export function kind(form: Column['form'], type: Column['type'], more?: Partial<Column>): ColumnKind {
  return { form, type, declared: '', collation: '', isUnverified: true, ...more };
}

const KINDS: Readonly<Record<ColumnType, ColumnKind>> = {
  text: kind('text', 'string'),
  // Many apps keep their UUIDs in text columns.
  uuid: kind('text', 'string', { declared: 'uuid' }),
  enum: kind('enum', 'string'),
  integer: kind('integer', 'number'),
  bigint: kind('integer', 'string', { declared: 'int8' }),
  float: kind('float', 'number'),
  boolean: kind('boolean', 'boolean'),
  date: kind('date', 'date'),
};
const TYPES = Object.keys(KINDS) as ColumnType[];

/** Reads one entry of `columns`, for a library that knows no types. A string for `kind` says why it cannot be compared. */
export function readStatedColumn(
  key: string,
  given: unknown,
  field: string,
  database: DatabaseKind,
): { name: string; kind: ColumnKind | string } {
  const options = typeof given === 'string' ? { type: given } : (given ?? {});
  const { name = key, type, timeZone } = readFields(options, field, ['name', 'type', 'timeZone']);
  const column = readName(name, `${field}.name`);
  if (type === undefined) return { name: column, kind: kind('key', 'string') };
  const stated = readChoice(type, `${field}.type`, TYPES);
  return { name: column, kind: stated === 'date' ? dateKind(timeZone, field, database) : KINDS[stated] };
}

/** The name of one table or column. Knex would take a question mark in it for a parameter. */
export function readName(value: unknown, field: string): string {
  const name = readId(value, field);
  if (/[.?\p{Cc}]/u.test(name))
    throw invalid(field, 'must be one name, without a dot, a question mark or a control character');
  return name;
}

function dateKind(timeZone: unknown, field: string, database: DatabaseKind): ColumnKind | string {
  const zone = timeZone === undefined ? undefined : parseZone(timeZone);
  if (timeZone !== undefined && zone === undefined)
    throw invalid(`${field}.timeZone`, 'must be "local", "Z" or an offset such as "+02:00"');
  if ((zone ?? 'local') === 'local' && runsInUtc()) return { ...KINDS.date, zone: 0, isZoneStated: true };
  if (database === 'sqlite' && zone !== 0) return 'is a date, which on SQLite needs timeZone: "Z"';
  if (database === 'mysql' && zone === undefined)
    return 'is a date, and this process does not run in UTC; state the timeZone in which your driver reads it';
  // Without a zone, PostgreSQL checks that the column has its own.
  return { ...KINDS.date, zone, isZoneStated: true };
}

export function withSql(column: ColumnKind | string, sql: string): Column | string {
  return typeof column === 'string' ? column : { ...column, sql };
}

/** A column as Drizzle and Prisma read it. */
export function declaredColumn(
  column: ColumnKind | string,
  sql: string,
  database: DatabaseKind,
): Column | string {
  if (typeof column === 'string') return column;
  // If such a column is in truth a timestamptz, they drop its offset and read the session's wall time as UTC.
  if (database === 'postgres' && column.zone === 0)
    return { ...column, sql: `CAST(${sql} AS TIMESTAMP)`, declared: 'timestamp' };
  // Where the database has no booleans, only 1 is true.
  const value = column.form === 'boolean' && database !== 'postgres' ? `(${sql} = 1)` : sql;
  // On SQLite each test already leaves out a value of another type.
  return { ...column, sql: value, isUnverified: database !== 'sqlite' };
}
