import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { openStore } from '@ketone/admin-api';
import type { AccessRequest } from '@ketone/engine';
import { now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';

const PATIENCE_MS = 60_000;

/** A second instance with default settings. Its round tells when it first denied each request, in order. */
export async function prepare(what: { dsn: string; requests: AccessRequest[] }): Promise<Round<number[]>> {
  const store = await openStore({ dsn: what.dsn });
  const { glob } = store.engine;
  for (const request of what.requests) assert.ok(glob.isAllowed(request), 'Each request is allowed at first');
  return async () => {
    const end = now() + PATIENCE_MS;
    const moments: number[] = [];
    for (const request of what.requests) {
      while (glob.isAllowed(request)) {
        assert.ok(now() < end, 'The second instance obeys a revocation');
        await setTimeout(1);
      }
      moments.push(now());
    }
    await store.close();
    return moments;
  };
}
