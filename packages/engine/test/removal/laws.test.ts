import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../support/arbitraries.js';
import * as random from '../support/random-relations.js';
import { DRIVE, tuple } from '../support/relations.js';
import { engineWithRemoval } from '../support/removal.js';

/** Multiplies the number of runs. */
const FUZZ = Number(process.env.FUZZ ?? 1);

/** Every combination of one value for each key. */
function combinations(choices) {
  return Object.entries(choices).reduce(
    (all, [key, values]) => all.flatMap((one) => values.map((value) => ({ ...one, [key]: value }))),
    [{}],
  );
}

const some = (values, minLength = 0) => fc.subarray(values, { minLength });
const few = (values) => fc.uniqueArray(fc.constantFrom(...values), { minLength: 1, maxLength: 2 });
const many = (arbitrary, maxLength) =>
  fc.noBias(fc.array(arbitrary, { minLength: 2, maxLength, size: 'max' }));
const numbered = (documents) => documents.map((document, i) => ({ id: `d${i}`, ...document }));

const BOB = 'u:bob';
const USERS = [BOB, 'u:ada', 'x:eve'];
const ROLES = ['r:0', 'r:1', 'r:2', 'r:3'];
const [ACTIONS, RESOURCES] = [
  ['a:read', 'a:write'],
  ['doc:1', 'doc:2', 'img:1'],
];
const REQUESTS = combinations({
  subject: USERS,
  action: ACTIONS,
  resource: RESOURCES,
  roles: [[], ['r:0'], ['r:3'], ['token'], ['r:1', 'token']],
  context: [{}, { on: 'yes' }, { on: 'no' }],
});

/** A role inherits only earlier ones, so there is no cycle. */
const roles = (fields) =>
  fc.tuple(...ROLES.map((id, i) => fc.record({ id: fc.constant(id), members: some(USERS), ...fields(i) })));
const inheriting = (i) => ({ inherits: some(ROLES.slice(0, i).slice(-1)) });
const effect = fc.constantFrom('allow', 'deny');
const NAMES = [...USERS, ...ROLES, 'token'];

const keto = (subjects, resources) =>
  fc.record({
    roles: roles(inheriting),
    policies: many(
      fc.record({
        effect,
        subjects: few([...NAMES, ...subjects]),
        actions: some(ACTIONS, 1),
        resources: few([...RESOURCES, ...resources]),
        conditions: fc.constantFrom(null, null, {
          on: { type: 'StringEqualCondition', options: { equals: 'yes' } },
        }),
      }),
      8,
    ).map(numbered),
  });

const statement = fc.record(
  {
    Effect: fc.constantFrom('Allow', 'Deny'),
    Action: fc.constantFrom(...ACTIONS, 'a:*'),
    Resource: few([...RESOURCES, 'doc:*', 'img:?']),
    Principal: fc.oneof(
      fc.constant('*'),
      fc.record({ AWS: fc.constantFrom(...NAMES) }),
      fc.record({ AWS: few(NAMES), Service: few(NAMES) }),
    ),
    Condition: fc.constant({ StringEquals: { on: 'yes' } }),
  },
  { requiredKeys: ['Effect', 'Action', 'Resource'] },
);
const API = 'rbac.authorization.k8s.io/v1';

/** Random documents of each rule model, by collection. */
const DOCUMENTS = {
  exact: keto([], []),
  glob: keto(['u:*', 'r:*', '{u:bob,r:1}', 'u:b\\ob'], ['doc:*', '*:1', 'img:*']),
  regex: keto(['u:<.*>', 'r:<[01]>', '<u:bob|r:1>'], ['doc:<.*>', '<.*>:1', 'img:<.*>']),
  acl: fc.record({
    entries: many(
      fc.record({
        effect,
        subject: fc.constantFrom(BOB, ...NAMES),
        resource: fc.constantFrom(...RESOURCES),
        actions: some(ACTIONS, 1),
      }),
      20,
    ).map(numbered),
  }),
  rbac: fc.record({
    roles: roles((i) => ({
      ...inheriting(i),
      permissions: some(combinations({ action: ACTIONS, resource: ['doc:*', 'img:1'] })),
    })),
    constraints: some([
      { type: 'prerequisite', role: 'r:2', requires: 'r:0' },
      { type: 'prerequisite', role: 'r:0', requires: 'r:3' },
      { type: 'exclusive', roles: ['r:1', 'r:3'] },
    ]).map(numbered),
  }),
  iam: fc.record({
    groups: roles(() => ({})),
    policies: many(
      fc.record({
        principals: some(NAMES),
        document: fc.record({ Statement: fc.oneof(statement, many(statement, 3)) }),
      }),
      4,
    ).map(numbered),
  }),
  kubernetes: fc.record({
    roles: fc.constant(
      ACTIONS.map((verb, i) => ({
        apiVersion: API,
        kind: 'ClusterRole',
        metadata: { name: `role${i}` },
        rules: [{ apiGroups: [''], verbs: [verb], resources: RESOURCES }],
      })),
    ),
    bindings: many(
      fc.record({
        apiVersion: fc.constant(API),
        kind: fc.constant('ClusterRoleBinding'),
        metadata: fc.record({ name: fc.constantFrom('a', 'b', 'c', 'd') }),
        roleRef: fc.record({ kind: fc.constant('ClusterRole'), name: fc.constantFrom('role0', 'role1') }),
        subjects: few(combinations({ kind: ['User', 'Group'], name: [BOB, 'u:ada', 'token'] })),
      }),
      6,
    ),
  }),
};

/** The allowed ones among the requests, as text. */
function allowed(model, requests) {
  return requests.filter((request) => model.isAllowed(request)).map((request) => JSON.stringify(request));
}

test.for(Object.keys(DOCUMENTS))(
  'in %s the subject gains nothing, keeps only wildcards, and nobody else is affected',
  (name) => {
    const seen = { lost: 0, copied: 0 };
    check(
      DOCUMENTS[name],
      (documents) => {
        const engine = engineWithRemoval();
        const model = engine[name];
        for (const [collection, list] of Object.entries(documents)) {
          for (const document of list) {
            try {
              model[collection].put(JSON.parse(JSON.stringify(document)));
            } catch (error) {
              expect(error.code).toBe('constraint_violated');
            }
          }
        }
        const [own, others] = [true, false].map((isBob) =>
          REQUESTS.filter(({ subject }) => (subject === BOB) === isBob),
        );
        const [before, othersBefore] = [allowed(model, own), allowed(model, others)];

        const report = engine.remove(BOB);

        const gained = allowed(model, own).filter((request) => !before.includes(request));
        // Only a constraint on a role that the request brings can be lifted, and the report says so.
        const isExcused = (request) => report.warnings.length > 0 && JSON.parse(request).roles.length > 0;
        expect(gained.filter((request) => !isExcused(request))).toEqual([]);
        expect(allowed(model, others)).toEqual(othersBefore);
        if (report.wildcards.length === 0)
          expect(
            allowed(
              model,
              own.filter(({ roles: brought }) => brought.length === 0),
            ),
          ).toEqual([]);
        expect(engine.remove(BOB)).toMatchObject({ removed: [], copied: [], wildcards: report.wildcards });
        seen.lost += Number(allowed(model, own).length < before.length);
        seen.copied += report.copied.length;
      },
      60 * FUZZ,
    );
    expect(seen.lost).toBeGreaterThan(10);
    if (['exact', 'glob', 'regex', 'iam'].includes(name)) expect(seen.copied).toBeGreaterThan(5);
  },
);

/** Asks every question, before and after each tuple's expiry. Gives the report, or nothing if the removal is refused. */
function checkRelations(text, tuples, { subjects, contexts, targets }) {
  let now = random.NOW;
  const engine = engineWithRemoval({ now: () => now });
  const { relations } = engine;
  relations.schemas.put({ id: 'app', text });
  for (const one of tuples) relations.tuples.put(one);
  const ask = (subject) =>
    [random.NOW + 2, random.NOW + 1, random.NOW].flatMap((time) => {
      now = time;
      const requests = targets.flatMap((target) =>
        contexts.map((context) => ({ subject, ...target, context })),
      );
      return allowed(relations, requests).map((request) => `${time} ${request}`);
    });
  const [subject, ...others] = subjects;
  const [before, othersBefore] = [new Set(ask(subject)), others.map(ask)];
  let report;
  try {
    report = engine.remove(subject);
  } catch (error) {
    expect(error.message).toContain('could gain');
    return undefined;
  }
  expect(ask(subject).filter((request) => !before.has(request))).toEqual([]);
  expect(others.map(ask)).toEqual(othersBefore);
  const left = relations.tuples.list({ subject }).map(({ id }) => id);
  expect(new Set(left)).toEqual(new Set([...report.kept, ...report.copied].map(({ id }) => id)));
  return { report, after: ask(subject) };
}

/** Lets every relation that takes users take `user:*` too, since a lifted block matters only with a wildcard. */
function withWildcards(schema) {
  const widen = (key, value) =>
    key === 'types' && value.includes('user') ? [...new Set([...value, 'user:*'])] : value;
  return JSON.parse(JSON.stringify(schema), widen);
}

function isAccepted(schema) {
  try {
    return Boolean(engineWithRemoval().relations.schemas.put({ id: 'app', text: random.toText(schema) }));
  } catch (error) {
    expect(error.message).toContain('nobody could ever hold');
    return false;
  }
}

test('under any schema the subject gains nothing and nobody else is affected, or the removal is refused', () => {
  const seen = { removed: 0, kept: 0, refused: 0 };
  const questions = {
    subjects: ['user:1', 'user:2', 'user:stranger'],
    contexts: [{}, { x: 1 }, { x: 0 }],
    targets: combinations({ action: random.RELATIONS, resource: random.OBJECTS }),
  };
  check(
    fc.tuple(random.schemas.map(withWildcards).filter(isAccepted), many(random.numbers, 40)),
    ([schema, numbers]) => {
      const text = random.toText(schema);
      const result = checkRelations(
        text,
        numbers.map((picks) => random.pickTuple(schema, picks)),
        questions,
      );
      seen.refused += Number(!result);
      for (const key of ['removed', 'kept']) seen[key] += result?.report[key].length ?? 0;
    },
    40 * FUZZ,
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

test('with teams, folders and blocks the subject reads only by a wildcard, and nothing that was blocked', () => {
  const [teams, objects] = [
    ['team:1', 'team:2'],
    ['folder:1', 'folder:2', 'document:1', 'document:2'],
  ];
  const holders = ['user:bob', 'user:ada', ...teams.map((team) => `${team}#member`)];
  const flagged = { condition: { name: 'flagged' } };
  const expiry = fc.constantFrom(undefined, undefined, ...[0, 1, 2].map((ms) => new Date(random.NOW + ms)));
  const anyOf = (choices) => fc.constantFrom(...combinations(choices));
  const one = fc.oneof(
    anyOf({ resource: teams, relation: ['member'], subject: ['user:bob', 'user:bob', ...holders] }),
    anyOf({ resource: objects, relation: ['viewer'], subject: ['user:*', ...holders] }),
    anyOf({ resource: objects, relation: ['blocked'], subject: holders }),
    fc.oneof(
      anyOf({ resource: objects, relation: ['parent'], subject: ['folder:1', 'folder:2'] }),
      fc.constantFrom(...objects.map((object) => tuple(`${object}#blocked@user:bob`, flagged))),
    ),
  );
  const questions = {
    subjects: ['user:bob', 'user:ada', 'user:stranger'],
    contexts: [{}, { risky: true }, { risky: false }],
    targets: combinations({ action: ['read', 'viewer', 'blocked'], resource: ['document:1', 'document:2'] }),
  };
  const always = ['team:1#member@user:bob', 'document:1#viewer@team:1#member'].map((id) => tuple(id));
  const seen = { copied: 0, refused: 0 };
  check(
    many(
      fc.tuple(one, expiry).map(([fields, expiresAt]) => ({ ...fields, expiresAt })),
      24,
    ),
    (tuples) => {
      const result = checkRelations(DRIVE, [...always, ...tuples], questions);
      seen.refused += Number(!result);
      seen.copied += result?.report.copied.length ?? 0;
      if (result?.report.wildcards.length === 0)
        expect(result.after.filter((request) => !request.includes('blocked'))).toEqual([]);
    },
    100 * FUZZ,
  );
  expect(seen.copied).toBeGreaterThan(10);
  expect(seen.refused).toBeLessThan(15 * FUZZ);
});
