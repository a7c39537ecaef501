import { readChoice, readDocumentId, readFields, readList } from '../input/fields.js';
import { EXACT, readPatternText } from '../patterns/pattern-compiler.js';
import type { Effect } from '../evaluator/questions.js';
import { EFFECTS, createRule } from '../rules/rule.js';
import { ID_SCHEMA } from './common-fields.js';
import type { RuleCollection, RuleEntry, RuleModel } from '../rules/rule-model.js';

export interface AclEntry {
  id: string;
  subject: string;
  resource: string;
  actions: string[];
  effect: Effect;
}

const entries: RuleCollection = {
  noun: 'entry',
  filters: { subject: 'subject', resource: 'resource', action: 'actions' },
  schema: {
    description: 'Allows or denies actions on one resource to one subject. All text is literal.',
    required: ['subject', 'resource', 'actions'],
    properties: {
      id: ID_SCHEMA,
      subject: { type: 'string', description: 'The subject, or a role that a request brings.' },
      resource: { type: 'string', description: 'The resource.' },
      actions: { type: 'array', items: { type: 'string' }, description: 'The actions.' },
      effect: { type: ['string', 'null'], enum: [...EFFECTS, null], description: 'The default is allow.' },
    },
  },
  example: { id: 'ada-edits-7', subject: 'users:ada', resource: 'blog_post:7', actions: ['read', 'modify'] },
  compile(input, { patterns }) {
    const fields = readFields(input, '', Object.keys(entries.schema.properties), { ignoreCase: true });
    const document: AclEntry = {
      id: readDocumentId(fields.id),
      subject: readPatternText(fields.subject, 'subject'),
      resource: readPatternText(fields.resource, 'resource'),
      actions: readList(fields.actions, 'actions', readPatternText),
      effect: readChoice(fields.effect ?? 'allow', 'effect', EFFECTS),
    };
    const rule = createRule({
      policy: document.id,
      effect: document.effect,
      holder: 'either',
      subjects: patterns.set(EXACT, [document.subject], 'subject'),
      resources: patterns.set(EXACT, [document.resource], 'resource'),
      actions: patterns.set(EXACT, document.actions, 'actions'),
    });
    return { document, rules: [rule] };
  },
  subjectEditor: {
    withoutGrants: ({ document }: RuleEntry<AclEntry>, subject) =>
      document.subject === subject && document.effect === 'allow' ? undefined : document,
  },
};

export const acl: RuleModel = {
  description: 'An access control list: who may do what to which resource, in literal text.',
  path: 'acl',
  collections: { entries },
};
