import { timeAnswers, type Nanoseconds } from '../harness/answers.js';
import type { Round } from '../harness/round.js';
import { blog, type BlogSize, type RuleModelName } from '../workloads/models.js';
import { shape, type ShapeName } from '../workloads/shapes.js';
import { engineWith } from '../workloads/workload.js';

export function prepare(
  what: { shape: ShapeName } | ({ model: RuleModelName } & BlogSize),
): Promise<Round<Nanoseconds>> {
  const workload = 'shape' in what ? shape(what.shape) : blog(what.model, what);
  const model = engineWith(workload)[workload.model];
  return timeAnswers({ draw: workload.draw, answer: (request) => model.isAllowed(request) });
}
