import type { RowFilter } from '@ketone/engine';
import { FilterPlan, all, checkExpressible, invalid, mapLeaves } from '@ketone/engine/internal';
import { overLimit, unsupportedFilter } from '@ketone/engine/internal';
import type { DataSource, ObjectLiteral, QueryBuilder } from 'typeorm';
import { resolveColumns } from './columns.js';
import type { Dialect } from './dialect.js';
import { checkBuilder, keepCondition } from './keep-condition.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { sqlite } from './sqlite.js';
import { Parameters, countBound, render } from './sql.js';
import { translateAtom, whereResourceExists } from './translate.js';

const DIALECTS = new Map([
  ['better-sqlite3', sqlite],
  ['sqlite', sqlite],
  ['mysql', mysql],
  ['mariadb', mysql],
  ['postgres', postgres],
]);

/**
 * Narrows a query to exactly the rows that single checks would allow, and returns it. `columns` gives the
 * column for each placeholder and unknown key. No later `where` or `orWhere` can widen the query again.
 *
 * @example
 * const filter = req.rowFilter('blog_post.read', { resource: 'blog_post:{id:int}', unknown: ['owner'] });
 * const query = whereAllowed(posts.createQueryBuilder('post'), filter, { id: 'post.id', owner: 'post.author' });
 * const page = await query.orderBy('post.id').take(20).getMany();
 */
export function whereAllowed<Builder extends QueryBuilder<ObjectLiteral>>(
  queryBuilder: Builder,
  filter: RowFilter,
  columns: Readonly<Record<string, string>>,
): Builder {
  checkBuilder(queryBuilder);
  if (!(filter instanceof FilterPlan)) throw invalid('filter', 'must come from filter() or req.rowFilter()');
  // TypeORM 0.3 has no `dataSource` on a builder, and 1.x deprecates `connection`.
  const { dataSource, connection } = queryBuilder as { dataSource?: DataSource; connection: DataSource };
  const { driver } = dataSource ?? connection;
  const parameters = new Parameters();
  const dialect = dialectOf(driver.options.type, parameters);
  const resolved = resolveColumns(queryBuilder, driver, filter, columns);

  const allowed = mapLeaves(filter.formula, (atom) => translateAtom(atom, resolved, dialect));
  const exists = whereResourceExists(filter.template, resolved, dialect);
  checkExpressible(allowed);
  checkExpressible(exists);
  const condition = render(all(allowed, exists));
  const values = parameters.usedIn(condition);
  checkParameterCount(countBound({ ...queryBuilder.getParameters(), ...values }), dialect);

  queryBuilder.setParameters(values);
  keepCondition(queryBuilder, { sql: condition, columns: resolved.all });
  return queryBuilder;
}

function dialectOf(type: string, parameters: Parameters): Dialect {
  const create = DIALECTS.get(type);
  if (create) return create(parameters.bind);
  const reason = `whereAllowed knows SQLite, MariaDB, MySQL and PostgreSQL, but not ${type}`;
  throw unsupportedFilter({ policy: undefined, reason });
}

function checkParameterCount(count: number, { mostParameters }: Dialect): void {
  if (count > mostParameters) throw overLimit('filter', mostParameters, 'values that this database can bind');
}
