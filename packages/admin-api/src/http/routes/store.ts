import type { Collection } from '@ketone/engine';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { inSlices } from '../../slices.js';
import { toJsonPieces } from '../long-json.js';
import { listOf, ref } from '../openapi/schemas.js';
import { historyRoutes } from './history.js';
import { importRoute } from './import.js';
import { removeSubjectRoute } from './remove-subject.js';
import { revertRoutes } from './revert.js';
import { STORE_TAG, type Route } from './route.js';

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

const exportAll: Route = {
  method: 'get',
  path: '/export',
  tag: STORE_TAG,
  operationId: 'export',
  summary: 'Export every collection',
  answers: { 200: { description: 'One document that an import takes unchanged.', schema: ref('Export') } },
  handle: async ({ store }) => ({ pieces: await inSlices(toJsonPieces(await store.export())) }),
};

export const storeRoutes: readonly Route[] = [
  models,
  ...historyRoutes,
  ...revertRoutes,
  exportAll,
  importRoute,
  removeSubjectRoute,
];
