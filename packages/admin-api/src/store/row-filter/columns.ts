import {
  invalid,
  quote,
  readRecord,
  readString,
  suggest,
  warn,
  type FilterPlan,
} from '@ketone/engine/internal';
import type { Driver, EntityMetadata, ObjectLiteral, QueryBuilder } from 'typeorm';
import { describeColumn, type Column } from './column-types.js';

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
  { template, unknown, missing }: FilterPlan,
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
  const names = [...template.flatMap((part) => (typeof part === 'string' ? [] : part.name)), ...unknown];
  for (const [key, policy] of missing) {
    const column = mapped.get(key);
    if (column && !names.includes(key)) warnOfUnusedColumn(column, key, policy);
  }
  return { all: names.map(get), get };
}

const warned = new WeakMap<EntityMetadata, Set<string>>();

/** Only a warning, since filters that leave different keys unknown may share one map of columns. */
function warnOfUnusedColumn({ entity }: MappedColumn, key: string, policy: string): void {
  const keys = warned.get(entity) ?? new Set();
  if (keys.has(key)) return;
  warned.set(entity, keys.add(key));
  warn(
    `whereAllowed has a column for ${quote(key)}, but the deny ${quote(policy)} cannot apply unless the filter lists that key in unknown`,
  );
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
