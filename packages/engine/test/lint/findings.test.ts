import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { EngineState } from '@ketone/engine/internal/state';
import { DRIVE, HEADER, relationsWith, tuple } from '../support/relations.js';

const NOW = Date.UTC(2030, 0);
const BASE = { subjects: ['users:ada'], actions: ['read'], resources: ['post:1'] };
const allow = (id, fields) => ({ ...BASE, id, effect: 'allow', ...fields });
const deny = (id, fields) => ({ ...BASE, id, effect: 'deny', ...fields });
const on = (key, type, options) => ({ conditions: { [key]: { type, options } } });
const brief = (findings) => findings.map(({ code, id }) => `${code} ${id}`);

function findingsOf(name, documents, options) {
  const model = new Engine({ now: () => NOW, ...options })[name];
  for (const [collection, list] of Object.entries(documents))
    for (const one of list) model[collection].put(one);
  return model.lint();
}
const lint = (...given) => brief(findingsOf(...given));
const lintGlob = (...policies) => lint('glob', { policies });

test('an empty model has no findings', () => {
  expect(Object.values(new Engine()).flatMap((model) => model.lint())).toEqual([]);
});

test('a model that may lack documents refuses to be checked', () => {
  const state = new EngineState({
    customConditions: new Map(),
    unavailableReason: () => 'It is out of date',
  });
  for (const name of ['glob', 'relations'])
    expect(() => state.model(name).lint()).toThrow('It is out of date');
});

describe('a covered allow', () => {
  test('names the denies that cover it together', () => {
    const policies = [
      allow('a', { actions: ['read', 'edit'], resources: ['post:*:draft'] }),
      deny('no-reading', { subjects: ['users:*'], resources: ['post:**'] }),
      deny('no-editing', { actions: ['edit'], resources: ['**'] }),
    ];
    expect(findingsOf('glob', { policies })).toEqual([
      {
        code: 'covered_allow',
        collection: 'policies',
        id: 'a',
        message:
          'This allow never lets anybody in, since all that it allows is denied by "no-reading", "no-editing". Delete it, or narrow the deny.',
      },
    ]);
    expect(lintGlob(...policies.slice(0, 2))).toEqual([]);
  });

  test.each([
    ['glob', 'post:*', 'post:**', true],
    ['glob', 'post:**', 'post:*', false],
    ['glob', 'post:[0-9]', 'post:?', true],
    ['regex', 'post:<[0-9]+>', 'post:<.+>', true],
    ['regex', 'post:<[0-9]*>', 'post:<.+>', false],
    ['regex', 'post:<[^:]+>', 'post:<.*>', false],
  ])('in %s, %s under a deny on %s: %s', (model, inner, outer, isCovered) => {
    const policies = [allow('a', { resources: [inner] }), deny('d', { resources: [outer] })];
    expect(lint(model, { policies })).toEqual(isCovered ? ['covered_allow a'] : []);
  });

  test('needs every condition of the deny', () => {
    const young = on('age', 'CompareCondition', { op: 'lt', value: 18 });
    expect(lintGlob(allow('a'), deny('d', young))).toEqual([]);
    expect(lintGlob(allow('a', young), deny('d', young))).toEqual(['covered_allow a']);
  });

  test('is not one whose stored members are all denied, since a request can bring the role', () => {
    const policies = [allow('a', { subjects: ['editors'] }), deny('d')];
    expect(lint('glob', { policies, roles: [{ id: 'editors', members: ['users:ada'] }] })).toEqual([]);
  });

  test('is found in an access control list', () => {
    const entry = { subject: 'ada', resource: 'post', actions: ['read'] };
    expect(
      lint('acl', {
        entries: [
          { ...entry, id: 'a' },
          { ...entry, id: 'd', effect: 'deny' },
        ],
      }),
    ).toEqual(['covered_allow a']);
  });

  test('costly patterns neither throw nor hide a cheap finding', () => {
    const names = (prefix) => Array.from({ length: 300 }, (_, i) => `${prefix}${i}`);
    const wide = (i) =>
      allow(`w${i}`, { subjects: names(`s${i}-`), actions: names('a'), resources: names('r') });
    const long = (i) => allow(`l${i}`, { resources: [`${'a'.repeat(2000)}${i}`] });
    const policies = [
      ...Array.from({ length: 15 }, (_, i) => [wide(i), long(i)]).flat(),
      deny('costly', { resources: [`<${'(a|aa)*'.repeat(200)}b>`] }),
      deny('all', { subjects: ['<.*>'], actions: ['<.*>'], resources: ['r<.*>'] }),
      allow('cheap', { resources: ['r'] }),
    ];
    expect(lint('regex', { policies })).toEqual(['covered_allow cheap']);
  });
});

test('a duplicate is the later of two, whatever their order inside and their descriptions', () => {
  const first = allow('first', {
    actions: ['read', 'edit'],
    ...on('n', 'CompareCondition', { op: 'lt', value: 1 }),
  });
  const second = { ...first, id: 'second', description: 'x', actions: ['edit', 'read'] };
  expect(lintGlob(first, { ...second, ...on('n', 'CompareCondition', { value: 1, op: 'lt' }) })).toEqual([
    'duplicate second',
  ]);
  expect(lintGlob(first, { ...second, ...on('n', 'CompareCondition', { op: 'lt', value: '1' }) })).toEqual(
    [],
  );
});

test('a rule with an empty list, a misplaced anchor or an impossible condition is found', () => {
  const policies = [
    deny('empty', { actions: [] }),
    deny('anchor', { resources: ['post:<^[0-9]+$>'] }),
    deny('fine', { resources: ['<^other:[0-9]+$>'] }),
    allow('backwards', on('at', 'TimeInterval', { after: '2031-01-01', before: '2030-01-01' })),
    allow('nobody', on('team', 'CompareCondition', { op: 'in', value: [] })),
  ];
  expect(lint('regex', { policies })).toEqual([
    'never_matches empty',
    'never_matches anchor',
    'impossible_condition backwards',
    'impossible_condition nobody',
  ]);
});

test('a role is unused only if no rule can reach it, with or without members', () => {
  const roles = [
    { id: 'from-token' },
    { id: 'teams:7', members: ['bob'] },
    { id: 'heir', inherits: ['from-token'] },
    { id: 'idle', members: ['bob'] },
  ];
  const policies = [allow('a', { subjects: ['from-token', 'teams:*'] })];
  expect(lint('glob', { policies, roles })).toEqual(['unused_role idle']);
});

test('a role that is gone, and a role listed as a member, are found with the remedy', () => {
  const roles = [
    { id: 'admin', inherits: ['gone'], permissions: ['post.edit'] },
    { id: 'root', members: ['root'], permissions: ['post.delete'] },
    { id: 'reader', members: ['admin', 'root'], permissions: ['post.read'] },
  ];
  expect(findingsOf('rbac', { roles })).toMatchObject([
    {
      code: 'role_as_member',
      id: 'reader',
      message: expect.stringContaining('let "admin" inherit "reader"'),
    },
    { code: 'missing_role', id: 'admin', message: expect.stringContaining('"gone"') },
  ]);
});

test.each([
  ['BooleanCondition', { value: true }, false, true],
  ['BooleanCondition', { value: true }, true, false],
  ['CIDRCondition', { cidr: '10.0.0.0/8' }, false, true],
  ['CompareCondition', { op: 'eq', value: true }, false, false],
  ['ResourceContainsCondition', { value: 'post' }, false, false],
  ['AnyOfCondition', { conditions: [on('k', 'BooleanCondition', { value: true }).conditions] }, false, false],
])('a deny with %s %j and strict %s is lifted by an absent key: %s', (type, options, strict, isLifted) => {
  const { glob } = new Engine({ strict });
  for (const policy of [allow('a'), deny('d', on('k', type, options))]) glob.policies.put(policy);
  expect(glob.isAllowed({ subject: 'users:ada', action: 'read', resource: 'post:1' })).toBe(isLifted);
  expect(brief(glob.lint())).toEqual(isLifted ? ['liftable_deny d'] : []);
});

test.each([
  ['time', 'TimeInterval', { after: 0, before: NOW }, 'time_in_milliseconds'],
  ['time', 'CompareCondition', { op: 'lt', value: NOW }, 'time_in_milliseconds'],
  ['any', 'NotCondition', on('time', 'TimeInterval', { after: NOW }), 'time_in_milliseconds'],
  ['time', 'TimeInterval', { before: '2029-01-01' }, 'time_long_past'],
  ['time', 'CompareCondition', { op: 'lte', value: 1_600_000_000 }, 'time_long_past'],
  ['time', 'TimeInterval', { before: '2029-12-30' }, undefined],
  ['time', 'TimeInterval', { after: 0, before: Number.MAX_SAFE_INTEGER }, undefined],
  ['createdAt', 'TimeInterval', { before: '2020-01-01' }, undefined],
  ['bytes', 'CompareCondition', { op: 'lt', value: NOW }, undefined],
])('%s with %s %j gives %s', (key, type, options, code) => {
  expect(lintGlob(allow('a', on(key, type, options)))).toEqual(code ? [`${code} a`] : []);
});

test('odd names and rarer spellings are found, and free text is left alone', () => {
  const policies = [
    allow('a', { description: ' x\u200b', subjects: ['users:ada', 'cop'] }),
    allow('b', { resources: ['post:*'] }),
    allow('space', { subjects: ['users:ada '] }),
    allow('case', { subjects: ['users:Ada'] }),
    allow('type', { resources: ['Post:*'] }),
    allow('cyrillic', { subjects: ['\u0441\u043e\u0440'] }),
    allow('either', { actions: ['{GET,get}'] }),
    allow('foreign', { subjects: ['Иван', 'josé', 'jose'] }),
  ];
  expect(lintGlob(...policies)).toEqual([
    'odd_name space',
    'look_alike case',
    'look_alike cyrillic',
    'look_alike type',
  ]);
});

describe('in iam', () => {
  const statement = (Effect, Action, Condition) => ({ Effect, Action, Resource: '*', Condition });
  const findingsIn = (...Statement) =>
    findingsOf('iam', {
      policies: [{ id: 'p', principals: ['ada'], document: JSON.parse(JSON.stringify({ Statement })) }],
    });

  test('a finding names its statement, and actions have no letter case', () => {
    const findings = findingsIn(
      statement('Allow', 's3:List'),
      statement('Allow', 's3:GetObject'),
      statement('Deny', 'S3:get*'),
      statement('Allow', 's3:list'),
    );
    expect(findings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Statement\[1\] never lets anybody in/),
      expect.stringMatching(/^Statement\[3\] says the same as Statement\[0\]\./),
    ]);
  });

  test('a deny is liftable unless it says what an absent key means', () => {
    const codes = (...blocks) =>
      findingsIn(...blocks.map((block) => statement('Deny', '*', block))).map(({ code }) => code);
    expect(codes({ Bool: { mfa: false } })).toEqual(['liftable_deny']);
    expect(codes({ BoolIfExists: { mfa: false } }, { StringNotEquals: { team: 'a' } })).toEqual([]);
    expect(codes({ Bool: { mfa: false }, Null: { mfa: false } })).toEqual([]);
    expect(codes({ Bool: { mfa: false } }, { Null: { MFA: true } })).toEqual([]);
  });

  test('a date long past is found', () => {
    const ended = statement('Allow', '*', { DateLessThan: { 'aws:CurrentTime': '2020-06-30T23:59:59Z' } });
    expect(findingsIn(ended)).toMatchObject([
      { code: 'time_long_past', message: expect.stringContaining('2020-06-30') },
    ]);
  });
});

test('in kubernetes, a path without its slash and a binding without its role are found', () => {
  const manifest = (kind, name, fields) => ({
    apiVersion: 'rbac.authorization.k8s.io/v1',
    kind,
    metadata: { name },
    ...fields,
  });
  const binding = (name, user) =>
    manifest('ClusterRoleBinding', name, {
      roleRef: { kind: 'ClusterRole', name },
      subjects: [{ kind: 'User', name: user }],
    });
  const roles = [
    manifest('ClusterRole', 'probe', { rules: [{ verbs: ['get'], nonResourceURLs: ['healthz'] }] }),
  ];
  expect(lint('kubernetes', { roles, bindings: [binding('probe', 'ada'), binding('gone', 'Ada')] })).toEqual([
    'never_matches probe',
    'look_alike gone',
    'missing_role gone',
  ]);
});

test('in relations, tuples that are ignored, outdated, long expired or misspelt are found', () => {
  const relations = relationsWith(
    DRIVE,
    [
      'document:1#viewer@user:ada',
      'document:1#owner@user:ada',
      'document:2#viewer@user:Ada',
      tuple('document:3#viewer@user:bob', { condition: { name: 'small', context: { most: 3 } } }),
      tuple('document:4#viewer@user:bob', { expiresAt: '2020-01-01T00:00:00Z' }),
    ],
    { now: () => NOW },
  );
  const text = `${HEADER}type user\ntype document\n  relations\n    define viewer: [user, user with small]\ncondition small(size: int) {\n  size < 9\n}\n`;
  relations.schemas.put({ id: 'app', text });
  expect(brief(relations.lint())).toEqual([
    'ignored_tuple document:1#owner@user:ada',
    'outdated_context document:3#viewer@user:bob',
    'look_alike document:2#viewer@user:Ada',
    'time_long_past document:4#viewer@user:bob',
  ]);
});
