import { ChangeRow } from './database/entities.js';
import type { Session } from './database/session.js';
import { readHead } from './head.js';
import { NOT_FIRST, parentTokenOf } from './history.js';
import { isRepairToken, originOf, type Origin } from './origin.js';

/** The revisions that the history holds of one transaction. */
export interface Span {
  readonly first: number;
  readonly last: number;
  /** False if retention has dropped its first changes, or may have. */
  readonly isWhole: boolean;
  readonly origin: Origin | undefined;
  /** The tables were changed by hand just after it, which also erased its origin. */
  readonly wasRepaired: boolean;
}

/** The transaction that holds a revision, if the history has that revision. It reads only a few of its rows. */
export async function findSpan(session: Session, revision: number): Promise<Span | undefined> {
  const known = new Map<number, ChangeRow | undefined>();
  const rowAt = async (at: number): Promise<ChangeRow | undefined> => {
    if (!known.has(at)) {
      const query = session.select(ChangeRow, 'revision, parent_token').where('revision = :at', { at });
      known.set(at, (await session.run(query))[0]);
    }
    return known.get(at);
  };
  const row = await rowAt(revision);
  if (!row) return undefined;
  const isInside = async (at: number): Promise<boolean> => {
    const other = await rowAt(at);
    return other !== undefined && parentTokenOf(other) === parentTokenOf(row);
  };
  const first = revision - (await longestRun((distance) => isInside(revision - distance)));
  const last = revision + (await longestRun((distance) => isInside(revision + distance)));

  const next = await rowAt(last + 1);
  const token = next ? parentTokenOf(next) : (await readHead(session)).token;
  const origin = originOf(token);
  // Release 0.1.0 does not mark the later changes of a transaction. Only the change before shows where one began.
  const isWhole =
    !(await rowAt(first))?.parent_token.endsWith(NOT_FIRST) &&
    (origin !== undefined || first === 1 || (await rowAt(first - 1)) !== undefined);
  return { first, last, isWhole, origin, wasRepaired: isRepairToken(token) };
}

/** The greatest distance that passes. The test must pass up to some distance, and for none beyond it. */
async function longestRun(passes: (distance: number) => Promise<boolean>): Promise<number> {
  let [passing, failing] = [0, 1];
  while (await passes(failing)) [passing, failing] = [failing, failing * 2];
  while (failing - passing > 1) {
    const middle = Math.floor((passing + failing) / 2);
    if (await passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
