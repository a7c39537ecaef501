import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine, escapePattern } from '@ketone/engine';
import * as any from './support/arbitraries.js';
import { textOf } from './support/expressions.js';
import { REQUEST, matcher, policy, thrownBy } from './support/policies.js';

const KUBERNETES = { apiVersion: 'rbac.authorization.k8s.io/v1', metadata: { name: 'share' } };
const keto = (model, pattern) => model.policies.put(policy({ resources: [pattern] }));

/** Lets the subject of `REQUEST` read the resources that match a pattern. */
const SHARES = {
  exact: keto,
  glob: keto,
  regex: keto,
  acl: (model, resource) => model.entries.put({ subject: 'users:ada', actions: ['read'], resource }),
  rbac: (model, resource) =>
    model.roles.put({ members: ['users:ada'], permissions: [{ action: 'read', resource }] }),
  iam: (model, Resource) =>
    model.policies.put({
      principals: ['users:ada'],
      document: { Version: '2012-10-17', Statement: { Effect: 'Allow', Action: 'read', Resource } },
    }),
  kubernetes(model, pattern) {
    const targets = pattern.startsWith('/')
      ? { nonResourceURLs: [pattern] }
      : { apiGroups: [''], resources: [pattern] };
    model.roles.put({ ...KUBERNETES, kind: 'ClusterRole', rules: [{ verbs: ['read'], ...targets }] });
    model.bindings.put({
      ...KUBERNETES,
      kind: 'ClusterRoleBinding',
      roleRef: { kind: 'ClusterRole', name: 'share' },
      subjects: [{ kind: 'User', name: 'users:ada' }],
    });
  },
};

const text = textOf(
  [...'**?[]{},<>\\$!-.:/ab\n😀', '${', '${*}', '${a}', '<.*>', '{a,b}', ':**:', 'arn:'],
  5,
);

test.each(Object.keys(SHARES))('in %s, escaped text matches itself and nothing else', (name) => {
  let written = 0;
  any.check(
    fc.tuple(text, fc.array(text, { maxLength: 10 })),
    ([typed, others]) => {
      let pattern;
      try {
        pattern = escapePattern(typed, name);
      } catch (error) {
        expect(['iam', 'kubernetes']).toContain(name);
        expect(error.message).toContain('cannot be written literally');
        return;
      }
      written++;
      const model = new Engine()[name];
      SHARES[name](model, pattern);
      const near = ['', 'a', 'a:b'].flatMap((fill) => [
        typed.replace(/[*?]|<\.\*>|{a,b}/g, fill),
        typed + fill,
      ]);
      const values = new Set([typed, pattern, `${typed}:::::`, ...near, ...others]);
      expect([...values].filter((resource) => model.isAllowed({ ...REQUEST, resource }))).toEqual([typed]);
    },
    400,
  );
  expect(written).toBeGreaterThan(300);
});

test('a share for the typed text *@example.com is for one subject', () => {
  const { glob } = new Engine();
  glob.policies.put(policy({ subjects: [`users:${escapePattern('*@example.com', 'glob')}`] }));
  expect(glob.isAllowed({ ...REQUEST, subject: 'users:ada@example.com' })).toBe(false);
  expect(glob.subjects(REQUEST)).toEqual({ subjects: ['users:*@example.com'], patterns: [] });
});

test('escaped text stays literal between braces', () => {
  const matches = matcher('glob', `{${escapePattern('a,b}', 'glob')},c}:*`);
  expect(['a,b}:1', 'c:1', 'a:1', 'b:1'].filter(matches)).toEqual(['a,b}:1', 'c:1']);
});

describe('what cannot be escaped is refused with the reason', () => {
  test.each([
    ['*', 'kubernetes', 'no escape'],
    ['*/scale', 'kubernetes', 'no escape'],
    ['/logs/*', 'kubernetes', 'no escape'],
    ['arn:aws:sqs', 'iam', 'missing fields'],
    ['\ud83d', 'glob', 'well-formed'],
    [undefined, 'glob', 'text:'],
    ['a', 'globs', 'model:'],
    ['a', undefined, 'model:'],
  ])('%j in %s', (typed, model, reason) => {
    expect(thrownBy(() => escapePattern(typed, model))).toMatchObject({
      code: 'invalid_input',
      message: expect.stringContaining(reason),
    });
  });
});
