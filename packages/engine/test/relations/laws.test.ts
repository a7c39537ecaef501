import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { check } from '../support/arbitraries.js';
import { isAllowedBy, naiveAnswers } from '../support/naive-relations.js';
import {
  NOW,
  OBJECTS,
  RELATIONS,
  TYPES,
  USERS,
  numbers,
  pickTuple,
  schemas,
  toText,
} from '../support/random-relations.js';

const idOf = ({ subject, relation: name, resource }) => `${resource}#${name}@${subject}`;
const stage = fc.record({
  schema: schemas,
  puts: fc.array(numbers, { minLength: 25, maxLength: 60 }),
  deletes: fc.array(fc.nat(), { maxLength: 10 }),
  brought: fc.array(numbers, { maxLength: 3 }),
  context: fc.constantFrom({}, {}, { x: 1 }, { x: 0 }),
});

/** Plays each stage on one engine: a new schema, then writes and deletes. `inspect` gets each state that results. */
function forRandomWorlds(runs, inspect) {
  const play = (stages) => {
    const { relations } = new Engine({ now: () => NOW });
    const stored = new Map();
    for (const { schema: shared, puts, deletes, brought, context } of stages) {
      const schema = JSON.parse(JSON.stringify(shared));
      try {
        relations.schemas.put({ id: 'app', text: toText(schema) });
      } catch (error) {
        expect(error.message).toContain('nobody could ever hold');
        continue;
      }
      for (const tuple of puts.map((some) => pickTuple(schema, some)))
        stored.set(relations.tuples.put(tuple).id, tuple);
      for (const id of deletes.map((n) => [...stored.keys()][n % stored.size])) {
        expect(relations.tuples.delete(id)).toBe(stored.delete(id));
      }
      const extra = brought.map((some) => pickTuple(schema, some));
      const current = extra.filter(({ expiresAt }) => !(Date.parse(expiresAt) <= NOW));
      const tuples = [...new Map([...stored, ...current.map((one) => [idOf(one), one])]).values()];
      const world = { schema, objects: OBJECTS, tuples, context, now: NOW };
      inspect({ relations, stored, world, given: { context, tuples: extra.length > 0 ? extra : undefined } });
    }
  };
  check(fc.array(stage, { minLength: 3, maxLength: 3 }), play, runs);
}

const RUNS = 25;

test('checks, explanations, resources and filters agree with a naive fixed point', () => {
  const seen = { true: 0, false: 0, undefined: 0 };
  forRandomWorlds(RUNS, ({ relations, world, given }) => {
    for (const subject of [...USERS, 'user:*', 'team:1', 'team:2#a', 'doc:1#b']) {
      const answers = naiveAnswers(world, subject);
      for (const action of RELATIONS) {
        const request = { subject, action, ...given };
        const truths = OBJECTS.map((resource) => answers.get(`${resource}#${action}`));
        const allowed = OBJECTS.filter((_, i) => truths[i] === true);
        const docs = allowed.filter((name) => name.startsWith('doc:'));
        for (const truth of truths) seen[truth]++;
        expect({
          checks: OBJECTS.filter((resource) => relations.isAllowed({ ...request, resource })),
          explained: OBJECTS.map((resource) => relations.explain({ ...request, resource }).steps[0].result),
          listed: TYPES.flatMap((name) => relations.resources({ ...request, type: name })),
          filtered: relations.filter({ ...request, resource: 'doc:{id:int}' }).formula.values ?? [],
        }).toEqual({
          checks: allowed,
          explained: truths.map((truth) => String(truth ?? 'unknown')),
          listed: allowed,
          filtered: docs.map((name) => name.slice('doc:'.length)),
        });
      }
    }
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(200);
});

test('subjects, with its patterns and exclusions, admits exactly those whom the naive fixed point allows', () => {
  const seen = { subjects: 0, patterns: 0, excluded: 0 };
  forRandomWorlds(RUNS * 2, ({ relations, world, given }) => {
    const [users, usersets] = [
      [...USERS, 'user:stranger'],
      ['team:1#a', 'team:2#a'],
    ];
    const answers = new Map(
      [...users, ...usersets].map((subject) => [subject, naiveAnswers(world, subject)]),
    );
    for (const resource of OBJECTS) {
      for (const action of RELATIONS) {
        const isAllowed = (subject) => answers.get(subject).get(`${resource}#${action}`) === true;
        const listed = relations.subjects({ action, resource, type: 'user', ...given });
        const isAdmitted = (subject) =>
          listed.subjects.includes(subject) ||
          (listed.patterns.length > 0 && !listed.excluded.includes(subject));
        for (const key of Object.keys(seen)) seen[key] += listed[key].length;
        expect([
          users.filter(isAdmitted),
          relations.subjects({ action, resource, type: 'team#a', ...given }),
        ]).toEqual([
          users.filter(isAllowed),
          { subjects: usersets.filter(isAllowed), patterns: [], excluded: [] },
        ]);
      }
    }
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

test('permissions lists what a subject holds, and the tuples of an explanation are enough to allow', () => {
  forRandomWorlds(RUNS, ({ relations, world, given }) => {
    for (const subject of USERS) {
      const answers = naiveAnswers(world, subject);
      const held = [...answers].filter(([, truth]) => truth).map(([goal]) => goal);
      const rules = relations.permissions({ subject, ...given });
      const listed = rules
        .filter(({ effect, uncertain }) => effect === 'allow' && !uncertain)
        .flatMap(({ resources, actions }) => actions.map((action) => `${resources[0]}#${action}`));
      expect(new Set(listed)).toEqual(new Set(held));
      for (const goal of held) {
        const [resource, action] = goal.split('#');
        const { tuples, steps } = relations.explain({ subject, action, resource, ...given });
        // Without the other tuples, a `but not` on the way could turn out differently.
        if (steps.some(({ kind }) => kind === 'not')) continue;
        expect(naiveAnswers({ ...world, tuples }, subject).get(goal)).toBe(true);
      }
    }
  });
});

test('lists of tuples agree with a scan, also for the tuples that the schema now ignores', () => {
  let ignored = 0;
  forRandomWorlds(RUNS, ({ relations, stored, world }) => {
    const all = [...stored.values()];
    ignored += all.filter((tuple) => !isAllowedBy(world.schema, tuple)).length;
    const { subject, relation: name, resource } = all[0];
    const fields = [{ subject }, { relation: name }, { resource }];
    for (const mask of [0, 1, 2, 3, 4, 5, 6, 7]) {
      const query = Object.assign({}, ...fields.filter((_, i) => mask & (1 << i)));
      const wanted = all.filter((tuple) =>
        Object.entries(query).every(([key, value]) => tuple[key] === value),
      );
      expect(relations.tuples.list(query).map(({ id }) => id)).toEqual(wanted.map(idOf));
      expect(relations.tuples.count(query)).toBe(wanted.length);
    }
  });
  expect(ignored).toBeGreaterThan(50);
});
