import type { Column } from 'drizzle-orm';
import { kind, type ColumnKind } from '../stated-columns.js';

/** Drizzle reads a date without a zone as UTC. */
const date = (declared: string): ColumnKind => kind('date', 'date', { declared, zone: 0 });

/** By Drizzle's `columnType`. */
const KINDS: readonly (readonly [RegExp, ColumnKind])[] = [
  [/^(Pg|MySql|SQLite)(Text|Varchar|VarChar|Char)$/, kind('text', 'string')],
  [/^PgUUID$/, kind('uuid', 'string', { declared: 'uuid' })],
  [/^(Pg|MySql)(Enum(Object)?Column|DateString)$/, kind('enum', 'string')],
  [
    /^(Pg(Integer|SmallInt|(Small)?Serial)|MySql(Tiny|Small|Medium)?Int|SQLiteInteger)$/,
    kind('integer', 'number'),
  ],
  [/^(PgBig(Int|Serial)53|MySqlBigInt53|MySqlSerial)$/, kind('integer', 'number', { declared: 'bigint' })],
  [/^(PgBig(Int|Serial)64|MySqlBigInt64)$/, kind('integer', 'bigint', { declared: 'bigint' })],
  [/^(PgDoublePrecision|MySqlDouble|MySqlReal|SQLiteReal)$/, kind('float', 'number')],
  [/^(Pg|MySql|SQLite)Boolean$/, kind('boolean', 'boolean')],
  [/^(Pg|MySql)Timestamp$/, date('timestamp')],
  [/^MySqlDateTime$/, date('datetime')],
  [/^(Pg|MySql)Date$/, date('date')],
];

/** A string gives the reason why the column's values cannot be compared exactly. */
export function kindOf(column: Column): ColumnKind | string {
  const { mode, mapFrom, scale } = column as { mode?: string; mapFrom?: unknown; scale?: number };
  if (column.columnType === 'SQLiteTimestamp')
    return { ...date(''), storage: mode === 'timestamp' ? 'seconds' : 'milliseconds' };
  if (column.columnType === 'PgTimestamp' && Reflect.get(column, 'withTimezone') === true)
    return { ...date('timestamptz'), zone: undefined };
  if (column.dataType === 'custom') return mapFrom ? 'has a fromDriver function' : kind('key', 'string');
  const found = scale === undefined ? KINDS.find(([pattern]) => pattern.test(column.columnType)) : undefined;
  return (
    found?.[1] ??
    `has the type ${column.getSQLType()}${column.dataType === 'string' ? ', read as a string' : ''}`
  );
}
