import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readEngineOptions } from '../src/engine.js';
import { modelsOf } from '../src/facade.js';
import { EngineState } from '../src/state/engine-state.js';

const stored = (fields) =>
  JSON.stringify({
    id: 'p',
    description: '',
    subjects: ['ada'],
    resources: ['post:*'],
    actions: ['read'],
    effect: 'deny',
    conditions: null,
    ...fields,
  });

function start(model) {
  const state = new EngineState(readEngineOptions({}));
  const api = modelsOf(state, (prepare) => state.apply(prepare().plan()))[model];
  return { state, api, defer: (id, json) => state.model(model).defer('policies', id, json) };
}

/** A removal may be refused, and then it must be refused alike. */
function outcomeOf(step) {
  try {
    return step();
  } catch (error) {
    if (error.code !== 'constraint_violated') throw error;
    return error.message;
  }
}

describe.each(['exact', 'glob', 'regex'])('A stored policy of %s', (model) => {
  test('is deferred only if it compiles, and to rules for just its literal subjects', () => {
    const characters = [
      ...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)),
      'é',
      '\ud800',
    ];
    const texts = [
      '',
      'a'.repeat(1025),
      'a'.repeat(2049),
      ...characters.flatMap((one) => [one, `a:${one}${one}:b`]),
    ];
    const { state } = start(model);
    const { storedSubjects } = state.model(model).collection('policies').definition;
    let deferred = 0;
    for (const text of texts) {
      const changes = [
        { id: text },
        { description: text },
        { effect: text },
        { subjects: [text] },
        { resources: [text] },
        { actions: ['a', text] },
      ];
      for (const change of changes) {
        // The second has the text as it is, where JSON would escape it.
        for (const json of [
          stored(change),
          stored(change).replace(JSON.stringify(text), () => `"${text}"`),
        ]) {
          const subjects = storedSubjects(change.id ?? 'p', json);
          if (!subjects) continue;
          deferred++;
          const { document, rules } = state.model(model).compile('policies', JSON.parse(json));
          expect([document.id, rules.map((rule) => rule.subjects.keys)]).toEqual([
            change.id ?? 'p',
            [subjects],
          ]);
        }
      }
    }
    expect(deferred).toBeGreaterThan(1000);
  });

  test('is not deferred under another id, with a condition, or with text after it', () => {
    const { defer, api } = start(model);
    const others = [
      stored({ id: 'q' }),
      stored({ conditions: { a: {} } }),
      stored({ extra: 1 }),
      `${stored({})}x`,
    ];
    expect(others.map((json) => defer('p', json))).toEqual([false, false, false, false]);
    expect(api.policies.count()).toBe(0);
  });

  test('gives every answer that it would if it had been put, whatever is asked or written first', () => {
    const name = fc.constantFrom('ada', 'bob', 'staff', 'base', 'eve');
    const resource = fc.constantFrom('post:1', 'post:2');
    const policy = fc.record({
      subjects: fc.array(
        fc.oneof({ weight: 9, arbitrary: name }, { weight: 1, arbitrary: fc.constant('*') }),
        { minLength: 1, maxLength: 3 },
      ),
      resources: fc.array(fc.oneof(resource, fc.constant('post:*')), { minLength: 1, maxLength: 2 }),
      effect: fc.constantFrom('allow', 'allow', 'allow', 'deny'),
    });
    const steps = {
      check: ({ api }, subject, resource) => api.isAllowed({ subject, action: 'read', resource }),
      claim: ({ api }, role, resource) =>
        api.isAllowed({ subject: 'x', roles: [role], action: 'read', resource }),
      explain: ({ api }, subject, resource) => api.explain({ subject, action: 'read', resource }),
      permissions: ({ api }, subject) => api.permissions({ subject }),
      subjects: ({ api }, _subject, resource) => api.subjects({ action: 'read', resource }),
      list: ({ api }, subject) => api.policies.list({ subject }),
      lint: ({ api }) => api.lint(),
      removal: ({ state }, subject) => state.model(model).planRemoval(subject, 0).findings,
      delete: ({ api }, _subject, _resource, n) => api.policies.delete(`p${n}`),
      put: ({ api }, subject, _resource, n) =>
        api.policies.put(JSON.parse(stored({ id: `p${n}`, subjects: [subject] }))),
      settleOne: ({ state }) => void state.settleAll().next(),
    };
    const step = fc.tuple(fc.constantFrom(...Object.keys(steps)), name, resource, fc.nat(5));
    const property = fc.property(
      fc.array(policy, { maxLength: 40, size: 'max' }),
      fc.array(step, { maxLength: 8 }),
      (policies, script) => {
        const [eager, lazy] = [start(model), start(model)];
        for (const [i, fields] of policies.slice(0, script.length % 2 ? 5 : 40).entries()) {
          const json = stored({ id: `p${i}`, ...fields });
          eager.api.policies.put(JSON.parse(json));
          const isDeferred = lazy.defer(`p${i}`, json);
          expect(isDeferred).toBe(!fields.subjects.includes('*'));
          if (!isDeferred) lazy.api.policies.put(JSON.parse(json));
        }
        for (const { api } of [eager, lazy])
          api.roles.put({ id: 'staff', members: ['ada'], inherits: ['base'] });
        for (const [kind, ...values] of script)
          expect(outcomeOf(() => steps[kind](lazy, ...values))).toEqual(
            outcomeOf(() => steps[kind](eager, ...values)),
          );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
