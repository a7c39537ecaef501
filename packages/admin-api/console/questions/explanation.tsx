import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { requestJson } from '../api/http.js';
import type { AccessRequest, Explanation, Match, Model, TupleExplanation } from '../api/types.js';
import { asText } from '../json.js';
import { TupleReasons, tupleReason } from '../relations/tuple-reasons.js';
import { placeIn, policyPlace, rolePlace } from '../shell/workspace.js';
import { Icon } from '../ui/icon.js';
import { Some } from '../ui/some.js';
import { counted } from '../words.js';
import { Step } from './step.js';

export function explain(model: Model, body: AccessRequest, signal: AbortSignal): Promise<Explanation> {
  return requestJson('POST', `${model.path}/explain`, { body, signal });
}

interface Question {
  readonly model: Model;
  readonly request: AccessRequest;
}

function isOfTuples(explanation: Explanation): explanation is TupleExplanation {
  return 'steps' in explanation;
}

function reasonOf(explanation: Explanation): string {
  const { reason, refusal, policies } = explanation;
  if (refusal !== undefined) return `It was refused before any policy was read: ${refusal}`;
  if (isOfTuples(explanation)) return tupleReason(explanation);
  if (reason === 'no-match') return 'No policy applies, and what is not allowed is denied.';
  const count = policies.length;
  return reason === 'allowed'
    ? `${counted(count, 'policy allows', 'policies allow')} it, and none denies it.`
    : `${counted(count, 'policy denies', 'policies deny')} it, and a deny overrides every allow.`;
}

export function Answer(props: Question & { explanation: Explanation; actions: ComponentChildren }): VNode {
  const { model, request, explanation } = props;
  const { allowed } = explanation;
  const tuples = placeIn(model, 'tuples');
  const verdict = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    verdict.current?.scrollIntoView({ block: 'nearest' });
  }, [explanation]);
  return (
    <section class="card stack" aria-label="Answer">
      <div class="toolbar">
        <div ref={verdict} class="verdict">
          <span class={`seal ${allowed ? 'good' : 'bad'}`}>
            <Icon name={allowed ? 'check' : 'cross'} />
          </span>
          <div>
            <h2>{allowed ? 'Allowed' : 'Denied'}</h2>
            <p>
              <code>{asText(request.subject)}</code> {allowed ? 'may' : 'may not'}{' '}
              <code>{asText(request.action)}</code> <code>{asText(request.resource)}</code>.{' '}
              <span class="muted">{reasonOf(explanation)}</span>
            </p>
          </div>
        </div>
        {props.actions}
      </div>
      {tuples && isOfTuples(explanation) ? (
        <TupleReasons place={tuples} request={request} explanation={explanation} />
      ) : (
        <PolicyReasons model={model} request={request} explanation={explanation} />
      )}
    </section>
  );
}

function PolicyReasons({ model, request, explanation }: Question & { explanation: Explanation }): VNode {
  const { matches, nearMisses } = explanation;
  return (
    <>
      <Some of={matches}>{(match) => <Path model={model} request={request} match={match} />}</Some>
      {nearMisses.length > 0 && (
        <section class="stack near-misses" aria-label="Near misses">
          <h3>
            Near misses <span class="muted">fail on just one part</span>
          </h3>
          <Some of={nearMisses}>{(match) => <Path model={model} request={request} match={match} />}</Some>
        </section>
      )}
    </>
  );
}

function Path({ model, request, match }: Question & { match: Match }): VNode {
  const { policy, effect, failed } = match;
  const [policies, groups] = [policyPlace(model), rolePlace(model)];
  // Where roles grant by themselves, the last of the chain is the policy, and is drawn once.
  const endsInPolicy = policies?.collection === groups?.collection && match.roles.at(-1) === policy;
  const roles = endsInPolicy ? match.roles.slice(0, -1) : match.roles;
  const tone = failed ? 'missed' : effect === 'allow' ? 'good' : 'bad';
  return (
    <div class="trace">
      <ol class={failed === 'subject' ? 'path broken' : 'path'}>
        <Step kind="subject" id={request.subject} />
        {roles.map((role, i) => (
          <Step
            key={i}
            kind={i === 0 ? (groups?.collection.noun ?? 'role') : 'inherits'}
            id={role}
            place={groups}
          />
        ))}
        <Step
          kind={`${policies?.collection.noun ?? 'policy'} · ${effect}`}
          id={policy}
          place={policies}
          tone={tone}
        />
      </ol>
      <div>
        {failed && failed !== 'condition' && (
          <p class="hint">
            It does not cover the {failed} <code>{asText(request[failed])}</code>
            {failed === 'subject' && ' or any of its roles'}.
          </p>
        )}
        {match.conditions?.map(({ key, type, result }, i) => (
          <p key={i} class="hint">
            The condition <code>{key}</code> ({type}){' '}
            {result === 'false' ? 'does not hold' : 'cannot be evaluated with this context'}
            {!failed && ', so the deny stands'}.{' '}
          </p>
        ))}
      </div>
    </div>
  );
}
