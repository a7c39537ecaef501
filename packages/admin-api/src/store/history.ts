import type { JsonObject, ModelName } from '@ketone/engine';
import { ChangeRow, type Plain } from './database/entities.js';
import type { Session } from './database/session.js';
import { originOf } from './origin.js';

/** A write prunes at most this many more changes than it adds, so that it stays quick. */
const PRUNED_PER_WRITE = 1000;

/**
 * Ends the `parent_token` of each change but the first of a transaction, so that the change is known to be one
 * of several also when the others were pruned. Instances compare only the first one's token. 0.1.0 adds no mark.
 */
export const NOT_FIRST = '+';

/** Stands in `old_document` for a version that was too large to keep. SQL's NULL says that there was none. */
export const NOT_KEPT = 'null';

/** One step in the history. A write that changes several things takes a revision for each. */
export interface Change {
  revision: number;
  /** ISO 8601, in UTC. */
  time: string;
  actor: string | null;
  /** Set when the transaction held several changes. It is an id that they all share. */
  transaction?: string;
  model: ModelName;
  collection: string;
  id: string;
  /** Set when one member joined or left. `before` or `after` is then `{ member }` and not the whole role. */
  member?: string;
  before: JsonObject | null;
  after: JsonObject | null;
}

export interface ChangeQuery {
  /** Only changes above this revision. */
  after?: number | undefined;
  /** Only changes below this revision. */
  before?: number | undefined;
  /** The default is 100. */
  limit?: number | undefined;
  /** The default, `asc`, is oldest first. */
  order?: 'asc' | 'desc' | undefined;
  model?: ModelName | undefined;
  collection?: string | undefined;
  id?: string | undefined;
  /** Only changes in which this member joined or left a role, and those to tuples with this subject. */
  member?: string | undefined;
  actor?: string | undefined;
  /** Only changes from this time on. A date such as `2027-01-31` means that whole day in UTC. */
  since?: string | Date | undefined;
  /** Only changes up to this time, or to the end of this day. */
  until?: string | Date | undefined;
}

/** How much history to keep. A change is dropped once it is older than `maxAgeMs`, or not among the latest `maxChanges`. */
export interface Retention {
  maxAgeMs?: number | undefined;
  maxChanges?: number | undefined;
}

export type ChangeToken = Pick<ChangeRow, 'revision' | 'parent_token'>;

/** `others` must have the changes just before and after each row, unless they are among the rows. */
export function toChanges(rows: readonly Plain<ChangeRow>[], others: readonly ChangeToken[] = []): Change[] {
  const counts = new Map<string, number>();
  for (const row of [...rows, ...others])
    counts.set(transactionOf(row), (counts.get(transactionOf(row)) ?? 0) + 1);
  return rows.map((row) => {
    const transaction = transactionOf(row);
    const isAlone = counts.get(transaction) === 1 && !row.parent_token.endsWith(NOT_FIRST);
    return isAlone ? toChange(row) : { ...toChange(row), transaction };
  });
}

/** Leaves out the token's origin, which is that of the transaction before. */
function transactionOf(row: ChangeToken): string {
  const token = parentTokenOf(row);
  return originOf(token) ? token.slice(0, token.indexOf(':')) : token;
}

/** The token that the database had when the change's transaction began. */
export function parentTokenOf({ parent_token: token }: ChangeToken): string {
  return token.endsWith(NOT_FIRST) ? token.slice(0, -NOT_FIRST.length) : token;
}

function toChange(row: Plain<ChangeRow>): Change {
  const parse = (json: string | null): JsonObject | null =>
    json === null ? null : (JSON.parse(json) as JsonObject);
  const change = {
    revision: Number(row.revision),
    time: new Date(Number(row.time_ms)).toISOString(),
    actor: row.actor?.toString() ?? null,
    model: row.model as ModelName,
    collection: row.collection,
    id: row.id.toString(),
  };
  if (row.subject === null)
    return { ...change, before: parse(row.old_document), after: parse(row.new_document) };
  const member = row.subject.toString();
  const joined = row.kind === 'add-member';
  return { ...change, member, before: joined ? null : { member }, after: joined ? { member } : null };
}

/** Drops the oldest changes, but none of the write that took the revisions above `from` up to `to`. */
export async function pruneChanges(
  session: Session,
  retention: Retention,
  from: number,
  to: number,
): Promise<void> {
  const { maxAgeMs = Infinity, maxChanges = Infinity } = retention;
  if (maxAgeMs === Infinity && maxChanges === Infinity) return;
  const isExpired = ({ revision, time_ms }: ChangeRow): boolean =>
    Number(revision) <= from &&
    (Number(revision) <= to - maxChanges || Number(time_ms) < Date.now() - maxAgeMs);
  const oldest = session.select(ChangeRow, 'revision, time_ms').orderBy('revision');

  // Most writes have one change to drop or none, so the first query asks for only two.
  for (
    let pruned = 0, limit = 2;
    pruned < to - from + PRUNED_PER_WRITE;
    pruned += limit, limit = PRUNED_PER_WRITE
  ) {
    const rows = await session.run(oldest.limit(limit));
    const kept = rows.findIndex((row) => !isExpired(row));
    const last = (kept === -1 ? rows : rows.slice(0, kept)).at(-1)?.revision;
    if (last === undefined) return;
    await session.run(
      session
        .builder()
        .delete()
        .from(ChangeRow)
        .where('revision <= :last', { last: Number(last) }),
    );
    if (kept !== -1) return;
    // In a transaction of the host's, the deletion may not have been sent yet.
    oldest.where('revision > :last', { last: Number(last) });
  }
}
