import type { Collection } from '@ketone/engine';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal';
import type { ImportDocument } from '../../store/transfer/format.js';
import { listOf, ref } from '../openapi/schemas.js';
import { ChangesQuery, ImportQuery } from '../requests.js';
import { optionalNumber, readPage, validatedQuery, withoutEmpty } from '../validate.js';
import { LIMIT, numberParameter, textParameter, type Route } from './route.js';

export const STORE_TAG = 'store';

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
      collections: Object.entries(MODELS[model].collections).map(([name, definition]) => ({
        name,
        noun: definition.noun,
        count: (Reflect.get(store.engine[model], name) as Collection<unknown>).count(),
        hasMembers: definition.hasMembers ?? false,
        schema: definition.schema,
        example: definition.example,
      })),
    })),
  }),
};

const changes: Route = {
  method: 'get',
  path: '/changes',
  tag: STORE_TAG,
  operationId: 'listChanges',
  summary: 'List who changed what, oldest first',
  query: {
    after: numberParameter('Only changes above this revision. Page by giving the last one seen.'),
    before: numberParameter('Only changes below this revision.'),
    order: {
      description: 'With desc, the newest come first.',
      schema: { type: 'string', enum: ['asc', 'desc'] },
    },
    model: { description: 'Only changes in this model.', schema: { type: 'string', enum: [...MODEL_NAMES] } },
    collection: textParameter('Only changes in collections of this name.'),
    id: textParameter('Only changes to documents with this id.'),
    limit: LIMIT,
  },
  answers: { 200: { description: 'One page.', schema: listOf(ref('Change')) } },
  async handle({ store, query }) {
    const { after, before, order, model, collection, id } = validatedQuery(ChangesQuery, withoutEmpty(query));
    const range = {
      after: optionalNumber(after),
      before: optionalNumber(before),
      limit: readPage(query).limit,
    };
    return { body: await store.changes({ ...range, order, model, collection, id }) };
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

const importAll: Route = {
  method: 'put',
  path: '/import',
  tag: STORE_TAG,
  operationId: 'import',
  summary: 'Import documents in one transaction',
  query: {
    mode: {
      description:
        'With replace, each collection that the import lists ends up as listed. The default is merge.',
      schema: { type: 'string', enum: ['merge', 'replace'] },
    },
    dryRun: { description: 'Only report what would change.', schema: { type: 'boolean' } },
    ifRevision: numberParameter(
      'Reply 412 unless the store is still at this revision, such as that of a dry run.',
    ),
  },
  body: {
    kind: 'import',
    schema: ref('Export'),
    example: { version: 1, models: { glob: { roles: [{ id: 'roles:moderator', members: ['users:ada'] }] } } },
  },
  answers: { 200: { description: 'What changed, or would.', schema: ref('ImportReport') } },
  async handle({ store, query, body, actor }) {
    const { mode, dryRun, ifRevision } = validatedQuery(ImportQuery, query);
    const options = {
      mode,
      dryRun: dryRun === 'true',
      ifRevision: optionalNumber(ifRevision),
      actor: await actor(),
    };
    return { body: await store.import(body as ImportDocument, options) };
  },
};

export const storeRoutes: readonly Route[] = [models, changes, exportAll, importAll];
