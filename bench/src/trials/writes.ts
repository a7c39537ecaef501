import assert from 'node:assert/strict';
import { fromJson, now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';
import { seededRandom, times } from '../harness/random.js';
import { blog, type BlogSize, type RuleModelName } from '../workloads/models.js';
import { collectionOf, engineWith } from '../workloads/workload.js';

/** Few enough that the smallest engine stays near its size. */
const GUESTS_AT_ONCE = 50;
const ROUND_MS = 100;

type Sample = Record<'putNs' | 'replaceNs' | 'deleteNs', number>;

/** Grants something to newcomers in random tenants, writes the same documents again, and deletes them. */
export function prepare(what: { model: RuleModelName } & BlogSize): Round<Sample> {
  const workload = blog(what.model, what);
  const engine = engineWith(workload);
  const random = seededRandom();
  let guests = 0;

  function round(): Sample {
    const spent = { put: 0, replace: 0, delete: 0 };
    let count = 0;
    for (const end = now() + ROUND_MS; now() < end;) {
      const invitations = times(GUESTS_AT_ONCE, () => workload.invite(guests++, random(workload.tenants)));
      const documents = invitations.flatMap((invitation) => invitation.documents);
      for (const step of ['put', 'replace', 'delete'] as const) {
        const writes = fromJson(documents).map(([name, document]) => {
          return { collection: collectionOf(engine, what.model, name), document };
        });
        const begin = now();
        for (const { collection, document } of writes) {
          if (step === 'delete') collection.delete(document.id);
          else collection.put(document);
        }
        spent[step] += now() - begin;
        for (const { request } of invitations) {
          assert.equal(
            engine[what.model].isAllowed(request),
            step !== 'delete',
            `The answer after a ${step}`,
          );
        }
      }
      count += documents.length;
    }
    const each = (ms: number): number => (ms * 1e6) / count;
    return { putNs: each(spent.put), replaceNs: each(spent.replace), deleteNs: each(spent.delete) };
  }

  times(3, round);
  return round;
}
