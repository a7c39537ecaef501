import type { VNode } from 'preact';
import type { Place } from '../api/documents.js';
import type { AccessRequest, Tuple, TupleExplanation } from '../api/types.js';
import { Step } from '../questions/step.js';
import { hrefIn } from '../shell/route.js';
import { Some } from '../ui/some.js';
import { Reasoning } from './reasoning.js';

const LONGEST_CHAIN = 20;

interface Props {
  /** The collection of tuples. */
  readonly place: Place;
  readonly request: AccessRequest;
  readonly explanation: TupleExplanation;
}

export function tupleReason({ reason, tuples }: TupleExplanation): string {
  if (reason === 'no-match') return 'No chain of tuples allows it.';
  if (tuples.length === 0) return 'This follows from the schema alone.';
  return reason === 'allowed' ? 'These tuples allow it.' : 'These tuples stand under a “but not”.';
}

/** The API lists tuples from the resource to the subject. They are drawn the other way, and a long chain in pieces. */
function chainsOf(tuples: readonly Tuple[]): Tuple[][] {
  const chains: Tuple[][] = [];
  for (const tuple of tuples.toReversed()) {
    const chain = chains.at(-1) ?? [];
    const goesOn = chain.at(-1)?.resource === tuple.subject.split('#')[0];
    if (goesOn && chain.length < LONGEST_CHAIN) chain.push(tuple);
    else chains.push([tuple]);
  }
  return chains;
}

export function TupleReasons({ place, request, explanation }: Props): VNode {
  const { allowed, tuples, nearMisses, missing, steps } = explanation;
  const problems = new Map(
    steps.flatMap(({ tuple, problem }) =>
      tuple && problem ? [[tuple.id, { tuple, problem }] as const] : [],
    ),
  );
  const own = new Set(
    request.tuples?.map(({ resource, relation, subject }) => `${resource}#${relation}@${subject}`),
  );
  const draw = (chain: readonly Tuple[], tone: string): VNode => (
    <div class="trace">
      <ol class="path">
        <Step kind="subject" id={chain[0]?.subject ?? ''} />
        {chain.map(({ id, subject, relation, resource }, i) => (
          <Step
            key={id}
            kind={i > 0 && !subject.includes('#') ? `which is ${relation} of` : `${relation} of`}
            id={id}
            label={resource}
            place={own.has(id) ? undefined : place}
            tone={i === chain.length - 1 ? tone : ''}
          />
        ))}
      </ol>
      <div>
        {chain.map(({ id, expiresAt, condition }) => {
          const terms = [expiresAt && `until ${expiresAt}`, condition && `if ${condition.name}`].filter(
            Boolean,
          );
          const note = problems.get(id)?.problem ?? terms.join(', ');
          return (
            note !== '' && (
              <p key={id} class="hint">
                <code>{id}</code>: {note}.
              </p>
            )
          );
        })}
      </div>
    </div>
  );
  const missed = nearMisses.flatMap(({ policy }) => problems.get(policy)?.tuple ?? []);
  return (
    <>
      <Some of={chainsOf(tuples)}>{(chain) => draw(chain, allowed ? 'good' : 'bad')}</Some>
      {missed.length > 0 && (
        <section class="stack near-misses" aria-label="Near misses">
          <h3>
            Near misses <span class="muted">lead to the subject, but do not count</span>
          </h3>
          <Some of={missed}>{(tuple) => draw([tuple], 'missed')}</Some>
        </section>
      )}
      {missing.length > 0 && (
        <section class="stack near-misses" aria-label="What is missing">
          <h3>
            What is missing <span class="muted">a tuple here would bring the subject closer</span>
          </h3>
          <Some of={missing}>
            {({ resource, relation, types }) => {
              const subject = types.includes(request.subject.replace(/:[^#]*/, ''))
                ? request.subject
                : undefined;
              return (
                <p>
                  <a href={hrefIn(place, 'new', { resource, relation, subject })}>
                    <code>{relation}</code> of <code>{resource}</code>
                  </a>{' '}
                  <span class="muted">takes {types.join(', ')}</span>
                </p>
              );
            }}
          </Some>
        </section>
      )}
      {steps.length > 0 && <Reasoning explanation={explanation} />}
    </>
  );
}
