import type { AccessRequest, ModelName } from '@ketone/engine';
import { overLimit, within } from '@ketone/engine/internal/errors';
import { MODELS } from '@ketone/engine/internal/models';
import { decideAndTell, withOneBudget } from '@ketone/engine/internal/requests';
import { required, text, texts } from '../fields.js';
import { capitalized, listOf, ref } from '../openapi/schemas.js';
import { BODIES } from '../requests.js';
import { readPage, validated } from '../validate.js';
import { PAGING, type Call, type Route } from './route.js';

const LARGEST_BATCH = 1000;
const ON_A_POST = { action: 'read', resource: 'blog_post:7', context: {} };
const REQUEST = { subject: 'users:ada', ...ON_A_POST };
const CHECK_BODY = { kind: 'check', schema: ref('AccessRequest'), example: REQUEST } as const;
const PERMISSIONS_QUERY = {
  subject: required(text('The subject.'), (v) => [v.IsString({ message: 'is required' })]),
  roles: texts('Roles that it holds besides its stored ones.'),
};

export function questionRoutes(model: ModelName): Route[] {
  return [allowed(model), batch(model), explain(model), permissions(model), subjects(model)];
}

function placeOf(
  model: ModelName,
  path: string,
  operation: string,
): Pick<Route, 'path' | 'tag' | 'operationId'> {
  return { path: `/${MODELS[model].path}/${path}`, tag: model, operationId: operation + capitalized(model) };
}

function decide({ store, onDecision, req }: Call, model: ModelName, request: AccessRequest): boolean {
  return decideAndTell(store.engine, model, request, onDecision, req);
}

function pageOf<T>(
  items: readonly T[],
  query: URLSearchParams,
): { items: T[]; headers: Record<string, string> } {
  const { limit, offset } = readPage(query);
  return { items: items.slice(offset, offset + limit), headers: { 'X-Total-Count': String(items.length) } };
}

function allowed(model: ModelName): Route {
  return {
    method: 'post',
    ...placeOf(model, 'allowed', 'check'),
    summary: 'Ask whether a request is allowed',
    isCheck: true,
    body: CHECK_BODY,
    answers: {
      200: { description: 'It is allowed.', schema: ref('Verdict') },
      403: {
        description: 'It is not allowed, or the guard refused.',
        schema: { oneOf: [ref('Verdict'), ref('Error')] },
      },
    },
    handle(call) {
      const isAllowed = decide(call, model, validated(BODIES.AccessRequest, call.body));
      return { status: isAllowed ? 200 : 403, body: { allowed: isAllowed } };
    },
  };
}

function batch(model: ModelName): Route {
  return {
    method: 'post',
    ...placeOf(model, 'allowed/batch', 'checkBatch'),
    summary: 'Ask about up to 1,000 requests at once',
    isCheck: true,
    body: { kind: 'check', schema: ref('Batch'), example: { requests: [REQUEST] } },
    answers: {
      200: { description: 'The answers, in order and from one revision.', schema: ref('BatchResults') },
    },
    handle(call) {
      const { requests = [] } = validated(BODIES.Batch, call.body);
      if (requests.length > LARGEST_BATCH) throw overLimit('requests', LARGEST_BATCH, 'checks in a batch');
      const checks = requests.map((request, i) => validated(BODIES.AccessRequest, request, `requests[${i}]`));
      const results = withOneBudget(() =>
        checks.map((check, i) => ({ allowed: within(`requests[${i}]`, () => decide(call, model, check)) })),
      );
      return { body: { results } };
    },
  };
}

function explain(model: ModelName): Route {
  return {
    method: 'post',
    ...placeOf(model, 'explain', 'explain'),
    summary: 'Ask why a request is allowed or not',
    body: CHECK_BODY,
    answers: {
      200: { description: 'The answer and its reasons, for a denial too.', schema: ref('Explanation') },
    },
    handle: ({ store, body }) => ({
      body: store.engine[model].explain(validated(BODIES.AccessRequest, body)),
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
      const { items, headers } = pageOf(store.engine[model].permissions({ subject, roles }), query);
      return { body: items, headers };
    },
  };
}

function subjects(model: ModelName): Route {
  return {
    method: 'post',
    ...placeOf(model, 'subjects', 'subjects'),
    summary: 'List who may do an action to a resource',
    query: PAGING,
    body: { kind: 'check', schema: ref('SubjectsRequest'), example: ON_A_POST },
    answers: {
      200: {
        description: 'One page of subjects, and all patterns.',
        schema: ref('AllowedSubjects'),
        headers: ['X-Total-Count'],
      },
    },
    handle({ store, body, query }) {
      const answer = store.engine[model].subjects(validated(BODIES.SubjectsRequest, body));
      const { items, headers } = pageOf(answer.subjects, query);
      return { body: { ...answer, subjects: items }, headers };
    },
  };
}
