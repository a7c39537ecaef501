import { oneOf } from '../fields.js';
import { ref } from '../openapi/schemas.js';
import { validatedQuery } from '../validate.js';
import { refuseOtherRestrictions } from './bulk-deletes.js';
import { IMPACT_QUERY, impactOption } from './impact-query.js';
import { STORE_TAG, type Route } from './route.js';

const QUERY = {
  dryRun: { ...oneOf(['true', 'false'], 'Only report what would change.'), schema: { type: 'boolean' } },
  ...IMPACT_QUERY,
};

export const removeSubjectRoute: Route = {
  method: 'delete',
  path: '/subjects/{subject}',
  tag: STORE_TAG,
  operationId: 'removeSubject',
  summary: 'Take a subject out of every model in one transaction, without lifting any deny',
  query: QUERY,
  answers: {
    200: { description: 'What changed, or would, and what stays.', schema: ref('RemoveSubjectReport') },
  },
  async handle(call) {
    refuseOtherRestrictions(call);
    const query = validatedQuery(QUERY, call.query);
    const options = {
      dryRun: query.dryRun === 'true',
      impact: impactOption(query),
      actor: await call.actor(),
    };
    return { body: await call.store.removeSubject(String(call.req.params.subject), options) };
  },
};
