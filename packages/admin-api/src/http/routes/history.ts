import { MODEL_NAMES } from '@ketone/engine/internal/models';
import type { HistoryQuery } from '../../store/history-entries.js';
import { oneOf, text, wholeNumber, type ValuesOf } from '../fields.js';
import { listOf, ref } from '../openapi/schemas.js';
import { optionalNumber, readPage, validatedQuery, withoutEmpty } from '../validate.js';
import { LIMIT, STORE_TAG, type Route } from './route.js';

const A_TIME = 'as 2027-01-31T09:00:00Z, or a whole day in UTC, as 2027-01-31.';
const FILTERS = {
  model: oneOf(MODEL_NAMES, 'Only changes in this model.'),
  collection: text('Only changes in collections of this name.'),
  id: text('Only changes to documents with this id.'),
  member: text('Only changes in which this member joined or left a role, and those to their tuples.'),
  actor: text('Only changes that this actor made.'),
  since: text(`Only changes from this time on, ${A_TIME}`),
  until: text(`Only changes up to this time, ${A_TIME}`),
};
const RANGE = {
  after: wholeNumber('Only changes above this revision. Page by giving the last one seen.'),
  before: wholeNumber('Only changes below this revision.'),
};
const CHANGES_QUERY = {
  ...RANGE,
  order: oneOf(['asc', 'desc'], 'With desc, the newest come first.'),
  ...FILTERS,
  limit: LIMIT,
};
const HISTORY_QUERY = {
  after: wholeNumber('Only transactions with a change above this revision.'),
  before: wholeNumber('Only those with a change below this revision. Page by giving the last "first" seen.'),
  ...FILTERS,
  limit: { ...LIMIT, description: 'The most items to return: 20 by default, and never over 500.' },
};

/** As in the lists of documents, an empty filter matches nothing. */
function hasEmptyFilter(query: URLSearchParams): boolean {
  return ['model', 'collection', 'id', 'member', 'actor'].some((filter) => query.get(filter) === '');
}

function searchOf(values: ValuesOf<typeof RANGE & typeof FILTERS>): HistoryQuery {
  const { after, before, model, collection, id, member, actor, since, until } = values;
  const range = { after: optionalNumber(after), before: optionalNumber(before) };
  return { ...range, model, collection, id, member, actor, since, until };
}

const changes: Route = {
  method: 'get',
  path: '/changes',
  tag: STORE_TAG,
  operationId: 'listChanges',
  summary: 'List who changed what, oldest first',
  query: CHANGES_QUERY,
  answers: { 200: { description: 'One page.', schema: listOf(ref('Change')) } },
  async handle({ store, query }) {
    const values = validatedQuery(CHANGES_QUERY, withoutEmpty(query));
    if (hasEmptyFilter(query)) return { body: [] };
    const page = { order: values.order ?? 'asc', limit: readPage(query).limit };
    return { body: await store.changes({ ...searchOf(values), ...page }) };
  },
};

const history: Route = {
  method: 'get',
  path: '/history',
  tag: STORE_TAG,
  operationId: 'listHistory',
  summary: 'List the transactions, newest first, each with a summary',
  query: HISTORY_QUERY,
  answers: { 200: { description: 'One page.', schema: listOf(ref('HistoryEntry')) } },
  async handle({ store, query }) {
    const values = validatedQuery(HISTORY_QUERY, withoutEmpty(query));
    if (hasEmptyFilter(query)) return { body: [] };
    const limit = values.limit === undefined ? undefined : readPage(query).limit;
    return { body: await store.history({ ...searchOf(values), limit }) };
  },
};

export const historyRoutes: readonly Route[] = [changes, history];
