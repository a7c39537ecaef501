import { readTime } from '../head.js';
import { PLAIN_WRITE, type StoreWrite } from '../origin.js';
import type { Planner, Replica } from '../replica.js';

export interface ActorWrite {
  readonly write: StoreWrite<unknown>;
  readonly actor: string | null;
}

/** Plans a write that has a commit to itself. */
export function plannerOf(replica: Replica, { write, actor }: ActorWrite): Planner {
  return async (session) => {
    if (write.address) replica.requireReadable(write.address.model);
    return {
      edits: write.plan(write.needsTime ? await readTime(session) : undefined),
      actorOf: () => actor,
      origin: write.origin ?? PLAIN_WRITE,
    };
  };
}
