import { Engine } from '@ketone/engine';
import { describe, expect, test } from 'vitest';
import { thrownBy } from './support/policies.js';

const apiVersion = 'rbac.authorization.k8s.io/v1';
const ADA = { kind: 'User', name: 'ada' };
const GET_PODS = { apiGroups: [''], resources: ['pods'], verbs: ['get'] };
/** Enough to make a role one that its bindings look into, and do not spell out. */
const PADDING = { apiGroups: ['padding'], resources: [...'abcdefghij'], verbs: ['pad'] };

function metadataOf(id) {
  const [name, namespace] = id.split('/').reverse();
  return namespace ? { namespace, name } : { name };
}

function role(id, rules, fields = {}) {
  const kind = id.includes('/') ? 'Role' : 'ClusterRole';
  return { apiVersion, kind, metadata: metadataOf(id), rules, ...fields };
}

function binding(id, roleId, subjects = [ADA]) {
  return {
    apiVersion,
    kind: id.includes('/') ? 'RoleBinding' : 'ClusterRoleBinding',
    metadata: metadataOf(id),
    roleRef: { kind: role(roleId).kind, name: metadataOf(roleId).name },
    subjects,
  };
}

function cluster(...manifests) {
  const model = new Engine().kubernetes;
  for (const manifest of manifests) (manifest.roleRef ? model.bindings : model.roles).put(manifest);
  const can = (action, resource, context = {}, who = {}) =>
    model.isAllowed({ subject: 'ada', action, resource, context, ...who });
  return { model, can };
}

describe.each([
  ['small', []],
  ['large', [PADDING]],
])('a %s role', (_, padding) => {
  const bound = (bindingId, ...rules) => cluster(role('r', [...rules, ...padding]), binding(bindingId, 'r'));

  test('holds everywhere through a ClusterRoleBinding', () => {
    const { can } = bound('b', GET_PODS);
    expect([can('get', 'pods'), can('get', 'pods', { namespace: 'any' })]).toEqual([true, true]);
    expect([can('list', 'pods'), can('GET', 'pods'), can('get', 'pods/log')]).toEqual([false, false, false]);
    expect(can('get', 'pods', { apiGroup: 'metrics.k8s.io' })).toBe(false);
  });

  test('holds only in the namespace of a RoleBinding', () => {
    const { can } = bound('a/b', GET_PODS);
    const answers = ['a', 'ab', '', undefined].map((namespace) => can('get', 'pods', { namespace }));
    expect(answers).toEqual([true, false, false, false]);
  });

  test('never mixes the verbs of one rule with the resources of another', () => {
    const { can } = bound('b', GET_PODS, { apiGroups: [''], resources: ['jobs'], verbs: ['delete'] });
    expect([can('delete', 'jobs'), can('delete', 'pods'), can('get', 'jobs')]).toEqual([true, false, false]);
  });

  test.each([
    ['*', 'pods/log', true],
    ['*', '/healthz', false],
    ['*/scale', 'deployments/scale', true],
    ['*/scale', 'scale', false],
    ['*/scale', 'deployments/web/scale', false],
    ['*/scale', 'deployments:scale', false],
    ['*/scale', '/scale', false],
    ['pods/*', 'pods/log', false],
    ['pod*', 'pods', false],
    ['pods/log', 'pods', false],
    ['pods/log', 'pods:log', false],
    ['a:b', 'a:b', true],
    ['a:b', 'a/b', false],
  ])('with the resource %s answers %s with %s', (pattern, resource, expected) => {
    const { can } = bound('b', { apiGroups: ['*'], resources: [pattern], verbs: ['*'] });
    expect(can('patch', resource, { apiGroup: 'apps' })).toBe(expected);
  });

  test.each([
    ['/healthz', '/healthz', true],
    ['/healthz', '/healthz/etcd', false],
    ['/healthz/*', '/healthz/etcd/ready', true],
    ['/healthz/*', '/healthz', false],
    ['/api**', '/apis', true],
    ['/a/*/b', '/a/x/b', false],
    ['*', '/version', true],
    ['*', 'pods', false],
    [':*', 'pods', false],
  ])('with the path %s answers %s with %s', (pattern, resource, expected) => {
    const { can } = bound('b', { nonResourceURLs: [pattern], verbs: ['get'] });
    expect(can('get', resource)).toBe(expected);
  });

  test('grants no path through a RoleBinding', () => {
    const { can, model } = bound('a/b', { nonResourceURLs: ['*'], verbs: ['get'] });
    expect(can('get', '/version', { namespace: 'a' })).toBe(false);
    expect(model.permissions({ subject: 'ada' }).flatMap(({ resources }) => resources)).not.toContain('*');
  });

  test('with resourceNames needs one of them, literally', () => {
    const { can } = bound('b', { ...GET_PODS, resourceNames: ['web', '*'] });
    const answers = ['web', '*', 'db', undefined].map((name) => can('get', 'pods', { name }));
    expect(answers).toEqual([true, true, false, false]);
  });

  test('lets no part of a request pass for another', () => {
    const { can } = bound('a/b', { ...GET_PODS, resources: ['pods/log'] });
    expect(can('get', 'pods/log', { namespace: 'a' })).toBe(true);
    expect(can('get', 'log', { namespace: 'a:pods' })).toBe(false);
    expect(can('get', 'a/pods:log')).toBe(false);
    expect(can('get', ':a:pods:log')).toBe(false);
    expect(can('x:get', 'pods/log', { namespace: 'a' })).toBe(false);
    expect(can('get', 'secrets', { namespace: 'a', target: ':pods:log' })).toBe(false);
  });

  test('is explained by the id of its binding, and lists its users', () => {
    const subjects = [ADA, { kind: 'Group', name: 'devs' }, { kind: 'ServiceAccount', name: 'ci' }];
    const { model } = cluster(role('r', [GET_PODS, ...padding]), binding('a/b', 'r', subjects));
    const request = { action: 'get', resource: 'pods', context: { namespace: 'a' } };
    expect(model.explain({ ...request, subject: 'bob', roles: ['devs'] })).toMatchObject({
      allowed: true,
      policies: ['a/b'],
      matches: [{ policy: 'a/b', roles: ['devs'] }],
    });
    expect(model.explain({ ...request, subject: 'ada', action: 'delete' }).nearMisses).toMatchObject([
      { policy: 'a/b', failed: 'action' },
    ]);
    expect(model.subjects(request).subjects).toEqual(['ada', 'system:serviceaccount:a:ci']);
    expect(model.subjects({ ...request, resource: 'secrets' }).subjects).toEqual([]);
  });

  test('may arrive after its binding, change and go', () => {
    const { can, model } = cluster(binding('b', 'r'));
    expect(can('get', 'pods')).toBe(false);
    model.roles.put(role('r', [GET_PODS, ...padding]));
    expect(can('get', 'pods')).toBe(true);
    model.roles.put(role('r', [{ ...GET_PODS, verbs: ['list'] }, ...padding]));
    expect([can('get', 'pods'), can('list', 'pods')]).toEqual([false, true]);
    model.roles.delete('r');
    expect(can('list', 'pods')).toBe(false);
  });
});

describe('bindings', () => {
  test('keep users and groups of the same name apart', () => {
    const subjects = [ADA, { kind: 'Group', name: 'admins' }];
    const { can } = cluster(role('r', [GET_PODS]), binding('b', 'r', subjects));
    expect(can('get', 'pods', {}, { subject: 'bob', roles: ['admins'] })).toBe(true);
    expect(can('get', 'pods', {}, { subject: 'admins' })).toBe(false);
    expect(can('get', 'pods', {}, { subject: 'bob', roles: ['ada'] })).toBe(false);
  });

  test('find a Role in their own namespace only', () => {
    const roles = [role('r', [GET_PODS]), role('a/r', [GET_PODS])];
    const { can } = cluster(...roles, binding('a/b', 'a/r'), binding('z/b', 'z/r'));
    expect(['a', 'z'].map((namespace) => can('get', 'pods', { namespace }))).toEqual([true, false]);
  });

  test('may name a service account of another namespace', () => {
    const account = { kind: 'ServiceAccount', namespace: 'tools', name: 'ci', apiGroup: '' };
    const { can } = cluster(role('r', [GET_PODS]), binding('a/b', 'r', [account]));
    const as = (subject) => can('get', 'pods', { namespace: 'a' }, { subject });
    const answers = ['system:serviceaccount:tools:ci', 'system:serviceaccount:a:ci', 'ci'].map(as);
    expect(answers).toEqual([true, false, false]);
  });
});

describe('aggregation', () => {
  const labelled = (manifest, labels) => ({ ...manifest, metadata: { ...manifest.metadata, labels } });
  const aggregated = (id, ...clusterRoleSelectors) =>
    role(id, null, { aggregationRule: { clusterRoleSelectors } });
  const by = (label) => ({ matchLabels: { [label]: 'true' } });

  test('follows the roles that it selects, through other aggregated roles and cycles', () => {
    const { can, model } = cluster(
      labelled(aggregated('admin', by('to-admin')), { 'to-view': 'true' }),
      labelled(aggregated('view', by('to-view')), { 'to-admin': 'true' }),
      binding('b', 'admin'),
    );
    expect(can('get', 'pods')).toBe(false);
    model.roles.put(labelled(role('pods', [GET_PODS]), { 'to-view': 'true' }));
    expect(can('get', 'pods')).toBe(true);
    expect(model.permissions({ subject: 'ada' })).toMatchObject([{ actions: ['get'], resources: ['pods'] }]);
    model.roles.put(role('pods', [GET_PODS]));
    expect(can('get', 'pods')).toBe(false);
  });

  test('keeps its own rules until a role that it selects has some, and passes them on', () => {
    const own = labelled({ ...aggregated('view', by('to-view')), rules: [GET_PODS] }, { 'to-edit': 'true' });
    const { can, model } = cluster(own, aggregated('edit', by('to-edit')), binding('b', 'edit'));
    expect(can('get', 'pods')).toBe(true);
    model.roles.put(labelled(role('part', []), { 'to-view': 'true' }));
    expect(can('get', 'pods')).toBe(true);
    model.roles.put(labelled(role('part', [{ ...GET_PODS, verbs: ['list'] }]), { 'to-view': 'true' }));
    expect([can('get', 'pods'), can('list', 'pods')]).toEqual([false, true]);
  });

  test('takes in no namespaced Role', () => {
    const { can } = cluster(aggregated('all', {}), role('a/r', [GET_PODS]), binding('b', 'all'));
    expect(can('get', 'pods', { namespace: 'a' })).toBe(false);
  });

  test.each([
    [{ key: 'tier', operator: 'In', values: ['web', 'db'] }, true],
    [{ key: 'tier', operator: 'NotIn', values: ['web'] }, false],
    [{ key: 'other', operator: 'NotIn', values: ['web'] }, true],
    [{ key: 'tier', operator: 'Exists' }, true],
    [{ key: 'constructor', operator: 'Exists' }, false],
    [{ key: 'tier', operator: 'DoesNotExist' }, false],
  ])('selects by %j: %s', (expression, expected) => {
    const part = labelled(role('part', [GET_PODS]), { tier: 'web' });
    const { can } = cluster(aggregated('r', { matchExpressions: [expression] }), part, binding('b', 'r'));
    expect(can('get', 'pods')).toBe(expected);
  });
});

describe('permissions', () => {
  const among = (...value) => ({ type: 'CompareCondition', options: { op: 'in', value } });

  test('lists the rules of a small role one by one', () => {
    const { model } = cluster(role('r', [{ ...GET_PODS, resourceNames: ['web'] }]), binding('a/b', 'r'));
    expect(model.permissions({ subject: 'ada' })).toEqual([
      {
        policy: 'a/b',
        effect: 'allow',
        role: null,
        actions: ['get'],
        resources: ['pods'],
        conditions: { namespace: among('a'), apiGroup: among(''), name: among('web') },
      },
    ]);
  });

  test('sums up a large role, with its rules as a condition', () => {
    const { model } = cluster(role('r', [GET_PODS, PADDING]), binding('a/b', 'r'));
    const roleRef = { type: 'RoleRules', options: { role: 'r', rules: [GET_PODS, PADDING] } };
    expect(model.permissions({ subject: 'ada' })).toMatchObject([
      {
        actions: ['get', 'pad'],
        resources: ['pods', ...PADDING.resources],
        conditions: { namespace: among('a'), roleRef },
      },
    ]);
  });
});

describe('manifests', () => {
  const metadata = {
    name: 'system::reader',
    namespace: 'a',
    uid: '1',
    resourceVersion: '7',
    creationTimestamp: null,
    annotations: { note: '{"a":1}' },
    managedFields: [{ manager: 'kubectl', fieldsV1: { 'f:rules': {} } }],
  };

  test.each([
    ['roles', { ...role('a/r', null), metadata }, 'a/system::reader'],
    ['roles', { ...role('r', []), metadata }, 'system::reader'],
    ['bindings', { ...binding('a/b', 'r'), subjects: undefined, metadata }, 'a/system::reader'],
  ])('%s are stored unchanged with an id, and can be put again', (collection, manifest, id) => {
    const documents = new Engine().kubernetes[collection];
    expect(documents.put(documents.put(manifest))).toEqual({ id, ...manifest });
    expect(documents.list({ kind: manifest.kind })).toEqual([{ id, ...manifest }]);
  });

  const SELECTOR = 'aggregationRule.clusterRoleSelectors[0]';
  const NOT_IN = { key: 'a', operator: 'NotIn' };
  const selecting = (selector) => ({ aggregationRule: { clusterRoleSelectors: [selector] } });
  test.each([
    ['id', role('r', [], { id: 'other' })],
    ['kind', role('r', [], { kind: 'Pod' })],
    ['apiVersion', role('r', [], { apiVersion: 'v1' })],
    ['metadata.namespace', role('r', [], { kind: 'Role' })],
    ['metadata.namespace', role('a:b/r', [])],
    ['metadata.name', role('r', [], { metadata: { name: 'a/r' } })],
    ['metadata.labels.on', role('r', [], { metadata: { name: 'r', labels: { on: true } } })],
    ['rules[0].resourceName', role('r', [{ ...GET_PODS, resourceName: ['web'] }])],
    ['rules[0].verbs', role('r', [{ ...GET_PODS, verbs: [] }])],
    ['rules[0].apiGroups', role('r', [{ resources: ['pods'], verbs: ['get'] }])],
    ['rules[0].nonResourceURLs', role('r', [{ ...GET_PODS, nonResourceURLs: ['/a'] }])],
    ['rules[0].nonResourceURLs', role('a/r', [{ verbs: ['get'], nonResourceURLs: ['/a'] }])],
    ['aggregationRule', role('a/r', [], selecting({}))],
    [`${SELECTOR}.matchLabel`, role('r', [], selecting({ matchLabel: {} }))],
    [`${SELECTOR}.matchExpressions[0].values`, role('r', [], selecting({ matchExpressions: [NOT_IN] }))],
    ['roleRef.kind', binding('b', 'a/r')],
    ['subjects[0].kind', binding('b', 'r', [{ kind: 'user', name: 'ada' }])],
    ['subjects[0].apiGroup', binding('b', 'r', [{ ...ADA, apiGroup: 'apps' }])],
    ['subjects[0].namespace', binding('b', 'r', [{ kind: 'ServiceAccount', name: 'ci' }])],
  ])('a fault in %s is refused', (field, manifest) => {
    expect(thrownBy(() => cluster(manifest))).toMatchObject({ code: 'invalid_input', field });
  });
});

test('a request whose attributes are not text is denied, and one with overlong ones is refused', () => {
  const { can, model } = cluster(role('r', [GET_PODS]), binding('b', 'r'));
  const request = { subject: 'ada', action: 'get', resource: 'pods', context: { apiGroup: ['apps'] } };
  expect(model.explain(request).refusal).toBe('context.apiGroup must be a string');
  expect(thrownBy(() => can('get', 'pods', { name: 'x'.repeat(8193) }))).toMatchObject({
    code: 'limit_exceeded',
    field: 'context.name',
  });
});
