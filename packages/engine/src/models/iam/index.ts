import { overLimit, quote } from '../../errors.js';
import { readChoice, readDescription, readDocumentId, readFields, readId } from '../../input/fields.js';
import { readOptionalList, readRecord, readString } from '../../input/fields.js';
import { isList, readJson, type JsonObject } from '../../input/json.js';
import { LIMITS } from '../../limits.js';
import { EXACT } from '../../patterns/pattern-compiler.js';
import { UnindexedSet } from '../../patterns/pattern-set.js';
import type { Query } from '../../rules/query.js';
import { DESCRIPTION_SCHEMA, ID_SCHEMA, MEMBERS_SCHEMA } from '../common-fields.js';
import { readMembership, textListSchema } from '../common-fields.js';
import { NO_RULES, type RuleCollection, type RuleEntry, type RuleModel } from '../../rules/rule-model.js';
import { foldKeys } from './context.js';
import { readOneOrMore } from './elements.js';
import { iamLint } from './lint.js';
import { compileStatement } from './statement.js';
import { policySubjects } from './subjects.js';

export interface IamPolicy {
  id: string;
  description: string;
  /** The subjects and groups that it is attached to. */
  principals: string[] | null;
  /** An AWS policy, as it was given. */
  document: JsonObject;
}

export interface IamGroup {
  id: string;
  members: string[] | null;
}

const WITH_VARIABLES = '2012-10-17';
const WITHOUT_VARIABLES = '2008-10-17';
/** The index holds each statement once for each principal. Beyond this, it finds them by resource and action alone. */
const MOST_INDEXED = 10_000;

const policies: RuleCollection = {
  noun: 'policy',
  filters: { principal: 'principals' },
  schema: {
    description: 'An AWS policy, and the subjects and groups that it is attached to.',
    required: ['document'],
    properties: {
      id: ID_SCHEMA,
      description: DESCRIPTION_SCHEMA,
      principals: textListSchema('Subjects and groups, for each statement without a Principal of its own.'),
      document: { type: 'object', required: ['Statement'], description: 'The AWS policy, unchanged.' },
    },
  },
  example: {
    id: 'editors-modify-posts',
    principals: ['groups:editors'],
    document: {
      Version: WITH_VARIABLES,
      Statement: [{ Effect: 'Allow', Action: ['blog:Get*', 'blog:ModifyPost'], Resource: 'blog_post:*' }],
    },
  },
  compile(input, { patterns }): RuleEntry<IamPolicy> {
    const fields = readFields(input, '', Object.keys(policies.schema.properties), { ignoreCase: true });
    const policy: IamPolicy = {
      id: readDocumentId(fields.id),
      description: readDescription(fields.description),
      principals: readOptionalList(fields.principals, 'principals', readId),
      document: readJson(readRecord(fields.document, 'document'), 'document') as JsonObject,
    };
    const elements = readFields(policy.document, 'document', ['Version', 'Id', 'Statement']);
    const { Version = WITHOUT_VARIABLES, Id = '', Statement } = elements;
    readString(Id, 'document.Id');
    const principals = patterns.set(EXACT, policy.principals ?? [], 'principals');
    const attachments = (isList(Statement) ? Statement.length : 1) * principals.sources.length;
    if (attachments > LIMITS.iamAttachments) {
      throw overLimit('principals', LIMITS.iamAttachments, 'principals times statements; use a group');
    }
    const scope = {
      id: policy.id,
      principals:
        attachments > MOST_INDEXED + principals.sources.length
          ? new UnindexedSet(principals.sources, principals.patterns)
          : principals,
      variables:
        readChoice(Version, 'document.Version', [WITH_VARIABLES, WITHOUT_VARIABLES]) === WITH_VARIABLES,
      patterns,
    };
    const rules = readOneOrMore(Statement, 'document.Statement', (one, at) =>
      compileStatement(one, at, scope),
    );
    return { document: policy, rules };
  },
  subjectEditor: policySubjects,
};

const groups: RuleCollection = {
  noun: 'group',
  hasMembers: true,
  filters: { member: 'members' },
  schema: {
    description: 'A named group of subjects. Policies are attached to it by its id.',
    properties: { id: ID_SCHEMA, members: MEMBERS_SCHEMA },
  },
  example: { id: 'groups:editors', members: ['users:ada'] },
  compile(input): RuleEntry<IamGroup> {
    const fields = readFields(input, '', Object.keys(groups.schema.properties), { ignoreCase: true });
    const document = { id: readDocumentId(fields.id), ...readMembership(fields) } as IamGroup;
    return { document, rules: NO_RULES };
  },
};

function adapt(query: Query): void {
  query.action = query.action.toLowerCase();
  query.context = foldKeys(query.context);
  // `principals` does not tell subjects from groups, so a subject could gain a group's rights by its name.
  if (query.principal?.members && !query.roles.includes(query.principal)) {
    query.refusal ??= `The subject ${quote(query.subject)} has the name of a group that it is not in`;
  }
}

export const iam: RuleModel = {
  description: 'AWS IAM policies, unchanged, attached to subjects and groups.',
  path: 'iam',
  collections: { policies, groups },
  unfilterable: 'IAM conditions and policy variables have no form as a filter',
  lint: iamLint,
  start: () => ({ adapt }),
};
