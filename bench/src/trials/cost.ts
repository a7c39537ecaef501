import { Engine, KetoneError } from '@ketone/engine';
import { fromJson, now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';
import { COSTLY_CASES, type CostlyName } from '../workloads/costly.js';

/** Times are in milliseconds. */
type Cost = Record<'write' | 'check' | 'explain' | 'bytes', number>;

function timed(work: () => unknown): number {
  const start = now();
  work();
  return now() - start;
}

/** It runs once in a new process, so the code is cold, as it is for the first such input that a server gets. */
export function prepare({ name }: { name: CostlyName }): Round<Cost> {
  const { model: modelName, documents, request, answer } = fromJson(COSTLY_CASES[name]());
  const model = new Engine()[modelName];
  const collections = model as unknown as Record<string, { put(document: object): unknown }>;
  const expecting =
    (ask: () => boolean, otherwise: boolean | string = answer) =>
    () => {
      const given = outcomeOf(ask);
      if (given !== answer && given !== otherwise)
        throw new Error(`${name}: expected ${answer}, and got ${given}`);
    };
  return () => {
    const before = process.memoryUsage.rss();
    const writes = documents.map(([collection, document]) =>
      timed(() => collections[collection]?.put(document)),
    );
    const check = timed(expecting(() => model.isAllowed(request)));
    // `explain` tests more than a check does, and so may reach the limit where the check does not.
    const explain = timed(expecting(() => model.explain(request).allowed, 'limit_exceeded'));
    return {
      write: Math.max(...writes),
      check,
      explain,
      bytes: process.resourceUsage().maxRSS * 1024 - before,
    };
  };
}

function outcomeOf(ask: () => boolean): boolean | string {
  try {
    return ask();
  } catch (error) {
    if (error instanceof KetoneError) return error.code;
    throw error;
  }
}
