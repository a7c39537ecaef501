import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { compare, not, on, truth } from './support/conditions.js';
import { REQUEST, policy, thrownBy } from './support/policies.js';

/** Keeps its fields out of sight behind getters on the prototype, as Mongoose and Sequelize do. */
function rowWith(fields) {
  class Row {
    #fields = fields;
    get(name) {
      return this.#fields[name];
    }
    get lazyRelation() {
      throw new Error('Nobody asked for this relation');
    }
  }
  for (const name of Object.keys(fields)) {
    Object.defineProperty(Row.prototype, name, {
      get() {
        return this.get(name);
      },
    });
  }
  return new Row();
}

class ObjectId {
  #hex = '65f0c0ffee';
  toString() {
    return this.#hex;
  }
}

const SHAPES = {
  'a row': rowWith,
  'an object that inherits its fields': (fields) => Object.create(fields),
  'a proxy': (fields) => new Proxy({}, { get: (_, key) => fields[key] }),
  'an object with hidden fields': (fields) =>
    Object.defineProperties(
      {},
      Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, { value }])),
    ),
};
const isDraft = on('BooleanCondition', { value: true }, 'draft');
const isOwner = on('EqualsSubjectCondition');
const NOON = Date.parse('2027-01-04T12:00:00Z');
const SCHEDULE = { days: ['mon'], from: '09:00', to: '17:00', timeZone: 'UTC' };

describe.each(Object.entries(SHAPES))('%s as the context', (_, shape) => {
  test('is read as the app would read it', () => {
    expect(truth(isDraft, shape({ draft: true }))).toBe(true);
    expect(truth(isDraft, shape({ draft: false }))).toBe(false);
    expect(truth(compare('gte', 18, 'user.age'), shape({ user: shape({ age: 18 }) }))).toBe(true);
  });

  test('is read by explain and filter too', () => {
    const { glob } = new Engine();
    glob.policies.put(policy());
    glob.policies.put(policy({ id: 'drafts', effect: 'deny', resources: ['**'], conditions: isDraft }));
    const request = { ...REQUEST, context: shape({ draft: true }) };
    expect(glob.explain(request).policies).toEqual(['drafts']);
    expect(glob.filter({ ...request, resource: 'blog_post:{id:int}' }).formula).toBe(false);
  });

  test('is read by IAM conditions, and for the active roles of RBAC', () => {
    const { iam, rbac } = new Engine();
    const everything = { Action: '*', Resource: '*' };
    const Statement = [
      { Effect: 'Allow', ...everything },
      { Effect: 'Deny', ...everything, Condition: { Bool: { Draft: 'true' } } },
    ];
    iam.policies.put({ principals: [REQUEST.subject], document: { Statement } });
    expect([true, false].map((draft) => iam.isAllowed({ ...REQUEST, context: shape({ draft }) }))).toEqual([
      false,
      true,
    ]);
    rbac.roles.put({ id: 'reader', permissions: ['blog_post.read'], members: [REQUEST.subject] });
    expect(rbac.isAllowed({ ...REQUEST, context: shape({ activeRoles: [] }) })).toBe(false);
  });
});

test('a polluted Object.prototype adds no fact, and hides none', () => {
  Object.defineProperty(Object.prototype, 'draft', { value: true, configurable: true, writable: true });
  try {
    expect([truth(isDraft, {}), truth(isDraft, rowWith({ draft: true }))]).toEqual([false, true]);
  } finally {
    delete Object.prototype.draft;
  }
});

test('a query that was not awaited is refused as a context', () => {
  const ask = () => new Engine().glob.isAllowed({ ...REQUEST, context: { then() {} } });
  expect(thrownBy(ask).message).toBe('context: is not ready; it needs an await');
});

describe('EqualsSubjectCondition', () => {
  test.each([
    [7, '7', true],
    [7n, '7', true],
    [-7, '-7', true],
    [8, '7', false],
    [8n, '7', false],
    [7, '07', false],
    [7.5, '7.5', false],
    [2n ** 60n, '1152921504606846976', true],
    [2 ** 53, '9007199254740993', 'unknown'],
  ])('on the owner %s and the subject %s is %s', (k, subject, expected) => {
    expect(truth(isOwner, { k }, { subject })).toBe(expected);
  });

  test('under strict, an integer is never somebody else than a subject with a prefix', () => {
    expect(truth(isOwner, { k: 7 }, { subject: 'users:7', strict: true })).toBe('unknown');
    expect(truth(isOwner, { k: 8 }, { subject: '7', strict: true })).toBe(false);
  });
});

const KETO = [
  ['StringEqualCondition', { equals: 'gold' }, 'gold'],
  ['StringMatchCondition', { matches: '^g' }, 'gold'],
  ['EqualsSubjectCondition', {}, REQUEST.subject],
  ['BooleanCondition', { value: true }, true],
  ['CIDRCondition', { cidr: '192.0.2.0/24' }, '192.0.2.1'],
  ['StringPairsEqualCondition', {}, [['a', 'a']]],
  ['TimeInterval', { after: 0, before: 10 }, 5],
];

describe.each(KETO)('%s', (type, options, holds) => {
  test('cannot be evaluated on a value that JSON cannot carry', () => {
    const values = [new ObjectId(), Buffer.from([1]), new Map(), NaN, Infinity, new Date(NaN), 2n ** 70n];
    values.push(Object('gold'), () => holds, Promise.resolve(holds), Symbol('k'), { toString: () => 'gold' });
    expect(values.map((k) => truth(on(type, options), { k }))).toEqual(values.map(() => 'unknown'));
  });

  test('under strict, cannot be evaluated on an absent key, null or another type', () => {
    const values = [undefined, null, {}, typeof holds === 'number' ? '5' : 1];
    const truths = values.map((k) => truth(on(type, options), { k }, { strict: true }));
    expect(truths).toEqual(values.map(() => 'unknown'));
  });

  test('reads a dotted key as a path under strict alone', () => {
    const ask = (strict) => truth(on(type, options, 'doc.k'), { doc: { k: holds } }, { strict });
    expect([ask(true), ask(false)]).toEqual([true, false]);
  });
});

test('pairs of values that JSON cannot carry are neither equal nor different', () => {
  const pairs = on('StringPairsEqualCondition');
  expect(truth(pairs, { k: [[new ObjectId(), new ObjectId()]] })).toBe('unknown');
  expect(truth(pairs, { k: [[{ id: new ObjectId() }, { id: 'a' }]] })).toBe('unknown');
  expect(
    truth(pairs, {
      k: [
        [new Date(NOON), new Date(NOON)],
        [7n, 7],
      ],
    }),
  ).toBe(true);
  expect(truth(pairs, { k: [[null, null]] }, { strict: true })).toBe('unknown');
  expect(truth(pairs, { k: [[7, '7']] }, { strict: true })).toBe('unknown');
});

describe('a Date', () => {
  const k = new Date(NOON);

  test('counts as its time', () => {
    expect(truth(on('TimeInterval', { after: NOON / 1000, before: NOON / 1000 + 1 }), { k })).toBe(true);
    expect(truth(on('TimeInterval', { after: 0, before: NOON / 1000 }), { k })).toBe(false);
    expect(truth(on('ScheduleCondition', SCHEDULE), { k })).toBe(true);
    expect(truth(on('CompareCondition', { op: 'lt', ref: 'until' }), { k, until: new Date(NOON + 1) })).toBe(
      true,
    );
    expect(truth(not(compare('in', [NOON / 1000])), { k })).toBe(false);
  });

  test('is never just another type, and is no text', () => {
    expect(truth(on('StringEqualCondition', { equals: k.toISOString() }), { k })).toBe('unknown');
    expect(truth(isOwner, { k }, { subject: String(NOON / 1000) })).toBe('unknown');
  });

  test('counts as its time in IAM too', () => {
    const { iam } = new Engine();
    const Condition = { DateLessThan: { 'aws:CurrentTime': '2027-01-05' } };
    const Statement = { Effect: 'Allow', Action: '*', Resource: '*', Condition };
    iam.policies.put({ principals: [REQUEST.subject], document: { Statement } });
    const at = (time) => iam.isAllowed({ ...REQUEST, context: { 'aws:CurrentTime': new Date(time) } });
    expect([at(NOON), at('2027-01-05')]).toEqual([true, false]);
  });
});

describe('TimeInterval', () => {
  const now = NOON / 1000;

  test('takes ISO 8601 text for either bound, and one bound is enough', () => {
    const at = (options) => [now - 1, now].map((k) => truth(on('TimeInterval', options), { k }));
    expect(at({ before: '2027-01-04T12:00:00Z' })).toEqual([true, false]);
    expect(at({ after: '2027-01-04T13:00:00+01:00', before: null })).toEqual([false, true]);
    expect(at({ after: '2027-01-04', before: now })).toEqual([true, false]);
  });

  test('under strict, a bound in milliseconds expires, and a time in milliseconds lifts no deny', () => {
    const until = on('TimeInterval', { after: 0, before: NOON });
    expect([now - 1, now].map((k) => truth(until, { k }, { strict: true }))).toEqual([true, 'unknown']);
    expect([NOON - 1, NOON].map((k) => truth(until, { k }, { strict: true }))).toEqual([true, false]);
    expect(truth(on('TimeInterval', { before: '2028-01-01' }), { k: NOON })).toBe('unknown');
    expect(truth(on('TimeInterval', { after: NOON, before: NOON + 1 }), { k: new Date(NOON) })).toBe(
      'unknown',
    );
  });
});

describe('strict', () => {
  test.each(['isAllowed', 'explain', 'subjects', 'permissions'])(
    '%s refuses an unknown field',
    (question) => {
      const { subject, action, resource } = REQUEST;
      const fields = { subjects: { action, resource }, permissions: { subject } }[question] ?? REQUEST;
      const ask = (strict, more) => new Engine({ strict }).glob[question]({ ...fields, ...more });
      expect(ask(false, { contxt: {} })).toEqual(ask(true));
      expect(thrownBy(() => ask(true, { contxt: {} }))).toMatchObject({
        code: 'invalid_input',
        field: 'request.contxt',
      });
    },
  );

  test('must be a boolean', () => {
    expect(thrownBy(() => new Engine({ strict: 'false' })).code).toBe('invalid_config');
  });
});

describe('a row that was spread into the context', () => {
  class InternalCache {}
  test.each([
    ['Sequelize', { dataValues: { k: true }, _changed: new Set() }],
    ['Mongoose', { _doc: { k: true }, $__: new InternalCache() }],
  ])('from %s still has its fields, below the keys beside it', (_, spread) => {
    const isSet = on('BooleanCondition', { value: true });
    expect([truth(isSet, spread), truth(isSet, { ...spread, k: false })]).toEqual([true, false]);
    expect(truth(isSet, JSON.parse(JSON.stringify(spread)))).toBe(false);
  });
});

describe('a comparison that the form of its values would turn round', () => {
  const withRef = (op, ref) => on('CompareCondition', { op, ref });
  const strict = { strict: true };
  const [past, now, future] = [2020, 2025, 2030].map((year) => Date.UTC(year, 0));

  test('a Date against milliseconds cannot be evaluated, unless both units give the same answer', () => {
    const isLater = (k) => truth(withRef('gt', 'now'), { k, now: new Date(now) });
    expect([past, future, past / 1000, future / 1000].map(isLater)).toEqual(['unknown', true, false, true]);
    expect(truth(withRef('lt', 'now'), { k: new Date(future), now })).toBe('unknown');
  });

  test('under strict, an expiry in milliseconds does not outlive the key time', () => {
    const isValid = (k) => truth(withRef('gt', 'time'), { k, time: now / 1000 }, strict);
    expect([past, Number.MAX_SAFE_INTEGER].map(isValid)).toEqual(['unknown', true]);
    expect(truth(withRef('gt', 'time'), { k: past, time: now }, strict)).toBe(false);
  });

  test.each([
    ['10000.00', '500.00', 'unknown'],
    ['-1', '-2', 'unknown'],
    ['100000000000000000000', '99999999999999999999', 'unknown'],
    ['400.00', '500.00', 'unknown'],
    ['v10', 'v9', true],
    ['2025-01-01', '2026-01-01', true],
  ])('under strict, whether the text %s is at most %s is %s', (k, limit, expected) => {
    expect(truth(withRef('lte', 'limit'), { k, limit }, strict)).toBe(expected);
  });
});
