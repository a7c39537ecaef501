import { MODEL_NAMES } from '@ketone/engine/internal/models';
import { accessRoutes } from './access.js';
import { bulkDeleteRoutes } from './bulk-deletes.js';
import { callerRoute } from './caller.js';
import { collectionRoutes } from './collections.js';
import { lintRoute } from './lint.js';
import { questionRoutes } from './questions.js';
import type { Route } from './route.js';
import { storeRoutes } from './store.js';

export const ROUTES: readonly Route[] = [
  ...MODEL_NAMES.flatMap((model) => [
    ...questionRoutes(model),
    lintRoute(model),
    ...collectionRoutes(model),
    ...bulkDeleteRoutes(model),
  ]),
  ...storeRoutes,
  callerRoute,
  ...accessRoutes,
];
