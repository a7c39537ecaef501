import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { check } from './support/arbitraries.js';
import { ACTIONS, TABLE, blogDocuments, documentsOf, groundwork, namesIn } from './support/blog.js';
import { thrownBy } from './support/policies.js';

const SUBJECTS = ['alice', 'bob', '__proto__', 'constructor'];
const WITHOUT_DENIES = ['rbac', 'kubernetes'];

function load(name, documents) {
  const model = new Engine()[name];
  for (const [collection, document] of [...groundwork(name), ...documents]) model[collection].put(document);
  return model;
}

describe.each(MODEL_NAMES)('%s', (name) => {
  const { user, resource, other } = namesIn(name);
  const actionsOf = (model, subject) =>
    ACTIONS.filter((action) => model.isAllowed({ subject: user(subject), action, resource }));
  const effect = WITHOUT_DENIES.includes(name) ? fc.constant('allow') : fc.constantFrom('allow', 'deny');
  const grant = fc.tuple(fc.constantFrom(...SUBJECTS), fc.subarray(ACTIONS, { minLength: 1 }), effect);
  const grants = fc.uniqueArray(grant, { selector: ([subject, , kind]) => subject + kind, maxLength: 6 });
  const written = (some) => some.flatMap((one) => documentsOf(name, ...one));
  const expected = (some, subject) => {
    const of = (kind) => some.find((one) => one[0] === subject && one[2] === kind)?.[1] ?? [];
    return of('allow').filter((action) => !of('deny').includes(action));
  };

  test("gives the blog's table of who may do what", () => {
    const model = load(name, blogDocuments(name));
    expect(
      Object.fromEntries(Object.keys(TABLE).map((subject) => [subject, actionsOf(model, subject)])),
    ).toEqual(TABLE);
    expect(actionsOf(model, 'mallory')).toEqual([]);
    expect(model.isAllowed({ subject: user('alice'), action: 'read', resource: other })).toBe(false);
  });

  test('allows what is granted and not denied, in whatever order it was written', () => {
    const shuffled = grants.chain((some) =>
      fc.tuple(fc.constant(some), fc.shuffledSubarray(written(some), { minLength: written(some).length })),
    );
    check(shuffled, ([some, documents]) => {
      const model = load(name, documents);
      for (const subject of SUBJECTS) expect(actionsOf(model, subject)).toEqual(expected(some, subject));
    });
  });

  test('a delete undoes its put', () => {
    check(grants, ([first, ...rest]) => {
      fc.pre(first !== undefined);
      const model = load(name, written(rest));
      const stored = written([first]).map(([collection, document]) => [
        collection,
        model[collection].put(document).id,
      ]);
      for (const [collection, id] of stored) expect(model[collection].delete(id)).toBe(true);
      for (const subject of SUBJECTS) expect(actionsOf(model, subject)).toEqual(expected(rest, subject));
    });
  });

  test('explain, subjects and permissions agree with isAllowed', () => {
    check(grants, (some) => {
      const model = load(name, written(some));
      for (const action of ACTIONS) {
        const allowed = SUBJECTS.filter((subject) => expected(some, subject).includes(action));
        const { subjects } = model.subjects({ action, resource });
        expect(SUBJECTS.filter((subject) => subjects.includes(user(subject)))).toEqual(allowed);
        for (const subject of SUBJECTS) {
          const explanation = model.explain({ subject: user(subject), action, resource });
          expect(explanation.allowed).toBe(allowed.includes(subject));
          expect(model.permissions({ subject: user(subject) }).map(({ policy }) => policy)).toEqual(
            expect.arrayContaining(explanation.policies),
          );
        }
      }
    });
  });

  describe.each(Object.entries(MODELS[name].collections))('%s', (collection, { example }) => {
    function emptyCollection() {
      const model = new Engine()[name];
      if (collection === 'tuples') model.schemas.put(MODELS[name].collections.schemas.example);
      return model[collection];
    }

    test('takes its own example, and what it gives back as JSON, unchanged', () => {
      const stored = emptyCollection().put(example);
      expect(stored).toMatchObject(example);
      expect(emptyCollection().put(JSON.parse(JSON.stringify(stored)))).toStrictEqual(stored);
    });

    test('refuses an unknown field and changes nothing', () => {
      const documents = emptyCollection();
      expect(thrownBy(() => documents.put({ ...example, surprise: 1 })).field).toBe('surprise');
      expect(documents.list()).toEqual([]);
    });

    test('takes any JSON in any field, or refuses it with our own error', () => {
      check(
        fc.tuple(fc.constantFrom(...Object.keys(example)), fc.jsonValue({ maxDepth: 3 })),
        ([field, value]) => {
          const documents = emptyCollection();
          try {
            documents.put({ ...example, [field]: value });
            expect(documents.count()).toBe(1);
          } catch (error) {
            expect([error.name, documents.count()]).toEqual(['KetoneError', 0]);
          }
        },
        200,
      );
    });
  });
});

test('the text of an ACL entry is literal', () => {
  const { acl } = new Engine();
  expect(acl.entries.put({ subject: 'users:*', resource: '<.*>', actions: ['*'] }).effect).toBe('allow');
  expect(acl.isAllowed({ subject: 'users:*', action: '*', resource: '<.*>' })).toBe(true);
  expect(acl.isAllowed({ subject: 'users:ada', action: 'read', resource: 'post' })).toBe(false);
});
