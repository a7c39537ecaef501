import { expect, test } from 'vitest';
import { escapePattern } from '@ketone/engine';
import { engineWithRemoval } from '../support/removal.js';

const BOB = 'users:bob';
const idsOf = (items) => items.map(({ id }) => id);
const policy = (id, effect, subjects, resource = 'docs:secret') => ({
  id,
  effect,
  subjects,
  actions: ['read'],
  resources: [resource],
});

function engineWith(name, documents) {
  const engine = engineWithRemoval();
  for (const [collection, list] of Object.entries(documents))
    for (const one of list) engine[name][collection].put(one);
  return engine;
}

test('grants go, denies stay, and the deny of a role that is left is copied', () => {
  const { glob, remove } = engineWith('glob', {
    roles: [
      { id: 'staff', members: [BOB, 'users:ada'], inherits: ['outsiders'] },
      { id: 'banned', members: [BOB] },
      { id: 'unused', members: [BOB] },
    ],
    policies: [
      policy('everyone', 'allow', ['users:*', BOB], 'docs:*'),
      policy('own', 'allow', [BOB], 'home:bob'),
      policy('staff', 'allow', ['staff'], 'wiki:*'),
      policy('secret', 'deny', ['outsiders']),
      policy('ban', 'deny', ['banned'], 'docs:forum'),
      policy('named', 'deny', [BOB], 'docs:payroll'),
    ],
  });
  const item = (collection, id, more) => ({ model: 'glob', collection, id, ...more });
  expect(remove(BOB)).toEqual({
    subject: BOB,
    removed: [
      item('roles', 'staff'),
      item('roles', 'unused'),
      item('policies', 'everyone'),
      item('policies', 'own'),
    ],
    kept: [item('roles', 'banned'), item('policies', 'named')],
    copied: [item('policies', 'secret for users:bob', { from: 'secret' })],
    wildcards: [item('policies', 'everyone', { pattern: 'users:*' })],
    warnings: [],
  });
  expect(glob.policies.get('own')).toBeUndefined();
  expect(glob.policies.get('everyone').subjects).toEqual(['users:*']);
  expect(glob.isAllowed({ subject: BOB, action: 'read', resource: 'docs:secret' })).toBe(false);
});

test('a deny that no remaining allow can reach is not copied', () => {
  const { remove } = engineWith('glob', {
    roles: [{ id: 'staff', members: [BOB] }],
    policies: [
      policy('staff', 'allow', ['staff', BOB], 'docs:*'),
      policy('secret', 'deny', ['staff']),
      policy('elsewhere', 'allow', ['users:*'], 'wiki:*'),
    ],
  });
  expect(remove(BOB).copied).toEqual([]);
});

test.for(['glob', 'regex'])('in %s a name with special characters stands for itself alone', (name) => {
  const subject = 'users:*<.*>';
  const everyone = name === 'glob' ? 'users:*' : 'users:<.*>';
  const engine = engineWith(name, {
    roles: [{ id: 'staff', members: [subject] }],
    policies: [
      policy('all', 'allow', [everyone, 'staff', escapePattern(subject, name)]),
      policy('secret', 'deny', ['staff']),
      policy(`secret for ${subject}`, 'allow', ['users:ada'], 'taken'),
    ],
  });
  engine.remove(subject);
  const may = (who, resource = 'docs:secret') =>
    engine[name].isAllowed({ subject: who, action: 'read', resource });
  expect([may(subject), may('users:x<.y>'), may('users:ada', 'taken')]).toEqual([false, true, true]);
  expect(engine[name].policies.get('all').subjects).toEqual([everyone, 'staff']);
});

test('the name of a role that others hold is refused', () => {
  const { remove } = engineWith('exact', {
    roles: [{ id: 'staff', members: [BOB] }],
    policies: [policy('staff', 'allow', ['staff'])],
  });
  expect(() => remove('staff')).toThrow('exact: Cannot remove "staff": it is also the name of a role');
});

test.for([undefined, '', 7, 'a\0b'])('%j is no subject', (subject) => {
  expect(() => engineWithRemoval().remove(subject)).toThrow(/^subject: /);
});

test('an IAM policy that both allows and denies leaves its denies attached', () => {
  const statement = (Effect, more) => ({ Effect, Action: 's3:*', Resource: '*', ...more });
  const { iam, remove } = engineWith('iam', {
    policies: [
      { id: 'mixed', principals: [BOB], document: { Statement: [statement('Allow'), statement('Deny')] } },
      {
        id: 'shared',
        document: { Statement: statement('Allow', { Principal: { AWS: [BOB, 'users:ada'] } }) },
      },
      { id: 'own', document: { Statement: statement('Allow', { Principal: { AWS: BOB } }) } },
    ],
  });
  remove(BOB);
  expect(
    iam.policies.list().map(({ id, principals, document }) => [id, principals, document.Statement]),
  ).toEqual([
    ['mixed', [], [statement('Allow'), statement('Deny')]],
    ['shared', null, [statement('Allow', { Principal: { AWS: ['users:ada'] } })]],
    ['mixed for users:bob', [BOB], [statement('Deny')]],
  ]);
});

test('a service account leaves a binding whose role does not exist yet', () => {
  const others = [{ kind: 'ServiceAccount', name: 'bot', namespace: 'shop' }];
  const { kubernetes, remove } = engineWith('kubernetes', {
    bindings: [
      {
        apiVersion: 'rbac.authorization.k8s.io/v1',
        kind: 'RoleBinding',
        metadata: { namespace: 'blog', name: 'bots' },
        roleRef: { kind: 'Role', name: 'later' },
        subjects: [{ kind: 'ServiceAccount', name: 'bot' }, ...others],
      },
    ],
  });
  remove('system:serviceaccount:blog:bot');
  expect(kubernetes.bindings.list()[0].subjects).toEqual(others);
});

test('RBAC roles go together with their prerequisites, and one that only excludes others stays', () => {
  const { rbac, remove } = engineWith('rbac', {
    roles: [
      { id: 'employee', members: [BOB] },
      { id: 'requester', members: [BOB], permissions: ['order.create'] },
      { id: 'suspended', members: [BOB] },
      { id: 'approver', permissions: ['order.approve'] },
      { id: 'admin', permissions: ['order.delete'] },
    ],
    constraints: [
      { id: 'hired', type: 'prerequisite', role: 'requester', requires: 'employee' },
      { id: 'four-eyes', type: 'exclusive', roles: ['requester', 'approver'] },
      { id: 'no-admin', type: 'exclusive', roles: ['suspended', 'admin'] },
    ],
  });
  const { removed, kept, warnings } = remove(BOB);
  expect([idsOf(removed), idsOf(kept)]).toEqual([['employee', 'requester'], ['suspended']]);
  expect(warnings).toEqual([expect.stringContaining('"four-eyes"')]);
  expect(rbac.isAllowed({ subject: BOB, action: 'delete', resource: 'order', roles: ['admin'] })).toBe(false);
});
