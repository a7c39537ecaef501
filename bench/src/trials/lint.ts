import type { Nanoseconds } from '../harness/answers.js';
import { now } from '../harness/measure.js';
import type { Round } from '../harness/round.js';
import { blog } from '../workloads/models.js';
import { engineWith } from '../workloads/workload.js';

/** The blog has no mistakes, so one policy is stored a second time, and that must be the only finding. */
export function prepare({ policies }: { policies: number }): Round<Nanoseconds> {
  const { glob } = engineWith(blog('glob', { policies }));
  for (const first of glob.policies.list({ limit: 1 })) glob.policies.put({ ...first, id: 'again' });
  return () => {
    const started = now();
    const findings = glob.lint();
    const ns = (now() - started) * 1e6;
    if (findings.length === 1 && findings[0]?.id === 'again') return { ns };
    throw new Error(`Wrong findings: ${JSON.stringify(findings.slice(0, 3))}`);
  };
}
