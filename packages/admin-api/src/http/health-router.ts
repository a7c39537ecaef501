import { setTimeout } from 'node:timers/promises';
import { KetoneError } from '@ketone/engine';
import { messageOf } from '@ketone/engine/internal/errors';
import { checkOptions } from '@ketone/engine/internal/input';
import type { Router } from 'express';
import type { Store } from '../store/store.js';
import { VERSION } from '../version.js';
import { checkStore } from './admin-options.js';
import { express } from './express.js';
import { send } from './replies.js';

/** A probe gets its answer in this time, also while the database hangs. */
const READY_TIMEOUT_MS = 2000;
const OK = { body: { status: 'ok' } };

/**
 * Keto's `/health/alive`, `/health/ready` and `/version`. They need no guard.
 *
 * @example
 * app.use(createHealthRouter({ store }));
 */
export function createHealthRouter(options: { store: Store }): Router {
  checkOptions(options, 'createHealthRouter()', ['store']);
  const { store } = options;
  checkStore(store, 'createHealthRouter()');
  const router = express().Router();
  router.get('/health/alive', (_req, res) => send(res, OK));
  router.get('/health/ready', (_req, res) => {
    void whyNotReady(store).then((database) => {
      send(res, database === undefined ? OK : { status: 503, body: { errors: { database } } });
    });
  });
  router.get('/version', (_req, res) => send(res, { body: { version: VERSION } }));
  return router;
}

async function whyNotReady(store: Store): Promise<string | undefined> {
  const synced = store.sync().then(() => undefined, reasonOf);
  // A sync may wait behind a long import, during which the store still hears from the database.
  const waited = setTimeout(READY_TIMEOUT_MS, undefined, { ref: false }).then(() =>
    store.status.syncAgeMs < READY_TIMEOUT_MS / 2 ? undefined : 'The database does not answer',
  );
  return Promise.race([synced, waited]);
}

/** This route is open to all, so it does not say which versions are involved. */
function reasonOf(error: unknown): string {
  const isNewer = error instanceof KetoneError && error.code === 'schema_mismatch';
  return isNewer ? 'The database has a schema that this instance cannot read' : messageOf(error);
}
