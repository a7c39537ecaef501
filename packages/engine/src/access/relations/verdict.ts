import type { Effect } from '../../evaluator/questions.js';
import { reachable } from '../../reachable.js';
import type { RelationsState } from '../../relations/state.js';
import type { Tuple } from '../../relations/tuple.js';
import type { Question, Source, Verdict } from '../types.js';

export function tupleVerdict(state: RelationsState, question: Question): Verdict {
  const { allowed, tuples, steps, refusal } = state.explain(question);
  const isOpen = steps[0]?.result === 'unknown';
  const open = new Map(
    steps.flatMap(({ tuple, result }) => (tuple && result === 'unknown' ? [[tuple.id, tuple]] : [])),
  );
  const sourceOf = ({ id, condition }: Tuple, effect: Effect): Source => ({
    policy: id,
    effect,
    roles: [],
    conditions:
      condition && open.has(id)
        ? [{ key: condition.name, type: 'cel', options: condition.context ?? {} }]
        : [],
  });
  const undecided = isOpen ? [...open.values()].filter(({ id }) => tuples.every((one) => one.id !== id)) : [];
  return {
    answer: allowed ? 'yes' : isOpen ? 'depends' : 'no',
    // An explanation goes from the resource to the subject, and sources go the other way.
    sources: [
      ...tuples.map((tuple) => sourceOf(tuple, allowed ? 'allow' : 'deny')),
      ...undecided.map((tuple) => sourceOf(tuple, 'allow')),
    ].reverse(),
    refusal,
  };
}

/** Every tuple that a question about the resource could read, nearest first. */
export function tuplesAround(state: RelationsState, resource: string): Tuple[] {
  const tuples: Tuple[] = [];
  reachable([resource], function* (object) {
    for (const { document } of state.collection('tuples').matching?.({ resource: object }) ?? []) {
      const tuple = document as Tuple;
      tuples.push(tuple);
      yield tuple.subject.replace(/#.*/, '');
    }
  });
  return tuples;
}
