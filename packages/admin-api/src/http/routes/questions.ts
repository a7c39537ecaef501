import type { AccessRequest, ModelName } from '@ketone/engine';
import { overLimit, within } from '@ketone/engine/internal/errors';
import { MODELS } from '@ketone/engine/internal/models';
import { decideAndTell, withOneBudget } from '@ketone/engine/internal/requests';
import { required, text, texts } from '../fields.js';
import { listOf, ref } from '../openapi/schemas.js';
import { BODIES, LARGEST_BATCH } from '../requests.js';
import { validated } from '../validate.js';
import { extraQuestionRoutes, permissionsWithTuples } from './extra-questions.js';
import { PAGING, pageOf, placeOf, type Call, type Route } from './route.js';

const ON_A_POST = { action: 'read', resource: 'blog_post:7', context: {} };
const REQUEST = { subject: 'users:ada', ...ON_A_POST };
const PERMISSIONS_QUERY = {
  subject: required(text('The subject.'), (v) => [v.IsString({ message: 'is required' })]),
  roles: texts('Roles that it holds besides its stored ones.'),
};

/** The names of the bodies that a model's questions take. */
const PLAIN = { check: 'AccessRequest', batch: 'Batch', subjects: 'SubjectsRequest' } as const;
const WITH_TUPLES = {
  check: 'RelationsRequest',
  batch: 'RelationsBatch',
  subjects: 'RelationsSubjectsRequest',
} as const;
type Bodies = typeof PLAIN | typeof WITH_TUPLES;

/** A model that stores tuples takes further ones in a request. The other models refuse them. */
export function questionRoutes(model: ModelName): Route[] {
  const takesTuples = 'tuples' in MODELS[model].collections;
  return [
    ...[allowed, batch, explain, permissions, subjects].map((route) =>
      route(model, takesTuples ? WITH_TUPLES : PLAIN),
    ),
    ...(takesTuples ? [permissionsWithTuples(model)] : []),
    ...extraQuestionRoutes(model),
  ];
}

function decide({ store, onDecision, req }: Call, model: ModelName, request: AccessRequest): boolean {
  return decideAndTell(store.engine, model, request, onDecision, req);
}

function allowed(model: ModelName, bodies: Bodies): Route {
  return {
    method: 'post',
    ...placeOf(model, 'allowed', 'check'),
    summary: 'Ask whether a request is allowed',
    isCheck: true,
    body: { kind: 'check', schema: ref(bodies.check), example: REQUEST },
    answers: {
      200: { description: 'It is allowed.', schema: ref('Verdict') },
      403: {
        description: 'It is not allowed, or the guard refused.',
        schema: { oneOf: [ref('Verdict'), ref('Error')] },
      },
    },
    handle(call) {
      const isAllowed = decide(call, model, validated(BODIES[bodies.check], call.body));
      return { status: isAllowed ? 200 : 403, body: { allowed: isAllowed } };
    },
  };
}

function batch(model: ModelName, bodies: Bodies): Route {
  return {
    method: 'post',
    ...placeOf(model, 'allowed/batch', 'checkBatch'),
    summary: 'Ask about up to 1,000 requests at once',
    isCheck: true,
    body: { kind: 'check', schema: ref(bodies.batch), example: { requests: [REQUEST] } },
    answers: {
      200: { description: 'The answers, in order and from one revision.', schema: ref('BatchResults') },
    },
    handle(call) {
      const { requests = [] } = validated(BODIES[bodies.batch], call.body);
      if (requests.length > LARGEST_BATCH) throw overLimit('requests', LARGEST_BATCH, 'checks in a batch');
      const checks = requests.map((request, i) => validated(BODIES[bodies.check], request, `requests[${i}]`));
      const results = withOneBudget(() =>
        checks.map((check, i) => ({ allowed: within(`requests[${i}]`, () => decide(call, model, check)) })),
      );
      return { body: { results } };
    },
  };
}

function explain(model: ModelName, bodies: Bodies): Route {
  return {
    method: 'post',
    ...placeOf(model, 'explain', 'explain'),
    summary: 'Ask why a request is allowed or not',
    body: { kind: 'check', schema: ref(bodies.check), example: REQUEST },
    answers: {
      200: { description: 'The answer and its reasons, for a denial too.', schema: ref('Explanation') },
    },
    handle: ({ store, body }) => ({
      body: store.engine[model].explain(validated(BODIES[bodies.check], body)),
    }),
  };
}

function permissions(model: ModelName): Route {
  return {
    method: 'get',
    ...placeOf(model, 'permissions', 'permissions'),
    summary: 'List the rules that bear on a subject',
    query: { ...PERMISSIONS_QUERY, ...PAGING },
    answers: {
      200: {
        description: 'One page, sorted by policy.',
        schema: listOf(ref('SubjectRule')),
        headers: ['X-Total-Count'],
      },
    },
    handle({ store, query }) {
      const given = { subject: query.get('subject'), roles: query.getAll('roles') };
      const { subject = '', roles } = validated(PERMISSIONS_QUERY, given);
      return pageOf(store.engine[model].permissions({ subject, roles }), query);
    },
  };
}

function subjects(model: ModelName, bodies: Bodies): Route {
  return {
    method: 'post',
    ...placeOf(model, 'subjects', 'subjects'),
    summary: 'List who may do an action to a resource',
    query: PAGING,
    body: { kind: 'check', schema: ref(bodies.subjects), example: ON_A_POST },
    answers: {
      200: {
        description: 'One page of subjects, and all patterns.',
        schema: ref('AllowedSubjects'),
        headers: ['X-Total-Count'],
      },
    },
    handle({ store, body, query }) {
      const answer = store.engine[model].subjects(validated(BODIES[bodies.subjects], body));
      const { body: items, headers } = pageOf(answer.subjects, query);
      return { body: { ...answer, subjects: items }, headers };
    },
  };
}
