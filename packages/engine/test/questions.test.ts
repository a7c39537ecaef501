import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { REQUEST, policy } from './support/policies.js';

const MFA = { mfa: { type: 'BooleanCondition', options: { value: true } } };
const MINOR = { age: { type: 'CompareCondition', options: { op: 'lt', value: 18 } } };

function model(...policies) {
  const { glob } = new Engine();
  glob.roles.put({ id: 'roles:editor', members: ['users:ada', 'users:bo'], inherits: ['roles:reader'] });
  for (const fields of policies) glob.policies.put(policy(fields));
  return glob;
}

describe('explain', () => {
  test('gives every allow that applies, with the chain of roles', () => {
    expect(model({ id: 'own' }, { id: 'by-role', subjects: ['roles:reader'] }).explain(REQUEST)).toEqual({
      allowed: true,
      reason: 'allowed',
      policies: ['by-role', 'own'],
      matches: [
        { policy: 'by-role', effect: 'allow', roles: ['roles:editor', 'roles:reader'] },
        { policy: 'own', effect: 'allow', roles: [] },
      ],
      nearMisses: [],
    });
  });

  test('gives only the denies, and says when one applies for want of a fact', () => {
    expect(
      model({ id: 'allow' }, { id: 'minors', effect: 'deny', conditions: MINOR }).explain(REQUEST),
    ).toMatchObject({
      allowed: false,
      reason: 'denied',
      policies: ['minors'],
      matches: [{ conditions: [{ key: 'age', type: 'CompareCondition', result: 'unknown' }] }],
    });
  });

  test('lists the policies that fail on one part, the closest first', () => {
    const glob = model(
      { id: 'a', resources: ['blog_post:8'] },
      { id: 'b', subjects: ['roles:admin'] },
      { id: 'c', actions: ['modify'] },
      { id: 'd', conditions: MFA },
      { id: 'two-parts', actions: ['modify'], resources: ['blog_post:8'] },
    );
    const { reason, policies, nearMisses } = glob.explain(REQUEST);
    expect({ reason, policies }).toEqual({ reason: 'no-match', policies: [] });
    expect(nearMisses.map(({ policy, failed }) => `${policy} ${failed}`)).toEqual([
      'd condition',
      'c action',
      'b subject',
      'a resource',
    ]);
    expect(nearMisses[0].conditions).toEqual([{ key: 'mfa', type: 'BooleanCondition', result: 'false' }]);
  });

  test('keeps the closest near miss among a great many', () => {
    const others = Array.from({ length: 1000 }, (_, i) => ({ resources: [`other:${i}`] }));
    const { nearMisses } = model(...others, { id: 'z', conditions: MFA }).explain(REQUEST);
    expect(nearMisses).toHaveLength(20);
    expect(nearMisses[0].policy).toBe('z');
  });
});

test('permissions gives denies and conditions too, with the role they come through', () => {
  const glob = model(
    { id: 'a', subjects: ['roles:reader'], resources: ['blog_post:{1,2}'] },
    { id: 'b', subjects: ['users:*'], effect: 'deny', conditions: MINOR },
    { id: 'c', subjects: ['roles:token'] },
  );
  expect(glob.permissions({ subject: 'users:ada' })).toEqual([
    {
      policy: 'a',
      effect: 'allow',
      role: 'roles:reader',
      actions: ['read'],
      resources: ['blog_post:{1,2}'],
      conditions: null,
    },
    {
      policy: 'b',
      effect: 'deny',
      role: null,
      actions: ['read'],
      resources: ['blog_post:7'],
      conditions: MINOR,
    },
  ]);
  expect(glob.permissions({ subject: 'other', roles: ['roles:token'] })).toMatchObject([
    { policy: 'c', role: 'roles:token' },
  ]);
});

describe('subjects', () => {
  const { action, resource } = REQUEST;

  test('follows roles and their heirs, and applies denies', () => {
    const glob = model(
      { subjects: ['roles:reader', 'users:{cy,di}'] },
      { subjects: ['users:bo', 'users:di'], effect: 'deny' },
    );
    expect(glob.subjects({ action, resource })).toEqual({
      subjects: ['roles:reader', 'users:ada', 'users:cy'],
      patterns: [],
    });
  });

  test('gives the wildcards that may admit others', () => {
    const isOwner = { owner: { type: 'EqualsSubjectCondition' } };
    const glob = model(
      { subjects: ['users:*'], conditions: isOwner },
      { subjects: ['bots:*'], conditions: MFA },
    );
    expect(glob.subjects({ action, resource, context: { owner: 'users:bo' } })).toEqual({
      subjects: ['users:bo'],
      patterns: ['users:*'],
    });
  });
});

test('an explanation names every deciding policy, and traces the first 100', () => {
  const { rbac } = new Engine();
  for (let i = 0; i < 150; i++) {
    rbac.roles.put({ id: `r${i}`, permissions: ['post.read'], inherits: [`r${i + 1}`] });
  }
  const { policies, matches } = rbac.explain({
    subject: 'ada',
    roles: ['r0'],
    action: 'read',
    resource: 'post',
  });
  expect(policies).toHaveLength(150);
  expect(matches.map((match) => match.policy)).toEqual(policies.slice(0, 100));
});
