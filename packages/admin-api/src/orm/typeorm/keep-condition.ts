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
  if (!isObject(map) || !(SLOT in map)) throw invalid('queryBuilder', 'must be a TypeORM query builder');
  const { parentQueryBuilder } = builder as unknown as { parentQueryBuilder?: Builder };
  // Of the builder inside Brackets, TypeORM reads only the `where` clauses.
  if (parentQueryBuilder && !builder.expressionMap.subQuery) {
    throw refusal('whereAllowed takes the whole query, not the builder inside Brackets');
  }
}

/**
 * TypeORM joins one slot of a query to its WHERE with AND, outside the reach of `where` and `orWhere`. But
 * it overwrites that slot itself when it pages a join, so the slot becomes an accessor that adds the
 * condition to whatever is written there. Every derived builder clones the map, and the clone gets it too.
 */
export function keepCondition(builder: Builder, condition: KeptCondition): void {
  guard(builder.expressionMap, condition);
}

function guard(map: ExpressionMap, condition: KeptCondition): void {
  // After an earlier filter, this is that filter's accessor.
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
    // Some copies, such as the one behind `getExists`, run under the settings of another builder.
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
