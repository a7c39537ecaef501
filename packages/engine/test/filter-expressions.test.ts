import fc from 'fast-check';
import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { expandSearch, expandTokens } from '../src/filter/expressions.js';
import { mayMatch } from '../src/filter/may-match.js';
import { toExpression } from '../src/patterns/re2.js';

const PIECES = [
  ...[
    'a',
    'b',
    '7',
    '-',
    '.',
    '|',
    '(',
    '(',
    ')',
    ')',
    '(?:',
    '(?P<n>',
    '(?i)',
    '^',
    '$',
    '*',
    '+',
    '?',
    '{2}',
    '{0,2}',
  ],
  ...[
    '{1,}',
    '{,2}',
    '{01}',
    '{1,0}',
    '{0}',
    '[a-b]',
    '[^a]',
    '[]a]',
    '[a-]',
    '[--7]',
    '[\\w-a]',
    '[\\d\\]]',
    '[[:alpha:]]',
  ],
  ...['\\d', '\\D', '\\s', '\\W', '\\b', '\\.', '\\$', '\\n', '\\x61', '\\Qa\\E', '(a|b7)', '(a*)', '😀'],
];
const LETTERS = ['', ...'ab7-A.]$\n 😀'];
const TEXTS = [
  ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second)),
  'aaa',
  'ab7',
  'b7a',
  'a{01}',
];

function isValid(source) {
  try {
    return Boolean(RE2JS.compile(source));
  } catch {
    return false;
  }
}

const expressions = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 })
  .map((pieces) => pieces.join(''))
  .filter(isValid);
const SETTINGS = { seed: 6, numRuns: 1500 };

function matchedBy(alternatives) {
  const program = RE2JS.compile(alternatives.map(toExpression).join('|'));
  return TEXTS.filter((text) => program.testExact(text));
}

test.each([
  ['as a whole', (source) => expandTokens([{ kind: 'expression', source }]), 'testExact'],
  ['anywhere', expandSearch, 'test'],
])('an expression that is spelt out in tokens matches %s what RE2 does', (_, expand, method) => {
  let spelt = 0;
  const property = fc.property(expressions, (source) => {
    const alternatives = expand(source);
    if (!alternatives) return;
    spelt++;
    const program = RE2JS.compile(source);
    expect(matchedBy(alternatives)).toEqual(TEXTS.filter((text) => program[method](text)));
  });
  fc.assert(property, SETTINGS);
  expect(spelt).toBeGreaterThan(SETTINGS.numRuns / 4);
});

test('an expression that matches a resource is never ruled out for its template', () => {
  const property = fc.property(expressions, (source) => {
    const program = RE2JS.compile(source);
    const [first, ...rest] = TEXTS.findLast((text) => program.testExact(text)) ?? '';
    if (first === undefined) return;
    const template = [first, { name: 'id', integer: rest.join('') === '7' }];
    expect(mayMatch([{ kind: 'expression', source }], template)).toBe(true);
  });
  fc.assert(property, SETTINGS);
});
