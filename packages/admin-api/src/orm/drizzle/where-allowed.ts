import type { RowFilter } from '@ketone/engine';
import { invalid, quote, suggest } from '@ketone/engine/internal/errors';
import { planOf, toSql, unsupportedFilter, type DatabaseKind } from '@ketone/engine/internal/filters';
import { isObject } from '@ketone/engine/internal/input';
import { Column, SQL, StringChunk, Table, getTableColumns, getTableName, is, sql } from 'drizzle-orm';
import type { SQLChunk } from 'drizzle-orm';
import { mapColumns, withDeniedColumns } from '../columns.js';
import { columnMark, toPieces } from '../pieces.js';
import { hasMethods } from '../shape.js';
import { declaredColumn } from '../stated-columns.js';
import { kindOf } from './column-types.js';

// The signatures name none of Drizzle's types. It has one set for `import` and another for `require`, which do not fit
// each other, so the types come from the app's own table.

/** A column of the table for each placeholder or unknown key. */
export type DrizzleColumns = Readonly<
  Record<string, { readonly table: unknown; readonly columnType: string }>
>;

interface Query {
  readonly config: { readonly table: unknown; where?: SQL | undefined };
}

/**
 * The condition for exactly the rows of a table that single checks would allow.
 *
 * @example
 * const page = await db.select().from(documents).where(whereAllowed(documents, filter)).limit(20);
 */
export function whereAllowed<From extends { readonly $inferSelect: unknown; getSQL(): unknown }>(
  table: From,
  filter: RowFilter,
  columns?: DrizzleColumns,
): ReturnType<From['getSQL']>;
/**
 * Narrows a select, an update or a delete, and returns it. No later `where` can widen it again.
 *
 * @example
 * const query = whereAllowed(db.select().from(documents), filter).$dynamic();
 */
export function whereAllowed<Builder extends { toSQL(): unknown }>(
  query: Builder,
  filter: RowFilter,
  columns?: DrizzleColumns,
): Builder;
export function whereAllowed(target: unknown, filter: RowFilter, columns?: DrizzleColumns): unknown {
  if (is(target, Table)) return conditionFor(target, filter, columns);
  const config: unknown = hasMethods(target, 'toSQL', 'where') && (target as Query).config;
  if (!isObject(config) || !is(config.table, Table))
    throw invalid('table', 'must be a Drizzle table, or a select, an update or a delete on one');
  keepCondition((target as Query).config, conditionFor(config.table, filter, columns));
  return target;
}

/** Drizzle's `where` replaces the one before it, so the field becomes an accessor that always adds the condition. */
function keepCondition(config: Query['config'], condition: SQL): void {
  const earlier = Object.getOwnPropertyDescriptor(config, 'where') ?? { writable: true };
  const beneath = Object.defineProperty({}, 'where', earlier) as Pick<Query['config'], 'where'>;
  Object.defineProperty(config, 'where', {
    enumerable: true,
    configurable: true,
    get: () => (beneath.where ? sql`${condition} and (${beneath.where})` : condition),
    set: (where: SQL | undefined) => (beneath.where = where),
  });
}

function conditionFor(table: Table, filter: RowFilter, columns: unknown): SQL {
  const plan = planOf(filter);
  const own = new Map<string, Column>(Object.entries(getTableColumns(table)));
  const database = databaseOf([...own.values()]);
  const used: Column[] = [];
  const mapped = mapColumns(plan, withDeniedColumns(plan, columns, [...own.keys()]), (name, given, field) => {
    const column = given ?? own.get(name);
    if (column === undefined) {
      const hint = suggest(name, [...own.keys()]);
      throw invalid(field, `is needed, since ${quote(getTableName(table))} has no such column; ${hint}`);
    }
    // Behind a join, a column can have many values for one row, and one of them could pass a deny.
    if (!is(column, Column) || getTableName(column.table) !== getTableName(table))
      throw invalid(field, `must be a column of ${quote(getTableName(table))}`);
    const mark = columnMark(used.push(column) - 1);
    return { path: column.name, column: declaredColumn(kindOf(column), mark, database) };
  });
  return new SQL(
    toPieces<SQLChunk>(toSql(plan, { database, columns: mapped }), {
      text: (text) => new StringChunk(text),
      value: (value) => sql.param(value),
      column: (index) => used[index],
    }),
  );
}

function databaseOf([column]: readonly Column[]): DatabaseKind {
  const type = column?.columnType ?? '';
  if (type.startsWith('Pg')) return 'postgres';
  if (type.startsWith('MySql')) return 'mysql';
  if (type.startsWith('SQLite')) return 'sqlite';
  throw unsupportedFilter({
    policy: undefined,
    reason: 'whereAllowed knows SQLite, MariaDB, MySQL and PostgreSQL',
  });
}
