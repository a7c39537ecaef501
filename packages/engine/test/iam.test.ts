import { Engine } from '@ketone/engine';
import { describe, expect, test } from 'vitest';
import { thrownBy } from './support/policies.js';

const ALL = { Effect: 'Allow', Action: '*', Resource: '*' };
const REQUEST = { subject: 'ada', action: 's3:GetObject', resource: 'arn:aws:s3:::photos/cat.png' };

function account(Statement, { principals = ['ada'], ...elements } = {}) {
  const model = new Engine().iam;
  model.policies.put({ id: 'p', principals, document: { Version: '2012-10-17', Statement, ...elements } });
  return { model, can: (request = {}) => model.isAllowed({ ...REQUEST, ...request }) };
}

describe('statements', () => {
  test('a deny on a group overrides an allow on its member', () => {
    const { model, can } = account(ALL);
    model.policies.put({
      id: 'd',
      principals: ['interns'],
      document: { Statement: { ...ALL, Effect: 'Deny' } },
    });
    expect([can(), can({ roles: ['interns'] }), can({ subject: 'bob' })]).toEqual([true, false, false]);
    model.groups.addMembers('interns', ['ada']);
    expect(model.explain(REQUEST)).toMatchObject({
      reason: 'denied',
      matches: [{ policy: 'd', roles: ['interns'] }],
    });
  });

  test.each([
    ['S3:getobject', true],
    ['s3:Get*', true],
    ['s3:*Obj?ct', true],
    ['s3:GetObject?', false],
    ['s3:{Get,Put}Object', false],
    ['s3.GetObject', false],
  ])('the action %s matches s3:GetObject: %s', (action, expected) => {
    expect(account({ ...ALL, Action: action }).can()).toBe(expected);
    expect(account({ Effect: 'Allow', NotAction: [action, 'iam:*'], Resource: '*' }).can()).toBe(!expected);
  });

  test.each([
    ['arn:aws:s3:::photos/*', 'arn:aws:s3:::photos/a/b:c\nd', true],
    ['arn:aws:s3:::photos/*', 'arn:aws:s3:::Photos/a', false],
    ['arn:aws:s3:::photos/*', 'arn:aws:s3:::photos', false],
    ['arn:aws:s3:::photos/?', 'arn:aws:s3:::photos/🐈', true],
    ['arn:aws:s3:::[a-z]', 'arn:aws:s3:::a', false],
    ['arn:aws:sqs', 'arn:aws:sqs:eu-west-1:1:jobs', true],
    ['arn:aws:sq', 'arn:aws:sqs:eu-west-1:1:jobs', false],
    ['blog_post:*', 'blog_post:7', true],
    ['a${*}${?}${$}', 'a*?$', true],
    ['a${*}', 'ab', false],
  ])('the resource %s matches %j: %s', (pattern, resource, expected) => {
    expect(account({ ...ALL, Resource: pattern }).can({ resource })).toBe(expected);
    expect(account({ Effect: 'Allow', Action: '*', NotResource: pattern }).can({ resource })).toBe(!expected);
  });

  test("a statement's own Principal stands in place of the policy's principals", () => {
    const { can } = account({ ...ALL, Principal: { AWS: ['bob', 'ops'], Service: 'backup' } });
    expect(['ada', 'bob', 'backup'].map((subject) => can({ subject }))).toEqual([false, true, true]);
    expect(can({ roles: ['ops'] })).toBe(true);
  });

  test.each(['*', { AWS: '*' }])('the Principal %j is everyone', (Principal) => {
    const { model, can } = account({ ...ALL, Principal }, { principals: null });
    expect(can({ subject: 'anyone' })).toBe(true);
    expect(model.subjects(REQUEST).patterns).toEqual(['*']);
  });

  test('a policy that is attached to nobody allows nothing', () => {
    expect(account(ALL, { principals: null }).can()).toBe(false);
  });

  test("a subject does not gain a group's rights by having its name", () => {
    const { model, can } = account(ALL, { principals: ['admins'] });
    model.groups.put({ id: 'admins', members: ['ada'] });
    expect([can(), can({ subject: 'admins' })]).toEqual([true, false]);
    expect(model.subjects(REQUEST)).toEqual({ subjects: ['ada'], patterns: [] });
    model.groups.addMembers('admins', ['admins']);
    expect(can({ subject: 'admins' })).toBe(true);
  });
});

describe('variables', () => {
  const HOME = 'home/${aws:username}/*';

  test.each([
    [HOME, { 'AWS:UserName': 'ada' }, 'home/ada/x', true],
    [HOME, { 'aws:username': 'ada' }, 'home/bob/x', false],
    [HOME, { 'aws:username': '*' }, 'home/bob/x', false],
    [HOME, { 'aws:username': 'b?b' }, 'home/bob/x', false],
    [HOME, { 'aws:username': '*' }, 'home/*/x', true],
    [HOME, { 'aws:username': '${a}', a: 'bob' }, 'home/bob/x', false],
    [HOME, { 'aws:username': 7 }, 'home/7/x', true],
    [HOME, {}, 'home//x', false],
    [HOME, {}, HOME, false],
    ["${team, 'all'}/?", {}, 'all/x', true],
    ["${team, 'all'}/?", { team: 'red' }, 'all/x', false],
    ["${team, '*'}", {}, 'red', false],
    ["a${constructor, ''}", {}, 'a', true],
  ])('%s with %j matches %s: %s', (pattern, context, resource, expected) => {
    const listed = ['other', pattern];
    const request = { resource, context };
    expect(account({ ...ALL, Resource: listed }).can(request)).toBe(expected);
    expect(account({ Effect: 'Allow', Action: '*', NotResource: listed }).can(request)).toBe(!expected);
  });

  test('a resource without variables still counts beside one whose variable is absent', () => {
    expect(account({ ...ALL, Resource: [HOME, 'public'] }).can({ resource: 'public' })).toBe(true);
  });

  test('one with several values never allows and never lifts a deny', () => {
    const request = { resource: 'home/ada/x', context: { 'aws:username': ['ada', 'bob'] } };
    expect(account({ ...ALL, Resource: HOME }).can(request)).toBe(false);
    expect(account([ALL, { Effect: 'Deny', Action: '*', NotResource: HOME }]).can(request)).toBe(false);
  });

  test.each(['2008-10-17', undefined])('are plain text in the version %s', (Version) => {
    const { can } = account({ ...ALL, Resource: HOME }, { Version });
    const context = { 'aws:username': 'ada' };
    expect(can({ resource: 'home/ada/x', context })).toBe(false);
    expect(can({ resource: 'home/${aws:username}/x', context })).toBe(true);
  });
});

test('permissions shows statements as they were written', () => {
  const Condition = { NumericLessThan: { 's3:max-keys': 10 }, NumericGreaterThan: { 's3:max-keys': '1' } };
  const { model } = account({
    Effect: 'Deny',
    NotAction: 's3:Get*',
    Resource: 'home/${aws:username}',
    Condition,
  });
  expect(model.permissions({ subject: 'ada' })).toEqual([
    {
      policy: 'p',
      effect: 'deny',
      role: null,
      actions: ['*'],
      notActions: ['s3:Get*'],
      resources: ['home/${aws:username}'],
      conditions: {
        Resource: { type: 'PolicyVariables', options: { values: ['home/${aws:username}'] } },
        's3:max-keys': { type: 'NumericLessThan', options: { values: ['10'] } },
        's3:max-keys (NumericGreaterThan)': { type: 'NumericGreaterThan', options: { values: ['1'] } },
      },
    },
  ]);
});

test('explain names the condition that failed', () => {
  const { model } = account({ ...ALL, Condition: { Bool: { 'aws:SecureTransport': true } } });
  expect(model.explain(REQUEST).nearMisses).toMatchObject([
    { policy: 'p', conditions: [{ key: 'aws:SecureTransport', type: 'Bool', result: 'false' }] },
  ]);
});

describe('documents', () => {
  test('are stored unchanged, and can be put again', () => {
    const Statement = { Sid: '', ...ALL, Action: 'S3:Get* ', Condition: { Null: { 'aws:TagKeys': false } } };
    const document = { Id: 'x', Statement };
    const { policies } = new Engine().iam;
    const stored = policies.put(policies.put({ id: 'p', principals: ['ada'], document }));
    expect(stored).toEqual({ id: 'p', description: '', principals: ['ada'], document });
    expect(policies.list({ principal: 'ada' })).toEqual([stored]);
  });

  test.each([
    ['.Effect', { Effect: 'allow' }],
    ['', { NotAction: 's3:*' }],
    ['', { Resource: undefined }],
    ['.NotAction', { Action: undefined, NotAction: [] }],
    ['.Action', { Action: 's3:${verb}' }],
    ['.Resource[1]', { Resource: ['a', 'home/${aws:username'] }],
    ['.Conditions', { Conditions: {} }],
    ['.Condition', { Condition: null }],
    ['.NotPrincipal', { NotPrincipal: { AWS: 'ada' } }],
    ['.Principal', { Principal: 'ada' }],
    ['.Principal', { Principal: {} }],
    ['.Principal.AWS', { Principal: { AWS: 'users:*' } }],
    ['.Principal.Service', { Principal: { Service: '*' } }],
    ['.Principal.AWS', { Principal: { AWS: 'arn:aws:iam::111122223333:root' } }],
    ['.Principal.AWS', { Principal: { AWS: '111122223333' } }],
  ])('a fault in Statement[0]%s is refused: %j', (place, elements) => {
    expect(thrownBy(() => account([{ ...ALL, ...elements }]))).toMatchObject({
      code: 'invalid_input',
      field: `document.Statement[0]${place}`,
    });
  });

  test('an unknown version is refused', () => {
    expect(thrownBy(() => account(ALL, { Version: '2012-10-18' })).field).toBe('document.Version');
  });
});

test('a policy with too many principals for its statements is refused', () => {
  const principals = Array.from({ length: 1001 }, (_, i) => `u${i}`);
  const Statement = principals.map((name) => ({ Effect: 'Allow', Action: 's3:Get', Resource: name }));
  expect(() => new Engine().iam.policies.put({ principals, document: { Statement } })).toThrow(
    expect.objectContaining({ code: 'limit_exceeded', field: 'principals' }),
  );
});
