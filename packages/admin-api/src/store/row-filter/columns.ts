import {
  invalid,
  quote,
  readRecord,
  readString,
  suggest,
  templateText,
  unsupportedFilter,
  type FilterPlan,
} from '@ketone/engine/internal';
import type { Driver, EntityMetadata, ObjectLiteral, QueryBuilder } from 'typeorm';
import { describeColumn, type Column } from './column-types.js';
import { aliasesWithOneValue } from './joins.js';

const MANY_VALUES =
  'does not have exactly one value for each row: it comes through a to-many join, or a join with a condition of its own';

/** The column that stands for one placeholder or unknown key. */
export interface MappedColumn {
  /** As the caller wrote it, such as `post.author`. */
  readonly path: string;
  readonly alias: string;
  readonly entity: EntityMetadata;
  /** Its name in SQL, with its alias and without. */
  readonly qualified: string;
  readonly bare: string;
  /** A string says why it cannot be compared, which matters only if a policy reads it. */
  readonly column: Column | string;
}

export interface Columns {
  readonly all: readonly MappedColumn[];
  get(name: string): MappedColumn;
}

/** Checks every column now, so that a mistake shows before some policy comes to need it. */
export function resolveColumns(
  builder: QueryBuilder<ObjectLiteral>,
  driver: Driver,
  plan: FilterPlan,
  columns: unknown,
): Columns {
  const mapped = new Map(
    Object.entries(readRecord(columns, 'columns')).map(([name, path]) => {
      const field = `columns[${quote(name)}]`;
      return [name, findColumn(builder, driver, readString(path, field), field)];
    }),
  );
  const get = (name: string): MappedColumn => {
    const column = mapped.get(name);
    if (column) return column;
    throw invalid('columns', `needs a column for ${quote(name)}, such as "post.id"`);
  };
  const placeholders = plan.template.flatMap((part) => (typeof part === 'string' ? [] : part.name));
  const names = [...placeholders, ...plan.unknown];
  refuseUnusedColumns(plan, new Set(mapped.keys()), placeholders);

  const single = aliasesWithOneValue(
    builder,
    placeholders.map((name) => get(name).alias),
  );
  for (const [name, column] of mapped) {
    if (!single.has(column.alias)) mapped.set(name, { ...column, column: MANY_VALUES });
  }
  return { all: names.map(get), get };
}

/** A column that the filter does not use shows that single checks know something that the filter does not. */
function refuseUnusedColumns(
  plan: FilterPlan,
  given: ReadonlySet<string>,
  placeholders: readonly string[],
): void {
  for (const [key, { policy, isGiven }] of plan.denyKeys) {
    if (!given.has(key) || (isGiven && placeholders.includes(key))) continue;
    const reason = `it denies by ${quote(key)}, which has a column, so the filter must list that key in unknown`;
    throw unsupportedFilter({ policy, reason });
  }
  // Filters may share one map of columns, and a name such as `post:7` is complete as it stands.
  const unused = [...given].filter((name) => !plan.unknown.includes(name));
  const namesAType = !templateText(plan.template).includes(':') || unused.includes('id');
  if (plan.needsPlaceholder && namesAType && unused.length > 0) throw plan.missingPlaceholder();
}

function findColumn(
  builder: QueryBuilder<ObjectLiteral>,
  driver: Driver,
  path: string,
  field: string,
): MappedColumn {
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
