import { describe, expect, test } from 'vitest';
import { thrownBy } from '../support/policies.js';
import { DRIVE, HEADER, reads, relationsWith, tuple } from '../support/relations.js';

const schemaWith = (parameters, expression) =>
  `${HEADER}type user\ntype doc\n  relations\n    define read: [user with c]\ncondition c(${parameters}) {\n  ${expression}\n}\n`;

/** The step of the one tuple, which says whether its condition is true, false or unknown. */
function stepOf(parameters, expression, context) {
  const model = relationsWith(schemaWith(parameters, expression), [
    tuple('doc:1#read@user:ada', { condition: { name: 'c' } }),
  ]);
  const request = reads('user:ada', 'doc:1', { context });
  const step = model.explain(request).steps.find(({ kind }) => kind === 'tuple');
  expect(model.isAllowed(request)).toBe(step.result === 'true');
  return step;
}

describe('a parameter', () => {
  test.each([
    ['bool', 'x', [true], [false], ['true', 1, null]],
    ['string', 'x.startsWith("a")', ['ab'], ['b'], [1, ['a']]],
    [
      'int',
      'x > 5',
      [6, '6', 6n, '9223372036854775807'],
      [-6],
      [6.5, '', ' 6', '0x10', 2n ** 63n, NaN, true],
    ],
    ['uint', 'x > 5u', [6, '18446744073709551615'], [0], [-1, 2n ** 64n]],
    ['double', 'x > 0.5', [0.6, 1, '1e3', 1n], [0.5], [Infinity, '1e999', '', 'Infinity']],
    ['duration', 'x > duration("1h")', ['1h1s', '90m'], ['3600s', '0'], ['', '-', '1d', 7200]],
    [
      'timestamp',
      'x < timestamp("2030-01-01T00:00:00Z")',
      ['2029-12-31T23:59:59.999999999Z', '2030-01-01T00:30:00+01:00', new Date(0)],
      ['2030-01-01T00:00:00Z'],
      ['2029-02-30T00:00:00Z', '2029-01-01T00:00:00', '2029-01-01', 0, new Date(NaN)],
    ],
    [
      'ipaddress',
      'x.in_cidr("192.0.2.0/24")',
      ['192.0.2.7', '::ffff:192.0.2.7'],
      ['192.0.3.7', '::1'],
      ['192.0.2.0/24', 'x'],
    ],
    ['ipaddress', 'x == ipaddress("2001:db8::1")', ['2001:0DB8:0::1'], ['2001:db8::2'], ['']],
    ['list<int>', '2 in x', [[1, 2], ['2']], [[]], [[2, 'x'], '2']],
    ['list<timestamp>', 'x.exists(t, t.getFullYear() == 1970)', [[new Date(0)]], [[]], [[0]]],
    [
      'map<string>',
      'x["a"] == "b"',
      [{ a: 'b' }],
      [{ a: 'c' }],
      [{}, { a: 1 }, ['b'], new Map([['a', 'b']])],
    ],
    ['map<bool>', 'has(x.constructor)', [{ constructor: true }], [{}], [null]],
  ])('of type %s, in %s, is converted or else cannot be evaluated', (type, expression, ...values) => {
    const resultOf = (x) => stepOf(`x: ${type}`, expression, { x }).result;
    const expected = ['true', 'false', 'unknown'].map((result, i) => values[i].map(() => result));
    expect(values.map((some) => some.map(resultOf))).toEqual(expected);
  });

  test('is needed even where the expression could do without it', () => {
    expect(stepOf('x: int, y: int', 'x == 1 || y == 1', { x: 1 }).problem).toContain(
      'the context has no "y"',
    );
  });

  test('may be a getter of a row', () => {
    class Row {
      #size = 1;
      get x() {
        return this.#size;
      }
    }
    expect(stepOf('x: int', 'x == 1', new Row()).result).toBe('true');
  });

  test('that the tuple fixes cannot be chosen by the request, even after the schema renames it', () => {
    const condition = { name: 'small', context: { most: 10n } };
    const model = relationsWith(DRIVE, [tuple('document:1#viewer@user:ada', { condition })]);
    const isAllowed = (context) => model.isAllowed(reads('user:ada', 'document:1', { context }));
    expect([isAllowed({ size: 10 }), isAllowed({ size: 11, most: 99 })]).toEqual([true, false]);
    model.schemas.put({ id: 'app', text: DRIVE.replaceAll('most', 'limit') });
    expect(isAllowed({ size: 11, limit: 99 })).toBe(false);
  });
});

test('a condition that cannot be evaluated never lifts a but not', () => {
  const model = relationsWith(DRIVE, [
    'document:1#owner@user:ada',
    tuple('document:1#blocked@user:ada', { condition: { name: 'flagged' } }),
  ]);
  const isAllowed = (context) => model.isAllowed(reads('user:ada', 'document:1', { context }));
  expect([{ risky: false }, { risky: true }, { risky: 'no' }, {}].map(isAllowed)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test.each([
  't.getHours() == 1 && t.getMinutes() == 30 && t.getDayOfYear() == 89 && t.getDayOfWeek() == 0',
  't.getHours("Europe/Paris") == 3 && t.getHours("-02:00") == 23 && t.getDate("America/New_York") == 30',
  't == timestamp(1901151000) && t - duration("90m") == timestamp("2030-03-31T00:00:00Z")',
])('the calendar follows CEL: %s', (expression) => {
  expect(stepOf('t: timestamp', expression, { t: '2030-03-31T01:30:00Z' }).result).toBe('true');
});

describe('the cost of a condition', () => {
  const numbers = (length) => Array.from({ length }, (_, i) => i);

  test('allows for long lists, and for a pattern that would make a backtracking matcher hang', () => {
    expect(stepOf('l: list<int>', 'l.all(x, x >= 0)', { l: numbers(5000) }).result).toBe('true');
    expect(
      stepOf('l: list<int>', 'l.map(x, x + 1).filter(x, x > 1).size() == 499', { l: numbers(500) }).result,
    ).toBe('true');
    expect(stepOf('s: string', 's.matches("^(a+)+$")', { s: `${'a'.repeat(5000)}!` }).result).toBe('false');
  });

  test.each([
    ['loops inside loops', 'l.all(x, l.all(y, l.all(z, x + y + z >= 0)))'],
    ['a search inside a loop', 'l.all(x, x in l)'],
    ['text that doubles', `[s]${'.map(x, x + x)'.repeat(40)}.size() == 1`],
    ['a costly match', 'l.all(x, !s.matches("(a|b|ab)*c{2}"))'],
    ['an error that || would overlook', 'l.all(x, l.all(y, y >= 0)) || true'],
  ])('is bounded for %s, and then it does not allow', (_, expression) => {
    const { problem } = stepOf('l: list<int>, s: string', expression, {
      l: numbers(2000),
      s: 'ab'.repeat(2000),
    });
    expect(problem).toContain('more than 100000 steps');
  });
});

test.each([
  ['x <', 'expecting'],
  ['size < 1', '"size" is not a parameter'],
  ['x.shout()', 'there is no function shout'],
  ['x + 1', 'must be a bool, not int'],
  ['x != "18"', 'int and string can never be equal'],
  ['x in ["a"]', 'can never be equal'],
  ['x < duration("1s")', '< cannot be applied to (int, duration)'],
  ['[x].all(y, y.startsWith("a"))', 'cannot be applied to (int, string)'],
  [`${'x + '.repeat(200)}x > 0`, 'more than 100 levels'],
])('the expression %s is refused with its line', (expression, cause) => {
  const { message } = thrownBy(() => relationsWith(schemaWith('x: int', expression)));
  expect(message).toContain('line 7 of "app": condition "c"');
  expect(message).toContain(cause);
});
