import type { ModelName } from '@ketone/engine';
import { invalid } from '@ketone/engine/internal/errors';
import type { UndoOptions } from '../../store/revert/options.js';
import { oneOf, text, wholeNumber, type Field, type ValuesOf } from '../fields.js';
import { ref } from '../openapi/schemas.js';
import { optionalNumber, validatedQuery } from '../validate.js';
import { refuseOtherRestrictions } from './bulk-deletes.js';
import { IMPACT_QUERY, impactOption } from './impact-query.js';
import { STORE_TAG, type Call, type Route } from './route.js';

function flag(description: string): Field<'true' | 'false' | undefined> {
  return { ...oneOf(['true', 'false'], description), schema: { type: 'boolean' } };
}

const UNDO_QUERY = {
  dryRun: flag('Only report what would change.'),
  ...IMPACT_QUERY,
  force: flag("Also take back the removal of a subject, or a write within the app's transaction."),
  ifRevision: wholeNumber(
    'Answer 412 unless the store is still at this revision, such as that of a dry run.',
  ),
};
const RESTORE_QUERY = {
  models: text('The models to restore, with commas between them. The default is all.'),
  ...UNDO_QUERY,
};

// A page on another site can send a POST with the user's cookies and no preflight. It cannot send a PUT.
const COMMON = {
  method: 'put',
  tag: STORE_TAG,
  answers: { 200: { description: 'What changed, or would.', schema: ref('RevertReport') } },
} as const;

function revisionOf({ req }: Call): number {
  const revision = String(req.params.revision);
  if (!/^\d{1,15}$/.test(revision)) throw invalid('revision', 'must be a whole number');
  return Number(revision);
}

async function optionsOf(call: Call, values: ValuesOf<typeof UNDO_QUERY>): Promise<UndoOptions> {
  refuseOtherRestrictions(call);
  return {
    dryRun: values.dryRun === 'true',
    impact: impactOption(values),
    force: values.force === 'true',
    ifRevision: optionalNumber(values.ifRevision),
    actor: await call.actor(),
  };
}

const undo: Route = {
  ...COMMON,
  path: '/changes/{revision}/undo',
  operationId: 'undo',
  summary: 'Take back the whole transaction that holds a revision',
  query: UNDO_QUERY,
  async handle(call) {
    const options = await optionsOf(call, validatedQuery(UNDO_QUERY, call.query));
    return { body: await call.store.undo(revisionOf(call), options) };
  },
};

const restore: Route = {
  ...COMMON,
  path: '/changes/{revision}/restore',
  operationId: 'restore',
  summary: 'Make the models as they were just after a revision',
  query: RESTORE_QUERY,
  async handle(call) {
    const values = validatedQuery(RESTORE_QUERY, call.query);
    // The store checks the names.
    const models = values.models?.split(',') as ModelName[] | undefined;
    return {
      body: await call.store.restore(revisionOf(call), { ...(await optionsOf(call, values)), models }),
    };
  },
};

export const revertRoutes: readonly Route[] = [undo, restore];
