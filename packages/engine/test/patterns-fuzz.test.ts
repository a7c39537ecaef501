// Each input must be answered or refused within the engine's limit on steps, so none can hang these tests.
import fc from 'fast-check';
import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { fuzz, textOf } from './support/expressions.js';
import { REQUEST, matcher } from './support/policies.js';

const VALUE = [...'aaabb:::/-*é😀\n'];
const values = fc.array(textOf(VALUE, 8), { minLength: 20, maxLength: 20 });

/** A piece of a pattern, with the RE2 expression that means the same. */
const pieces = (meanings) => fc.constantFrom(...Object.entries(meanings));
const joined = (some) => [0, 1].map((side) => some.map((piece) => piece[side]).join(''));

const { glob } = fc.letrec((tie) => ({
  piece: fc.oneof(
    { maxDepth: 3 },
    pieces({
      a: 'a',
      b: 'b',
      '/:': '/:',
      '😀': '😀',
      '\\*': '\\*',
      '?': '[^:]',
      '[a-b:]': '[a-b:]',
      '[!a]': '[^a]',
    }),
    // The empty braces keep a `*` from joining its neighbour, and turn off the special case of `a:**:b`.
    pieces({ '*{}': '[^:]*', '**{}': '.*' }),
    fc
      .array(tie('glob'), { minLength: 1, maxLength: 3 })
      .map((some) => [
        `{${some.map(([text]) => text).join()}}`,
        `(?:${some.map(([, meaning]) => meaning).join('|')})`,
      ]),
  ),
  glob: fc.array(tie('piece'), { maxLength: 4 }).map(joined),
}));

/** The matcher of a pattern, or the code of the error that refuses it. */
function attempt(write) {
  try {
    return write();
  } catch (error) {
    if (error.name !== 'KetoneError') throw error;
    return error.code;
  }
}

function expectSameAsRe2(matches, meaning, samples) {
  const program = RE2JS.compile(meaning, RE2JS.DOTALL);
  expect(samples.filter(matches)).toEqual(samples.filter((one) => program.testExact(one)));
}

test('a glob matches as RE2 does, whether its braces are expanded or not', () => {
  fuzz(
    fc.tuple(glob, values),
    ([[pattern, meaning], samples]) => {
      const matches = attempt(() => matcher('glob', pattern));
      if (matches !== 'limit_exceeded') expectSameAsRe2(matches, meaning, samples);
    },
    500,
  );
});

function iamMatcher(fields, asRequest) {
  const { iam } = new Engine();
  const Statement = { Effect: 'Allow', Action: '*', Resource: '*', ...fields };
  iam.policies.put({ principals: ['users:ada'], document: { Version: '2012-10-17', Statement } });
  return (value) => iam.isAllowed({ ...REQUEST, context: { v: 'a*', w: '', value }, ...asRequest?.(value) });
}
const iamResource = (Resource) => iamMatcher({ Resource }, (resource) => ({ resource }));

test('an IAM resource or StringLike value matches as RE2 does', () => {
  const piece = pieces({
    ...{ a: 'a', b: 'b', ':': ':', '😀': '😀', '*': '.*', '?': '.', '${*}': '\\*' },
    ...{ '${v}': 'a\\*', '${W}': '', "${x, 'b:'}": 'b:' },
  });
  fuzz(
    fc.tuple(fc.array(piece, { maxLength: 6 }).map(joined), values),
    ([[pattern, meaning], samples]) => {
      expectSameAsRe2(iamResource(pattern), meaning, samples);
      expectSameAsRe2(iamMatcher({ Condition: { StringLike: { value: pattern } } }), meaning, samples);
    },
    300,
  );
});

test.each([
  ['glob', (pattern) => matcher('glob', pattern), [...'{{}},,[]!-\\*?:a😀', '{a,b}', '[a]', '**']],
  [
    'regex',
    (pattern) => matcher('regex', `<${pattern}>`),
    [...'()|[]*+?.a\\', '><', '(a*)*', '(a|.)', '{9}', '.{0,99}', '(?i)', '\\pL', '[[:'],
  ],
  ['iam', iamResource, [..."*?:a${}',", 'arn:', '${v}', '${*}', "${x, '"]],
])(
  'long repetitive %s text is a pattern that answers, or is refused with our own error',
  (_, write, syntax) => {
    const stretch = (alphabet, longest) =>
      fc
        .array(fc.tuple(textOf(alphabet, 3), fc.oneof(fc.nat(3), fc.nat(longest >> 3))), {
          minLength: 1,
          maxLength: 3,
        })
        .map((runs) => runs.map(([text, count]) => text.repeat(count)).join(''));
    fuzz(
      fc.tuple(stretch(syntax, 2048), stretch(VALUE, 8192)),
      ([pattern, value]) => {
        expect([true, false, 'invalid_input', 'limit_exceeded']).toContain(
          attempt(() => write(pattern)(value)),
        );
      },
      200,
    );
  },
);
