// How each rule model writes "this subject may, or may not, do this action to this resource".

import type { Effect } from '../../evaluator/questions.js';
import { escapePattern } from '../../models/escape.js';
import type { ModelName } from '../../models/index.js';
import { API_GROUP, API_VERSION, idOf } from '../../models/kubernetes/manifest.js';
import type { PlannedEdit, Question } from '../types.js';

/** `resource` is a pattern already, and the rest is literal text. */
export interface Statement extends Question {
  readonly effect: Effect;
  /** An id that no document has. */
  readonly id: string;
}

export interface Writer {
  readonly canDeny: boolean;
  /** The pattern for any id of a row, if the model has one. */
  readonly anyRow?: string;
  write(statement: Statement): Required<PlannedEdit>[];
  /** The lists of a document whose every combination it covers, each with the item that stands for the statement. */
  lists?(statement: Statement): Readonly<Record<string, string>>;
}

function keto(model: ModelName, anyRow?: string): Writer {
  const lists = ({ subject, action, resource }: Statement): Record<string, string> => ({
    subjects: escapePattern(subject, model),
    actions: escapePattern(action, model),
    resources: resource,
  });
  return {
    canDeny: true,
    ...(anyRow !== undefined && { anyRow }),
    lists,
    write(statement) {
      const { id, effect } = statement;
      const fields = Object.entries(lists(statement)).map(([field, item]) => [field, [item]] as const);
      return [{ collection: 'policies', id, document: { id, ...Object.fromEntries(fields), effect } }];
    },
  };
}

const acl: Writer = {
  canDeny: true,
  lists: ({ subject, action, resource }) => ({ subject, actions: action, resource }),
  write: ({ id, subject, action, resource, effect }) => [
    { collection: 'entries', id, document: { id, subject, resource, actions: [action], effect } },
  ],
};

const rbac: Writer = {
  canDeny: false,
  anyRow: '*',
  write({ id, subject, action, resource }) {
    const permissions = [{ action: escapePattern(action, 'rbac'), resource }];
    return [{ collection: 'roles', id, document: { id, permissions, members: [subject] } }];
  },
};

const iam: Writer = {
  canDeny: true,
  anyRow: '*',
  write({ id, subject, action, resource, effect }) {
    const Effect = effect === 'allow' ? 'Allow' : 'Deny';
    // An action has no escapes. With a wildcard in it, the dry run shows what else it would cover.
    const document = { Version: '2012-10-17', Statement: [{ Effect, Action: action, Resource: resource }] };
    return [{ collection: 'policies', id, document: { id, principals: [subject], document } }];
  },
};

const kubernetes: Writer = {
  canDeny: false,
  write({ id: name, subject, action, resource, context }) {
    const attribute = (key: string): string => (typeof context[key] === 'string' ? context[key] : '');
    const isPath = resource.startsWith('/');
    const namespace = isPath ? '' : attribute('namespace');
    const kind = namespace === '' ? 'ClusterRole' : 'Role';
    const id = idOf(namespace, name);
    const head = { apiVersion: API_VERSION, metadata: { name, ...(namespace !== '' && { namespace }) } };
    const names = attribute('name') === '' ? {} : { resourceNames: [attribute('name')] };
    const targets = isPath
      ? { nonResourceURLs: [resource] }
      : { apiGroups: [attribute('apiGroup')], resources: [resource], ...names };
    const binding = {
      roleRef: { apiGroup: API_GROUP, kind, name },
      subjects: [{ apiGroup: API_GROUP, kind: 'User', name: subject }],
    };
    const rules = [{ ...targets, verbs: [escapePattern(action, 'kubernetes')] }];
    return [
      { collection: 'roles', id, document: { ...head, kind, rules } },
      { collection: 'bindings', id, document: { ...head, kind: `${kind}Binding`, ...binding } },
    ];
  },
};

export const WRITERS: Partial<Record<ModelName, Writer>> = {
  exact: keto('exact'),
  glob: keto('glob', '*'),
  regex: keto('regex', '<[^:]*>'),
  acl,
  rbac,
  iam,
  kubernetes,
};
