import type { Engine } from '@ketone/engine';
import { timeAnswers, type Nanoseconds } from '../harness/answers.js';
import { loadPackage } from '../harness/releases.js';
import type { Round } from '../harness/round.js';
import { blog, type BlogSize, type RuleModelName } from '../workloads/models.js';
import { shape, type ShapeName } from '../workloads/shapes.js';
import { engineWith } from '../workloads/workload.js';

/** `checkout` is that of another release. */
export async function prepare(
  what: ({ shape: ShapeName } | ({ model: RuleModelName } & BlogSize)) & { checkout?: string },
): Promise<Round<Nanoseconds>> {
  const workload = 'shape' in what ? shape(what.shape) : blog(what.model, what);
  const other = what.checkout && ((await loadPackage(what.checkout, 'engine')) as { Engine: typeof Engine });
  const model = engineWith(workload, other ? new other.Engine() : undefined)[workload.model];
  return timeAnswers({ draw: workload.draw, answer: (request) => model.isAllowed(request) });
}
