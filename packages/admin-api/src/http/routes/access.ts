import type { ModelName } from '@ketone/engine';
import { NAME_KINDS, accessOf, type PlannedEdit, type ReviewRow } from '@ketone/engine/internal/access';
import { invalid, overLimit, within } from '@ketone/engine/internal/errors';
import { readChoice } from '@ketone/engine/internal/input';
import { MODEL_NAMES } from '@ketone/engine/internal/models';
import { withOneBudget } from '@ketone/engine/internal/requests';
import { FORMAT_VERSION } from '../../store/transfer/format.js';
import { oneOf, text, texts, wholeNumber } from '../fields.js';
import { findNames } from '../find-names.js';
import { NAMES, PLANS, REVIEW, VERDICTS } from '../openapi/access-schemas.js';
import { ref } from '../openapi/schemas.js';
import { BODIES, LARGEST_BATCH } from '../requests.js';
import { optionalNumber, validated, validatedQuery } from '../validate.js';
import { STORE_TAG, type Route } from './route.js';

/** A page of a review ends after the subject at which it reaches either, so that the app's checks can go on. */
const PAGE_ROWS = 10_000;
const PAGE_MS = 200;
const QUESTION = { subject: 'users:ada', action: 'read', resource: 'blog_post:7' };

const NAMES_QUERY = {
  search: text('Text that the name holds, in any letter case.'),
  model: oneOf(MODEL_NAMES, 'The default is every model.'),
  kind: texts(`Any of ${NAME_KINDS.join(', ')}. The default is the first three.`),
};

const names: Route = {
  method: 'get',
  path: '/access/names',
  tag: STORE_TAG,
  operationId: 'findNames',
  summary: 'Find the names that documents use',
  query: NAMES_QUERY,
  answers: { 200: { description: 'Up to 50, an exact name first.', schema: NAMES } },
  handle: ({ store, query }) => {
    const { search = '', model, kind } = validatedQuery(NAMES_QUERY, query);
    const kinds =
      kind.length === 0 ? NAME_KINDS.slice(0, 3) : kind.map((one) => readChoice(one, 'kind', NAME_KINDS));
    return { body: findNames(store.engine, search, model ? [model] : MODEL_NAMES, kinds) };
  },
};

const verdicts: Route = {
  method: 'post',
  path: '/access/verdicts',
  tag: STORE_TAG,
  operationId: 'listVerdicts',
  summary: 'Ask whether up to 1,000 requests are allowed, denied, or depend on facts that they leave out',
  body: { kind: 'check', schema: ref('VerdictsRequest'), example: { model: 'glob', requests: [QUESTION] } },
  answers: { 200: { description: 'In order, and from one revision.', schema: VERDICTS } },
  handle({ store, body }) {
    const { model = 'glob', requests = [] } = validated(BODIES.VerdictsRequest, body);
    if (requests.length > LARGEST_BATCH) throw overLimit('requests', LARGEST_BATCH, 'checks in a batch');
    const questions = requests.map((request, i) =>
      validated(BODIES.AccessRequest, request, `requests[${i}]`),
    );
    const access = accessOf(store.engine, model);
    const results = withOneBudget(() =>
      questions.map((one, i) => within(`requests[${i}]`, () => access.verdict(one))),
    );
    return { body: { results } };
  },
};

const REVIEW_QUERY = {
  model: oneOf(MODEL_NAMES, 'The default is glob.'),
  subject: text('Only the rows of this subject.'),
  resource: text('Only the rows about this resource.'),
  offset: wholeNumber('The "next" of the page before.'),
};

const review: Route = {
  method: 'get',
  path: '/access/review',
  tag: STORE_TAG,
  operationId: 'reviewAccess',
  summary: 'List who may do what, and through which documents',
  query: REVIEW_QUERY,
  answers: { 200: { description: 'The rows of some subjects.', schema: REVIEW } },
  handle({ store, query }) {
    const { model = 'glob', offset, ...request } = validatedQuery(REVIEW_QUERY, query);
    const access = accessOf(store.engine, model);
    const subjects = access.review(request);
    const end = performance.now() + PAGE_MS;
    const rows: ReviewRow[] = [];
    let next = optionalNumber(offset) ?? 0;
    do for (const row of subjects[next++]?.() ?? []) rows.push(row);
    while (next < subjects.length && rows.length < PAGE_ROWS && performance.now() < end);
    const { revision } = store.status;
    return { body: { revision, rows, next: next < subjects.length ? next : null, gaps: access.gaps() } };
  },
};

const plans: Route = {
  method: 'post',
  path: '/access/plans',
  tag: STORE_TAG,
  operationId: 'planAccess',
  summary: 'List the ways to grant or revoke one request, each as an import. Nothing is written',
  body: {
    kind: 'check',
    schema: ref('PlansRequest'),
    example: { model: 'glob', goal: 'grant', ...QUESTION },
  },
  answers: {
    200: { description: 'The narrowest first, each with the answer that would follow.', schema: PLANS },
  },
  async handle({ store, body }) {
    const { model = 'glob', goal, ...question } = validated(BODIES.PlansRequest, body);
    if (goal === undefined) throw invalid('goal', 'must be grant or revoke');
    // The import takes the revision as a precondition, which an instance that lags would never meet.
    await store.sync();
    const access = accessOf(store.engine, model);
    const ways = access
      .plans(goal, question)
      .map(({ edits, ...plan }) => ({ ...plan, import: importOf(model, edits) }));
    return { body: { revision: store.status.revision, now: access.verdict(question), plans: ways } };
  },
};

function importOf(model: ModelName, edits: readonly PlannedEdit[]): object {
  const [puts, deletes]: [Record<string, object[]>, Record<string, string[]>] = [{}, {}];
  for (const { collection, id, document } of edits) {
    if (document) (puts[collection] ??= []).push(document);
    else (deletes[collection] ??= []).push(id);
  }
  return { version: FORMAT_VERSION, models: { [model]: puts }, delete: { [model]: deletes } };
}

export const accessRoutes: readonly Route[] = [names, verdicts, review, plans];
