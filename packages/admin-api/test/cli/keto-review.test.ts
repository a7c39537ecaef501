import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reviewRows } from '../../src/cli/migrate/review.js';
import { atOnce } from '../../src/slices.js';
import { policy } from '../support/cli.js';

function review(place, ...documents) {
  const collection = `/store/ory/${place}`;
  const rows = documents.map((one, i) => ({ collection, key: `key${i}`, document: JSON.stringify(one) }));
  return atOnce(reviewRows(rows));
}

const withCondition = (condition, fields) => policy('p', { conditions: { key: condition }, ...fields });

test('every glob that is recorded to differ from Keto gets a warning', () => {
  const corpus = readFileSync(
    new URL('../../../engine/test/corpus/glob-corrections.jsonl', import.meta.url),
    'utf8',
  );
  const patterns = corpus
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).pattern);
  const unwarned = [...patterns, '[a-z0-9]', '[a0-9]', 'ab**ba'].filter(
    (pattern) => review('glob/policies', policy('p', { resources: [pattern] })).warnings.length === 0,
  );
  expect(unwarned).toEqual([]);
});

test('the usual policies get no warning', () => {
  const resources = ['*', '**', 'a:*', 'a:**', 'a:**:b', '{a,b}:*', '[a-z]', '[abc]', 'a\\?', 'zoë:*'];
  const conditions = { owner: { type: 'EqualsSubjectCondition', options: {} } };
  expect(review('glob/policies', policy('p', { resources, conditions })).warnings).toEqual([]);
  expect(review('exact/policies', policy('p', { resources: ['a?'] })).warnings).toEqual([]);
});

test('a condition without options, which never held in Keto, gets a warning', () => {
  expect(review('exact/policies', withCondition({ type: 'EqualsSubjectCondition' })).warnings).toEqual([
    'exact policy "p": the condition on "key" has no options, so this allow never applied in Keto; here it does',
  ]);
});

test('a TimeInterval, which no release of Keto has, gets a warning', () => {
  const condition = { type: 'TimeInterval', options: { after: 1, before: 2 } };
  expect(review('exact/policies', withCondition(condition)).warnings).toEqual([
    expect.stringContaining('no release of Keto has, so this allow never applied there; here it does'),
  ]);
});

test('the policies on which Keto could answer 500 share one warning', () => {
  const condition = { type: 'CIDRCondition', options: { cidr: '192.0.2.0/24' } };
  const { warnings } = review(
    'exact/policies',
    withCondition(condition),
    withCondition(condition, { id: 'q' }),
  );
  expect(warnings).toEqual([expect.stringMatching(/^In 2 policies, .* made Keto answer 500/)]);
});

test('a field that Keto ignored does not come to life, and repeated members count once', () => {
  const { accepted, warnings } = review('glob/roles', { members: ['a', 'b', 'a'], inherits: ['admin'] });
  expect(accepted[0].document).toEqual({ id: 'key0', description: '', members: ['a', 'b'] });
  expect(warnings).toEqual([
    'glob role "key0": it has no id, and gets the key of its row',
    'glob role "key0": the field "inherits", which Keto ignored, is left out',
  ]);
});

test('a collection that Keto does not read is left out', () => {
  expect(review('other/policies', policy('p'))).toEqual({
    accepted: [],
    refused: [],
    warnings: [expect.stringContaining('Keto does not read the collection')],
  });
});

test.each([
  ['policies', policy('p', { resources: ['<(>'] }), true, 'resources[0]'],
  ['policies', policy('p', { condition: {} }), true, 'Keto ignored the unknown field "condition"'],
  [
    'policies',
    withCondition({ type: 'CIDRCondition', options: { CIDR: '::/0' } }),
    true,
    'did you mean "cidr"?',
  ],
  [
    'policies',
    withCondition({ type: 'CompareCondition', options: { op: 'eq', value: 1 } }),
    true,
    'never applied',
  ],
  [
    'policies',
    withCondition({ type: 'CIDRConditon' }, { effect: 'deny' }),
    false,
    'did you mean "CIDRCondition"?',
  ],
  ['policies', policy('p', { effect: 'Allow' }), false, 'effect'],
  ['policies', policy('p', { Effect: 'deny' }), false, 'effect: is given twice'],
  ['policies', null, false, 'the document is not a JSON object'],
  ['roles', { id: 'r', members: ['ada', ''] }, false, 'members[1]: must not be empty'],
])(
  'refusal %# gives its reason, and only a plain allow can be skipped',
  (collection, document, isAllow, reason) => {
    expect(review(`regex/${collection}`, document).refused).toMatchObject([
      { isAllow, reason: expect.stringContaining(reason) },
    ]);
  },
);
