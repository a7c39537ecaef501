const RBAC_V1 = 'rbac.authorization.k8s.io/v1';
const ODD_TEXT = 'é 😀 \' " \\ ? :id $1 \0 \ud800 \u2028';

function keto(resource) {
  const conditions = {
    ip: { type: 'CIDRCondition', options: { cidr: '10.0.0.0/8' } },
    time: { type: 'TimeInterval', options: { before: 4102444800.5, after: 1e-7 } },
  };
  const rule = { subjects: ['roles:reader'], actions: ['read'], resources: [resource] };
  return {
    policies: [
      { id: 'readers', description: ODD_TEXT, ...rule, effect: 'allow', meta: { z: [1, null], a: 1e21 } },
      { id: 'not-from-inside', ...rule, effect: 'deny', conditions },
    ],
    roles: [
      { id: 'roles:reader', members: ['users:zoë', 'users:bob'] },
      { id: 'roles:editor', description: ODD_TEXT, members: ['users:ada'], inherits: ['roles:reader'] },
      { id: 'roles:empty', members: [] },
      { id: 'roles:bare' },
    ],
  };
}

function manifest(kind, name, fields) {
  return { apiVersion: RBAC_V1, kind, metadata: { name, labels: { tier: 'blog' } }, ...fields };
}

const roleRef = { apiGroup: 'rbac.authorization.k8s.io', kind: 'ClusterRole', name: 'reader' };

/** Some documents for every collection of every model, in no alphabetical order. Each model lets Ada read. */
export const SAMPLES = {
  exact: keto('blog_post:1'),
  glob: keto('blog_post:*'),
  regex: keto('blog_post:<[0-9]+>'),
  acl: {
    entries: [
      { id: 'b', subject: 'users:ada', resource: 'blog_post:1', actions: ['read'] },
      { id: 'a', subject: 'users:eve', resource: 'blog_post:1', actions: ['read'], effect: 'deny' },
    ],
  },
  rbac: {
    roles: [
      { id: 'reader', permissions: ['blog_post.read'] },
      {
        id: 'editor',
        permissions: [{ action: 'modify', resource: '**' }],
        inherits: ['reader'],
        members: ['users:ada'],
      },
      { id: 'auditor', members: ['users:bob'] },
    ],
    constraints: [
      { id: 'one-auditor', type: 'cardinality', role: 'auditor', max: 1 },
      { id: 'four-eyes', type: 'exclusive', roles: ['editor', 'auditor'] },
    ],
  },
  kubernetes: {
    roles: [
      manifest('ClusterRole', 'reader', {
        aggregationRule: { clusterRoleSelectors: [{ matchLabels: { tier: 'blog' } }] },
      }),
      manifest('ClusterRole', 'posts', {
        rules: [{ apiGroups: [''], resources: ['posts'], verbs: ['get'] }],
      }),
    ],
    bindings: [
      manifest('ClusterRoleBinding', 'staff', { roleRef, subjects: [{ kind: 'Group', name: 'staff' }] }),
      manifest('ClusterRoleBinding', 'ada', { roleRef, subjects: [{ kind: 'User', name: 'users:ada' }] }),
    ],
  },
  iam: {
    policies: ['Allow', 'Deny'].map((Effect) => ({
      id: Effect === 'Allow' ? 'readers' : 'no-deleting',
      principals: ['groups:readers'],
      document: {
        Version: '2012-10-17',
        Statement: {
          Effect,
          Action: Effect === 'Allow' ? 'blog:*' : 'blog:Delete*',
          Resource: 'blog_post:*',
        },
      },
    })),
    groups: [{ id: 'groups:readers', members: ['users:ada'] }, { id: 'groups:guests' }],
  },
};

export const SAMPLE_IMPORT = { version: 1, models: SAMPLES };

const READING = {
  kubernetes: { action: 'get', resource: 'posts' },
  iam: { action: 'blog:GetPost', resource: 'blog_post:1' },
};

/** The models in which the subject may read. */
export function modelsThatAllow(engine, subject = 'users:ada') {
  return Object.keys(SAMPLES).filter((model) =>
    engine[model].isAllowed({ subject, ...(READING[model] ?? { action: 'read', resource: 'blog_post:1' }) }),
  );
}

/** Every sample as `[model, collection, document]`. */
export function eachSample() {
  return Object.entries(SAMPLES).flatMap(([model, collections]) =>
    Object.entries(collections).flatMap(([name, list]) => list.map((document) => [model, name, document])),
  );
}

/** Every collection of an engine as JSON text, so that the order of keys counts, on which an ETag depends. */
export function contentOf(engine) {
  const lists = Object.entries(SAMPLES).flatMap(([model, collections]) =>
    Object.keys(collections).map((name) => [`${model}.${name}`, JSON.stringify(engine[model][name].list())]),
  );
  return Object.fromEntries(lists);
}
