import type { ModelName } from '@ketone/engine';
import { readCount, readFields } from '@ketone/engine/internal/input';
import type { Transact } from './database/database.js';
import { ChangeRow } from './database/entities.js';
import type { ChangeCounts, HistoryEntry, HistoryQuery } from './history-entry.js';
import { CHANGE_FILTERS } from './history-filters.js';
import { CHANGES_PER_STEP, readChanges } from './history-query.js';
import { findSpan, type Span } from './history-spans.js';

export type { HistoryEntry, HistoryQuery };

const DEFAULT_LIMIT = 20;
const CHANGES_SHOWN = 3;

/** Newest first. Like `readChanges`, it works in short steps between which polls and writes go on. */
export async function readHistory(query: HistoryQuery, transact: Transact): Promise<HistoryEntry[]> {
  const fields = readFields(query, '', ['after', 'before', 'limit', ...CHANGE_FILTERS]);
  const limit = readCount(fields.limit ?? DEFAULT_LIMIT, 'limit');
  const entries: HistoryEntry[] = [];
  while (entries.length < limit) {
    const before = entries.at(-1)?.first ?? query.before;
    const [latest] = await readChanges({ ...query, before, order: 'desc', limit: 1 }, transact);
    const span = latest && (await transact((session) => findSpan(session, latest.revision)));
    if (!latest || !span) break;
    const { first, last, origin } = span;
    const range = { after: first - 1, before: last + 1, limit: CHANGES_SHOWN };
    const changes = first === last ? [latest] : await readChanges({ ...query, ...range }, transact);
    const { time, actor } = changes[0] ?? latest;
    entries.push({
      first,
      last,
      time,
      actor,
      operation: origin?.operation ?? 'write',
      ...(origin?.target !== undefined && { target: origin.target }),
      within: origin?.within ?? false,
      complete: span.isWhole,
      counts: await countChanges(span, transact),
      changes,
    });
  }
  return entries;
}

type Counted = ChangeRow & { effect?: Exclude<keyof ChangeCounts, 'model' | 'collection'>; total?: unknown };

const EFFECT = `CASE WHEN kind = 'add-member' THEN 'joined' WHEN kind = 'remove-member' THEN 'left'
  WHEN kind = 'delete' THEN 'deleted' WHEN old_document IS NULL THEN 'created' ELSE 'updated' END`;

async function countChanges({ first, last }: Span, transact: Transact): Promise<ChangeCounts[]> {
  const counts = new Map<string, ChangeCounts>();
  for (let from = first; from <= last; from += CHANGES_PER_STEP) {
    const to = Math.min(from + CHANGES_PER_STEP - 1, last);
    const rows = await transact((session) => {
      const query = session
        .select<Counted>(ChangeRow, `model, collection, ${EFFECT} AS effect, COUNT(*) AS total`)
        .where('revision >= :from AND revision <= :to', { from, to });
      return session.run(query.groupBy('model, collection, effect'));
    });
    for (const { model, collection, effect = 'updated', total } of rows) {
      const none = { created: 0, updated: 0, deleted: 0, joined: 0, left: 0 };
      const own = counts.get(`${model}/${collection}`) ?? { model: model as ModelName, collection, ...none };
      own[effect] += Number(total);
      counts.set(`${model}/${collection}`, own);
    }
  }
  return [...counts].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, own]) => own);
}
