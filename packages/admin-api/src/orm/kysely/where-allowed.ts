import type { RowFilter } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { planOf, toSql, unsupportedFilter, type DatabaseKind } from '@ketone/engine/internal/filters';
import type { StatedColumns } from '../column-options.js';
import { mapColumns } from '../columns.js';
import { columnMark } from '../pieces.js';
import { hasMethods } from '../shape.js';
import { readStatedColumn, withSql } from '../stated-columns.js';
import { conditionNode, identifier, mainTable, raw, value, withCondition } from './nodes.js';
import type { QueryNode, SyntaxNode } from './nodes.js';

interface Builder {
  where(condition: object): Builder;
  clearWhere(): Builder;
  withPlugin(plugin: object): Builder;
  toOperationNode(): QueryNode;
  compile(): { sql: string };
}

/** How each dialect writes a name and a parameter. */
const SAMPLES: readonly (readonly [string, DatabaseKind])[] = [
  ['"ketone" $', 'postgres'],
  ['`ketone` ?', 'mysql'],
  ['"ketone" ?', 'sqlite'],
];

/**
 * Gives a select, an update or a delete that reaches exactly the rows of its main table that single checks would
 * allow. No later `where` or `clearWhere` can widen it again.
 *
 * @example
 * const page = await whereAllowed(db.selectFrom('documents'), filter).selectAll().limit(20).execute();
 */
export function whereAllowed<Query extends { clearWhere(): unknown; toOperationNode(): unknown }>(
  query: Query,
  filter: RowFilter,
  columns?: StatedColumns,
): Query {
  if (!hasMethods(query, 'where', 'clearWhere', 'withPlugin', 'toOperationNode', 'compile'))
    throw invalid('query', "must come from Kysely's selectFrom, updateTable or deleteFrom");
  const plan = planOf(filter);
  const builder = query as unknown as Builder;
  const table = mainTable(builder.toOperationNode());
  if (!table) throw invalid('query', 'must start from one table; join the others');
  const database = databaseOf(builder);

  const names: string[] = [];
  const mapped = mapColumns(plan, columns, (key, entry, field) => {
    const { name, kind } = readStatedColumn(key, entry, field, database);
    return { path: name, column: withSql(kind, columnMark(names.push(name) - 1)) };
  });
  const written = conditionNode(toSql(plan, { database, columns: mapped }), table, names);
  // This lets the app's plugins, such as CamelCasePlugin, rename the columns.
  const condition = whereOnly(builder, written).toOperationNode().where?.where;
  if (!condition) throw invalid('query', 'has a plugin that drops its conditions');
  return builder.withPlugin({
    transformQuery: ({ node }: { node: QueryNode }) => withCondition(node, condition),
    transformResult: ({ result }: { result: unknown }) => Promise.resolve(result),
  }) as unknown as Query;
}

function whereOnly(builder: Builder, node: SyntaxNode): Builder {
  return builder.clearWhere().where({ expressionType: undefined, toOperationNode: () => node });
}

function databaseOf(builder: Builder): DatabaseKind {
  let sql: string;
  try {
    ({ sql } = whereOnly(builder, raw([identifier('ketone'), ' ', value(0)])).compile());
  } catch {
    throw invalid('query', 'must start from db or a transaction, and not from an expression builder');
  }
  const [, database] = SAMPLES.find(([sample]) => sql.toLowerCase().includes(sample)) ?? [];
  if (database) return database;
  throw unsupportedFilter({
    policy: undefined,
    reason: 'whereAllowed knows SQLite, MariaDB, MySQL and PostgreSQL',
  });
}
