import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Engine, KetoneError } from '../../src/index.js';
import { brief, combinations, directions, expectRealEntries, tryChange } from '../support/impact.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 17), numRuns: 100 * Number(process.env.FUZZ ?? 1) };
const USERS = ['u:1', 'u:2', 'u:3'];
const ROLES = ['r:1', 'r:2', 'r:3'];
const ACTIONS = ['get', 'put'];
const RESOURCES = ['d:1', 'd:2', 'd:1:x', 'e'];

const one = (values) => fc.constantFrom(...values);
const some = (values, minLength = 1) => fc.uniqueArray(one(values), { minLength, maxLength: 2 });
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const id = one(['a', 'b', 'c', 'd']);
const effect = one(['allow', 'allow', 'deny']);
const put = (collection, document) => document.map((value) => [collection, 'put', value]);
const remove = (collection, ids) => ids.map((value) => [collection, 'delete', value]);
/** A role inherits only later ones, so that no cycle forms. */
const role = (fields = {}) =>
  record({ id: one(ROLES), members: some([...USERS, 'r:1'], 0), inherits: some(ROLES, 0), ...fields }).map(
    (value) => ({ ...value, inherits: value.inherits.filter((other) => other > value.id) }),
  );
const memberships = (collection) => [
  remove(collection, one(ROLES)),
  fc.tuple(fc.constant(collection), fc.constant('addMembers'), one(ROLES), some(USERS)),
  fc.tuple(fc.constant(collection), fc.constant('removeMember'), one(ROLES), one(USERS)),
];

function keto({ subjects = [], actions = [], resources = [], conditions = [] } = {}) {
  const policy = record({
    id,
    effect,
    subjects: some([...USERS, ...ROLES, ...subjects]),
    actions: some([...ACTIONS, ...actions]),
    resources: some([...RESOURCES, ...resources]),
    conditions: one([null, ...conditions]),
  });
  const policies = put('policies', policy);
  return [
    policies,
    policies,
    policies,
    put('roles', role()),
    remove('policies', id),
    ...memberships('roles'),
  ];
}

const aclEntry = record({
  id,
  effect,
  subject: one([...USERS, ...ROLES]),
  resource: one(['d:1', 'e']),
  actions: some(ACTIONS),
});
const permission = (resources) => record({ action: one(ACTIONS), resource: one(resources) });
const rbac = (permissions) => {
  const roles = put('roles', role({ permissions: fc.array(permissions, { maxLength: 2 }) }));
  return [roles, roles, roles, ...memberships('roles')];
};
const constraint = fc.oneof(
  record({ id, type: one(['exclusive', 'exclusive-active']), roles: some(ROLES, 2) }),
  record({ id, type: one(['cardinality']), role: one(ROLES), max: one([1, 2]) }),
  record({ id, type: one(['prerequisite']), role: one(ROLES), requires: one(ROLES) }),
);

function iam(statement) {
  const policy = record({
    id,
    principals: some([...USERS, ...ROLES]),
    document: record({
      Version: one(['2012-10-17']),
      Statement: fc.array(statement, { minLength: 1, maxLength: 2 }),
    }),
  });
  const group = record({ id: one(ROLES), members: some([...USERS, 'r:1'], 0) });
  const policies = put('policies', policy);
  return [policies, policies, put('groups', group), remove('policies', id), ...memberships('groups')];
}
const Effect = one(['Allow', 'Allow', 'Deny']);
const wideStatement = fc
  .tuple(
    Effect,
    one([{ Action: 'get' }, { Action: '*' }, { NotAction: 'put' }, { Action: 'p*' }]),
    one([{ Resource: 'd:1' }, { Resource: '*' }, { Resource: 'd:*' }, { NotResource: 'd:1*' }]),
    one([{}, {}, { Principal: '*' }, { Condition: { StringEquals: { team: 'x' } } }]),
  )
  .map(([value, ...parts]) => Object.assign({ Effect: value }, ...parts));

const apiVersion = 'rbac.authorization.k8s.io/v1';
const NAMES = ['a', 'b', 'c'];
const k8sRule = fc.oneof(
  record({
    verbs: some([...ACTIONS, '*']),
    apiGroups: some(['', 'apps', '*']),
    resources: some(['pods', 'pods/log', '*', '*/log']),
    resourceNames: some(['web'], 0),
  }),
  record({ verbs: some(ACTIONS), nonResourceURLs: some(['/health', '/h*', '*']) }),
);
const clusterRole = fc
  .tuple(
    one(NAMES),
    fc.array(k8sRule, { maxLength: 3 }),
    one(['x', 'y']),
    one([undefined, undefined, 'x', 'y']),
  )
  .map(([name, rules, label, selects]) => ({
    apiVersion,
    kind: 'ClusterRole',
    metadata: { name, labels: { label } },
    rules,
    ...(selects && { aggregationRule: { clusterRoleSelectors: [{ matchLabels: { label: selects } }] } }),
  }));
const binding = fc
  .tuple(one(NAMES), one(NAMES), one(['', 'n']), one(['User', 'Group']), some(['u:1', 'r:1']))
  .map(([name, roleName, namespace, kind, names]) => ({
    apiVersion,
    kind: namespace ? 'RoleBinding' : 'ClusterRoleBinding',
    metadata: { name, ...(namespace && { namespace }) },
    roleRef: { kind: 'ClusterRole', name: roleName },
    subjects: names.map((subject) => ({ kind, name: subject })),
  }));

const CONDITIONS = [
  { team: { type: 'StringEqualCondition', options: { equals: 'x' } } },
  { team: { type: 'StringEqualCondition', options: { equals: 'y' } } },
  { level: { type: 'CompareCondition', options: { op: 'gt', value: 1 } } },
];
const CONTEXTS = combinations({ team: [undefined, 'x', 'y'], level: [1, 2] });
const WIDER = {
  subject: [...USERS, ...ROLES, 'u:9', 'x'],
  action: [...ACTIONS, 'pop'],
  resource: [...RESOURCES, 'd:9', 'f'],
};
const LITERAL = { subject: [...USERS, ...ROLES], action: ACTIONS, resource: RESOURCES };

/** The calls that the model accepts, made on its collections. */
function make(calls) {
  return (model) => {
    for (const [collection, method, ...parameters] of calls) {
      try {
        model[collection][method](...parameters);
      } catch (error) {
        if (!(error instanceof KetoneError)) throw error;
      }
    }
  };
}

function forChanges(model, calls, check) {
  const call = fc.noBias(fc.oneof(...calls));
  const lists = [
    fc.array(call, { minLength: 2, maxLength: 12, size: 'max' }),
    fc.array(call, { minLength: 1, maxLength: 3 }),
  ];
  let withEntries = 0;
  const property = fc.property(...lists, (setUp, change) => {
    let tried;
    try {
      tried = tryChange(model, make(setUp), make(change));
    } catch (error) {
      fc.pre(error.code !== 'constraint_violated');
      throw error;
    }
    expectRealEntries(tried);
    if (tried.impact.gained.length > 0) withEntries++;
    check(tried);
  });
  fc.assert(property, RUNS);
  expect(withEntries).toBeGreaterThan(RUNS.numRuns / 10);
}

const changed = (requests, { from, to }) =>
  requests.filter((request) => to.isAllowed(request) && !from.isAllowed(request));

/** A request that brings roles need not be listed, but it must not change while the list is empty and complete. */
function expectTokensNoticed(direction, fields) {
  if (direction.entries.length > 0 || !direction.isComplete) return;
  // A name that is a member, and no stored role, counts as a subject.
  const isSubject = ({ roles, groups = roles }) =>
    groups?.get('r:1') === undefined && groups?.list().some(({ members }) => members?.includes('r:1'));
  if ([direction.from, direction.to].some(isSubject)) return;
  const roles = [...ROLES.map((name) => [name]), ['r:1', 'r:2'], ['r:2', 'r:3'], ['r:1', 'r:3'], ROLES];
  expect(changed(combinations({ ...fields, subject: USERS, roles }), direction)).toEqual([]);
}

describe('for literal names, the impact equals asking everything before and after', () => {
  it.each([
    ['exact', keto()],
    ['glob', keto()],
    ['regex', keto()],
    ['acl', [put('entries', aclEntry), put('entries', aclEntry), remove('entries', id)]],
    ['rbac', rbac(permission(RESOURCES))],
    ['iam', iam(record({ Effect, Action: some(ACTIONS), Resource: some(RESOURCES) }))],
  ])('%s', (model, calls) => {
    forChanges(model, calls, (tried) => {
      expect(tried.impact.complete).toBe(true);
      for (const direction of directions(tried)) {
        const listed = direction.entries.filter(({ roles }) => !roles);
        expect(brief(listed).sort()).toEqual(brief(changed(combinations(LITERAL), direction)).sort());
        expectTokensNoticed(direction, LITERAL);
        const asker = { subject: 'u:1', roles: ['r:2'] };
        const own = changed(combinations({ ...LITERAL, subject: ['u:1'], roles: [asker.roles] }), direction);
        expect(brief(tried.impactFor(asker)[direction.list]).sort()).toEqual(brief(own).sort());
      }
    });
  });
});

/** Whether a pattern, as an entry shows it, matches a name. */
function matcherFor(model) {
  const { [model === 'regex' ? 'regex' : 'glob']: flavor } = new Engine();
  const known = new Map();
  const matches = (pattern, name) => {
    if (pattern.startsWith('all but ')) return !matches(pattern.slice('all but '.length), name);
    const resources = [['iam', 'kubernetes'].includes(model) ? pattern.replace('*', '**') : pattern];
    flavor.policies.put({ id: 'p', subjects: ['s'], actions: ['a'], resources, effect: 'allow' });
    return flavor.isAllowed({ subject: 's', action: 'a', resource: name });
  };
  return (pattern, name) => {
    const key = `${pattern} ${name}`;
    if (!known.has(key)) known.set(key, matches(pattern, name));
    return known.get(key);
  };
}

describe('a list without gaps covers every request that changes', () => {
  const globs = {
    subjects: ['u:*', 'r:*', '**'],
    actions: ['*', 'p*'],
    resources: ['d:*', 'd:**', '**', '*:1'],
  };
  const expressions = {
    subjects: ['u:<\\d>', '<.*>'],
    actions: ['<get|pop>'],
    resources: ['d:<.+>', '<[de]>:<[12]>'],
  };
  const objects = combinations({ namespace: ['', 'n'], apiGroup: ['', 'apps', 'z'], name: ['', 'web'] });
  const withConstraints = [
    ...rbac(fc.oneof(permission(['d:*', 'e']), one(['d.get', 'e.put']))),
    put('constraints', constraint),
    remove('constraints', id),
  ];
  it.each([
    ['glob', 'wildcards', keto(globs), WIDER],
    ['regex', 'expressions', keto(expressions), WIDER],
    [
      'glob',
      'conditions',
      keto({ resources: ['d:*'], conditions: CONDITIONS }),
      { ...LITERAL, context: CONTEXTS },
    ],
    ['rbac', 'constraints', withConstraints, WIDER],
    ['iam', 'negations', iam(wideStatement), { ...WIDER, context: [{}, { team: 'x' }] }],
    [
      'kubernetes',
      'aggregation',
      [
        put('roles', clusterRole),
        put('bindings', binding),
        put('roles', clusterRole),
        put('bindings', binding),
        remove('roles', one(NAMES)),
        remove('bindings', one(NAMES)),
      ],
      {
        subject: ['u:1', 'r:1'],
        action: WIDER.action,
        resource: ['pods', 'pods/log', 'z', 'z/log', '/health', '/z'],
        context: objects,
      },
    ],
  ])('%s with %s', (model, _, calls, fields) => {
    const matches = matcherFor(model);
    let complete = 0;
    forChanges(model, calls, (tried) => {
      if (tried.impact.complete) complete++;
      const namesOf = ({ subject }) => [
        subject,
        ...(model === 'iam' ? [] : ROLES.filter(() => USERS.includes(subject) || subject === 'r:1')),
      ];
      const covers = (entry, request) => {
        const { patterns = {}, roles, context = {} } = entry;
        const fits = (field) =>
          patterns[field] ? matches(patterns[field], request[field]) : entry[field] === request[field];
        const isAbout = patterns.subject
          ? namesOf(request).some((name) => matches(patterns.subject, name))
          : fits('subject');
        const fitsObject = (key) =>
          patterns[key] !== undefined ||
          request.resource.startsWith('/') ||
          (context[key] ?? '') === request.context[key];
        return (
          !roles &&
          isAbout &&
          fits('action') &&
          fits('resource') &&
          (model !== 'kubernetes' || ['namespace', 'apiGroup'].every(fitsObject))
        );
      };
      for (const direction of directions(tried).filter(({ isComplete }) => isComplete)) {
        const missed = changed(combinations(fields), direction).filter(
          (request) => !direction.entries.some((entry) => covers(entry, request)),
        );
        expect(missed).toEqual([]);
        expectTokensNoticed(direction, fields);
      }
    });
    // Gaps excuse a list from the law, so most lists must have none.
    expect(complete).toBeGreaterThan(RUNS.numRuns / 2);
  });
});
