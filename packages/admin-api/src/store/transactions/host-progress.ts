import { setTimeout as sleep } from 'node:timers/promises';
import type { Edit } from '@ketone/engine/internal/state';
import { DatabaseBusy } from '../database/failures.js';
import type { Session } from '../database/session.js';
import { isSameHead, lockHead, type Head } from '../head.js';
import { loadSteps } from '../load.js';
import { Unreadable } from '../unreadable.js';
import { HOST_WAIT_MS, type StoreParts } from './host-dialect.js';
import { onAnotherDatabase } from './host.js';

const RETRY_MS = 5;

/** What a transaction of the host's has written so far: `edits` lead from the committed head `start` to `head`. */
export interface Progress {
  readonly start: Head;
  readonly head: Head;
  readonly edits: readonly Edit[];
}

/**
 * The host's snapshot may be older than the `head` that it has locked, and it cannot tell its own rows from
 * committed ones. So the replica syncs as it always does, and whatever then separates the two heads is the host's.
 */
export async function readProgress(
  { replica, sync }: StoreParts,
  session: Session,
  head: Head,
  known: Progress | undefined,
): Promise<Progress> {
  if (known && isSameHead(known.head, head) && isSameHead(known.start, replica.head)) return known;
  // In a cluster, the host's node and the replica may both be behind.
  if (session.server.isGalera || !isSameHead(head, replica.head)) await sync();
  const start = replica.head;
  if (isSameHead(head, start)) return { start, head, edits: [] };
  const copy = { state: replica.state, unreadable: new Unreadable() };
  const steps = await loadSteps(session, copy, start, head);
  if (steps && copy.unreadable.errors().size === 0) return { start, head, edits: steps.edits };
  if (session.server.isGalera) await lockLost(session);
  throw onAnotherDatabase("its Ketone tables have another history than the store's");
}

/**
 * Another write has committed although the host had the lock. In a cluster, the host's node will soon abort its
 * transaction, and the host should get that conflict from its own driver.
 */
export async function lockLost(session: Session): Promise<never> {
  const deadline = performance.now() + (session.server.isGalera ? HOST_WAIT_MS : 0);
  while (performance.now() < deadline) {
    await lockHead(session);
    await sleep(RETRY_MS);
  }
  throw new DatabaseBusy();
}
