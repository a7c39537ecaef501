import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { check } from '../support/arbitraries.js';
import { isAllowedBy, naiveAnswers } from '../support/naive-relations.js';
import { HEADER } from '../support/relations.js';

// There are few names, so that cycles and diamonds are common.
const TYPES = ['team', 'doc'];
const RELATIONS = ['a', 'b', 'c'];
const USERS = ['user:1', 'user:2', 'user:3'];
const OBJECTS = ['team:1', 'team:2', 'doc:1', 'doc:2', 'doc:3'];
const NOW = Date.parse('2030-01-01T00:00:00Z');
const USERSETS = TYPES.flatMap((type) => RELATIONS.map((relation) => `${type}#${relation}`));
const withConditions = (kinds) => kinds.flatMap((kind) => [kind, `${kind} with positive`]);

const relationName = fc.constantFrom(...RELATIONS);
const operator = fc.constantFrom('or', 'or', 'and', 'but not');
const leaf = fc.record({ kind: fc.constantFrom('relation', 'from'), relation: relationName });
const joined = (left, right) => fc.record({ kind: operator, parts: fc.tuple(left, right) });
const operand = fc.oneof(leaf, leaf, joined(leaf, leaf));
const direct = fc.constant({ kind: 'direct' });
const assignable = fc.record({
  types: fc
    .subarray(withConditions(['user:*', 'team', ...USERSETS]), { maxLength: 7 })
    .map((kinds) => ['user', 'user with positive', ...kinds]),
  expression: fc.oneof(direct, joined(direct, operand), joined(joined(direct, leaf), operand)),
});
const relation = fc.oneof(assignable, assignable, assignable, fc.record({ expression: operand }));
const parent = fc.record({ types: fc.subarray(withConditions(TYPES), { minLength: 2 }), expression: direct });
const type = fc.record({ parent, a: assignable, b: relation, c: relation });
const schemas = fc.record({ team: type, doc: type });

function toText(schema) {
  const write = ({ kind, relation: name, parts }, types) => {
    if (kind === 'direct') return `[${types.join(', ')}]`;
    if (!parts) return kind === 'from' ? `${name} from parent` : name;
    return parts
      .map((part) => (part.parts ? `(${write(part, types)})` : write(part, types)))
      .join(` ${kind} `);
  };
  const define = ([name, { expression, types }]) => `    define ${name}: ${write(expression, types)}\n`;
  const types = TYPES.map(
    (name) => `type ${name}\n  relations\n${Object.entries(schema[name]).map(define).join('')}`,
  );
  return `${HEADER}type user\n${types.join('')}condition positive(x: int) {\n  x > 0\n}\n`;
}

/** A tuple that the schema allows, picked by some random numbers. */
function pickTuple(schema, numbers) {
  const left = [...numbers];
  const pick = (list) => list[left.pop() % list.length];
  const resource = pick(OBJECTS);
  const [name, { types }] = pick(
    Object.entries(schema[resource.split(':')[0]]).filter(([, one]) => one.types),
  );
  const [kind, conditional] = pick(types).split(' with ');
  const [subjectType, subjectRelation] = kind.split('#');
  const object = pick(
    [...USERS, ...OBJECTS, 'user:*'].filter((one) => one === kind || one.startsWith(`${subjectType}:`)),
  );
  const subject =
    kind === 'user' ? object.replace('*', '1') : object + (subjectRelation ? `#${subjectRelation}` : '');
  const context = pick([undefined, undefined, { x: 1 }, { x: 0 }]);
  const expiry = pick([NOW, NOW + 1, ...Array(6).fill(undefined)]);
  return {
    subject,
    relation: name,
    resource,
    ...(conditional && { condition: { name: 'positive', context } }),
    ...(expiry && { expiresAt: new Date(expiry).toISOString() }),
  };
}

const idOf = ({ subject, relation: name, resource }) => `${resource}#${name}@${subject}`;
const numbers = fc.noBias(fc.array(fc.nat(), { minLength: 6, maxLength: 6 }));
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
