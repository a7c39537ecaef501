import { impactOf } from '@ketone/engine/internal/state';
import { BULK } from '../database/timeouts.js';
import type { Planner, Replica } from '../replica.js';
import type { Writer } from '../writer.js';
import type { Revert, RevertReport } from './options.js';
import { planRevert } from './plan.js';

/** Plans under the lock, so that no other instance can write between the look at the history and the commit. */
export function writeRevert(writer: Writer, replica: Replica, revert: Revert): Promise<RevertReport> {
  let collections: RevertReport['collections'] = [];
  const plan: Planner = async (session) => {
    const planned = await planRevert(session, replica, revert);
    ({ collections } = planned);
    const origin = { operation: revert.operation, target: revert.revision };
    return { edits: planned.edits, actorOf: () => revert.actor, origin };
  };
  return writer.writeAlone(plan, () => ({ dryRun: false, revision: replica.revision, collections }), BULK);
}

/** Takes no lock and writes nothing. Call it in the replica's queue. */
export function previewRevert(replica: Replica, revert: Revert): Promise<RevertReport> {
  return replica.read(async (session) => {
    const { edits, collections } = await planRevert(session, replica, revert);
    return {
      dryRun: true,
      revision: replica.revision,
      collections,
      ...impactOf(replica.state, edits, revert.impact),
    };
  }, BULK);
}
