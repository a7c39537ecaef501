import { KetoneError } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import type { ChangeRow } from '../database/entities.js';
import type { Session } from '../database/session.js';
import { groupBy } from '../group-by.js';
import { findSpan } from '../history-spans.js';
import { parentTokenOf } from '../history.js';
import { isRepairToken, originOf } from '../origin.js';
import type { Replica } from '../replica.js';
import type { Goal, TakenBack } from './goal.js';
import type { Revert } from './options.js';
import { addressOf, currentVersion, historyTooShort, keyOf, readRange, rewind } from './past-changes.js';

/** How each document of these models must become, to be as it was just after this revision. */
export async function restoreGoal(session: Session, replica: Replica, revert: Revert): Promise<Goal> {
  const { revision, models } = revert;
  for (const model of models) replica.requireReadable(model);
  if (revision < replica.revision) await requireEndOfTransaction(session, revision);
  // With every model, a change in one that this version does not know is refused and not passed over.
  const leftOut = MODEL_NAMES.filter((model) => !models.includes(model));
  const isWanted = ({ model }: ChangeRow): boolean =>
    leftOut.length === 0 || models.some((name) => name === model);

  const needed: ChangeRow[] = [];
  /** The documents whose old version is among `needed`. Their later changes say nothing more. */
  const settled = new Set<string>();
  const takenBack: TakenBack[] = [];
  let open = { first: 0, token: '', isWanted: false };
  const close = (token: string): void => {
    const wasRepaired = isRepairToken(token);
    if (open.isWanted || (wasRepaired && open.first > 0))
      takenBack.push({ first: open.first, origin: originOf(token), wasRepaired });
  };
  for await (const rows of readRange(session, revision + 1, replica.revision)) {
    for (const row of rows) {
      const token = parentTokenOf(row);
      if (token !== open.token) {
        close(token);
        open = { first: Number(row.revision), token, isWanted: false };
      }
      open.isWanted ||= isWanted(row);
      if (!isWanted(row) || settled.has(keyOf(row))) continue;
      if (row.subject === null) settled.add(keyOf(row));
      row.new_document = null;
      needed.push(row);
    }
  }
  close(replica.head.token);

  const targets = groupBy(needed, keyOf).map((changes) => {
    const address = addressOf(changes[0]);
    return { address, version: rewind(address, currentVersion(replica.state, address), changes) };
  });
  return { targets, takenBack, last: replica.revision };
}

/** The store never was in the state of half a transaction. */
async function requireEndOfTransaction(session: Session, revision: number): Promise<void> {
  const next = await findSpan(session, revision + 1);
  if (!next) throw historyTooShort(revision + 1);
  if (next.first <= revision) {
    const before = next.isWhole ? `${next.first - 1} for the state before it, or ` : '';
    throw invalid(
      'revision',
      `${revision} is in the middle of a transaction; restore ${before}${next.last} for the state after it`,
    );
  }
  if (next.isWhole) return;
  throw new KetoneError(
    'not_found',
    `The history does not reach far enough: retention has dropped revision ${revision}, which may have been in the middle of a transaction`,
  );
}
