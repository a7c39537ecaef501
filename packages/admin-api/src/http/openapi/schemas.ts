import type { JsonObject, ModelName } from '@ketone/engine';
import { LINT_CODES } from '@ketone/engine/internal/lint';
import { MODELS, MODEL_NAMES, forEachModel, type CollectionDefinition } from '@ketone/engine/internal/models';
import { OPERATIONS } from '../../store/origin.js';

export function ref(name: string): JsonObject {
  return { $ref: `#/components/schemas/${name}` };
}

export function listOf(items: JsonObject): JsonObject {
  return { type: 'array', items };
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function documentSchemaName(model: ModelName, { noun }: CollectionDefinition): string {
  return capitalized(model) + capitalized(noun);
}

export function object(
  required: Record<string, JsonObject>,
  optional: Record<string, JsonObject> = {},
): JsonObject {
  const properties = { ...required, ...optional };
  return { type: 'object', required: Object.keys(required), properties, additionalProperties: false };
}

export function choice(...values: string[]): JsonObject {
  return { type: 'string', enum: values };
}

export function noted(schema: JsonObject, description: string): JsonObject {
  return { ...schema, description };
}

export const TEXT = { type: 'string' };
const TEXTS = listOf(TEXT);
const INTEGER = { type: 'integer' };
const BOOLEAN = { type: 'boolean' };
const ANY_OBJECT = { type: 'object' };
const OBJECT_OR_NULL = { type: ['object', 'null'] };
const MODEL = choice(...MODEL_NAMES);
const ADDRESS = { model: MODEL, collection: TEXT, id: TEXT };
const EFFECT = choice('allow', 'deny');
const MATCH = {
  policy: TEXT,
  effect: EFFECT,
  roles: noted(TEXTS, 'From a role that the subject was given to the one that the policy names.'),
};
const FAILED_CONDITIONS = {
  conditions: listOf(object({ key: TEXT, type: TEXT, result: choice('false', 'unknown') })),
};
const RELATIONS_EXPLANATION = {
  tuples: noted(listOf(ref('RelationsTuple')), 'For relations: the tuples that decided.'),
  missing: noted(
    listOf(object({ resource: TEXT, relation: TEXT, types: TEXTS })),
    'For relations: where a tuple would bring the subject closer.',
  ),
  steps: noted(
    listOf(
      object(
        {
          parent: { type: ['integer', 'null'] },
          kind: choice('relation', 'or', 'and', 'not', 'tuple', 'row'),
          resource: TEXT,
          relation: TEXT,
          result: choice('true', 'false', 'unknown'),
        },
        { tuple: ref('RelationsTuple'), problem: TEXT, sameAs: INTEGER },
      ),
    ),
    'For relations: the reasoning as a tree, in which each step gives the index of its parent.',
  ),
  truncated: noted(BOOLEAN, 'For relations: some dead ends were left out of the steps.'),
};
const DECLARED = { name: TEXT, file: noted(TEXT, 'The id of a schema document.'), line: INTEGER };
const PART = ref('RelationExpression');
const ASSIGNABLE = object({ type: TEXT }, { relation: TEXT, wildcard: BOOLEAN, condition: TEXT });
const RELATION_EXPRESSION = {
  oneOf: [
    object({ kind: choice('direct'), types: listOf(ASSIGNABLE) }),
    object({ kind: choice('relation'), relation: TEXT }),
    object({ kind: choice('from'), relation: TEXT, through: TEXT }),
    object({ kind: choice('or', 'and'), parts: listOf(PART) }),
    object({ kind: choice('but-not'), base: PART, excluded: PART }),
  ],
};

/** One list for each collection of each model. */
function byCollection(item: (model: ModelName, definition: CollectionDefinition) => JsonObject): JsonObject {
  const models = forEachModel((model) => {
    const lists = Object.entries(MODELS[model].collections).map(
      ([name, definition]) => [name, listOf(item(model, definition))] as const,
    );
    return object({}, Object.fromEntries(lists));
  });
  return object({}, models);
}

function exportedDocument(model: ModelName, definition: CollectionDefinition): JsonObject {
  if (definition !== MODELS.relations.collections.tuples) return ref(documentSchemaName(model, definition));
  const { properties, required = [] } = definition.schema;
  const outdated = noted(BOOLEAN, 'Written under an earlier schema. An import restores it as it was.');
  return { ...object({}, { ...properties, outdated }), required: [...required] };
}

function documentSchemas(): Record<string, JsonObject> {
  const schemas = MODEL_NAMES.flatMap((model) =>
    Object.values(MODELS[model].collections).map((definition) => {
      const { description, properties, required = [] } = definition.schema;
      const schema = { ...object({}, properties), description, required: [...required] };
      return [documentSchemaName(model, definition), schema] as const;
    }),
  );
  return Object.fromEntries(schemas);
}

/** The schemas of documents and replies. Those of requests come from their shapes. */
export function componentSchemas(): Record<string, JsonObject> {
  return {
    ...documentSchemas(),
    Verdict: object({ allowed: BOOLEAN }),
    BatchResults: object({ results: listOf(ref('Verdict')) }),
    Explanation: object(
      {
        allowed: BOOLEAN,
        reason: choice('allowed', 'denied', 'no-match'),
        policies: noted(TEXTS, 'The ids of the documents that decided.'),
        matches: listOf(object(MATCH, FAILED_CONDITIONS)),
        nearMisses: listOf(
          object(
            { ...MATCH, failed: choice('subject', 'action', 'resource', 'condition') },
            FAILED_CONDITIONS,
          ),
        ),
      },
      {
        refusal: noted(TEXT, 'Set when a constraint or an outdated store denied, and not a policy.'),
        ...RELATIONS_EXPLANATION,
      },
    ),
    SubjectRule: object(
      {
        policy: TEXT,
        effect: EFFECT,
        role: noted({ type: ['string', 'null'] }, 'The role that it comes through, if any.'),
        actions: TEXTS,
        resources: TEXTS,
        conditions: OBJECT_OR_NULL,
      },
      {
        notActions: TEXTS,
        notResources: TEXTS,
        uncertain: noted(BOOLEAN, 'For relations: it cannot be evaluated without more context.'),
      },
    ),
    AllowedSubjects: object(
      {
        subjects: TEXTS,
        patterns: noted(TEXTS, 'Wildcard patterns that may admit others.'),
      },
      {
        excluded: noted(
          TEXTS,
          'For relations: those whom the patterns would admit, but who are not allowed.',
        ),
      },
    ),
    DescribedSchema: object({
      types: listOf(
        object({
          ...DECLARED,
          relations: listOf(object({ ...DECLARED, expression: ref('RelationExpression') })),
        }),
      ),
      conditions: listOf(
        object({ ...DECLARED, parameters: { type: 'object', additionalProperties: TEXT }, expression: TEXT }),
      ),
    }),
    RelationExpression: RELATION_EXPRESSION,
    LintFinding: object({
      code: choice(...LINT_CODES),
      collection: TEXT,
      id: TEXT,
      message: noted(TEXT, 'What is wrong with the document, and what to do.'),
    }),
    Deleted: object({ deleted: INTEGER }),
    Model: object({
      name: MODEL,
      description: TEXT,
      path: noted(TEXT, 'Where its routes are.'),
      extraQuestions: noted(TEXTS, 'What it can answer beyond the questions of every model.'),
      collections: listOf(
        object({
          name: TEXT,
          noun: TEXT,
          count: INTEGER,
          hasMembers: BOOLEAN,
          expires: BOOLEAN,
          filters: TEXTS,
          schema: ANY_OBJECT,
          example: ANY_OBJECT,
        }),
      ),
    }),
    Change: object(
      {
        revision: INTEGER,
        time: noted(TEXT, 'ISO 8601, in UTC.'),
        actor: { type: ['string', 'null'] },
        model: MODEL,
        collection: TEXT,
        id: TEXT,
        before: OBJECT_OR_NULL,
        after: OBJECT_OR_NULL,
      },
      {
        member: noted(TEXT, 'Set when one member joined or left.'),
        transaction: noted(
          TEXT,
          'Set when the transaction held several changes. They all have the same text here.',
        ),
      },
    ),
    HistoryEntry: object(
      {
        first: INTEGER,
        last: INTEGER,
        time: noted(TEXT, 'ISO 8601, in UTC.'),
        actor: { type: ['string', 'null'] },
        operation: choice(...OPERATIONS),
        within: noted(BOOLEAN, "It was made within a transaction of the app's."),
        complete: noted(BOOLEAN, 'False if retention has dropped its first changes, or may have.'),
        counts: listOf(
          object({
            model: MODEL,
            collection: TEXT,
            created: INTEGER,
            updated: INTEGER,
            deleted: INTEGER,
            joined: INTEGER,
            left: INTEGER,
          }),
        ),
        changes: noted(listOf(ref('Change')), 'The first three that pass the filters.'),
      },
      { target: noted(INTEGER, 'The revision that an undo or a restore was given.') },
    ),
    RevertReport: object(
      {
        dryRun: BOOLEAN,
        revision: INTEGER,
        collections: listOf(
          object({ model: MODEL, collection: TEXT, created: TEXTS, updated: TEXTS, deleted: TEXTS }),
        ),
      },
      { impact: ref('Impact') },
    ),
    Export: object(
      { version: { const: 1 } },
      {
        format: { const: 'ketone' },
        models: byCollection(exportedDocument),
        delete: noted(
          byCollection(() => TEXT),
          'In an import, the ids of documents to delete.',
        ),
      },
    ),
    ImportReport: object(
      {
        mode: choice('merge', 'replace'),
        dryRun: BOOLEAN,
        revision: INTEGER,
        collections: listOf(
          object({
            model: MODEL,
            collection: TEXT,
            created: TEXTS,
            updated: TEXTS,
            deleted: TEXTS,
            unchanged: INTEGER,
          }),
        ),
        warnings: noted(TEXTS, 'What may not have been read as it was meant, with its line.'),
      },
      { impact: ref('Impact') },
    ),
    RemoveSubjectReport: object(
      {
        dryRun: BOOLEAN,
        subject: TEXT,
        removed: noted(listOf(object(ADDRESS)), 'The documents that no longer grant to the subject.'),
        kept: noted(
          listOf(object(ADDRESS)),
          'Denies that name them, and memberships that carry only denies.',
        ),
        copied: noted(listOf(object({ ...ADDRESS, from: TEXT })), 'New denies that name them.'),
        wildcards: noted(listOf(object({ ...ADDRESS, pattern: TEXT })), 'The allows that still match them.'),
        warnings: TEXTS,
      },
      { impact: ref('Impact') },
    ),
    Impact: object(
      {
        gained: listOf(ref('ImpactEntry')),
        lost: listOf(ref('ImpactEntry')),
        complete: noted(BOOLEAN, 'False if anything may be missing.'),
      },
      {
        gaps: noted(
          listOf(object({ model: MODEL, list: choice('gained', 'lost'), message: TEXT })),
          'Why a list may lack something. Set unless the impact is complete.',
        ),
      },
    ),
    ImpactEntry: object(
      { model: MODEL, subject: TEXT, action: TEXT, resource: TEXT },
      {
        roles: noted(TEXTS, 'The roles that the request has to bring.'),
        context: ANY_OBJECT,
        at: noted(TEXT, 'Set if the answer differs only from this time on.'),
        patterns: noted(
          object({}, { subject: TEXT, action: TEXT, resource: TEXT, namespace: TEXT, apiGroup: TEXT }),
          'The wildcards for which the request is an example.',
        ),
        conditions: noted(object({ before: TEXTS, after: TEXTS }), 'The conditions that decide the answer.'),
      },
    ),
    Error: object({
      error: object(
        { code: noted(INTEGER, 'The HTTP status.'), status: TEXT, message: TEXT },
        {
          reason: noted(TEXT, 'A stable code, such as invalid_input.'),
          details: listOf(object({ field: TEXT, message: TEXT })),
        },
      ),
    }),
  };
}
