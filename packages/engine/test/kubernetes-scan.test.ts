import { Engine } from '@ketone/engine';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const apiVersion = 'rbac.authorization.k8s.io/v1';
const of = (...values) => fc.constantFrom(...values);
const listOf = (item, maxLength = 2) => fc.array(item, { minLength: 1, maxLength });

const VERBS = ['get', 'list', ':get'];
const GROUPS = ['', 'apps', 'a:b', 'a/b'];
const RESOURCES = ['pods', 'pods/log', 'pods:log', 'jobs/scale', 'jobs/a/scale'];
const NAMES = ['web', 'a:b', 'a/b'];
const roleName = of('r1', 'r2', 'r3', 'r4');
const labels = fc.dictionary(of('x', 'y'), of('1', '2'), { noNullPrototype: true });

const resourceRule = fc.record({
  verbs: listOf(of(...VERBS, '*')),
  apiGroups: listOf(of(...GROUPS, '*')),
  resources: listOf(of(...RESOURCES, '*', '*/scale'), 4),
  resourceNames: fc.array(of(...NAMES), { maxLength: 1 }),
});
const pathRule = fc.record({
  verbs: listOf(of(...VERBS, '*')),
  nonResourceURLs: listOf(of('/a', '/a/*', '*')),
});
const manifest = (kind, metadata, fields) =>
  fc.record({ apiVersion: of(apiVersion), kind: of(kind), metadata: fc.record(metadata), ...fields });
const bindingFields = (...kinds) => ({
  roleRef: fc.record({ kind: of(...kinds), name: roleName }),
  subjects: listOf(fc.record({ kind: of('User', 'Group'), name: of('ada', 'devs') })),
});
const bindingName = of(...'abcdefghijkl');
const selectors = fc.record({ clusterRoleSelectors: listOf(fc.record({ matchLabels: labels })) });

const write = fc.record({
  deletes: of(false, false, false, false, true),
  manifest: fc.oneof(
    manifest('Role', { namespace: of('a', 'b'), name: roleName, labels }, { rules: listOf(resourceRule, 4) }),
    manifest(
      'ClusterRole',
      { name: roleName, labels },
      {
        rules: listOf(fc.oneof(resourceRule, pathRule), 5),
        aggregationRule: fc.option(selectors, { freq: 2 }),
      },
    ),
    manifest(
      'RoleBinding',
      { namespace: of('a', 'b'), name: bindingName },
      bindingFields('Role', 'ClusterRole'),
    ),
    manifest('ClusterRoleBinding', { name: bindingName }, bindingFields('ClusterRole')),
  ),
});
const request = fc.record({
  subject: of('ada', 'devs', 'bob'),
  roles: fc.subarray(['ada', 'devs']),
  action: of(...VERBS),
  resource: of(...RESOURCES, 'log', '/a', '/a/b'),
  context: fc.record({
    namespace: of('', 'a', 'b', 'a:pods'),
    apiGroup: of(...GROUPS),
    name: of('', ...NAMES),
  }),
});

function rulesOf(role, roles, seen = new Set()) {
  if (!role || seen.has(role)) return [];
  if (!role.aggregationRule) return role.rules;
  seen.add(role);
  const isSelected = ({ kind, metadata }) =>
    kind === 'ClusterRole' &&
    role.aggregationRule.clusterRoleSelectors.some(({ matchLabels }) =>
      Object.entries(matchLabels).every(([key, value]) => metadata.labels[key] === value),
    );
  // Every generated role has rules, so an aggregated one keeps its own only if it selects no other.
  const parts = roles.filter((part) => part !== role && isSelected(part));
  return parts.length === 0 ? role.rules : parts.flatMap((part) => rulesOf(part, roles, seen));
}

function covers(rule, { action, resource, context }) {
  const has = (list = [], value) => list.includes('*') || list.includes(value);
  if (!has(rule.verbs, action)) return false;
  if (resource.startsWith('/')) {
    const fits = (url) => url === resource || (url.endsWith('*') && resource.startsWith(url.slice(0, -1)));
    return (rule.nonResourceURLs ?? []).some(fits);
  }
  return (
    has(rule.apiGroups, context.apiGroup) &&
    (has(rule.resources, resource) || rule.resources.includes(resource.replace(/^[^/]*\//, '*/'))) &&
    (rule.resourceNames.length === 0 || rule.resourceNames.includes(context.name))
  );
}

/** The ids of the bindings that allow a request, found without any index. */
function scan(roles, bindings, asked) {
  const allows = ({ metadata: { namespace }, roleRef, subjects }) => {
    if (namespace && (namespace !== asked.context.namespace || asked.resource.startsWith('/'))) return false;
    const id = roleRef.kind === 'Role' ? `${namespace}/${roleRef.name}` : roleRef.name;
    const role = roles.find((one) => one.id === id);
    return (
      subjects.some(({ kind, name }) =>
        kind === 'User' ? name === asked.subject : asked.roles.includes(name),
      ) && rulesOf(role, roles).some((rule) => covers(rule, asked))
    );
  };
  return bindings.filter(allows).map(({ id }) => id);
}

test('after any writes, the deciding bindings are those that a plain scan finds', () => {
  const steps = fc.array(fc.tuple(write, listOf(request, 4)), { minLength: 60, maxLength: 80 });
  let allowed = 0;
  const property = fc.property(steps, (history) => {
    const model = new Engine().kubernetes;
    for (const [{ manifest, deletes }, requests] of history) {
      const collection = manifest.roleRef ? model.bindings : model.roles;
      const { id } = collection.put(manifest);
      if (deletes) collection.delete(id);
      const [roles, bindings] = [model.roles.list(), model.bindings.list()];
      for (const asked of requests) {
        const expected = scan(roles, bindings, asked).sort();
        expect(model.explain(asked).policies).toEqual(expected);
        if (expected.length > 0) allowed++;
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 20 });
  expect(allowed).toBeGreaterThan(100);
});

test('among many rules for one user and resource, the index finds what a plain scan does', () => {
  const rule = resourceRule.map((one) => ({ ...one, resources: ['pods'] }));
  const property = fc.property(fc.array(rule, { minLength: 30 }), fc.array(request), (rules, requests) => {
    const { roles, bindings, explain } = new Engine().kubernetes;
    for (const [i, one] of rules.entries()) {
      const metadata = { name: `r${i}` };
      const [roleRef, subjects] = [{ kind: 'ClusterRole', ...metadata }, [{ kind: 'User', name: 'ada' }]];
      roles.put({ apiVersion, kind: 'ClusterRole', metadata, rules: [one] });
      bindings.put({ apiVersion, kind: 'ClusterRoleBinding', metadata, roleRef, subjects });
    }
    for (const asked of requests.map((one) => ({ ...one, subject: 'ada', resource: 'pods' }))) {
      expect(explain(asked).policies).toEqual(scan(roles.list(), bindings.list(), asked).sort());
    }
  });
  fc.assert(property, { seed: 7, numRuns: 20 });
});
