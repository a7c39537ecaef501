import { Engine } from '@ketone/engine';
import { fromJson, heapInUse, now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';
import { blog } from '../workloads/models.js';
import { checkAnswers, collectionOf, type Placed } from '../workloads/workload.js';

const BATCH = 1000;

function* batchesOf(documents: Iterable<Placed>): Iterable<Placed[]> {
  let batch: Placed[] = [];
  for (const document of documents) {
    if (batch.push(document) < BATCH) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

/** The heap is read after as many checks as there are policies, so it counts what is compiled late. */
export function prepare({ policies }: { policies: number }): Round<Record<'ms' | 'bytes', number>> {
  const workload = blog('glob', { policies });
  return () => {
    const before = heapInUse();
    const engine = new Engine();
    let ms = 0;
    for (const batch of batchesOf(workload.documents())) {
      const documents = fromJson(batch);
      const begin = now();
      for (const [name, document] of documents) collectionOf(engine, 'glob', name).put(document);
      ms += now() - begin;
    }
    checkAnswers(engine, workload, policies);
    const bytes = heapInUse() - before;
    // This last use keeps the engine alive while the heap is read.
    checkAnswers(engine, workload, 1);
    return { ms, bytes };
  };
}
