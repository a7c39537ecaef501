import { invalid, quote, suggest } from '@ketone/engine/internal/errors';
import type { FilterPlan, MappedColumn } from '@ketone/engine/internal/filters';
import { readString } from '@ketone/engine/internal/input';
import type { Driver, EntityMetadata, ObjectLiteral, QueryBuilder } from 'typeorm';
import { mapColumns, withDeniedColumns } from '../columns.js';
import { describeColumn } from './column-types.js';
import { aliasesWithOneValue } from './joins.js';

const MANY_VALUES =
  'does not have exactly one value for each row: it comes through a to-many join, or a join with a condition of its own';

/** A column as TypeORM knows it. */
export interface EntityColumn extends MappedColumn {
  readonly alias: string;
  readonly entity: EntityMetadata;
  /** Its name in SQL, with its alias and without. */
  readonly qualified: string;
  readonly bare: string;
}

export function resolveColumns(
  builder: QueryBuilder<ObjectLiteral>,
  driver: Driver,
  plan: FilterPlan,
  columns: unknown,
): Map<string, EntityColumn> {
  const main = builder.expressionMap.mainAlias;
  const own = main?.hasMetadata ? main.metadata.columns.map((column) => column.propertyPath) : [];
  const mapped = mapColumns(plan, withDeniedColumns(plan, columns, own), (name, path, field) =>
    findColumn(builder, driver, readString(path ?? `${main?.name ?? ''}.${name}`, field), field),
  );
  const single = aliasesWithOneValue(
    builder,
    plan.placeholders.flatMap((name) => mapped.get(name)?.alias ?? []),
  );
  for (const [name, column] of mapped) {
    if (!single.has(column.alias)) mapped.set(name, { ...column, column: MANY_VALUES });
  }
  return mapped;
}

function findColumn(
  builder: QueryBuilder<ObjectLiteral>,
  driver: Driver,
  path: string,
  field: string,
): EntityColumn {
  const aliases = builder.expressionMap.aliases.filter((alias) => alias.hasMetadata);
  const alias = aliases.find(({ name }) => path.startsWith(`${name}.`));
  if (!alias) {
    const names = aliases.map(({ name }) => quote(`${name}.`)).join(' or ') || 'the alias of an entity';
    throw invalid(field, `${quote(path)} must start with ${names}; join an entity before whereAllowed`);
  }
  const entity = alias.metadata;
  const property = path.slice(alias.name.length + 1);
  const metadata =
    entity.findColumnWithPropertyPath(property) ??
    entity.columns.find((column) => column.databaseName === property) ??
    joinColumnAt(entity, property);
  if (!metadata || metadata.isVirtualProperty) {
    const known = entity.columns.filter((one) => !one.isVirtualProperty).map((one) => one.propertyPath);
    throw invalid(field, `${quote(path)} is not a stored column; ${suggest(property, known)}`);
  }
  const bare = driver.escape(metadata.databaseName);
  const qualified = `${driver.escape(alias.name)}.${bare}`;
  const column = describeColumn(qualified, metadata, driver);
  return { path, alias: alias.name, entity, qualified, bare, column };
}

/** Finds `author.id` also where the entity declares that column as `authorId`. */
function joinColumnAt(entity: EntityMetadata, path: string): EntityMetadata['columns'][number] | undefined {
  return entity.relations
    .filter((relation) => relation.isWithJoinColumn)
    .flatMap(({ propertyPath, joinColumns }) =>
      joinColumns.filter(
        (column) => `${propertyPath}.${column.referencedColumn?.propertyPath ?? ''}` === path,
      ),
    )[0];
}
