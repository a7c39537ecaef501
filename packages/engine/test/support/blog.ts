export const ACTIONS = ['create', 'delete', 'modify', 'read'];
export const TABLE = { alice: ACTIONS, bob: ['read'], peter: ['create', 'modify', 'read'] };

const rows = Object.entries(TABLE);
const API = { apiVersion: 'rbac.authorization.k8s.io/v1' };

const keto =
  (resource) =>
  (subject, actions, effect = 'allow') => ({
    policies: [
      {
        id: `${effect}-${subject}`,
        subjects: [`roles:${effect}:${subject}`],
        actions,
        resources: [resource],
        effect,
      },
    ],
    roles: [{ id: `roles:${effect}:${subject}`, members: [subject] }],
  });

const RELATIONS_SCHEMA = `model
  schema 1.1
type user
type blog_post
  relations
${ACTIONS.map(
  (action) => `    define allow_${action}: [user]
    define deny_${action}: [user]
    define ${action}: allow_${action} but not deny_${action}`,
).join('\n')}
`;

/** What a model calls a user and a resource. Relationships need a type before each name. */
export function namesIn(model) {
  if (model !== 'relations') return { user: (name) => name, resource: 'blog_post', other: 'invoice' };
  return { user: (name) => `user:${name}`, resource: 'blog_post:1', other: 'blog_post:2' };
}

/** The documents that a model needs before any grant, as pairs of a collection and a document. */
export function groundwork(model) {
  return model === 'relations' ? [['schemas', { id: 'blog', text: RELATIONS_SCHEMA }]] : [];
}

/** For each model, the documents that give a subject some actions on `blog_post`, or deny them where it has denies. */
export const GRANTS = {
  exact: keto('blog_post'),
  glob: keto('blog_{post,page}'),
  regex: keto('blog_<[a-z]+>'),
  acl: (subject, actions, effect = 'allow') => ({
    entries: [{ id: `${effect}-${subject}`, subject, resource: 'blog_post', actions, effect }],
  }),
  rbac: (subject, actions) => ({
    roles: [
      {
        id: `role-${subject}`,
        members: [subject],
        permissions: actions.map((action) => `blog_post.${action}`),
      },
    ],
  }),
  kubernetes: (subject, verbs) => {
    const name = `role-${subject}`;
    const roleRef = { kind: 'ClusterRole', name };
    return {
      bindings: [
        {
          ...API,
          kind: 'ClusterRoleBinding',
          metadata: { name },
          roleRef,
          subjects: [{ kind: 'User', name: subject }],
        },
      ],
      roles: [
        {
          ...API,
          kind: 'ClusterRole',
          metadata: { name },
          rules: [{ apiGroups: [''], resources: ['blog_post'], verbs }],
        },
      ],
    };
  },
  iam: (subject, Action, effect = 'allow') => ({
    policies: [
      {
        id: `${effect}-${subject}`,
        principals: [`groups:${effect}:${subject}`],
        document: {
          Version: '2012-10-17',
          Statement: { Effect: effect === 'allow' ? 'Allow' : 'Deny', Action, Resource: 'blog_post*' },
        },
      },
    ],
    groups: [{ id: `groups:${effect}:${subject}`, members: [subject] }],
  }),
  relations: (subject, actions, effect = 'allow') => ({
    tuples: actions.map((action) => ({
      subject: `user:${subject}`,
      relation: `${effect}_${action}`,
      resource: 'blog_post:1',
    })),
  }),
};

/** Pairs of a collection and a document. */
export function documentsOf(model, ...grant) {
  return Object.entries(GRANTS[model](...grant)).flatMap(([collection, documents]) =>
    documents.map((document) => [collection, document]),
  );
}

export function blogDocuments(model) {
  return [
    ...groundwork(model),
    ...rows.flatMap(([subject, actions]) => documentsOf(model, subject, actions)),
  ];
}
