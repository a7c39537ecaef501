const RBAC_API = 'rbac.authorization.k8s.io';
const manifest = (kind, name, rest) => ({
  apiVersion: `${RBAC_API}/v1`,
  kind,
  metadata: { namespace: 'blog', name },
  ...rest,
});

const keto = (anyPost) => ({
  roles: [
    { id: 'roles:editor', members: ['users:peter'], inherits: ['roles:reader'] },
    { id: 'roles:reader', members: ['users:bob'] },
  ],
  policies: [
    { id: 'read', subjects: ['roles:reader'], actions: ['read'], resources: [anyPost], effect: 'allow' },
    { id: 'modify', subjects: ['roles:editor'], actions: ['modify'], resources: [anyPost], effect: 'allow' },
    {
      id: 'locked',
      description: 'Nobody modifies a locked post.',
      subjects: ['roles:reader'],
      actions: ['modify'],
      resources: [anyPost],
      effect: 'deny',
      conditions: { locked: { type: 'BooleanCondition', options: { value: true } } },
    },
  ],
});

/** In every model, users:bob may read and users:peter may also modify. */
export const EVERY_MODEL = {
  exact: keto('post:1'),
  glob: keto('post:*'),
  regex: keto('post:<[0-9]+>'),
  acl: {
    entries: [
      { id: 'bob', subject: 'users:bob', resource: 'post:1', actions: ['read'] },
      { id: 'peter', subject: 'users:peter', resource: 'post:1', actions: ['read', 'modify'] },
    ],
  },
  rbac: {
    roles: [
      { id: 'reader', permissions: ['post.read'], members: ['users:bob'] },
      {
        id: 'editor',
        permissions: [{ action: 'modify', resource: 'post' }],
        members: ['users:peter'],
        inherits: ['reader'],
      },
    ],
    constraints: [{ id: 'one-editor', type: 'cardinality', role: 'editor', max: 1 }],
  },
  kubernetes: {
    roles: [
      manifest('Role', 'reader', { rules: [{ apiGroups: [''], resources: ['posts'], verbs: ['read'] }] }),
      manifest('Role', 'editor', {
        rules: [{ apiGroups: [''], resources: ['posts'], verbs: ['read', 'modify'] }],
      }),
    ],
    bindings: [
      ['reader', 'users:bob'],
      ['editor', 'users:peter'],
    ].map(([role, name]) =>
      manifest('RoleBinding', `${role}s`, {
        roleRef: { apiGroup: RBAC_API, kind: 'Role', name: role },
        subjects: [{ kind: 'User', name }],
      }),
    ),
  },
  iam: {
    groups: [{ id: 'groups:editors', members: ['users:peter'] }],
    policies: [
      {
        id: 'read',
        principals: ['users:bob', 'groups:editors'],
        document: { Statement: [{ Effect: 'Allow', Action: 'blog:read', Resource: 'post:*' }] },
      },
      {
        id: 'modify',
        principals: ['groups:editors'],
        document: { Statement: [{ Effect: 'Allow', Action: 'blog:modify', Resource: 'post:*' }] },
      },
    ],
  },
};
