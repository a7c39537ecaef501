import { heapInUse } from '../harness/measure.js';
import { seededRandom } from '../harness/random.js';
import type { Round } from '../harness/round.js';
import { TUPLES_PER_ORGANISATION, drawVisit, emptyRelations, mayRead } from '../workloads/organisations.js';
import { requestOf, withOrganisations } from '../workloads/organisations.js';

const CHECKS = 100_000;

/** The heap is first read once the schema and its parser are loaded, and again after the tuples and some checks. */
export function prepare({ tuples }: { tuples: number }): Round<{ bytes: number }> {
  const organisations = tuples / TUPLES_PER_ORGANISATION;
  return () => {
    const relations = emptyRelations();
    const before = heapInUse();
    withOrganisations(organisations, relations);
    const random = seededRandom();
    for (let i = 0; i < CHECKS; i++) {
      const visit = drawVisit(random, organisations);
      if (relations.isAllowed(requestOf(visit)) !== mayRead(visit))
        throw new Error(`Wrong answer to ${JSON.stringify(visit)}`);
    }
    const bytes = heapInUse() - before;
    // This last use keeps the engine alive while the heap is read.
    if (relations.tuples.count() !== tuples) throw new Error(`The engine does not hold ${tuples} tuples`);
    return { bytes };
  };
}
