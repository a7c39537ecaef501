import { Engine } from '@ketone/engine';
import { describe, expect, test } from 'vitest';

const compare = (op, operand) => ({ type: 'CompareCondition', options: { op, ...operand } });
const INSIDE = { type: 'CIDRCondition', options: { cidr: '192.0.2.0/24' } };
const OWNER = { type: 'EqualsSubjectCondition' };
const REQUEST = { subject: 'ada', action: 'read', resource: 'post:{id:int}' };
const failure = (code, message) =>
  expect.objectContaining({ code, message: expect.stringContaining(message) });
const unsupported = (message) => failure('unsupported_filter', message);

/** What the filter comes to: `true` for all rows, `false` for none, or a test on each. */
function formulaOf(policies, request = {}, name = 'regex') {
  const model = new Engine({ conditions: { Custom: () => () => true } })[name];
  const defaults = { subjects: ['ada'], actions: ['read'], resources: ['post:<.*>'], effect: 'allow' };
  policies.forEach((policy, i) => model.policies.put({ id: `p${i}`, ...defaults, ...policy }));
  return model.filter({ ...REQUEST, ...request }).formula;
}

describe('what a filter cannot say exactly', () => {
  const context = { known: 1, ip: '198.51.100.1' };
  const unknown = ['row', 'other'];
  const schedule = { days: ['mon'], from: '09:00', to: '17:00', timeZone: 'UTC' };
  const cases = [
    ['a repeated group', { resources: ['post:<(12)+>'] }],
    ['a network', { conditions: { row: INSIDE } }],
    ['a schedule', { conditions: { row: { type: 'ScheduleCondition', options: schedule } } }],
    ['pairs', { conditions: { row: { type: 'StringPairsEqualCondition' } } }],
    [
      'a search with flags',
      { conditions: { row: { type: 'StringMatchCondition', options: { matches: '(?i)a' } } } },
    ],
    ['a list in a column', { conditions: { row: compare('contains', { value: 1 }) } }],
    ['a ref to a list in a column', { conditions: { known: compare('in', { ref: 'row' }) } }],
    ['a path into a column', { conditions: { 'row.owner': compare('eq', { value: 1 }) } }],
    ['a ref into a column', { conditions: { known: compare('eq', { ref: 'row.owner' }) } }],
    ['a custom condition on a known key', { conditions: { known: { type: 'Custom' } } }],
    [
      'a nested network',
      { conditions: { not: { type: 'NotCondition', options: { conditions: { row: INSIDE } } } } },
    ],
  ];

  test.each(cases)('%s throws and names the policy', (_, policy) => {
    expect(() => formulaOf([policy], { context, unknown })).toThrow(unsupported('Policy "p0"'));
    expect(() => formulaOf([{}, { ...policy, effect: 'deny' }], { context, unknown })).toThrow(
      unsupported('Policy "p1"'),
    );
  });

  test.each(cases)('%s does not throw where the policy cannot matter', (_, policy) => {
    const deny = { ...policy, effect: 'deny' };
    const bystanders = [
      policy,
      { ...deny, actions: ['modify'] },
      { ...deny, subjects: ['bob'] },
      { ...deny, resources: ['comment:<.*>'] },
      { ...deny, conditions: { ...policy.conditions, ip: INSIDE } },
    ];
    expect(formulaOf([{}, ...bystanders], { context, unknown })).toBe(true);
    expect(formulaOf([deny], { context, unknown })).toBe(false);
    expect(formulaOf([policy, { effect: 'deny' }], { context, unknown })).toBe(false);
  });

  test.each(['<(?i)comment>:<.*>', '<(ab)+>:<.*>', 'post:<\\pL+>', 'post:<(12)+>:comment:<.*>'])(
    'the pattern %s is seen to be about other resources',
    (resource) => expect(formulaOf([{}, { resources: [resource], effect: 'deny' }])).toBe(true),
  );

  test.each(['<(?i)POST>:<.*>', '<(?s:.)+\\b>', '<(..)+>', '<\\bpost>:7', '<[[:alpha:]]+>:<\\pN+>'])(
    'the pattern %s is never dropped from a deny',
    (resource) =>
      expect(() => formulaOf([{}, { resources: [resource], effect: 'deny' }])).toThrow(unsupported('"p1"')),
  );

  test('placeholders that can divide a resource in too many ways throw', () => {
    const policy = { resources: ['x'.repeat(2000)] };
    expect(() => formulaOf([policy], { resource: '{a}{b}{c}{d}' })).toThrow(unsupported('too many ways'));
  });

  test.each(['kubernetes', 'iam'])('the model %s has no filters', (name) => {
    expect(() => new Engine()[name].filter(REQUEST)).toThrow(unsupported('Rows cannot be filtered'));
  });
});

describe('what is known beforehand', () => {
  test('conditions that read nothing unknown are evaluated', () => {
    const policy = { conditions: { ip: INSIDE, 'user.age': compare('gte', { value: 18 }) } };
    const ask = (age) =>
      formulaOf([policy], { context: { ip: '192.0.2.1', user: { age } }, unknown: ['owner'] });
    expect([ask(18), ask(17), ask(undefined)]).toEqual([true, false, false]);
  });

  test('a custom condition is evaluated if nothing is unknown, and holds up a deny if its key is absent', () => {
    const conditions = { known: { type: 'Custom' } };
    expect(formulaOf([{ conditions }], { resource: 'post:7', context: { known: 1 } })).toBe(true);
    expect(formulaOf([{}, { conditions, effect: 'deny' }])).toBe(false);
  });

  test('an unknown key or path overrides the context', () => {
    const request = { context: { owner: 'ada', post: { owner: 'ada' } }, unknown: ['owner', 'post.owner'] };
    for (const conditions of [{ owner: OWNER }, { 'post.owner': compare('eq', { value: 'ada' }) }]) {
      expect(formulaOf([{ conditions }], request)).toMatchObject({ kind: 'among', values: ['ada'] });
    }
  });

  test('a refused request gets no rows, and the active roles cannot be unknown', () => {
    const { rbac } = new Engine();
    rbac.roles.put({ id: 'reader', permissions: ['post.read'], members: ['ada'] });
    expect(rbac.filter(REQUEST).formula).toBe(true);
    expect(rbac.filter({ ...REQUEST, context: { activeRoles: 'reader' } }).formula).toBe(false);
    expect(rbac.filter({ ...REQUEST, context: { activeRoles: [] } }).formula).toBe(false);
    expect(() => rbac.filter({ ...REQUEST, unknown: ['activeRoles'] })).toThrow(unsupported('"activeRoles"'));
  });
});

test('single-row grants and denies that share their conditions become one list each', () => {
  const rule = (effect) => (id) => ({ resources: [`post:${id}`], effect, conditions: { owner: OWNER } });
  const grants = ['1', '2', '07', '3'].map(rule('allow'));
  expect(formulaOf(grants, { unknown: ['owner'] }).parts).toMatchObject([
    { values: ['1', '2', '3'] },
    { values: ['ada'] },
  ]);
  const denies = formulaOf([{}, ...['4', '5'].map(rule('deny'))], { unknown: ['owner'] });
  expect(denies.parts).toContainEqual(expect.objectContaining({ holds: false, values: ['4', '5'] }));
});

test.each([
  [{ unknwon: ['owner'] }, 'request.unknwon: unknown field'],
  [{ unknown: 'owner' }, 'unknown: must be a list'],
  [{ unknown: [7] }, 'unknown[0]: must be a string'],
  [{ resource: 'post:{id:float}' }, 'resource: "{id:float}" is not a placeholder'],
  [{ resource: '\ud83d{id}' }, 'resource: must be well-formed'],
  [{ resource: undefined }, 'resource: is required'],
])('the request %j is refused', (request, message) => {
  expect(() => formulaOf([], request)).toThrow(failure('invalid_input', message));
});
