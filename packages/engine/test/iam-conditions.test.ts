import { Engine } from '@ketone/engine';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { thrownBy } from './support/policies.js';

const ALL = { Effect: 'Allow', Action: '*', Resource: '*' };
const UNKNOWN = 'cannot be evaluated';
const ABSENT = undefined;

function isAllowed(Statement, context) {
  const { iam } = new Engine();
  iam.policies.put({ principals: ['ada'], document: { Version: '2012-10-17', Statement } });
  return iam.isAllowed({ subject: 'ada', action: 'a', resource: 'r', context });
}

/** Tells the three outcomes apart by trying the condition in an allow and in a deny. */
function truthOf(Condition, context) {
  const allows = isAllowed({ ...ALL, Condition }, context);
  const denies = !isAllowed([ALL, { ...ALL, Effect: 'Deny', Condition }], context);
  if (allows) return denies || 'allows but does not deny';
  return denies && UNKNOWN;
}

const TOPIC = 'arn:aws:sns:eu-west-1:111122223333:news';

test.each([
  ['StringEquals', ['a', 'b'], 'b', true],
  ['StringEquals', 'a', 'A', false],
  ['StringEquals', 'a*', 'ab', false],
  ['StringEquals', '', '', true],
  ['StringEquals', 7, '7', true],
  ['StringEquals', 'true', true, true],
  ['StringEquals', 'a', ['a'], true],
  ['StringEquals', 'a', ['a', 'b'], UNKNOWN],
  ['StringEquals', 'a', ABSENT, false],
  ['StringEquals', 'null', null, false],
  ['StringEquals', '${name}', 'Ada', true],
  ['StringEquals', '${missing}', '', false],
  ['StringNotEquals', ['a', 'b'], 'b', false],
  ['StringNotEquals', ['a', 'b'], 'c', true],
  ['StringNotEquals', 'a', ABSENT, true],
  ['StringNotEquals', 'a', {}, UNKNOWN],
  ['StringNotEquals', '${missing}', 'a', true],
  ['StringEqualsIgnoreCase', 'Mr ${name}', 'MR ADA', true],
  ['StringNotEqualsIgnoreCase', 'ada', 'ADA', false],
  ['StringLike', 'a*c?', 'a:b/cd', true],
  ['StringLike', 'a.c', 'abc', false],
  ['StringLike', '${star}', 'anything', false],
  ['StringLike', '*', ABSENT, false],
  ['StringNotLike', ['a*', 'b*'], 'bc', false],
  ['StringNotLike', '*', ABSENT, true],
  ['StringEqualsIfExists', 'a', ABSENT, true],
  ['StringEqualsIfExists', 'a', 'b', false],
  ['StringNotEqualsIfExists', 'a', ABSENT, true],

  ['NumericEquals', '10', '10.0', true],
  ['NumericEquals', '9007199254740993', '9007199254740992', false],
  ['NumericEquals', 0, '', UNKNOWN],
  ['NumericEquals', 16, '0x10', UNKNOWN],
  ['NumericNotEquals', [1, 2], 3, true],
  ['NumericNotEquals', 1, NaN, UNKNOWN],
  ['NumericNotEquals', 1, ABSENT, true],
  ['NumericLessThan', '10', 9, true],
  ['NumericLessThan', '10', 10, false],
  ['NumericLessThan', '10', ABSENT, false],
  ['NumericLessThanEquals', 10, 10, true],
  ['NumericGreaterThan', -1.5, -1.5, false],
  ['NumericGreaterThanEquals', '1.2', '1.2', true],

  ['DateEquals', '2030-01-01T01:00:00+01:00', '2030-01-01', true],
  ['DateEquals', '2030-01-01T00:00Z', 1893456000, true],
  ['DateEquals', '2030-01', '2030-01-01T00:00:00', true],
  ['DateNotEquals', '2030-01-01', '2030-01-01T00:00:00.001Z', true],
  ['DateLessThan', '2030-01-01', '2029-12-31T23:59:59Z', true],
  ['DateLessThan', '2030-01-01', '2029-02-30', UNKNOWN],
  ['DateLessThanEquals', '1893456000', '2030-01-01', true],
  ['DateGreaterThan', '2030-01-01', '2030-01-01', false],
  ['DateGreaterThan', '2030-01-01', 1700000000000, UNKNOWN],
  ['DateGreaterThanEquals', '2030-01-01', '2030-01-01', true],

  ['Bool', 'true', true, true],
  ['Bool', false, 'False', true],
  ['Bool', 'false', ABSENT, false],
  ['Bool', 'false', 0, UNKNOWN],
  ['BoolIfExists', 'false', ABSENT, true],
  ['BinaryEquals', 'aGk=', 'aGk', true],
  ['BinaryEquals', 'aGk=', 'aG8=', false],
  ['BinaryEquals', 'aGk=', 'a Gk=', UNKNOWN],

  ['IpAddress', ['192.0.2.0/24', '2001:DB8::/32'], '2001:db8::1', true],
  ['IpAddress', '192.0.2.7', '::ffff:192.0.2.7', true],
  ['IpAddress', '192.0.2.7', '192.0.2.8', false],
  ['NotIpAddress', '192.0.2.0/24', '198.51.100.1', true],
  ['NotIpAddress', '192.0.2.0/24', ABSENT, true],
  ['NotIpAddress', '192.0.2.0/24', 'nowhere', UNKNOWN],

  ['ArnEquals', 'arn:aws:sns:*:111122223333:n?ws', TOPIC, true],
  ['ArnLike', 'arn:aws:sns:*:*:*', `${TOPIC}:a:b`, true],
  ['ArnLike', 'arn:aws:sns:*:111122223333:news', 'arn:aws:sns:x:999:a:111122223333:news', false],
  ['ArnLike', '*', TOPIC, true],
  ['ArnLike', '${topic}', TOPIC, true],
  ['ArnLike', '${name}*', `Ada${TOPIC}`, false],
  ['ArnNotEquals', TOPIC, TOPIC.toUpperCase(), true],
  ['ArnNotLike', TOPIC, ABSENT, true],
  ['ArnNotLike', TOPIC, 'news', UNKNOWN],

  ['Null', 'true', ABSENT, true],
  ['Null', 'true', '', false],
  ['Null', false, 'a', true],
  ['Null', false, [], false],
  ['ForAnyValue:Null', true, ABSENT, false],

  ['ForAllValues:StringEquals', ['a', 'b'], ['b', 'a'], true],
  ['ForAllValues:StringEquals', ['a', 'b'], ['a', 'c'], false],
  ['ForAllValues:StringEquals', 'a', ABSENT, true],
  ['ForAllValues:StringEquals', 'a', [], true],
  ['ForAllValues:StringEquals', 'a', '', true],
  ['ForAllValues:StringEquals', 'a', ['a', ''], false],
  ['ForAllValues:StringNotLike', 'a*', ['b', 'ab'], false],
  ['ForAllValues:NumericLessThan', 5, [1, 'x'], UNKNOWN],
  ['ForAnyValue:StringEquals', ['a', 'b'], ['c', 'b'], true],
  ['ForAnyValue:StringEquals', 'a', 'a', true],
  ['ForAnyValue:StringEquals', 'a', [], false],
  ['ForAnyValue:StringNotEquals', 'a', ['a', 'b'], true],
  ['ForAnyValue:StringNotEquals', 'a', ABSENT, false],
  ['ForAnyValue:StringEqualsIfExists', 'a', ABSENT, false],
])('%s %j on the value %j: %s', (operator, values, value, expected) => {
  const context = { 'APP:key': value, name: 'Ada', star: '*', topic: TOPIC };
  expect(truthOf({ [operator]: { 'app:Key': values } }, context)).toBe(expected);
});

test.each([
  ['StringLike', ''],
  ['ArnLike', 'arn:a:b:c:'],
])('%s matches a variable as it would the same text written out', (operator, head) => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 3 });
  const [wild, plain] = [text('a', '*', '?'), text('a', 'a', 'b', '🐈')];
  const noise = text('a', 'b', '🐈', ':');
  const property = fc.property(wild, plain, wild, noise, noise, (before, name, after, left, right) => {
    const context = { name, key: `${head}${left}${name}${right}:x` };
    const truth = (middle) =>
      truthOf({ [operator]: { key: `${head}${before}${middle}${after}:?` } }, context);
    expect(truth('${name}')).toBe(truth(name));
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});

test('every key under every operator must hold', () => {
  const Condition = { StringEquals: { a: '1', b: '2' }, Bool: { c: true } };
  const context = { a: '1', b: '2', c: true };
  expect(truthOf(Condition, context)).toBe(true);
  for (const key of ['a', 'b', 'c']) expect(truthOf(Condition, { ...context, [key]: false })).toBe(false);
});

test('a key with two values under two spellings cannot be evaluated', () => {
  expect(truthOf({ StringEquals: { team: 'red' } }, { team: 'red', Team: 'blue' })).toBe(UNKNOWN);
  expect(truthOf({ StringEquals: { team: 'red' } }, { team: 'red', Team: 'red' })).toBe(true);
});

test.each(['__proto__', 'constructor'])('%s is an ordinary key', (key) => {
  expect(truthOf({ Null: { [key]: true } }, {})).toBe(true);
  expect(truthOf({ StringEquals: { [key]: 'a' } }, { [key]: 'a' })).toBe(true);
});

test.each([{ StringLike: { key: 'a*' } }, { StringLike: { other: '${key}' } }])(
  'an overlong value is refused by %j',
  (Condition) => {
    const error = thrownBy(() => truthOf(Condition, { key: 'a'.repeat(8193), other: 'a' }));
    expect(error).toMatchObject({ code: 'limit_exceeded', field: 'context.key' });
  },
);

test.each([
  [{ StringEqual: { key: 'a' } }, 'did you mean "StringEquals"'],
  [{ 'ForSomeValues:StringEquals': { key: 'a' } }, 'is not an operator'],
  [{ NullIfExists: { key: true } }, 'no IfExists form'],
  [{ StringNotEquals: { key: [] } }, 'at least one value'],
  [{ StringEquals: { key: null } }, 'must be a string'],
  [{ StringEquals: { 'tag/${name}': 'a' } }, 'has a variable'],
  [{ NumericEquals: { key: '${limit}' } }, 'is not a number'],
  [{ DateLessThan: { key: 'tomorrow' } }, 'is not a date'],
  [{ Bool: { key: 'yes' } }, 'is not true or false'],
  [{ BinaryEquals: { key: '!' } }, 'is not base64'],
  [{ IpAddress: { key: '192.0.2.0/33' } }, 'is not an address'],
  [{ ArnLike: { key: 'arn:aws:s3' } }, 'is not an ARN'],
])('%j is refused', (Condition, message) => {
  expect(() => truthOf(Condition, {})).toThrow(message);
});
