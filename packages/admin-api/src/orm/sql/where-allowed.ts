import type { RowFilter } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { planOf, toSql, type SqlValue } from '@ketone/engine/internal/filters';
import { readChoice, readFields, readString } from '@ketone/engine/internal/input';
import type { StatedColumns } from '../column-options.js';
import { mapColumns } from '../columns.js';
import { readName, readStatedColumn, withSql } from '../stated-columns.js';

export interface SqlOptions {
  /** `mysql` covers MariaDB. */
  readonly database: 'sqlite' | 'mysql' | 'postgres';
  readonly columns?: StatedColumns | undefined;
  /** The table's alias in the query. */
  readonly alias?: string | undefined;
  /** The first parameter: `?`, or a number such as `$3`. The default is `$1` on PostgreSQL, and `?` elsewhere. */
  readonly parameter?: '?' | `$${number}` | undefined;
}

/** Use either `from` or `where`, and bind `values` for it. */
export interface AllowedSql {
  /** Stands after FROM or JOIN in place of the table, and holds only the allowed rows. */
  readonly from: string;
  /** The condition alone, for an UPDATE or a DELETE. */
  readonly where: string;
  readonly values: (string | number | Buffer | Date)[];
}

/**
 * SQL for exactly the rows of a table that single checks would allow.
 *
 * @example
 * const { from, values } = whereAllowed('documents', filter, { database: 'postgres' });
 * const { rows } = await pool.query(`SELECT * FROM ${from} ORDER BY id LIMIT 20`, values);
 */
export function whereAllowed(table: string, filter: RowFilter, options: SqlOptions): AllowedSql {
  const plan = planOf(filter);
  const given = readFields(options, 'options', ['database', 'columns', 'alias', 'parameter']);
  const database = readChoice(given.database, 'options.database', ['sqlite', 'mysql', 'postgres'] as const);
  const nextParameter = readParameter(given.parameter ?? (database === 'postgres' ? '$1' : '?'));
  const mark = database === 'mysql' ? '`' : '"';
  const quoted = (name: string): string => mark + name.replaceAll(mark, mark + mark) + mark;

  const path = readString(table, 'table')
    .split('.')
    .map((name) => quoted(readName(name, 'table')));
  const alias =
    given.alias === undefined ? (path.at(-1) ?? '') : quoted(readName(given.alias, 'options.alias'));
  const columns = mapColumns(plan, given.columns, (key, entry, field) => {
    const { name, kind } = readStatedColumn(key, entry, field, database);
    return { path: name, column: withSql(kind, `${alias}.${quoted(name)}`) };
  });

  const parts = toSql(plan, { database, columns });
  const where = parts
    .map((part) => (typeof part === 'string' ? part : part.map(nextParameter).join(', ')))
    .join('');
  return {
    from: `(SELECT * FROM ${path.join('.')} AS ${alias} WHERE ${where}) AS ${alias}`,
    where,
    values: parts.flatMap((part): readonly SqlValue[] => (typeof part === 'string' ? [] : part)),
  };
}

function readParameter(first: unknown): () => string {
  if (first === '?') return () => '?';
  if (typeof first !== 'string' || !/^\$[1-9]\d{0,4}$/.test(first))
    throw invalid('options.parameter', 'must be "?" or a number such as "$1"');
  let number = Number(first.slice(1));
  return () => `$${number++}`;
}
