// These check the results of costly inputs. The benchmark's section "cost" measures their time and memory.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { check } from './support/arbitraries.js';
import { REQUEST, matcher, policy, thrownBy } from './support/policies.js';

const times = (count, item) => Array.from({ length: count }, (_, n) => item(n));
const LONG = 'a'.repeat(8192);
const COSTLY = '(?:.*a){1000}'.repeat(6);
const TOO_COSTLY = { code: 'limit_exceeded', message: expect.stringContaining('steps of matching') };

function modelWith(name, policies) {
  const model = new Engine()[name];
  for (const fields of policies) model.policies.put(policy(fields));
  return model;
}

function iamWith(statements, principals = ['users:ada']) {
  const { iam } = new Engine();
  const Statement = statements.map((fields) => ({ Effect: 'Allow', Action: '*', Resource: '*', ...fields }));
  iam.policies.put({ id: 'p', principals, document: { Version: '2012-10-17', Statement } });
  return iam;
}

describe('a costly pattern gets its answer', () => {
  test.each([500, 8192])('a counted repeat, against a path of %i characters', (length) => {
    const matches = matcher('regex', '<.*/.{1,255}>.pdf');
    expect(matches('.pdf'.padStart(length, 'a/'))).toBe(true);
    expect(matches(`${'a'.repeat(256)}.pdf`.padStart(length, 'a/'))).toBe(false);
    expect(matches('.pdf'.padEnd(length, 'a/'))).toBe(false);
  });

  test.each([300, 2000])('1,024 alternatives with wildcards, against %i characters', (length) => {
    const matches = matcher('glob', `${'{*a,*b}'.repeat(10)}${'?'.repeat(200)}[c]`);
    expect([matches('c'.padStart(length, 'ab')), matches('d'.padStart(length, 'ab'))]).toEqual([true, false]);
  });

  test.each([
    ['glob', '{a,b}'.repeat(10) + '?x'.repeat(990), 'x'.repeat(1980)],
    ['regex', '<a|b>'.repeat(10) + '<.>'.repeat(660), 'x'.repeat(660)],
  ])('ten long %s patterns of 1,024 alternatives each', (name, pattern, tail) => {
    const model = modelWith(name, [{ resources: times(10, (n) => `${pattern}${n}`) }]);
    const allows = (resource) => model.isAllowed({ ...REQUEST, resource });
    expect([allows(`abbaabbaab${tail}9`), allows(`abbaabbaac${tail}9`)]).toEqual([true, false]);
  });

  test('counted repeats that would unroll to 30,000 instructions', () => {
    expect(matcher('regex', `<${'a{1000}'.repeat(30)}|b>`)('b')).toBe(true);
  });

  test('an IAM policy with 2,000 principals and 300 statements', () => {
    const principals = times(2000, (n) => `u${n}`);
    const iam = iamWith(
      [...times(299, (n) => ({ Resource: `r${n}` })), { Effect: 'Deny', Resource: 'r7' }],
      principals,
    );
    iam.groups.put({ id: 'u0', members: ['users:ada'] });
    const allows = (subject, resource) => iam.isAllowed({ ...REQUEST, subject, resource });
    expect([allows('u1999', 'r8'), allows('users:ada', 'r8')]).toEqual([true, true]);
    expect([allows('u2000', 'r8'), allows('u1999', 'r7')]).toEqual([false, false]);
    expect(iam.subjects({ action: 'read', resource: 'r8' })).toEqual({
      subjects: [...principals.slice(1), 'users:ada'].sort(),
      patterns: [],
    });
    expect(iam.permissions({ subject: 'u2000' })).toEqual([]);
  });
});

test('a list is refused just above 1,000,000 alternatives, and taken just below', () => {
  const write = (count) => modelWith('glob', [{ resources: times(count, (n) => '{a,b}'.repeat(10) + n) }]);
  expect(write(977).isAllowed({ ...REQUEST, resource: 'ababababab976' })).toBe(true);
  expect(thrownBy(() => write(978)).message).toBe('resources: exceeds the limit of 1,000,000 alternatives');
});

describe('what is too costly is refused, and never allowed', () => {
  const search = { text: { type: 'StringMatchCondition', options: { matches: COSTLY } } };
  const negated = { not: { type: 'NotCondition', options: { conditions: search } } };
  const context = { text: LONG };
  const onEach = (list) => times(200, () => ({ conditions: { list } }));

  test.each([
    ['one regular expression', 'regex', [{ resources: [`<${COSTLY}>`] }], { resource: LONG }],
    [
      'a deny beside an allow',
      'regex',
      [{ resources: ['<.*>'] }, { resources: [`<${COSTLY}>`], effect: 'deny' }],
      { resource: LONG },
    ],
    [
      'many conditions on long pairs',
      'exact',
      onEach({ type: 'StringPairsEqualCondition' }),
      { context: { list: times(20_000, () => [1, 1]) } },
    ],
    [
      'many conditions on a long list',
      'exact',
      onEach({ type: 'CompareCondition', options: { op: 'contains', value: 2 } }),
      { context: { list: times(20_000, () => 1) } },
    ],
    ['StringMatchCondition', 'exact', [{ conditions: search }], { context }],
    ['StringMatchCondition inside NotCondition', 'exact', [{ conditions: negated }], { context }],
    [
      'many policies that are each cheap',
      'glob',
      times(500, (n) => ({ resources: [`*??[!${n}]?[b]`] })),
      { resource: LONG },
    ],
    [
      'many gaps in the index',
      'glob',
      [{ resources: times(2000, (n) => `*${n}*!*`) }],
      { resource: times(2000, String).join('') },
    ],
    [
      'many roles against many wildcards',
      'glob',
      times(500, (n) => ({ subjects: [`*[!${n}]??[z]`] })),
      { roles: times(3000, (n) => `role-${n}`) },
    ],
  ])('%s', (_, name, policies, fields) => {
    const model = modelWith(name, policies);
    expect(thrownBy(() => model.isAllowed({ ...REQUEST, ...fields }))).toMatchObject(TOO_COSTLY);
    expect(thrownBy(() => model.explain({ ...REQUEST, ...fields }))).toMatchObject(TOO_COSTLY);
    expect(model.isAllowed({ ...REQUEST, action: 'other' })).toBe(false);
  });

  test.each([
    ['wildcards', { Resource: '*?'.repeat(1000) }, { resource: LONG }],
    [
      'variables',
      { Resource: times(15, (n) => `${'${a}'.repeat(500)}*${n}*`) },
      { resource: '0123456789', context: { a: LONG } },
    ],
    [
      'values',
      { Condition: { 'ForAnyValue:NumericEquals': { a: times(2000, String) } } },
      { context: { a: times(5000, () => -1) } },
    ],
  ])('many IAM %s', (_, statement, fields) => {
    expect(thrownBy(() => iamWith([statement]).isAllowed({ ...REQUEST, ...fields }))).toMatchObject(
      TOO_COSTLY,
    );
  });

  test('the limit falls at the same length every time', () => {
    const refusedLengths = () => {
      const matches = matcher('regex', '<(?i)(?:\\pL*λ){100}>');
      return times(8, (n) => 200 * (n + 1)).filter((length) => {
        try {
          return !matches('λ'.repeat(length));
        } catch {
          return true;
        }
      });
    };
    const first = refusedLengths();
    expect(first).toContain(1600);
    expect(first).not.toContain(200);
    expect(refusedLengths()).toEqual(first);
  });
});

describe('listings', () => {
  const DEPTH = 8000;
  /** Each role inherits the one before it, and has one member. */
  function putChain(model, fieldsOf = () => ({})) {
    for (let n = DEPTH - 1; n >= 0; n--) {
      model.roles.put({
        id: `r${n}`,
        members: [`u${n}`],
        inherits: n > 0 ? [`r${n - 1}`] : [],
        ...fieldsOf(n),
      });
    }
    return model;
  }
  const users = (from, to) => times(to - from, (n) => `u${from + n}`).sort();

  test('subjects follows a chain of 8,000 roles, down to a deny', () => {
    const model = putChain(
      modelWith('glob', [{ subjects: ['r0'] }, { subjects: ['r7?00'], effect: 'deny' }]),
    );
    expect(model.subjects(REQUEST).subjects).toEqual(['r0', ...users(0, 7000)]);
  });

  test('subjects keeps an RBAC constraint between two distant roles', () => {
    const rbac = putChain(new Engine().rbac, () => ({ permissions: ['blog_post.read'] }));
    rbac.constraints.put({ type: 'exclusive-active', roles: ['r10', 'r6000'], max: 1 });
    expect(rbac.subjects(REQUEST).subjects).toEqual(users(0, 6000));
  });

  test('permissions and filter reach a policy on each of 8,000 roles', () => {
    const policies = times(DEPTH, (n) => ({ subjects: ['other', `r${n}`], resources: [`post:${n}`] }));
    const model = putChain(modelWith('exact', policies));
    const request = { ...REQUEST, subject: `u${DEPTH - 1}`, resource: 'post:{id:int}' };
    expect(new Set(model.permissions(request).map(({ role }) => role)).size).toBe(DEPTH);
    expect(() => model.filter(request)).not.toThrow();
  });

  test('subjects asks a condition once for each subject, however many rules share it', () => {
    let asked = 0;
    const IsNotU7 = () => (_value, request) => ++asked > 0 && request.subject !== 'u7';
    const { glob } = new Engine({ conditions: { IsNotU7 } });
    glob.roles.put({ id: 'staff', members: users(0, 500) });
    const conditions = { key: { type: 'IsNotU7' } };
    times(500, () => glob.policies.put(policy({ subjects: ['staff'], conditions })));
    glob.policies.put(policy({ subjects: ['u8', 'u9?'], effect: 'deny' }));
    const expected = ['staff', ...users(0, 500).filter((name) => !/^u(7|8|9.)$/.test(name))];
    expect(glob.subjects({ ...REQUEST, context: { key: 1 } }).subjects).toEqual(expected);
    expect(asked).toBeLessThanOrEqual(502);
  });

  test('permissions names the first role that each of 3,000 wildcards matches', () => {
    const policies = times(3000, (n) => ({
      id: `p${n}`,
      subjects: ['other:*', `t${n}:*`],
      resources: [`t${n}`],
    }));
    const roles = times(2000, (n) => [`t${n}:a:b`, `t${n}:first`, `t${n}:second`]).flat();
    const rules = modelWith('glob', policies).permissions({ subject: 'ada', roles });
    expect(rules).toHaveLength(2000);
    expect(rules.filter(({ role, resources }) => role !== `${resources[0]}:first`)).toEqual([]);
  });

  test('subjects names those in braces that are too large to index', () => {
    const model = modelWith('glob', [{ subjects: ['{a,b}'.repeat(10)] }]);
    const { subjects, patterns } = model.subjects(REQUEST);
    expect([subjects.length, subjects[0], patterns]).toEqual([1024, 'aaaaaaaaaa', []]);
  });

  test('a filter leaves out a costly pattern for other resources, and refuses one that it cannot spell out', () => {
    const filter = (prefix) => {
      const resources = [`<(?:${prefix})>:${'<a|b>'.repeat(10)}${'<.>'.repeat(650)}`];
      return modelWith('regex', [{ resources }]).filter({ ...REQUEST, resource: 'post:{id}' });
    };
    expect(() => filter('user|team')).not.toThrow();
    expect(thrownBy(() => filter('user|post'))).toMatchObject(TOO_COSTLY);
  });
});

test('subjects agrees with isAllowed in any hierarchy, with conditions on the subject and active roles', () => {
  const name = fc.nat(7).map((n) => `r${n}`);
  const names = fc.uniqueArray(name, { maxLength: 2 });
  const USERS = times(8, (n) => `u${n}`);
  const isOwner = { owner: { type: 'EqualsSubjectCondition' } };
  const rule = fc.record({
    subjects: fc.array(fc.oneof(name, fc.constantFrom('r[12]', 'u3')), { minLength: 1, maxLength: 2 }),
    effect: fc.constantFrom('allow', 'allow', 'deny'),
    conditions: fc.constantFrom(null, null, isOwner, {
      ip: { type: 'CIDRCondition', options: { cidr: '::/0' } },
    }),
  });
  const world = fc.record({
    bases: fc.array(names, { minLength: 8, maxLength: 8 }),
    policies: fc.array(rule, { maxLength: 5 }),
    granting: names,
    exclusive: fc.uniqueArray(name, { minLength: 2, maxLength: 2 }),
    context: fc.record(
      { owner: fc.constantFrom(...USERS), ip: fc.constant(7), activeRoles: names },
      { requiredKeys: [] },
    ),
  });
  check(
    world,
    ({ bases, policies, granting, exclusive, context }) => {
      const glob = modelWith('glob', policies);
      const { rbac } = new Engine();
      for (const [n, inherits] of bases.entries()) {
        const role = { id: `r${n}`, members: [`u${n}`], inherits: inherits.filter((base) => base < `r${n}`) };
        glob.roles.put(role);
        rbac.roles.put({ ...role, permissions: granting.includes(role.id) ? ['blog_post.read'] : [] });
      }
      rbac.constraints.put({ type: 'exclusive-active', roles: exclusive, max: 1 });
      for (const model of [glob, rbac]) {
        const request = { ...REQUEST, context: { ...context } };
        expect(model.subjects(request).subjects.filter((subject) => USERS.includes(subject))).toEqual(
          USERS.filter((subject) => model.isAllowed({ ...request, subject })),
        );
      }
    },
    500,
  );
});
