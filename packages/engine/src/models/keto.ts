import { CONDITION_TYPES, compileConditions, type Compiler, type Conditions } from '../conditions/compile.js';
import { isAbsent, readChoice, readDescription, readDocumentId } from '../input/fields.js';
import { readFields, readOptionalList } from '../input/fields.js';
import { readJson, type Json } from '../input/json.js';
import { escapeGlob, escapeRegex } from '../patterns/literal.js';
import { EXACT, GLOB, REGEX, readPatternText, type Syntax } from '../patterns/pattern-compiler.js';
import type { Effect } from '../evaluator/questions.js';
import { EFFECTS, createRule } from '../rules/rule.js';
import { DESCRIPTION_SCHEMA, ID_SCHEMA, INHERITS_SCHEMA, MEMBERS_SCHEMA } from './common-fields.js';
import { readMembership, textListSchema } from './common-fields.js';
import { subjectsOfPlainPolicy } from './keto-plain.js';
import { policySubjects } from './keto-subjects.js';
import { NO_RULES } from '../rules/rule-model.js';
import type { ObjectSchema } from '../evaluator/definition.js';
import type { RuleCollection, RuleEntry, RuleModel } from '../rules/rule-model.js';

export interface Policy {
  id: string;
  description: string;
  subjects: string[] | null;
  resources: string[] | null;
  actions: string[] | null;
  effect: Effect;
  conditions: Conditions | null;
  /** Kept as given, and never read. */
  meta?: Json;
}

export interface Role {
  id: string;
  description: string;
  members: string[] | null;
  /** The ids of roles that the members hold too. */
  inherits?: string[];
}

const POLICY_SCHEMA: ObjectSchema = {
  description: 'Allows or denies actions on resources to subjects, when all of its conditions hold.',
  required: ['effect'],
  properties: {
    id: ID_SCHEMA,
    description: DESCRIPTION_SCHEMA,
    subjects: textListSchema('Patterns for the subject, or for the id of a role that it holds.'),
    resources: textListSchema('Patterns for the resource.'),
    actions: textListSchema('Patterns for the action.'),
    effect: { type: 'string', enum: [...EFFECTS], description: 'A deny overrides every allow.' },
    conditions: {
      type: ['object', 'null'],
      description: 'Conditions by context key.',
      additionalProperties: {
        type: 'object',
        required: ['type'],
        properties: {
          type: { type: 'string', examples: [...CONDITION_TYPES] },
          options: { type: ['object', 'null'] },
        },
      },
    },
    meta: { description: 'Any JSON. It is kept and never read.' },
  },
};
const POLICY_FIELDS = Object.keys(POLICY_SCHEMA.properties);

function compilePolicy(input: unknown, compiler: Compiler, syntax: Syntax): RuleEntry<Policy> {
  const fields = readFields(input, '', POLICY_FIELDS, { ignoreCase: true });
  const document: Policy = {
    id: readDocumentId(fields.id),
    description: readDescription(fields.description),
    subjects: readOptionalList(fields.subjects, 'subjects', readPatternText),
    resources: readOptionalList(fields.resources, 'resources', readPatternText),
    actions: readOptionalList(fields.actions, 'actions', readPatternText),
    effect: readChoice(fields.effect, 'effect', EFFECTS),
    conditions: readJson(fields.conditions ?? null, 'conditions') as Conditions | null,
  };
  if (!isAbsent(fields.meta)) document.meta = readJson(fields.meta, 'meta');

  const { conditions } = document;
  const rule = createRule({
    policy: document.id,
    effect: document.effect,
    holder: 'either',
    subjects: compiler.patterns.set(syntax, document.subjects ?? [], 'subjects'),
    resources: compiler.patterns.set(syntax, document.resources ?? [], 'resources'),
    actions: compiler.patterns.set(syntax, document.actions ?? [], 'actions'),
    conditions: conditions === null ? undefined : compileConditions(conditions, 'conditions', compiler),
  });
  return { document, rules: [rule] };
}

const roles: RuleCollection = {
  noun: 'role',
  hasMembers: true,
  filters: { member: 'members' },
  schema: {
    description: 'A named group of subjects. Policies name it by its id.',
    properties: {
      id: ID_SCHEMA,
      description: DESCRIPTION_SCHEMA,
      members: MEMBERS_SCHEMA,
      inherits: INHERITS_SCHEMA,
    },
  },
  example: { id: 'roles:moderator', members: ['users:ada'] },
  compile(input) {
    const fields = readFields(input, '', Object.keys(roles.schema.properties), { ignoreCase: true });
    const id = readDocumentId(fields.id);
    const document = { id, description: readDescription(fields.description), ...readMembership(fields) };
    return { document, rules: NO_RULES };
  },
};

function flavor(
  syntax: Syntax,
  description: string,
  exampleResource: string,
  escape = (name: string): string => name,
): RuleModel {
  const policies: RuleCollection = {
    noun: 'policy',
    filters: { subject: 'subjects', resource: 'resources', action: 'actions' },
    schema: POLICY_SCHEMA,
    example: {
      id: 'moderators-modify-posts',
      subjects: ['roles:moderator'],
      actions: ['read', 'modify'],
      resources: [exampleResource],
      effect: 'allow',
    },
    compile: (input, compiler) => compilePolicy(input, compiler, syntax),
    storedSubjects: subjectsOfPlainPolicy,
    subjectEditor: policySubjects(syntax, escape),
  };
  return { description, path: `acp/ory/${syntax.name}`, collections: { policies, roles } };
}

export const exact = flavor(EXACT, 'Keto policies whose text is compared literally.', 'blog_post:7');
export const glob = flavor(GLOB, 'Keto policies with wildcards such as * and **.', 'blog_post:*', escapeGlob);
export const regex = flavor(
  REGEX,
  'Keto policies with RE2 expressions between < and >.',
  'blog_post:<[0-9]+>',
  escapeRegex,
);
