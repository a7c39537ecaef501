import type { Collection } from '@ketone/engine';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { oneOf, text, wholeNumber } from '../fields.js';
import { listOf, ref } from '../openapi/schemas.js';
import { optionalNumber, readPage, validatedQuery, withoutEmpty } from '../validate.js';
import { importRoute } from './import.js';
import { removeSubjectRoute } from './remove-subject.js';
import { LIMIT, STORE_TAG, type Route } from './route.js';

const models: Route = {
  method: 'get',
  path: '/models',
  tag: STORE_TAG,
  operationId: 'listModels',
  summary: 'List the models and their collections',
  answers: { 200: { description: 'Every model.', schema: listOf(ref('Model')) } },
  handle: ({ store }) => ({
    body: MODEL_NAMES.map((model) => ({
      name: model,
      description: MODELS[model].description,
      path: MODELS[model].path,
      extraQuestions: MODELS[model].extraQuestions ?? [],
      collections: Object.entries(MODELS[model].collections).map(([name, definition]) => ({
        name,
        noun: definition.noun,
        count: (Reflect.get(store.engine[model], name) as Collection<unknown>).count(),
        hasMembers: definition.hasMembers ?? false,
        expires: definition.expires ?? false,
        filters: Object.keys(definition.filters),
        schema: definition.schema,
        example: definition.example,
      })),
    })),
  }),
};

const CHANGES_QUERY = {
  after: wholeNumber('Only changes above this revision. Page by giving the last one seen.'),
  before: wholeNumber('Only changes below this revision.'),
  order: oneOf(['asc', 'desc'], 'With desc, the newest come first.'),
  model: oneOf(MODEL_NAMES, 'Only changes in this model.'),
  collection: text('Only changes in collections of this name.'),
  id: text('Only changes to documents with this id.'),
  limit: LIMIT,
};

const changes: Route = {
  method: 'get',
  path: '/changes',
  tag: STORE_TAG,
  operationId: 'listChanges',
  summary: 'List who changed what, oldest first',
  query: CHANGES_QUERY,
  answers: { 200: { description: 'One page.', schema: listOf(ref('Change')) } },
  async handle({ store, query }) {
    const { after, before, order, model, collection, id } = validatedQuery(
      CHANGES_QUERY,
      withoutEmpty(query),
    );
    // As in the lists of documents, an empty filter matches nothing.
    if (['model', 'collection', 'id'].some((filter) => query.get(filter) === '')) return { body: [] };
    const range = {
      after: optionalNumber(after),
      before: optionalNumber(before),
      limit: readPage(query).limit,
    };
    return { body: await store.changes({ ...range, order: order ?? 'asc', model, collection, id }) };
  },
};

const exportAll: Route = {
  method: 'get',
  path: '/export',
  tag: STORE_TAG,
  operationId: 'export',
  summary: 'Export every collection',
  answers: { 200: { description: 'One document that an import takes unchanged.', schema: ref('Export') } },
  handle: async ({ store }) => ({ body: await store.export() }),
};

export const storeRoutes: readonly Route[] = [models, changes, exportAll, importRoute, removeSubjectRoute];
