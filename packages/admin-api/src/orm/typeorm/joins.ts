import type { EntityMetadata, ObjectLiteral, QueryBuilder } from 'typeorm';

type Builder = QueryBuilder<ObjectLiteral>;
type Join = Builder['expressionMap']['joinAttributes'][number];
/** For each row of the alias `from`, there is at most one of the alias `to`. */
type Link = readonly [from: string, to: string];

const EQUALITY = /^\s*["`]?(\w+)["`]?\.["`]?([\w.]+)["`]?\s*=\s*["`]?(\w+)["`]?\.["`]?([\w.]+)["`]?\s*$/;

/**
 * The aliases whose columns have one value for each resource. With a to-many join, a post that has the tags
 * `secret` and `news` is two SQL rows, and the second would pass a deny on `secret`.
 *
 * A resource is a row of the main alias. If a placeholder comes through a to-many join, it is instead a row
 * of the last placeholder's alias.
 */
export function aliasesWithOneValue(builder: Builder, placeholderAliases: readonly string[]): Set<string> {
  const links = builder.expressionMap.joinAttributes.flatMap((join) => linksOf(join, builder));
  const reachedFrom = (start = ''): Set<string> => {
    const reached = new Set([start]);
    for (const alias of reached) for (const [from, to] of links) if (from === alias) reached.add(to);
    return reached;
  };
  const fromMain = reachedFrom(builder.expressionMap.mainAlias?.name);
  return placeholderAliases.every((alias) => fromMain.has(alias))
    ? fromMain
    : reachedFrom(placeholderAliases.at(-1));
}

function linksOf(join: Join, builder: Builder): Link[] {
  const { relation, parentAlias = '', condition = '', direction } = join;
  const joined = join.alias.name;
  const terms = condition === '' ? [] : condition.split(/\sAND\s/i);
  const links = relation
    ? [
        ...(relation.isManyToOne || relation.isOneToOne ? [[parentAlias, joined] as const] : []),
        ...(relation.isOneToMany || relation.isOneToOne ? [[joined, parentAlias] as const] : []),
      ]
    : terms.flatMap((term) => linksInTerm(term, builder));
  // TypeORM puts no brackets around a condition, so an OR in it can join any row at all.
  if (/\bOR\b|\|\|/i.test(condition)) return [];
  // Where a further condition fails, a LEFT JOIN keeps the row and shows NULL in place of the real value.
  const hidesValues = direction === 'LEFT' && terms.length > (relation ? 0 : 1);
  return hidesValues ? links.filter(([, to]) => to !== joined) : links;
}

/** `project.id = post.projectId` leads from a post to one project, if `id` is unique. */
function linksInTerm(term: string, builder: Builder): Link[] {
  const [, left = '', leftColumn = '', right = '', rightColumn = ''] = EQUALITY.exec(term) ?? [];
  const isKey = (name: string, column: string): boolean => {
    const alias = builder.expressionMap.aliases.find((one) => one.name === name);
    return alias?.hasMetadata === true && isUnique(alias.metadata, column);
  };
  return [
    ...(isKey(left, leftColumn) ? [[right, left] as const] : []),
    ...(isKey(right, rightColumn) ? [[left, right] as const] : []),
  ];
}

function isUnique({ primaryColumns, uniques, indices }: EntityMetadata, name: string): boolean {
  const uniqueIndices = indices.filter((index) => index.isUnique && !index.where);
  const keys = [primaryColumns, ...[...uniques, ...uniqueIndices].map(({ columns }) => columns)];
  return keys.some(
    ([only, ...more]) => more.length === 0 && [only?.propertyPath, only?.databaseName].includes(name),
  );
}
