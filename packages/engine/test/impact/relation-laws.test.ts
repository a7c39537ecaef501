import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KetoneError } from '../../src/index.js';
import { brief, combinations, directions, tryChange } from '../support/impact.js';
import {
  NOW,
  OBJECTS,
  RELATIONS,
  USERS,
  numbers,
  pickTuple,
  schemas,
  toText,
} from '../support/random-relations.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 17), numRuns: 60 * Number(process.env.FUZZ ?? 1) };
const REQUESTS = combinations({
  subject: [...USERS, 'user:stranger', 'team:1'],
  action: [...RELATIONS, 'parent'],
  resource: OBJECTS,
});
const tuples = (maxLength) => fc.array(numbers, { maxLength, size: 'max' });
const plain = (tuple) => (tuple.condition ? [] : { ...tuple, expiresAt: undefined });

/** Changes some tuples, and perhaps one relation of the schema. `adapt` may change or drop each tuple. */
function forChanges(adapt, check) {
  const cases = fc.record({
    schema: schemas,
    other: fc.option(schemas, { freq: 2 }),
    stored: tuples(30),
    written: tuples(3),
    deleted: fc.array(fc.nat(), { maxLength: 2 }),
  });
  let withEntries = 0;
  const property = fc.property(fc.noBias(cases), ({ schema, other, stored, written, deleted }) => {
    const next = other ? { ...schema, doc: { ...schema.doc, b: other.doc.b } } : schema;
    const [old, added] = [
      stored.map((one) => pickTuple(schema, one)),
      written.map((one) => pickTuple(next, one)),
    ];
    const clock = { time: NOW - 1 };
    let tried;
    try {
      tried = tryChange(
        'relations',
        (model) => {
          model.schemas.put({ id: 'app', text: toText(schema) });
          for (const tuple of old.flatMap(adapt)) model.tuples.put(tuple);
        },
        (model) => {
          if (other) model.schemas.put({ id: 'app', text: toText(next) });
          for (const n of old.length > 0 ? deleted : []) model.tuples.delete(old[n % old.length]);
          for (const tuple of added.flatMap(adapt)) model.tuples.put(tuple);
        },
        { now: () => clock.time },
      );
    } catch (error) {
      // Some random schemas have a relation that nobody can hold.
      fc.pre(!(error instanceof KetoneError && error.field === 'text'));
      throw error;
    }
    if (tried.impact.gained.length > 0) withEntries++;
    const own = tried.impactFor({ subject: 'user:1' });
    for (const direction of directions(tried)) {
      const changes = ({ subject, action, resource, context, at }) => {
        clock.time = at ? Date.parse(at) : NOW - 1;
        const request = { subject, action, resource, context };
        return direction.to.isAllowed(request) && !direction.from.isAllowed(request);
      };
      expect([...direction.entries, ...own[direction.list]].filter((entry) => !changes(entry))).toEqual([]);
      check({ ...direction, changes, own: own[direction.list] });
    }
  });
  fc.assert(property, RUNS);
  expect(withEntries).toBeGreaterThan(RUNS.numRuns / 5);
}

function missing(requests, entries) {
  const covers = (entry, { subject, action, resource }) =>
    entry.action === action &&
    entry.resource === resource &&
    (entry.subject === subject || (entry.patterns?.subject === 'user:*' && subject.startsWith('user:')));
  return requests.filter((request) => !entries.some((entry) => covers(entry, request)));
}

it('without conditions, the impact on relationships equals asking everything before and after', () => {
  forChanges(plain, ({ entries, isComplete, changes, own }) => {
    const changed = REQUESTS.filter(changes);
    expect(isComplete).toBe(true);
    expect(missing(changed, entries)).toEqual([]);
    expect(brief(own).sort()).toEqual(brief(changed.filter(({ subject }) => subject === 'user:1')).sort());
  });
});

it('a list without gaps covers each request that changes, in any context and at any later time', () => {
  const times = [NOW - 1, NOW, NOW + 1].map((time) => new Date(time).toISOString());
  const circumstances = combinations({ context: [{}, { x: 0 }, { x: 1 }], at: times });
  const requests = REQUESTS.filter(
    ({ subject, action }) => /1|stranger/.test(subject) && action !== 'parent',
  );
  let complete = 0;
  forChanges(
    (tuple) => tuple,
    ({ entries, isComplete, changes }) => {
      if (!isComplete) return;
      complete++;
      const unlisted = missing(requests, entries);
      expect(
        circumstances.flatMap((one) => unlisted.map((request) => ({ ...request, ...one }))).filter(changes),
      ).toEqual([]);
    },
  );
  expect(complete).toBeGreaterThan(2 * RUNS.numRuns * 0.9);
});
