import type { ModelName, RelationsQuestions } from '@ketone/engine';
import { MODELS } from '@ketone/engine/internal/models';
import { TEXT, listOf, ref } from '../openapi/schemas.js';
import { BODIES } from '../requests.js';
import { validated } from '../validate.js';
import { PAGING, pageOf, placeOf, type Call, type Route } from './route.js';

/** A route is made only for a model that says it can answer the question. */
function questionsOf({ store }: Call, model: ModelName): RelationsQuestions {
  return store.engine[model] as RelationsQuestions;
}

function resources(model: ModelName): Route {
  const example = { subject: 'users:ada', action: 'read', type: 'blog_post' };
  return {
    method: 'post',
    ...placeOf(model, 'resources', 'resources'),
    summary: 'List the resources of a type on which a subject may do an action',
    query: PAGING,
    body: { kind: 'check', schema: ref('ResourcesRequest'), example },
    answers: {
      200: { description: 'One page of names, sorted.', schema: listOf(TEXT), headers: ['X-Total-Count'] },
    },
    handle: (call) =>
      pageOf(questionsOf(call, model).resources(validated(BODIES.ResourcesRequest, call.body)), call.query),
  };
}

function describeSchema(model: ModelName): Route {
  return {
    method: 'get',
    ...placeOf(model, 'schema', 'describeSchemaOf'),
    summary: 'Describe the types, relations and conditions of all schema files',
    answers: { 200: { description: 'The schema as JSON.', schema: ref('DescribedSchema') } },
    handle: (call) => ({ body: questionsOf(call, model).describeSchema() }),
  };
}

/** `GET /permissions` has no room for a context or for tuples. */
export function permissionsWithTuples(model: ModelName): Route {
  return {
    method: 'post',
    ...placeOf(model, 'permissions', 'permissionsInContext'),
    summary: "List the rules that bear on a subject, given a context and the request's own tuples",
    query: PAGING,
    body: { kind: 'check', schema: ref('PermissionsRequest'), example: { subject: 'team:7#member' } },
    answers: {
      200: {
        description: 'One page, sorted by policy.',
        schema: listOf(ref('SubjectRule')),
        headers: ['X-Total-Count'],
      },
    },
    handle: (call) =>
      pageOf(
        questionsOf(call, model).permissions(validated(BODIES.PermissionsRequest, call.body)),
        call.query,
      ),
  };
}

const BY_QUESTION: Partial<Record<string, (model: ModelName) => Route>> = { resources, describeSchema };

/** The routes of the questions that not every model can answer. */
export function extraQuestionRoutes(model: ModelName): Route[] {
  return (MODELS[model].extraQuestions ?? []).flatMap((question) => BY_QUESTION[question]?.(model) ?? []);
}
