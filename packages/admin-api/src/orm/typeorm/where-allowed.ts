import { randomBytes } from 'node:crypto';
import type { RowFilter } from '@ketone/engine';
import { planOf, toSql, unsupportedFilter, type DatabaseKind } from '@ketone/engine/internal/filters';
import type { DataSource, ObjectLiteral, QueryBuilder } from 'typeorm';
import { resolveColumns } from './columns.js';
import { checkBuilder, keepCondition } from './keep-condition.js';

const DATABASES = new Map<string, DatabaseKind>([
  ['better-sqlite3', 'sqlite'],
  ['sqlite', 'sqlite'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
  ['postgres', 'postgres'],
]);

/**
 * Narrows a query to exactly the rows that single checks would allow, and returns it. `columns` gives the
 * column for each placeholder and unknown key; the default is the main entity's property of that name. No later
 * `where` or `orWhere` can widen the query again.
 *
 * @example
 * const filter = req.rowFilter('blog_post.read', { resource: 'blog_post:{id:int}', unknown: ['owner'] });
 * const query = whereAllowed(posts.createQueryBuilder('post'), filter, { id: 'post.id', owner: 'post.author' });
 * const page = await query.orderBy('post.id').take(20).getMany();
 */
export function whereAllowed<Builder extends QueryBuilder<ObjectLiteral>>(
  queryBuilder: Builder,
  filter: RowFilter,
  columns?: Readonly<Record<string, string>>,
): Builder {
  checkBuilder(queryBuilder);
  const plan = planOf(filter);
  // TypeORM 0.3 has no `dataSource` on a builder, and 1.x deprecates `connection`.
  const { dataSource, connection } = queryBuilder as { dataSource?: DataSource; connection: DataSource };
  const { driver } = dataSource ?? connection;
  const database = databaseOf(driver.options.type);
  const resolved = resolveColumns(queryBuilder, driver, plan, columns);
  const parts = toSql(plan, { database, columns: resolved });

  // Random, because TypeORM pours the parameters of subqueries into one object.
  const prefix = `ketone_${randomBytes(6).toString('hex')}_`;
  const pieces = parts.map((part, i) => {
    if (typeof part === 'string') return part;
    // Always a list, since TypeORM writes a lone number into SQLite's SQL text.
    queryBuilder.setParameter(`${prefix}${i}`, part);
    return `:...${prefix}${i}`;
  });
  const used = plan.variables.flatMap((name) => resolved.get(name) ?? []);
  keepCondition(queryBuilder, { sql: pieces.join(''), columns: used });
  return queryBuilder;
}

function databaseOf(type: string): DatabaseKind {
  const database = DATABASES.get(type);
  if (database) return database;
  const reason = `whereAllowed knows SQLite, MariaDB, MySQL and PostgreSQL, but not ${type}`;
  throw unsupportedFilter({ policy: undefined, reason });
}
