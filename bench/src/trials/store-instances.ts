import assert from 'node:assert/strict';
import { openStore } from '@ketone/admin-api';
import { now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';
import { requestOf } from '../workloads/grants.js';

export interface InstancesReport {
  /** The processor time that this process has used. */
  cpuMs: number;
  /** When the last of the instances denied a request, by the id of its policy. */
  obeyedAt: Record<string, number>;
}

/** Several instances with default settings, which note when they obey each revocation. */
export async function prepare(what: { dsn: string; instances: number }): Promise<Round<InstancesReport>> {
  const obeyed = new Map<string, number>();
  const obeyedAt: InstancesReport['obeyedAt'] = {};
  for (let i = 0; i < what.instances; i++) {
    const store = await openStore({ dsn: what.dsn });
    assert.ok(store.engine.glob.isAllowed(requestOf(0)), 'A request is allowed at first');
    store.on('change', ({ id }) => {
      if (store.engine.glob.isAllowed(requestOf(Number(id.slice(1))))) return;
      obeyed.set(id, (obeyed.get(id) ?? 0) + 1);
      if (obeyed.get(id) === what.instances) obeyedAt[id] = now();
    });
  }
  return () => {
    const { user, system } = process.cpuUsage();
    return { cpuMs: (user + system) / 1000, obeyedAt };
  };
}
