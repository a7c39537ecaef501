import assert from 'node:assert/strict';
import type { ImportDocument, Store } from '@ketone/admin-api';
import { fromJson, timeWithStall } from '../harness/measure.js';
import { loadPackage, openStoreOf } from '../harness/releases.js';
import type { Round } from '../harness/round.js';
import { blog } from '../workloads/models.js';
import { checkAnswers, type Workload } from '../workloads/workload.js';

const FIRST_ANSWERS = 1000;

/** For `catch-up` and `reload`, the section changes the database between `prepare` and the round. */
export type Step = 'start-up' | 'import' | 'catch-up' | 'reload' | 'export';

/** One long step of a store that holds the blog, or is about to. */
export async function prepare(what: {
  step: Step;
  checkout: string;
  dsn: string;
  policies: number;
}): Promise<Round<Record<'ms' | 'stallMs', number>>> {
  const { step, checkout, dsn } = what;
  const workload = blog('glob', what);
  const check = (store: Store): void => checkAnswers(store.engine, workload, FIRST_ANSWERS);
  if (step === 'start-up') {
    // The workload has loaded today's engine, so 0.1.0 must not pay for loading its own.
    await loadPackage(checkout, 'engine');
    return () => timeWithStall(() => openStoreOf(checkout, { dsn }).then(check));
  }

  const store = await openStoreOf(checkout, { dsn, pollIntervalMs: Infinity });
  const document = step === 'import' ? fromJson(importOf(workload)) : undefined;
  let hasReloaded = false;
  store.on('reload', () => (hasReloaded = true));
  const run = async (): Promise<void> => {
    if (document) await store.import(document);
    else if (step !== 'export') await store.sync();
    else assert.equal((await store.export()).models.glob.policies.length, what.policies);
  };
  return async () => {
    const timing = await timeWithStall(run);
    assert.ok(hasReloaded || step !== 'reload', 'The store has reloaded');
    check(store);
    return timing;
  };
}

function importOf(workload: Workload): ImportDocument {
  const glob: Record<string, object[]> = {};
  for (const [collection, document] of workload.documents()) (glob[collection] ??= []).push(document);
  return { version: 1, models: { glob } };
}
