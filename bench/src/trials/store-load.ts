import { openStore, type ImportDocument, type Store } from '@ketone/admin-api';
import { fromJson, heapInUse, now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';
import { blog } from '../workloads/models.js';
import { checkAnswers, type Workload } from '../workloads/workload.js';

/** Imports the blog into an empty database, or opens a database that has it. */
export async function prepare(what: {
  step: 'import' | 'open';
  dsn: string;
  policies: number;
}): Promise<Round<Record<'ms' | 'peakBytes' | 'heapBytes', number>>> {
  const workload = blog('glob', what);
  let load = (): Promise<Store> => openStore({ dsn: what.dsn });
  if (what.step === 'import') {
    const store = await load();
    const document = fromJson(importOf(workload));
    load = () => store.import(document).then(() => store);
  }
  return async () => {
    const heap = heapInUse();
    const resident = process.memoryUsage.rss();
    const begin = now();
    const store = await load();
    const ms = now() - begin;
    const peakBytes = process.resourceUsage().maxRSS * 1024 - resident;
    const heapBytes = heapInUse() - heap;
    checkAnswers(store.engine, workload, 10_000);
    await store.close();
    return { ms, peakBytes, heapBytes };
  };
}

function importOf(workload: Workload): ImportDocument {
  const glob: Record<string, object[]> = {};
  for (const [collection, document] of workload.documents()) (glob[collection] ??= []).push(document);
  return { version: 1, models: { glob } };
}
