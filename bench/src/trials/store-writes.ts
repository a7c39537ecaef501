import assert from 'node:assert/strict';
import { now } from '../harness/measure.js';
import { times } from '../harness/random.js';
import { openStoreOf } from '../harness/releases.js';
import type { Round } from '../harness/round.js';
import { policyOf, requestOf } from '../workloads/grants.js';

const ROUND_MS = 300;

/** Durable puts a second, from one caller and then from several. A caller awaits each put before its next. */
export async function prepare(what: {
  checkout: string;
  dsn: string;
  callers: number;
}): Promise<Round<Record<'alone' | 'together', number>>> {
  const store = await openStoreOf(what.checkout, { dsn: what.dsn });
  let written = 0;
  async function rate(callers: number): Promise<number> {
    const [first, begin] = [written, now()];
    const call = async (): Promise<void> => {
      while (now() - begin < ROUND_MS) {
        const n = written++;
        await store.glob.policies.put(policyOf(n));
        assert.ok(store.engine.glob.isAllowed(requestOf(n)), 'The instance that wrote obeys at once');
      }
    };
    await Promise.all(times(callers, call));
    return ((written - first) * 1000) / (now() - begin);
  }
  const round = async (): Promise<Record<'alone' | 'together', number>> => ({
    alone: await rate(1),
    together: await rate(what.callers),
  });
  await round();
  return round;
}
