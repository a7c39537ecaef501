import type { VNode } from 'preact';
import type { Model } from '../api/types.js';
import { asText } from '../json.js';
import { href, hrefIn } from '../shell/route.js';
import { placeIn, policyPlace, rolePlace } from '../shell/workspace.js';
import { Name } from '../ui/name.js';
import { Some } from '../ui/some.js';
import { conditionText, type Source, type Verdict } from './access.js';

export function NameLink({ page, name }: { page: 'subject' | 'resource'; name: string }): VNode {
  return (
    <a class="name" href={href(page, { name })}>
      <code>
        <Name text={asText(name)} />
      </code>
    </a>
  );
}

/** Each document that bears on an answer, after the roles that lead to it. */
export function Sources({ model, verdict }: { model: Model; verdict: Verdict }): VNode {
  return (
    <div class="sources">
      {verdict.refusal !== undefined && <p>{verdict.refusal}</p>}
      <Some of={verdict.sources}>{(source) => <SourceLine model={model} source={source} />}</Some>
    </div>
  );
}

function SourceLine({ model, source }: { model: Model; source: Source }): VNode {
  const { policy, effect, conditions } = source;
  const [policies, groups] = [placeIn(model, 'tuples') ?? policyPlace(model), rolePlace(model)];
  // Where roles grant by themselves, the last of the chain is the policy.
  const roles = policies?.collection === groups?.collection ? source.roles.slice(0, -1) : source.roles;
  return (
    <p>
      {effect === 'deny' && <span class="badge bad">deny</span>}{' '}
      {roles.map((id) => (
        <>
          {groups ? <a href={hrefIn(groups, 'edit', { id })}>{id}</a> : id}
          <span class="muted"> → </span>
        </>
      ))}
      {policies ? <a href={hrefIn(policies, 'edit', { id: policy })}>{policy}</a> : policy}
      {conditions.length > 0 && <span class="muted"> if {conditions.map(conditionText).join(', ')}</span>}
    </p>
  );
}
