import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlainTuple } from '../../src/relations/plain-tuple.js';
import { readTuple } from '../../src/relations/tuple.js';

const stored = (subject, relation = 'viewer', resource = 'doc:1', rest = {}) =>
  JSON.stringify({ id: `${resource}#${relation}@${subject}`, subject, relation, resource, ...rest });

test.each(['user:ada', 'user:ada@example.com', 'user:auth0|7', 'team:7#member'])(
  'the quick reader takes a stored tuple of %s',
  (subject) => {
    expect(readPlainTuple(stored(subject))).toEqual(readTuple(JSON.parse(stored(subject))));
  },
);

test.each([
  ['a wildcard', stored('user:*')],
  ['an expiry', stored('user:ada', 'viewer', 'doc:1', { expiresAt: '2001-01-01T00:00:00Z' })],
  ['a condition', stored('user:ada', 'viewer', 'doc:1', { condition: { name: 'open' } })],
  ['fields that differ from the id', stored('user:ada', 'viewer', 'doc:1', { relation: 'owner' })],
  ['an id that is too long', stored(`user:${'a'.repeat(1024)}`)],
])('the quick reader leaves a tuple with %s to the full one', (_what, json) => {
  expect(readPlainTuple(json)).toBeUndefined();
});

test('whatever damaged text the quick reader takes, the full one reads alike', () => {
  const piece = fc.constantFrom('', 'a', '7', '.', '@', '|', ':', '#', '*', ' ', '"', '\\', '\n', 'é');
  let taken = 0;
  const property = fc.property(
    fc.constantFrom(...'adeortuv:#@"{},'),
    piece,
    fc.boolean(),
    (old, put, everywhere) => {
      const whole = stored('team:ada#user');
      const json = everywhere ? whole.replaceAll(old, put) : whole.replace(old, put);
      // Damage to every name at once, which keeps the fields in step with the id.
      const parts = ['team:ada#user', 'viewer', 'doc:read'].map((part) => part.replace(old, put));
      for (const text of [json, stored(...parts)]) {
        const entry = readPlainTuple(text);
        if (!entry) continue;
        taken++;
        expect(entry).toEqual(readTuple(JSON.parse(text)));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(taken).toBeGreaterThan(500);
});
