import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { listDocuments, type DocumentPage, type Place } from '../api/documents.js';
import type { Model } from '../api/types.js';
import { hrefIn } from '../shell/route.js';
import { modelsInUse, placeIn, policyPlace, rolePlace, useWorkspace } from '../shell/workspace.js';
import { Pending } from '../ui/failure.js';
import { Icon } from '../ui/icon.js';
import { Empty, Page } from '../ui/page.js';
import { Some } from '../ui/some.js';
import { useLoad } from '../ui/use-load.js';
import { capitalized, numeral } from '../words.js';
import { readReview, type Review, type ReviewFilter } from './access.js';
import { GrantForm } from './grant-form.js';
import { OffboardDialog } from './offboard-dialog.js';
import { PlanDialog, type Wish } from './plan-dialog.js';
import { DownloadReview } from './review-csv.js';
import { ReviewTable } from './review-table.js';

const MOST_ROWS = 10_000;
const MOST_MEMBERSHIPS = 500;

/** What one model says of the name. */
interface Part {
  readonly model: Model;
  readonly review: Review;
  /** A subject's roles, or its tuples. */
  readonly memberships: (DocumentPage & { place: Place }) | undefined;
}

async function readPart(model: Model, filter: ReviewFilter, signal: AbortSignal): Promise<Part> {
  const review = await readReview(model, filter, MOST_ROWS, signal);
  const place = rolePlace(model) ?? placeIn(model, 'tuples');
  if (!place || filter.subject === undefined) return { model, review, memberships: undefined };
  const query = {
    [place.collection.hasMembers ? 'member' : 'subject']: filter.subject,
    limit: MOST_MEMBERSHIPS,
  };
  return { model, review, memberships: { place, ...(await listDocuments(place, query, signal)) } };
}

/** The page of a subject or of a resource. */
export function NamePage({ kind, name }: { kind: 'subject' | 'resource'; name: string }): VNode {
  const { models, caller } = useWorkspace();
  const used = modelsInUse(models, caller);
  const filter = { [kind]: name };
  const load = useLoad((signal) => Promise.all(used.map((model) => readPart(model, filter, signal))), []);
  const [dialog, setDialog] = useState<Wish | 'grant' | 'offboard'>();
  const close = (): void => setDialog(undefined);
  const done = (): void => {
    close();
    load.reload();
  };
  const parts = (load.error === undefined ? load.latest : undefined)?.filter(
    ({ review, memberships }) => review.rows.length + review.gaps.length + (memberships?.total ?? 0) > 0,
  );
  const rows = parts?.flatMap(({ review }) => review.rows) ?? [];
  const isRole = kind === 'subject' && rows.some((row) => row.kind !== 'subject');
  const actions = (
    <>
      <DownloadReview filter={filter} />
      {!isRole && (
        <button class="button primary" onClick={() => setDialog('grant')}>
          <Icon name="plus" /> Grant…
        </button>
      )}
      {kind === 'subject' && !isRole && (
        <button class="button quiet-danger" onClick={() => setDialog('offboard')}>
          Offboard
        </button>
      )}
    </>
  );
  let lead = 'Who has access, and why.';
  if (kind === 'subject') lead = isRole ? 'What its members may do, and why.' : 'What they may do, and why.';
  return (
    <Page
      title={name}
      above={<p class="hint">{isRole ? 'Role' : capitalized(kind)}</p>}
      lead={lead}
      actions={actions}
    >
      {!parts && <Pending load={load} />}
      {parts?.length === 0 && (
        <Empty icon="lock" title={kind === 'subject' ? 'No roles and no permissions' : 'Nobody has access'}>
          <p>Nothing that is stored allows anything {kind === 'subject' ? 'to' : 'on'} this exact name.</p>
        </Empty>
      )}
      {parts?.map((part) => (
        <section key={part.model.name} class="stack" aria-label={part.model.name} aria-busy={!load.value}>
          <h2 class="model-title">In {part.model.name}</h2>
          {kind === 'subject' && <Holdings part={part} name={name} />}
          <ReviewTable
            model={part.model}
            review={part.review}
            by={kind === 'subject' ? 'resource' : 'subject'}
            onWish={setDialog}
          />
        </section>
      ))}
      {parts && (
        <p class="hint">Roles that a sign-in brings, and tuples that a request brings, are not counted.</p>
      )}
      {dialog === 'grant' && (
        <GrantForm
          models={used}
          given={filter}
          actions={[...new Set(rows.map(({ action }) => action))].slice(0, 100)}
          onWish={setDialog}
          onClose={close}
        />
      )}
      {dialog === 'offboard' && <OffboardDialog subject={name} onClose={close} onDone={done} />}
      {typeof dialog === 'object' && <PlanDialog wish={dialog} onClose={close} onDone={done} />}
    </Page>
  );
}

/** A subject's roles, and the documents that reach it without one. */
function Holdings({ part: { model, review, memberships }, name }: { part: Part; name: string }): VNode {
  const sources = review.rows.flatMap((row) => row.sources);
  const given = memberships?.documents.map(({ id }) => id) ?? [];
  const [roles, policies] = [rolePlace(model), policyPlace(model)];
  const inherited = [...new Set(sources.flatMap((source) => source.roles))].filter(
    (id) => !given.includes(id),
  );
  const direct = (effect: string): string[] => [
    ...new Set(sources.flatMap((one) => (one.roles.length === 0 && one.effect === effect ? one.policy : []))),
  ];
  const isRole = review.rows.some(({ kind }) => kind === 'role');
  const unlisted = (memberships?.total ?? 0) - given.length;
  return (
    <div class="diff">
      {isRole && roles && <Links label="Its document" place={roles} ids={[name]} />}
      {memberships && (!isRole || !roles) && (
        <Links
          label={capitalized(memberships.place.collection.name)}
          place={memberships.place}
          ids={given}
          always
        />
      )}
      {unlisted > 0 && <p class="hint">{numeral(unlisted)} more are not listed.</p>}
      {roles && <Links label="Inherited roles" place={roles} ids={inherited.filter((id) => id !== name)} />}
      {policies && !placeIn(model, 'tuples') && policies.collection !== roles?.collection && (
        <>
          <Links label="Direct grants" place={policies} ids={direct('allow')} always />
          <Links label="Direct denies" place={policies} ids={direct('deny')} />
        </>
      )}
    </div>
  );
}

function Links(props: { label: string; place: Place; ids: readonly string[]; always?: true }): VNode | null {
  if (props.ids.length === 0 && !props.always) return null;
  return (
    <div class="diff-row">
      <strong>{props.label}</strong>
      <div class="chips">
        {props.ids.length === 0 && <span class="muted">None</span>}
        <Some of={props.ids}>
          {(id) => (
            <a key={id} class="chip" href={hrefIn(props.place, 'edit', { id })}>
              {id}
            </a>
          )}
        </Some>
      </div>
    </div>
  );
}
