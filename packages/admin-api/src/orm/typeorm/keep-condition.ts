import { invalid, quote } from '@ketone/engine/internal/errors';
import { unsupportedFilter } from '@ketone/engine/internal/filters';
import { isObject } from '@ketone/engine/internal/input';
import type { ObjectLiteral, QueryBuilder } from 'typeorm';
import type { EntityColumn } from './columns.js';

type Builder = QueryBuilder<ObjectLiteral>;
type ExpressionMap = Builder['expressionMap'];

interface KeptCondition {
  readonly sql: string;
  readonly columns: readonly EntityColumn[];
}

const SLOT = 'extraAppendedAndWhereCondition';
const WRITES = ['update', 'delete', 'soft-delete', 'restore'];

export function checkBuilder(builder: Builder): void {
  const map: unknown = isObject(builder) && builder.expressionMap;
  if (!isObject(map) || !(SLOT in map))
    throw invalid(
      'queryBuilder',
      'must be a TypeORM query builder; other libraries have their own whereAllowed, as in "@ketone/admin-api/drizzle"',
    );
  const { parentQueryBuilder } = builder as unknown as { parentQueryBuilder?: Builder };
  // TypeORM reads only the `where` clauses of a builder inside Brackets, so a filter there would be lost.
  if (parentQueryBuilder && !builder.expressionMap.subQuery) {
    throw refusal('whereAllowed takes the whole query, not the builder inside Brackets');
  }
}

/**
 * Adds a condition that no later `where` or `orWhere` can remove. TypeORM has no public way to do that, but
 * its expression map has one field that it always appends to the WHERE with AND. TypeORM overwrites that
 * field when it pages a join, so the field becomes an accessor that adds our condition to whatever TypeORM
 * writes. Derived builders clone the map, so each clone gets the accessor too.
 */
export function keepCondition(builder: Builder, condition: KeptCondition): void {
  guard(builder.expressionMap, condition);
}

function guard(map: ExpressionMap, condition: KeptCondition): void {
  // If the query has an earlier filter, this descriptor is that filter's accessor, and the two are chained.
  const earlier = Object.getOwnPropertyDescriptor(map, SLOT) ?? {};
  const beneath = Object.defineProperty({}, SLOT, earlier) as Pick<ExpressionMap, typeof SLOT>;
  const clone = map.clone.bind(map);
  const sqlNow = (): string => sqlFor(map, condition);
  let cloning = false;

  Object.defineProperty(map, SLOT, {
    get() {
      const rest = beneath[SLOT];
      if (cloning) return rest;
      return rest === '' ? sqlNow() : `(${rest}) AND ${sqlNow()}`;
    },
    set: (value: string) => (beneath[SLOT] = value),
  });
  map.clone = () => {
    // Check the settings now: some clones, such as the one behind `getExists`, run as part of another builder.
    sqlNow();
    cloning = true;
    try {
      const copy = clone();
      guard(copy, condition);
      return copy;
    } finally {
      cloning = false;
    }
  };
}

function sqlFor(map: ExpressionMap, { sql, columns }: KeptCondition): string {
  if (map.cacheId)
    throw refusal('a cache id would serve the rows of one subject to another; use cache(true)');
  if (map.queryType === 'select') return sql;
  if (!WRITES.includes(map.queryType)) throw refusal(`a filter does not apply to ${map.queryType} queries`);

  // A write has one table and no alias.
  const target = map.mainAlias?.hasMetadata ? map.mainAlias.metadata : undefined;
  const ownAliases = [map.aliases[0]?.name, map.mainAlias?.name];
  let unaliased = sql;
  for (const { path, alias, entity, qualified, bare } of columns) {
    if (entity !== target || map.joinAttributes.length > 0 || !ownAliases.includes(alias)) {
      throw refusal(`a filtered write has no joins, and ${quote(path)} must be a column of its own table`);
    }
    unaliased = unaliased.replaceAll(qualified, () => bare);
  }
  return unaliased;
}

function refusal(reason: string): Error {
  return unsupportedFilter({ policy: undefined, reason });
}
