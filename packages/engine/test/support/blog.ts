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
};

/** Pairs of a collection and a document. */
export function documentsOf(model, ...grant) {
  return Object.entries(GRANTS[model](...grant)).flatMap(([collection, documents]) =>
    documents.map((document) => [collection, document]),
  );
}

export function blogDocuments(model) {
  return rows.flatMap(([subject, actions]) => documentsOf(model, subject, actions));
}
