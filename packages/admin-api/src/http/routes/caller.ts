import { ACCESS, enforcedModels, type WithCaller } from '@ketone/engine/internal/caller';
import { admittedAnonymously } from '../guard.js';
import { TEXT, listOf, noted, object } from '../openapi/schemas.js';
import { STORE_TAG, type Route } from './route.js';

const CALLER = object({
  subject: noted({ type: ['string', 'null'] }, "As the app's guards name them, if permissions() ran before."),
  roles: noted(listOf(TEXT), 'The roles that their request brings, besides the stored ones.'),
  anonymous: noted(
    { type: 'boolean' },
    'No subject is known, and a shared secret or no guard admitted them.',
  ),
  models: noted(listOf(TEXT), 'The models that permissions() and the guard ask. Other routes may ask more.'),
});

export const callerRoute: Route = {
  method: 'get',
  path: '/caller',
  tag: STORE_TAG,
  operationId: 'describeCaller',
  summary: 'Say who is signed in, and which models the app enforces',
  answers: { 200: { description: 'The sender of this request.', schema: CALLER } },
  async handle({ req, store }) {
    const {
      subject = null,
      roles = [],
      models = [],
    } = (await (req as WithCaller)[ACCESS]?.describeCaller()) ?? {};
    return {
      body: {
        subject,
        roles,
        anonymous: subject === null && admittedAnonymously.has(req),
        models: [...new Set([...models, ...enforcedModels(store.engine)])],
      },
    };
  },
};
