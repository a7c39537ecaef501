import fc from 'fast-check';
import { RE2JS } from 're2js';
import { describe, expect, test } from 'vitest';
import { KetoneError } from '@ketone/engine';
import * as any from './support/arbitraries.js';
import { naiveMatches } from './support/naive.js';
import { matcher, thrownBy } from './support/policies.js';

describe('glob', () => {
  test.each([
    ['*', ['', 'a/b.c', 'a\nb'], ['a:b']],
    ['files:**', ['files:..', 'files:', 'files:a:b'], ['files']],
    ['?', ['😀', '/'], [':', '', 'ab']],
    ['[a-z0-9]', ['q', '5'], ['-', 'Q']],
    ['[a-]', ['a', '-'], ['b']],
    ['[\\]a]', [']', 'a'], ['\\']],
    ['[a\\-c]', ['-', 'c'], ['b']],
    ['[!a]', [':', '😀'], ['a']],
    ['[^a]', ['^', 'a'], ['b']],
    ['{cat,{b,[mt]}at,}', ['cat', 'bat', 'mat', ''], ['at']],
    ['{a}', ['a'], ['{a}']],
    ['{1..3}', ['1..3'], ['2']],
    ['${a,"b,c"}', ['$a', '$"b', '$c"'], ['${a,"b,c"}']],
    ['{a,\u00a0}', ['\u00a0'], ['']],
    ['a,b}]', ['a,b}]'], ['a']],
    ['foo\\bar', ['foobar'], ['foo\\bar']],
    ['foo\\*bar', ['foo*bar'], ['fooxbar']],
    ['foo:**:bar', ['foo:bar', 'foo::bar', 'foo:a:b:bar'], ['foobar']],
    ['a:**:b:*', ['a:x:b:c'], ['a:b:c']],
    ['ab**ba', ['abba'], ['aba']],
  ])('%j', (pattern, matches, rejects) => {
    expect([...matches, ...rejects].filter(matcher('glob', pattern))).toEqual(matches);
  });

  test('takes 1,024 alternatives and refuses more before expanding them', () => {
    expect(matcher('glob', '{a,b}'.repeat(10))('ababababab')).toBe(true);
    expect(thrownBy(() => matcher('glob', '{a,b}'.repeat(400)))).toMatchObject({
      code: 'limit_exceeded',
      message: 'resources[0]: exceeds the limit of 1,024 alternatives',
    });
  });
});

describe('regex', () => {
  test.each([
    ['users:<peter|ken>', ['users:ken'], ['users:peter|ken', 'ken', 'users:kenny']],
    ['a.b:<(?P<id>\\d+)>', ['a.b:12'], ['axb:12', 'a.b:12\n']],
    ['<.*>', ['', 'a:b'], ['a\nb']],
    ['<(?i)a>b', ['Ab'], ['AB']],
  ])('%j', (pattern, matches, rejects) => {
    expect([...matches, ...rejects].filter(matcher('regex', pattern))).toEqual(matches);
  });

  test('an expression matches as RE2 itself does', () => {
    const parts = [
      'a',
      'b',
      '.',
      '*',
      '+',
      '?',
      '|',
      '\\.',
      '\\d',
      '\\w',
      '[ab]',
      '[^a]',
      '[^:]',
      '[a-c-]',
      '[.-a]',
      ':',
      '-',
      '1',
      '😀',
      '\\\\',
    ];
    const text = (from, maxLength) =>
      fc.array(fc.constantFrom(...from), { maxLength }).map((some) => some.join(''));
    const values = fc.array(text(['a', 'b', '.', ':', '-', '1', '\n', '😀', '\\'], 3), {
      minLength: 30,
      maxLength: 30,
    });
    any.check(
      fc.tuple(text(parts, 4), values),
      ([expression, samples]) => {
        fc.pre(!/(^|\|)[*+?]|[*+?][*+]|[*+?]\?\?/.test(expression));
        const program = RE2JS.compile(expression);
        expect(samples.filter(matcher('regex', `<${expression}>`))).toEqual(
          samples.filter((one) => program.testExact(one)),
        );
      },
      1500,
    );
  });
});

test.each(['glob', 'regex'])('%s patterns match as a naive translation does', (flavor) => {
  const values = fc.array(any.value(6), { minLength: 30, maxLength: 30 });
  any.check(
    fc.tuple(any.pattern(flavor, 6), values),
    ([pattern, samples]) => {
      expect(samples.filter(matcher(flavor, pattern))).toEqual(
        samples.filter((one) => naiveMatches(flavor, pattern, one)),
      );
    },
    1500,
  );
});

test.each([
  ['glob', '{a,b', 'has a "{" without a "}"'],
  ['glob', 'a[bc', 'has a "[" without a "]"'],
  ['glob', 'a\\', 'escapes nothing'],
  ['glob', '[]', 'is empty'],
  ['glob', '[z-a]', 'runs backwards'],
  ['glob', '\ud83d*', 'well-formed'],
  ['glob', 'a'.repeat(2049), '2,048 characters'],
  ['regex', 'a<b', 'has a "<" without a ">"'],
  ['regex', 'a>b', 'has a ">" without a "<"'],
  ['regex', '<(a>', 'not a valid RE2 expression'],
  ['regex', '<a)|(b>', 'not a valid RE2 expression'],
  ['regex', '<(a)\\1>', 'not a valid RE2 expression'],
  ['regex', '<\\Qa><b\\E>', 'not a valid RE2 expression'],
  ['regex', '<(?P<n>a)><(?P<n>b)>', 'duplicate capture group name'],
])('a broken %s pattern is refused when it is written: %#', (flavor, pattern, cause) => {
  const error = thrownBy(() => matcher(flavor, pattern));
  expect(error.field).toBe('resources[0]');
  expect(error.message).toContain(cause);
});

test.each([
  ['glob', '*-*-*-*-*-*-*-*-*-*.log?', `.log${'-'.repeat(8000)}`],
  ['glob', '**a**a**a**a**a**a**a**a*b', `b${'a'.repeat(8000)}`],
  ['regex', '<(a+)+b>', 'a'.repeat(8000)],
])(
  'a %s pattern that would make a backtracking matcher run for ever gets an answer: %s',
  (flavor, pattern, value) => {
    expect(matcher(flavor, pattern)(value)).toBe(false);
  },
);

test.each(['glob', 'regex'])(
  'any text is a %s pattern that works, or is refused with our own error',
  (flavor) => {
    const syntax = fc.constantFrom(
      ...'{}[]<>()\\*?+|,!^$-:.aQEPi1'.split(''),
      '😀',
      '\ud800',
      '\0',
      '(?',
      '{2}',
    );
    any.check(
      fc.array(syntax, { maxLength: 12 }).map((parts) => parts.join('')),
      (pattern) => {
        let matches;
        try {
          matches = matcher(flavor, pattern);
        } catch (error) {
          expect(error).toBeInstanceOf(KetoneError);
          return;
        }
        expect([true, false]).toContain(matches(pattern.replace(/[<>]/g, '')));
      },
      4000,
    );
  },
);

test('the deepest nesting that fits in a pattern works or is refused when it is written', () => {
  expect(matcher('glob', `${'{'.repeat(1000)}a${'}'.repeat(1000)}`)('a')).toBe(true);
  expect(matcher('glob', `${'{a,'.repeat(500)}b${'}'.repeat(500)}`)('b')).toBe(true);
  for (let depth = 995; depth <= 1002; depth++) {
    let matches;
    try {
      matches = matcher('regex', `x<${'('.repeat(depth)}a${')'.repeat(depth)}>`);
    } catch (error) {
      expect(error.code).toBe('invalid_input');
      continue;
    }
    expect(matches('xa')).toBe(true);
  }
});
