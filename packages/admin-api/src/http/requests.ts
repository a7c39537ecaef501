import type { TupleInput } from '@ketone/engine';
import { MODEL_NAMES, type ObjectSchema } from '@ketone/engine/internal/models';
import { facts, list, oneOf, required, text, texts, type Field, type Shape } from './fields.js';
import { ref } from './openapi/schemas.js';

/** As in Keto, an absent string is empty. */
const NAME = { ...text(), initial: () => '' };
const SubjectsRequest = { action: NAME, resource: NAME, context: facts('The facts that conditions read.') };
const AccessRequest = { subject: NAME, ...SubjectsRequest, roles: texts('Held besides the stored roles.') };
const { context } = SubjectsRequest;
const tuples = list<TupleInput>(ref('RelationsTuple'), 'Tuples that hold for this question alone.');
const columns = facts(
  "What the resource's row holds for each relation that is a column: a name such as project:3, or null.",
) as Field<Readonly<Record<string, string | null>>>;

const model = oneOf(MODEL_NAMES, 'The default is glob.');

export const LARGEST_BATCH = 1000;

const batchOf = (request: string): { requests: Field<unknown[] | undefined> } => ({
  requests: required(list(ref(request)), (v) => [v.IsArray({ message: 'is required and must be a list' })]),
});

/** The bodies of requests, by their names in OpenAPI. */
export const BODIES = {
  AccessRequest,
  Batch: batchOf('AccessRequest'),
  SubjectsRequest,
  RelationsRequest: {
    ...AccessRequest,
    roles: texts('Not read, since this model has no roles.'),
    tuples,
    columns,
  },
  RelationsBatch: batchOf('RelationsRequest'),
  RelationsSubjectsRequest: {
    ...SubjectsRequest,
    type: text('Such as user or team#member. Without it, objects of every type are listed.'),
    tuples,
    columns,
  },
  ResourcesRequest: { subject: NAME, action: NAME, type: NAME, context, tuples },
  PermissionsRequest: { subject: NAME, context, tuples },
  VerdictsRequest: { model, ...batchOf('AccessRequest') },
  PlansRequest: { model, goal: oneOf(['grant', 'revoke'], 'It is required.'), ...AccessRequest },
  Members: {
    members: texts(),
    id: text('Ignored; the path names the role.'),
    description: text('For a role that this call creates.'),
  },
} satisfies Record<string, Shape>;

/** The shape of a collection's documents. It checks their strings and lists; the engine checks the rest. */
export function documentShape({ properties }: ObjectSchema): Shape {
  const fields = Object.entries(properties).map(([name, schema]) => {
    const [type] = [schema.type].flat();
    const checks = type === 'string' ? text().checks : type === 'array' ? list({}).checks : () => [];
    return [name, { schema, checks }] as const;
  });
  return Object.fromEntries(fields);
}
