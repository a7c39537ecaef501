import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { accessOf } from '@ketone/engine/internal/access';
import { FLAVORS, check, world } from './support/arbitraries.js';
import {
  NOW,
  OBJECTS,
  RELATIONS,
  USERS,
  numbers,
  pickTuple,
  schemas,
  toText,
} from './support/random-relations.js';

function engineWith(model, documents) {
  const engine = new Engine({ now: () => NOW });
  for (const [collection, list] of Object.entries(documents))
    for (const one of list) engine[model][collection].put(one);
  return engine;
}

/** The verdict holds in each context, and so does the one that each plan promises. Gives how many plans there were. */
function expectKeptPromises(model, documents, question, contexts) {
  const expectHolds = (engine, { answer }) => {
    expect(accessOf(engine, model).verdict(question).answer).toBe(answer);
    for (const context of answer === 'depends' ? [] : contexts)
      expect(engine[model].isAllowed({ ...question, context })).toBe(answer === 'yes');
  };
  const before = engineWith(model, documents);
  const access = accessOf(before, model);
  expectHolds(before, access.verdict(question));
  const plans = ['grant', 'revoke'].flatMap((goal) => access.plans(goal, question));
  for (const plan of plans) {
    const after = engineWith(model, documents);
    for (const { collection, id, document } of plan.edits) {
      if (document) after[model][collection].put(document);
      else after[model][collection].delete(id);
    }
    expectHolds(after, plan);
  }
  return plans.length;
}

test.each(FLAVORS)('in %s, verdicts, plans and reviews agree with checks', (model) => {
  const contexts = [{}, { mfa: true }, { mfa: false }];
  let plans = 0;
  check(
    world(model),
    ({ requests, ...documents }) => {
      const engine = engineWith(model, documents);
      for (const request of requests.slice(0, 4)) {
        plans += expectKeptPromises(model, documents, { ...request, context: {} }, contexts);
        const { subject, action, resource } = request;
        const rows = accessOf(engine, model)
          .review({ subject, resource })
          .flatMap((read) => read());
        const isAllowed = contexts.some((context) =>
          engine[model].isAllowed({ subject, action, resource, context }),
        );
        // A role is reviewed as somebody who holds it, and not as a subject of that name.
        if (isAllowed && rows[0]?.kind !== 'role')
          expect(rows.some(({ answer }) => answer !== 'no')).toBe(true);
      }
    },
    15,
  );
  expect(plans).toBeGreaterThan(15);
});

test('with relationships, verdicts and plans agree with checks', () => {
  const contexts = [{}, { x: 1 }, { x: 0 }];
  const question = fc.record({
    subject: fc.constantFrom(...USERS),
    action: fc.constantFrom(...RELATIONS),
    resource: fc.constantFrom(...OBJECTS),
    context: fc.constant({}),
  });
  let plans = 0;
  const picks = fc.array(numbers, { minLength: 10, maxLength: 30 });
  check(
    fc.tuple(schemas, picks, fc.array(question, { minLength: 4, maxLength: 4 })),
    ([schema, picked, questions]) => {
      const documents = { schemas: [{ id: 'app', text: toText(schema) }], tuples: [] };
      try {
        engineWith('relations', documents);
      } catch {
        fc.pre(false);
      }
      documents.tuples = picked.map((some) => pickTuple(schema, some));
      for (const one of questions) plans += expectKeptPromises('relations', documents, one, contexts);
    },
    15,
  );
  expect(plans).toBeGreaterThan(15);
});
