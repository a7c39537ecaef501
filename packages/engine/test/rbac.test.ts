import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { check } from './support/arbitraries.js';
import { naiveRoles } from './support/naive.js';
import { thrownBy } from './support/policies.js';

function office(...constraints) {
  const { rbac } = new Engine();
  rbac.roles.put({ id: 'staff', permissions: ['invoice.read'] });
  rbac.roles.put({ id: 'clerk', permissions: ['invoice.create'], inherits: ['staff'], members: ['ada'] });
  rbac.roles.put({
    id: 'auditor',
    permissions: [{ action: '{approve,reject}', resource: 'invoice:*' }],
    members: ['bo'],
  });
  for (const constraint of constraints) rbac.constraints.put({ id: 'c', ...constraint });
  const may = (subject, action, more = {}) =>
    rbac.isAllowed({ subject, action, resource: 'invoice:7', ...more });
  return { rbac, may };
}

function expectViolation(write, subject) {
  const error = thrownBy(write);
  expect(error.code).toBe('constraint_violated');
  expect(error.message).toContain('"c"');
  expect(error.message).toContain(`"${subject}"`);
}

describe('permissions', () => {
  test('a name covers its resource and everything under it', () => {
    const { may } = office();
    const resources = ['invoice', 'invoice:7', 'invoice:7:lines:1', 'invoices', 'invoice_x:1', 'x:invoice'];
    expect(resources.filter((resource) => may('ada', 'read', { resource }))).toEqual(resources.slice(0, 3));
  });

  test('an action and a resource are globs', () => {
    const { may } = office();
    expect([may('bo', 'reject'), may('bo', 'read'), may('bo', 'reject', { resource: 'invoice' })]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('a subject never holds a role by having its name', () => {
    const { rbac, may } = office();
    expect([may('clerk', 'create'), may('cy', 'read', { roles: ['clerk'] })]).toEqual([false, true]);
    expect(rbac.subjects({ action: 'read', resource: 'invoice' }).subjects).toEqual(['ada']);
  });

  test.each([
    'read',
    'invoice.',
    '.read',
    'invoice.*',
    'in voice.read',
    'a..b',
    { action: 'read' },
    { action: '[', resource: 'a' },
  ])('%j is refused', (permission) => {
    expect(thrownBy(() => office().rbac.roles.put({ permissions: [permission] })).field).toMatch(
      /^permissions\[0\]/,
    );
  });
});

describe('constraints', () => {
  const exclusive = { type: 'exclusive', roles: ['staff', 'auditor'] };

  test('exclusive refuses a membership, a hierarchy and itself when they conflict', () => {
    const { rbac, may } = office(exclusive);
    expectViolation(() => rbac.roles.addMembers('auditor', ['cy', 'ada']), 'ada');
    expectViolation(() => rbac.roles.put({ id: 'auditor', members: ['bo'], inherits: ['clerk'] }), 'bo');
    expectViolation(
      () => rbac.constraints.put({ id: 'c', type: 'exclusive', roles: ['staff', 'clerk'] }),
      'ada',
    );
    expect([may('cy', 'approve'), may('bo', 'read'), may('bo', 'approve')]).toEqual([false, false, true]);
    rbac.constraints.delete('c');
    expect(rbac.roles.addMembers('auditor', ['ada']).members).toEqual(['bo', 'ada']);
  });

  test('cardinality counts each holder once, through inheritance too', () => {
    const { rbac } = office({ type: 'cardinality', role: 'staff', max: 1 });
    rbac.roles.addMembers('staff', ['ada']);
    expectViolation(() => rbac.roles.addMembers('clerk', ['cy']), 'cy');
  });

  test('prerequisite refuses a removal that would leave a holder without it', () => {
    const { rbac } = office();
    rbac.roles.addMembers('clerk', ['bo']);
    rbac.constraints.put({ id: 'c', type: 'prerequisite', role: 'auditor', requires: 'staff' });
    expectViolation(() => rbac.roles.removeMember('clerk', 'bo'), 'bo');
    expectViolation(() => rbac.roles.delete('clerk'), 'bo');
    expectViolation(() => rbac.roles.put({ id: 'clerk', members: ['bo'] }), 'bo');
  });

  test('exclusive-active makes a request choose among the roles that it holds', () => {
    const { rbac, may } = office({ ...exclusive, type: 'exclusive-active' });
    rbac.roles.addMembers('auditor', ['ada']);
    const acting = (activeRoles, subject = 'ada') =>
      ['read', 'create', 'approve'].filter((action) => may(subject, action, { context: { activeRoles } }));
    expect(acting(undefined)).toEqual([]);
    expect(acting(['clerk', 'auditor'])).toEqual([]);
    expect(acting(['clerk'])).toEqual(['read', 'create']);
    expect(acting(['staff'])).toEqual(['read']);
    expect(acting(['auditor'])).toEqual(['approve']);
    expect(acting(['clerk'], 'bo')).toEqual([]);
    expect(acting('clerk')).toEqual([]);
    expect(rbac.explain({ subject: 'ada', action: 'read', resource: 'invoice' })).toMatchObject({
      reason: 'denied',
      refusal: expect.stringContaining('"c"'),
    });
  });

  test.each([
    [exclusive, 'ada'],
    [{ type: 'cardinality', role: 'auditor', max: 1 }, 'cy'],
    [{ type: 'prerequisite', role: 'guest', requires: 'staff' }, 'cy'],
  ])('a request whose own roles break %j is denied', (constraint, subject) => {
    const roles = ['auditor', 'guest'];
    expect(office().may(subject, 'approve', { roles })).toBe(true);
    expect(office(constraint).may(subject, 'approve', { roles, context: { activeRoles: ['auditor'] } })).toBe(
      false,
    );
  });

  test.each([
    [{ type: 'exclusiv', roles: ['a', 'b'] }, 'type'],
    [{ type: 'exclusive', roles: ['a', 'a'] }, 'roles'],
    [{ type: 'exclusive', roles: ['a', 'b'], role: 'a' }, 'role'],
    [{ type: 'cardinality', role: 'a' }, 'max'],
    [{ type: 'cardinality', role: 'a', max: 1.5 }, 'max'],
  ])('%j is refused', (constraint, field) => {
    expect(thrownBy(() => office(constraint)).field).toBe(field);
  });

  test('a write is refused exactly when a naive count finds a constraint broken afterwards', () => {
    const [ROLES, SUBJECTS] = [
      ['a', 'b', 'c', 'd'],
      ['x', 'y', 'z'],
    ];
    const name = fc.constantFrom(...ROLES);
    const id = fc.constantFrom('c1', 'c2');
    const role = name.chain((one) =>
      fc.record({
        id: fc.constant(one),
        members: fc.subarray(SUBJECTS),
        inherits: fc.subarray(ROLES.filter((other) => other > one)),
      }),
    );
    const constraint = fc.oneof(
      fc.record({
        id,
        type: fc.constant('exclusive'),
        roles: fc.subarray(ROLES, { minLength: 2 }),
        max: fc.nat(2),
      }),
      fc.record({ id, type: fc.constant('cardinality'), role: name, max: fc.nat(2) }),
      fc.record({ id, type: fc.constant('prerequisite'), role: name, requires: name }),
    );
    const step = fc.oneof(
      fc.tuple(fc.constant('roles'), fc.constant('put'), role),
      fc.tuple(fc.constant('roles'), fc.constant('delete'), name),
      fc.tuple(fc.constant('roles'), fc.constant('addMembers'), name, fc.subarray(SUBJECTS)),
      fc.tuple(fc.constant('roles'), fc.constant('removeMember'), name, fc.constantFrom(...SUBJECTS)),
      fc.tuple(fc.constant('constraints'), fc.constant('put'), constraint),
    );
    const isBroken = (roles, { type, role, roles: named, requires, max }) => {
      const held = SUBJECTS.map((subject) => naiveRoles(roles, { subject }));
      if (type === 'cardinality') return held.filter((some) => some.includes(role)).length > max;
      if (type === 'prerequisite')
        return held.some((some) => some.includes(role) && !some.includes(requires));
      return held.some((some) => some.filter((one) => named.includes(one)).length > max);
    };

    check(fc.array(step, { minLength: 30, maxLength: 30 }), (steps) => {
      const { rbac } = new Engine();
      for (const [collection, method, ...values] of steps) {
        if (method === 'removeMember' && !rbac.roles.get(values[0])) continue;
        const free = new Engine().rbac.roles;
        for (const stored of rbac.roles.list()) free.put(stored);
        if (collection === 'roles') free[method](...values);
        const written = collection === 'constraints' ? values : [];
        const constraints = [
          ...rbac.constraints.list().filter((one) => one.id !== written[0]?.id),
          ...written,
        ];
        const write = () => rbac[collection][method](...values);
        if (constraints.some((one) => isBroken(free.list(), one)))
          expect(thrownBy(write).code).toBe('constraint_violated');
        else expect(write).not.toThrow();
      }
    });
  });
});
