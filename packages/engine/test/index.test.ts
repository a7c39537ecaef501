import { describe, expect, test } from 'vitest';
import { EngineState, modelsOf } from '@ketone/engine/internal/state';
import { policy } from './support/policies.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** The answer to a request, and how many rules the index offered for it. */
function ask(flavor, policies, request, roles = []) {
  const state = new EngineState({ customConditions: new Map() });
  const model = modelsOf(state, (prepare) => state.apply(prepare().plan()))[flavor];
  for (const fields of policies) model.policies.put(policy(fields));
  for (const role of roles) model.roles.put(role);
  const whole = { subject: 'users:ada', action: 'read', resource: 'blog_post:7', ...request };
  const inner = state.model(flavor);
  const offered = inner.index.reduce(inner.query(whole), (count) => count + 1, 0);
  return { allowed: model.isAllowed(whole), offered };
}

describe('the index offers only a few of 2,000 policies', () => {
  const wide = (name) => times(40, (i) => `${name}${i}`);
  test.each([
    [
      'that share a wildcard subject',
      (i) => ({ subjects: ['users:*'], resources: [`doc:${i}`] }),
      { resource: 'doc:123' },
    ],
    [
      'that are for anyone',
      (i) => ({ subjects: ['**'], resources: [`doc:${i}:*`] }),
      { resource: 'doc:123:a' },
    ],
    [
      'that one role holds',
      (i) => ({ subjects: ['roles:all'], resources: [`doc:${i}`] }),
      { resource: 'doc:123' },
    ],
    ['that name one resource', (i) => ({ subjects: [`users:${i}`] }), { subject: 'users:123' }],
    ['that differ by a wildcard subject', (i) => ({ subjects: [`org${i}:*`] }), { subject: 'org123:ada' }],
    ['that differ by action', (i) => ({ actions: [`do${i}`] }), { action: 'do123' }],
    [
      'that differ after a wildcard',
      (i) => ({ resources: [`tenant:*:doc:${i}`] }),
      { resource: 'tenant:a:doc:123' },
    ],
    ['that differ only at the end', (i) => ({ resources: [`**:report${i}`] }), { resource: 'a:b:report123' }],
    [
      'that form a grid',
      (i) => ({ subjects: [`u${i % 40}`], resources: [`r${Math.floor(i / 40)}`] }),
      { subject: 'u3', resource: 'r4' },
    ],
    [
      'with long lists that share their subjects',
      (i) => ({ subjects: wide('u'), resources: wide(`r${i}:`) }),
      { subject: 'u3', resource: 'r123:4' },
    ],
  ])('%s', (_name, make, request) => {
    const { allowed, offered } = ask('glob', times(2000, make), request, [
      { id: 'roles:all', members: ['users:ada'] },
    ]);
    expect(allowed).toBe(true);
    expect(offered).toBeLessThanOrEqual(8);
  });

  test('with 16 regular expressions each', () => {
    const policies = times(2000, (i) => ({
      resources: times(16, (k) => `tenant:<.*>:resource${k}:foo${i}<.*>`),
    }));
    const { allowed, offered } = ask('regex', policies, { resource: 'tenant:a:resource7:foo1234x' });
    expect(allowed).toBe(true);
    expect(offered).toBeLessThanOrEqual(8);
  });
});

test('2,000 subjects by 2,000 resources is an ordinary policy, also among others like it', () => {
  const policies = times(12, (n) => ({
    subjects: times(2000, (i) => `u${i}`),
    resources: times(2000, (i) => `r${n}:${i}:*`),
  }));
  expect(ask('glob', policies, { subject: 'u1999', resource: 'r11:1999:a' })).toEqual({
    allowed: true,
    offered: 1,
  });
});

test('a rule is offered once, however often a value repeats its text', () => {
  const policies = times(10, () => ({ id: '', subjects: ['**:*'], actions: ['**:*'], resources: ['**:*'] }));
  const colons = ':'.repeat(50);
  expect(ask('glob', policies, { subject: colons, action: colons, resource: colons })).toEqual({
    allowed: true,
    offered: 10,
  });
});

test('a rule is offered once, however many roles may match its subject', () => {
  const roles = times(100, (i) => `roles:x${i}`);
  expect(ask('regex', [{ subjects: ['roles:<[0-9]+>'] }], { roles })).toEqual({ allowed: false, offered: 1 });
});

test('among many roles, a deny finds its own and no other', () => {
  const policies = [{ id: 'all' }, { id: 'ban', subjects: ['roles:50'], effect: 'deny' }];
  const holding = (count) => ask('glob', policies, { roles: times(count, (i) => `roles:${i}`) }).allowed;
  expect([holding(50), holding(51)]).toEqual([true, false]);
});

test.each([
  ['files:a:*', 'files:a:1'],
  ['*:report', 'q1:report'],
  ['**😀😀x', 'a:😀😀x'],
  ['doc?:*.txt', 'docs:a.txt'],
])('in a list of wildcards, %s matches what it does alone', (pattern, resource) => {
  const list = ['files:a:*', '*:report', '**😀😀x', 'doc?:*.txt'];
  for (const resources of [list, [...list, 'z*']]) {
    expect(ask('glob', [{ resources }], { resource }).allowed).toBe(true);
    const others = resources.filter((other) => other !== pattern);
    expect(ask('glob', [{ resources: others }], { resource }).allowed).toBe(false);
  }
});
