import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { VERSION } from '../../version.js';
import type { Shape } from '../fields.js';
import { BODIES } from '../requests.js';
import { ROUTES } from '../routes/index.js';
import { STORE_TAG, type Answer, type Route } from '../routes/route.js';
import { componentSchemas, ref } from './schemas.js';

const HEADERS = {
  ETag: { description: 'Send it as If-Match to write only over this version.', schema: { type: 'string' } },
  'X-Total-Count': { description: 'How many there are on all pages together.', schema: { type: 'integer' } },
};

const PRECONDITIONS = [
  { name: 'If-Match', description: 'Reply 412 unless the document still has this ETag.' },
  { name: 'If-None-Match', description: 'With *, reply 412 if the document exists.' },
].map((header) => ({ ...header, in: 'header', schema: { type: 'string' } }));

const FAILURE: Answer = {
  description:
    'Bad input (400, 413), refused by the guard (401, 403), not found (404), against a constraint (409), a stale precondition (412), or no database (503).',
  schema: ref('Error'),
};

/** The OpenAPI description of a router that is mounted at `baseUrl`. */
export function describeApi(baseUrl: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of ROUTES) (paths[route.path] ??= {})[route.method] = describeRoute(route);
  const bodies = Object.entries(BODIES).map(([name, shape]) => [name, describeBody(shape)] as const);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Ketone',
      version: VERSION,
      description:
        'Manage policies and roles, and ask for decisions. The routes under /acp/ory work with clients of ORY Keto v0.5. The app that hosts this API decides how callers sign in.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: baseUrl === '' ? '/' : baseUrl }],
    security: [{}, { bearer: [] }, { basic: [] }],
    tags: [
      ...MODEL_NAMES.map((name) => ({ name, description: MODELS[name].description })),
      { name: STORE_TAG, description: 'History, backup and bulk change, across all models.' },
    ],
    paths,
    components: {
      schemas: { ...componentSchemas(), ...Object.fromEntries(bodies) },
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        basic: { type: 'http', scheme: 'basic' },
      },
    },
  };
}

function describeBody(shape: Shape): object {
  const properties: Record<string, object> = {};
  for (const [name, { schema, description }] of Object.entries(shape))
    properties[name] = { ...schema, description };
  const required = Object.keys(shape).filter((name) => shape[name]?.required);
  return { type: 'object', required, properties, additionalProperties: false };
}

function describeRoute({
  path,
  operationId,
  tag,
  summary,
  query = {},
  body,
  answers,
  conditional,
}: Route): object {
  const inPath = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => name);
  const inQuery = Object.entries(query).map(([name, { description, schema, required }]) => {
    return { name, in: 'query', description, schema, required };
  });
  return {
    operationId,
    summary,
    tags: [tag],
    parameters: [
      ...inPath.map((name) => ({ name, in: 'path', required: true, schema: { type: 'string' } })),
      ...inQuery,
      ...(conditional ? PRECONDITIONS : []),
    ],
    requestBody: body && {
      required: true,
      content: {
        'application/json': { schema: body.schema, example: body.example },
        ...(body.kind === 'import' && { 'application/yaml': {}, 'text/csv': {} }),
      },
    },
    responses: Object.fromEntries(
      Object.entries({ ...answers, default: FAILURE }).map(([status, answer]) => [
        status,
        describeAnswer(answer),
      ]),
    ),
  };
}

function describeAnswer({ description, schema, headers }: Answer): object {
  return {
    description,
    headers: headers && Object.fromEntries(headers.map((name) => [name, HEADERS[name]])),
    content: schema && { 'application/json': { schema } },
  };
}
