import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stepsOf } from '../src/sql/backtracking.js';
import { tokenExpression } from '../src/sql/regular-expression.js';

const set = (negated, letters) => ({
  negated,
  ranges: Array.from(letters, (one) => [one.charCodeAt(0), one.charCodeAt(0)]),
});
const chars = fc.constantFrom(
  set(true, ''),
  set(true, 'c'),
  set(false, 'a'),
  set(false, 'ab'),
  set(false, 'bc'),
);
const text = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...'abc'), minLength, maxLength });
const token = fc.oneof(text(1, 2), fc.record({ kind: fc.constantFrom('one', 'run', 'run'), chars }));
const source = (tokens) => tokens.map((each) => tokenExpression(each, { anything: '.' })).join('');
const matches = (tokens, value) => new RegExp(`^${source(tokens)}$`).test(value);

test('the steps of a pattern match what it does, and try no more places than they say', () => {
  const seen = new Set();
  const property = fc.property(
    fc.array(token, { maxLength: 6 }),
    fc.array(text(0, 7), { minLength: 8 }),
    (tokens, values) => {
      const { start, steps } = stepsOf(tokens);
      const restsAfter = (part, value) =>
        Array.from({ length: value.length + 1 }, (_, end) => end)
          .filter((end) => matches(part, value.slice(0, end)))
          .map((end) => value.slice(end));

      for (const value of values) {
        let rests = restsAfter(start, value);
        for (const step of steps) {
          const next = rests.map((rest) => restsAfter([step.run, ...step.after], rest));
          const isLast = step === steps.at(-1);
          if (step.places === 'one' && !isLast) expect(next.every(({ length }) => length <= 1)).toBe(true);
          rests = [...new Set(next.flatMap((each) => (step.places === 'first' ? each.slice(0, 1) : each)))];
          seen.add(step.places);
        }
        expect(rests.includes('')).toBe(matches(tokens, value));
        seen.add(rests.includes(''));
      }
    },
  );
  fc.assert(property, { seed: 12, numRuns: 2000 });
  expect(seen).toEqual(new Set(['first', 'one', 'many', true, false]));
});
