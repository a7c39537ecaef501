import { readChoice, readCount, readFields, readId } from '@ketone/engine/internal/input';
import type { SelectQueryBuilder } from 'typeorm';
import type { Work } from './database/database.js';
import { ChangeRow } from './database/entities.js';
import type { Session } from './database/session.js';
import { CHANGE_FILTERS, addFilters, concernsMember, readFilters, type Filters } from './history-filters.js';
import { toChanges, type Change, type ChangeQuery, type ChangeToken } from './history.js';

const DEFAULT_LIMIT = 100;
/** The most changes that one statement looks at. */
export const CHANGES_PER_STEP = 10_000;

interface Search {
  readonly after: number;
  readonly before: number;
  readonly limit: number;
  readonly order: 'ASC' | 'DESC';
  readonly id: string | undefined;
  readonly filters: Filters;
}

/**
 * Of the filters only `id` has an index, so a query may have to look through the whole history. It does so
 * in short steps, each in a transaction of its own, and polls and writes go on between them.
 */
export async function readChanges(
  query: ChangeQuery,
  transact: <T>(work: Work<T>) => Promise<T>,
): Promise<Change[]> {
  const changes: Change[] = [];
  let search = readSearch(query);
  for (;;) {
    const { found, end } = await transact((session) => readStep(session, search));
    changes.push(...found);
    const limit = search.limit - found.length;
    if (limit === 0 || end === undefined) return changes;
    search = { ...search, limit, ...(search.order === 'ASC' ? { after: end } : { before: end }) };
  }
}

function readSearch(query: ChangeQuery): Search {
  const fields = readFields(query, '', ['after', 'before', 'limit', 'order', ...CHANGE_FILTERS]);
  const { after = 0, before = Number.MAX_SAFE_INTEGER, limit = DEFAULT_LIMIT, order = 'asc' } = fields;
  const { id } = fields;
  return {
    after: readCount(after, 'after'),
    before: readCount(before, 'before'),
    limit: readCount(limit, 'limit'),
    order: readChoice(order, 'order', ['asc', 'desc']) === 'asc' ? 'ASC' : 'DESC',
    filters: readFilters(fields),
    id: id === undefined ? undefined : readId(id, 'id'),
  };
}

/** `end` is the last revision that the step looked at, or `undefined` if none is left to look at. */
async function readStep(
  session: Session,
  search: Search,
): Promise<{ found: Change[]; end: number | undefined }> {
  const { limit, order, filters } = search;
  if (limit === 0) return { found: [], end: undefined };
  const end = await endOfStep(session, search);
  const query = candidates(session, search, '*').limit(limit);
  if (end !== undefined) query.andWhere(`revision ${order === 'ASC' ? '<=' : '>='} :end`, { end });
  addFilters(query, filters, session.dialect);
  const rows = await session.run(query);
  const changes = toChanges(rows, await readNeighbours(session, rows));
  const { member } = filters;
  return {
    found: member === undefined ? changes : changes.filter((change) => concernsMember(change, member)),
    end: rows.length === limit ? changes.at(-1)?.revision : end,
  };
}

/** The changes next to these, which show whether a transaction held several. */
async function readNeighbours(session: Session, rows: readonly ChangeRow[]): Promise<ChangeToken[]> {
  const known = new Set(rows.map(({ revision }) => Number(revision)));
  const beside = new Set([...known].flatMap((revision) => [revision - 1, revision + 1]));
  const wanted = [...beside].filter((revision) => !known.has(revision)).map((revision) => ({ revision }));
  const neighbours: ChangeToken[] = [];
  for await (const batch of session.batches(wanted)) {
    const revisions = batch.map(({ revision }) => revision);
    const query = session.select(ChangeRow, 'revision, parent_token');
    neighbours.push(...(await session.run(query.where('revision IN (:...revisions)', { revisions }))));
  }
  return neighbours;
}

async function endOfStep(session: Session, search: Search): Promise<number | undefined> {
  // Every change that such a search looks at is a result, so its limit bounds the work.
  const isIndexed = Object.values(search.filters).every((filter) => filter === undefined);
  if (isIndexed && search.limit <= CHANGES_PER_STEP) return undefined;
  const query = candidates(session, search, 'revision').offset(CHANGES_PER_STEP - 1);
  const [last] = await session.run(query.limit(1));
  return last && Number(last.revision);
}

/** The changes that pass the conditions which an index serves. */
function candidates(
  session: Session,
  { after, before, order, id }: Search,
  columns: string,
): SelectQueryBuilder<ChangeRow> {
  const query = session
    .select(ChangeRow, columns)
    .where('revision > :after AND revision < :before', { after, before });
  if (id !== undefined) query.andWhere('id = :id', { id: session.dialect.key(id) });
  return query.orderBy('revision', order);
}
