import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { anyOf, compare, not, on, truth } from './support/conditions.js';
import { thrownBy } from './support/policies.js';

describe("Keto's conditions", () => {
  test.each([
    [
      'CIDRCondition',
      { cidr: '192.0.2.77/24' },
      ['192.0.2.1', '192.0.2.0/25', '::ffff:192.0.2.1', '::FFFF:c000:201'],
      ['192.0.3.1', '192.0.0.0/16', '::192.0.2.1'],
      ['nope', '192.0.2', '0300.0.2.1', '192.0.2.1/33', '', 7, null],
    ],
    [
      'CIDRCondition',
      { cidr: '2001:db8::/32' },
      ['2001:db8::1', '2001:0db8:0:0:0:0:0:1', '2001:db8::1.2.3.4'],
      ['2001:db9::', '::', '192.0.2.1'],
      ['2001:db8::1%eth0', '2001:db8:::1'],
    ],
    ['CIDRCondition', { cidr: '::/0' }, ['::1'], ['192.0.2.1', '::ffff:192.0.2.1'], []],
    ['CIDRCondition', { cidr: '::ffff:192.0.2.0/120' }, ['192.0.2.9'], ['192.0.3.9'], []],
    ['StringEqualCondition', { equals: '1' }, ['1'], [1, '01', null, ['1']], []],
    ['StringMatchCondition', { matches: 'bot$' }, ['a robot'], ['bots', 'bot\n'], [7, null]],
    ['EqualsSubjectCondition', undefined, ['users:ada'], ['users:Ada', 7], []],
    [
      'StringPairsEqualCondition',
      null,
      [
        [
          ['a', 'a'],
          [1, 1],
        ],
      ],
      [[], [['a', 'b']], [['a']]],
      ['aa', ['a', 'a'], [[undefined, undefined]]],
    ],
    ['BooleanCondition', { value: false }, [false], [true, 0, 'false'], []],
    ['TimeInterval', { after: 100, before: 200 }, [100, 199.5], [99, 200, '150'], [NaN]],
  ])('%s with %j', (type, options, holds, fails, unknown) => {
    const of = (value) => truth(on(type, options), { k: value });
    expect(holds.map(of)).toEqual(holds.map(() => true));
    expect(fails.map(of)).toEqual(fails.map(() => false));
    expect(unknown.map(of)).toEqual(unknown.map(() => 'unknown'));
    expect(truth(on(type, options), {})).toBe(false);
  });

  test('ResourceContainsCondition reads the resource and no context', () => {
    expect(truth(on('ResourceContainsCondition', { value: 'post' }), {})).toBe(true);
    expect(truth(on('ResourceContainsCondition', { value: 'post', delimiter: ':' }), {})).toBe(false);
    expect(truth(on('ResourceContainsCondition', { value: '7', delimiter: ':' }), {})).toBe(true);
  });

  test('they read the literal key, never a path or what every object inherits', () => {
    const isGold = (key) => on('StringEqualCondition', { equals: 'gold' }, key);
    expect(truth(isGold('user.tier'), { 'user.tier': 'gold' })).toBe(true);
    expect(truth(isGold('user.tier'), { user: { tier: 'gold' } })).toBe(false);
    expect(truth(isGold('__proto__'), JSON.parse('{"__proto__":"gold"}'))).toBe(true);
    expect(truth(on('CIDRCondition', { cidr: '::/0' }, 'constructor'), {})).toBe(false);
  });

  test('one that is false lifts a deny, even beside one that cannot be evaluated', () => {
    const conditions = {
      ...on('CIDRCondition', { cidr: '::/0' }, 'ip'),
      ...on('BooleanCondition', { value: true }),
    };
    expect(truth(conditions, { ip: 'nope', k: false })).toBe(false);
    expect(truth(conditions, { ip: 'nope', k: true })).toBe('unknown');
  });

  test('a string that is too long to match is refused', () => {
    const error = thrownBy(() =>
      truth(on('StringMatchCondition', { matches: 'a' }), { k: 'a'.repeat(8193) }),
    );
    expect(error.message).toBe('context.k: exceeds the limit of 8,192 characters');
  });
});

describe('CompareCondition', () => {
  test.each([
    [18, 'gte', 18, true],
    [17, 'gte', 18, false],
    [17, 'lt', 18, true],
    [18, 'lte', 18, true],
    [18, 'gt', 18, false],
    ['18', 'gte', 18, 'unknown'],
    ['18', 'ne', 18, 'unknown'],
    [null, 'ne', 18, 'unknown'],
    [NaN, 'lt', 18, 'unknown'],
    [undefined, 'lt', 18, 'unknown'],
    [true, 'eq', true, true],
    ['a', 'ne', 'b', true],
    ['2026-01-02', 'gt', '2026-01-01', true],
    ['😀', 'gt', '\uffff', true],
    ['a', 'lt', 'ab', true],
    ['a', 'in', ['a', 'b'], true],
    ['c', 'in', ['a', 'b'], false],
    [1, 'in', ['1'], 'unknown'],
    ['a', 'in', [], false],
    [['a'], 'contains', 'a', true],
    [[], 'contains', 'a', false],
    ['not-admin', 'contains', 'admin', 'unknown'],
  ])('%j %s %j is %j', (left, op, right, expected) => {
    expect(truth(compare(op, right), { k: left })).toBe(expected);
    expect(
      truth(on('CompareCondition', { op, ref: 'other.value' }), { k: left, other: { value: right } }),
    ).toBe(expected);
  });

  test('two absent values are not equal', () => {
    expect(truth(on('CompareCondition', { op: 'eq', ref: 'other' }), {})).toBe('unknown');
  });

  test('a path goes through objects only', () => {
    expect(truth(compare('gte', 18, 'user.age'), { user: { age: 18 } })).toBe(true);
    expect(truth(compare('eq', 'Object', 'user.constructor.name'), { user: {} })).toBe('unknown');
    expect(truth(compare('eq', 3, 'name.length'), { name: 'ada' })).toBe('unknown');
  });
});

describe('ScheduleCondition', () => {
  const at = (options, time) =>
    truth(on('ScheduleCondition', { timeZone: 'Europe/Berlin', ...options }), { k: Date.parse(time) / 1000 });
  const office = { days: ['mon', 'Friday'], from: '09:00', to: '17:00' };
  const night = { days: ['sat'], from: '22:00', to: '06:00' };

  test.each([
    [office, '2026-01-05T08:00:00Z', true],
    [office, '2026-01-05T07:59:59Z', false],
    [office, '2026-01-05T16:00:00Z', false],
    [office, '2026-07-06T07:00:00Z', true],
    [office, '2026-07-07T07:00:00Z', false],
    [office, '2026-07-10T07:00:00Z', true],
    [night, '2026-01-10T21:00:00Z', true],
    [night, '2026-01-11T04:59:00Z', true],
    [night, '2026-01-10T04:00:00Z', false],
    [night, '2026-01-11T22:00:00Z', false],
    // The clocks go forward in the first of these nights, and back in the second.
    [night, '2026-03-29T03:59:00Z', true],
    [night, '2026-03-29T04:00:00Z', false],
    [night, '2026-10-25T04:59:00Z', true],
    [night, '2026-10-25T05:00:00Z', false],
    [{ days: ['sun'], from: '00:00', to: '24:00' }, '2026-01-10T23:00:00Z', true],
  ])('%j at %s is %j', (options, time, expected) => {
    expect(at(options, time)).toBe(expected);
  });

  test.each([undefined, '1767600000', 1767600000000, NaN])('%j is no time in Unix seconds', (k) => {
    expect(truth(on('ScheduleCondition', { ...office, timeZone: 'UTC' }), { k })).toBe('unknown');
  });
});

describe('AnyOfCondition and NotCondition', () => {
  const isOwner = on('EqualsSubjectCondition', {}, 'owner');

  test('one that holds is enough, and all must fail for a false', () => {
    const either = anyOf(isOwner, compare('gte', 18, 'age'));
    expect(truth(either, { age: 18 })).toBe(true);
    expect(truth(either, { age: 17 })).toBe('unknown');
    expect(truth(either, { age: 17, owner: 'users:bo' })).toBe(false);
  });

  test('negation never turns a missing or mistyped fact into an allow', () => {
    expect(truth(not(isOwner), { owner: 'users:bo' })).toBe(true);
    expect(truth(not(isOwner), { owner: 'users:ada' })).toBe(false);
    expect(truth(not(isOwner), {})).toBe('unknown');
    expect(truth(not(isOwner), { owner: 7 })).toBe('unknown');
    expect(truth(not(not(anyOf(isOwner))), {})).toBe('unknown');
  });
});

describe('custom conditions', () => {
  const using = (test) => ({ conditions: { Custom: () => test } });

  test('get their options, the value at a path and the request', () => {
    const Suffix =
      ({ suffix }) =>
      (value, { subject }) =>
        `${subject}${suffix}` === value;
    expect(
      truth(on('Suffix', { suffix: '!' }, 'a.b'), { a: { b: 'users:ada!' } }, { conditions: { Suffix } }),
    ).toBe(true);
  });

  test.each([
    ['is async', async () => false],
    ['rejects', () => Promise.reject(new Error('no'))],
    ['throws', () => JSON.parse('{')],
    ['returns no boolean', () => 'yes'],
  ])('one that %s cannot be evaluated', (_name, test) => {
    expect(truth(on('Custom'), { k: 1 }, using(test))).toBe('unknown');
  });

  test('are not asked about an absent key', () => {
    expect(
      truth(
        on('Custom'),
        {},
        using(() => true),
      ),
    ).toBe('unknown');
  });

  test('can refuse their options', () => {
    const Custom = () => {
      throw new Error('needs a domain');
    };
    expect(thrownBy(() => truth(on('Custom'), {}, { conditions: { Custom } })).message).toBe(
      'conditions.k.options: needs a domain',
    );
  });

  test('belong to one engine and cannot replace a built-in type', () => {
    new Engine(using(() => true));
    expect(thrownBy(() => truth(on('Custom'), {})).field).toBe('conditions.k.type');
    expect(thrownBy(() => new Engine({ conditions: { CIDRCondition: () => () => true } })).code).toBe(
      'invalid_config',
    );
  });
});

const WEEK = { days: ['mon'], from: '09:00', to: '17:00', timeZone: 'UTC' };

test.each([
  [[{ type: 'CIDRCondition' }], 'conditions', '{"<context key>": {"type"'],
  [{ type: 'CIDRCondition', options: {} }, 'conditions.type', 'the form is'],
  [on('CIDRConditon', { cidr: '::/0' }), 'conditions.k.type', 'did you mean "CIDRCondition"?'],
  [on('constructor', {}), 'conditions.k.type', 'is unknown'],
  [on('CIDRCondition'), 'conditions.k.options.cidr', 'is required'],
  [on('CIDRCondition', { cidr: '192.0.2.1' }), 'conditions.k.options.cidr', 'is not a network'],
  [on('StringEqualCondition', { equal: 'a' }), 'conditions.k.options.equal', 'did you mean "equals"?'],
  [on('StringMatchCondition', { matches: '(' }), 'conditions.k.options.matches', 'RE2'],
  [on('BooleanCondition', { value: 'true' }), 'conditions.k.options.value', 'true or false'],
  [on('TimeInterval', {}), 'conditions.k.options', '"after", "before" or both'],
  [on('TimeInterval', { before: '2027-02-30' }), 'conditions.k.options.before', 'neither Unix seconds nor'],
  [compare('gte'), 'conditions.k.options', 'either "value" or "ref"'],
  [compare('in', 'a'), 'conditions.k.options.value', 'must be a list'],
  [compare('lt', true), 'conditions.k.options.value', 'a string or a number'],
  [
    on('ScheduleCondition', { ...WEEK, timeZone: 'Mars/Olympus' }),
    'conditions.k.options.timeZone',
    'is not a time zone',
  ],
  [on('ScheduleCondition', { ...WEEK, to: '9:00' }), 'conditions.k.options.to', 'must differ'],
  [on('ScheduleCondition', { ...WEEK, to: '25:00' }), 'conditions.k.options.to', 'is not a time'],
  [on('ScheduleCondition', { ...WEEK, days: ['mo'] }), 'conditions.k.options.days[0]', 'mon, tue'],
  [anyOf(), 'conditions.label.options.conditions', 'at least one'],
  [anyOf({}), 'conditions.label.options.conditions[0]', 'at least one'],
  [not(on('Nope')), 'conditions.label.options.conditions.k.type', 'is unknown'],
])('%j is refused at %s', (conditions, field, cause) => {
  const error = thrownBy(() => truth(conditions, {}));
  expect(error).toMatchObject({ code: 'invalid_input', field });
  expect(error.message).toContain(cause);
});
