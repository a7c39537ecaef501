import type { ModelName, ReadonlyEngine } from '@ketone/engine';
import { misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions, isObject } from '@ketone/engine/internal/input';
import { checkContextOption, readModel } from './check.js';
import type { PermissionsOptions, StorePermissionsOptions, SyncMode } from './types.js';

/** The options of `permissions()`, checked and with their defaults. */
export interface Settings extends Omit<PermissionsOptions, 'engine' | 'model'> {
  readonly engine: ReadonlyEngine;
  readonly model: ModelName;
}

const OPTIONS = [
  'engine',
  'store',
  'sync',
  'model',
  'subject',
  'roles',
  'context',
  'onDecision',
  'challenge',
  'failWithError',
];

export function readSettings(options: PermissionsOptions | StorePermissionsOptions): Settings {
  checkOptions(options, 'permissions()', OPTIONS);
  const { store, engine = store?.engine } = options;
  const model = readModel(options.model) ?? 'glob';
  const questions: unknown = isObject(engine) && engine[model];
  if (!engine || !isObject(questions) || typeof questions.isAllowed !== 'function') {
    throw misconfigured('permissions() needs an engine (store.engine or new Engine()), or a store');
  }
  if (store && (store.engine !== engine || typeof store.sync !== 'function')) {
    throw misconfigured('store must come from openStore(), and needs no engine beside it');
  }
  if (readSyncMode(options.sync) && !store) throw syncNeedsStore();
  for (const name of ['subject', 'roles', 'onDecision'] as const) {
    if (!['function', 'undefined'].includes(typeof options[name]))
      throw misconfigured(`${name} must be a function`);
  }
  checkContextOption(options.context);
  const { challenge } = options;
  if (challenge !== undefined && (typeof challenge !== 'string' || !/^[ -~]+$/.test(challenge))) {
    throw misconfigured('challenge must be the value of a WWW-Authenticate header, such as Bearer');
  }
  return { ...options, engine, model };
}

export function readSyncMode(sync: unknown): SyncMode | undefined {
  if (sync === undefined || sync === false || sync === 'on-deny' || sync === 'always') return sync;
  throw misconfigured("sync must be 'on-deny', 'always' or false");
}

export function syncNeedsStore(): Error {
  return misconfigured('sync needs permissions({ store }) in place of permissions({ engine })');
}
