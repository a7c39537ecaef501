import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { requestJson, type Query } from '../api/http.js';
import type { AccessRequest, ImportReport, Model } from '../api/types.js';
import { ImpactDialog } from '../impact/impact-dialog.js';
import type { Preview } from '../impact/impact.js';
import { useWorkspace } from '../shell/workspace.js';
import { Changes } from '../transfer/report.js';
import { Notice } from '../ui/failure.js';
import { capitalized, counted } from '../words.js';
import type { Verdict } from './access.js';
import { typeOfRow } from './patterns.js';
import { Sources } from './sources.js';

export interface Wish {
  readonly goal: 'grant' | 'revoke';
  readonly model: Model;
  readonly request: AccessRequest;
  /** Set if the request is an example for this pattern of resources. */
  readonly pattern?: string | undefined;
}

interface Plan extends Verdict {
  readonly title: string;
  readonly scope?: 'resource' | 'type';
  readonly import: object;
}

interface Plans {
  readonly revision: number;
  readonly now: Verdict;
  readonly plans: readonly Plan[];
}

type Run = Plans & Preview & { readonly plan?: Plan; readonly report?: ImportReport };

const NO_IMPACT = { gained: [], lost: [], complete: true };

/** A plan for every row, such as `post:*`, does not reach what lies below the rows, as `post:**` does. */
function isWideEnough({ scope }: Plan, pattern: string): boolean {
  return scope === undefined || (scope === 'type' && !/(\*\*|\.[*+]>)$/.test(pattern));
}

interface Props {
  readonly wish: Wish;
  /** The resource stands for every row of its type. A revoke then starts on all of them, and a grant still on one. */
  readonly isSample?: boolean;
  readonly onClose: () => void;
  readonly onDone: () => void;
}

/** Shows the ways to grant or revoke one request, and the impact of the chosen one. */
export function PlanDialog(props: Props): VNode {
  const { goal, model, request, pattern } = props.wish;
  const { announce, caller } = useWorkspace();
  const [offered, setOffered] = useState<readonly Plan[]>([]);
  const [chosen, setChosen] = useState<string>();
  const reached = goal === 'grant' ? 'yes' : 'no';
  const choose = (plans: readonly Plan[]): Plan | undefined =>
    plans.find(({ title }) => title === chosen) ??
    plans.find(({ scope }) => props.isSample === true && goal === 'revoke' && scope === 'type') ??
    plans[0];
  const permissionOf = (plan: Plan | undefined): string => {
    const resource =
      plan?.scope === 'type' ? `every row of ${typeOfRow(request.resource)}` : request.resource;
    return `${request.action} on ${pattern ?? resource}`;
  };
  const current = choose(offered);

  const preview = async (signal: AbortSignal, query: Query): Promise<Run> => {
    const roles = request.subject === caller.subject ? caller.roles : [];
    const body = { model: model.name, goal, ...request, roles };
    const found = await requestJson<Plans>('POST', 'access/plans', { body, signal });
    const plans = found.plans.filter((one) => pattern === undefined || isWideEnough(one, pattern));
    setOffered(plans);
    const plan = choose(plans);
    if (!plan) return { ...found, impact: NO_IMPACT };
    if (chosen !== undefined) setChosen(plan.title);
    const call = { query, body: plan.import, signal };
    const report = await requestJson<ImportReport & Preview>('PUT', 'import', call);
    return { ...found, plan, report, impact: report.impact };
  };
  const apply = async ({ plan, revision }: Run): Promise<void> => {
    await requestJson('PUT', 'import', { query: { ifRevision: revision }, body: plan?.import });
    const done = goal === 'grant' ? 'Granted' : 'Revoked';
    announce(`${plan?.answer === reached ? done : `${done} in part:`} ${permissionOf(plan)}`);
    props.onDone();
  };
  const ways = offered.length > 1 && (
    <fieldset class="field">
      <legend>How</legend>
      <div class="columns">
        {offered.map(({ title }) => (
          <label key={title} class="option">
            <input
              type="radio"
              name="way"
              checked={title === current?.title}
              onChange={() => setChosen(title)}
            />
            {title}
          </label>
        ))}
      </div>
    </fieldset>
  );
  return (
    <ImpactDialog
      title={`${capitalized(goal)} ${permissionOf(current)} ${goal === 'grant' ? 'to' : 'from'} ${request.subject}?`}
      verb={({ plan }) => plan && `${capitalized(goal)}${plan.answer === reached ? '' : ' in part'}`}
      isDestructive={goal === 'revoke'}
      preview={preview}
      inputs={[chosen]}
      apply={apply}
      onClose={props.onClose}
      intro={ways}
    >
      {(run) => (
        <>
          {offered.length === 1 && <p>{current?.title}.</p>}
          {run.report && <Changes report={run.report} />}
          {(run.plan ?? run.now).answer !== reached && <Remains wish={props.wish} run={run} />}
          {!run.plan && run.now.answer === reached && (
            <p>
              There is nothing to {goal}: it is {goal === 'grant' ? 'allowed' : 'denied'} already.
            </p>
          )}
          <Others run={run} subject={request.subject} />
        </>
      )}
    </ImpactDialog>
  );
}

/** What keeps the change from reaching its goal. */
function Remains({ wish: { goal, model }, run: { plan, now } }: { wish: Wish; run: Run }): VNode {
  const verdict = plan ?? now;
  const opposed = verdict.sources.filter(({ effect }) => effect === (goal === 'grant' ? 'deny' : 'allow'));
  const sources = opposed.length > 0 ? opposed : verdict.sources;
  const verb = goal === 'grant' ? 'denies' : 'grants';
  const title = plan
    ? `Something else still ${verb} it`
    : `This cannot be ${goal === 'grant' ? 'granted' : 'revoked'} for this subject alone`;
  return (
    <Notice tone="warn" title={title}>
      {sources.length > 0 && !plan && <p>Change what {verb} it:</p>}
      {sources.length === 0 && verdict.refusal === undefined && (
        <p>It follows from other objects, or from the app’s own rows.</p>
      )}
      <Sources model={model} verdict={{ ...verdict, sources }} />
    </Notice>
  );
}

function Others({ run: { impact }, subject }: { run: Run; subject: string }): VNode | null {
  const others = new Set(impact.lost.map((entry) => entry.subject).filter((name) => name !== subject));
  if (others.size === 0) return null;
  return (
    <Notice tone="bad" title={`This takes access from ${counted(others.size, 'other subject')} too`}>
      <p>They are listed below.</p>
    </Notice>
  );
}
