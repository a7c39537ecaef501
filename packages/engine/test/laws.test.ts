import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { EngineState, modelsOf } from '@ketone/engine/internal/state';
import * as any from './support/arbitraries.js';
import { naiveApplying, naiveIsAllowed, naiveMatches, naiveRoles } from './support/naive.js';

function load(flavor, policies, roles) {
  const model = new Engine()[flavor];
  for (const policy of policies) model.policies.put(policy);
  for (const role of roles) model.roles.put(role);
  return model;
}

function inspectable(flavor) {
  const state = new EngineState({ customConditions: new Map() });
  const models = modelsOf(state, (prepare) => state.apply(prepare().plan()));
  return { model: models[flavor], state: state.model(flavor) };
}

const ids = (policies) => policies.map(({ id }) => id).sort();

describe.each(any.FLAVORS)('the laws of %s', (flavor) => {
  test('checks agree with a naive scan while puts and deletes go on', () => {
    const step = fc.oneof(
      { weight: 8, arbitrary: fc.tuple(fc.constant('policy'), any.policy(flavor)) },
      { weight: 3, arbitrary: fc.tuple(fc.constant('delete policy'), any.policy(flavor)) },
      { weight: 10, arbitrary: fc.tuple(fc.constant('check'), any.request) },
      ...['role', 'delete role', 'join', 'leave'].map((kind) => fc.tuple(fc.constant(kind), any.role)),
    );
    const answers = { true: 0, false: 0 };
    any.check(
      fc.array(step, { minLength: 250, maxLength: 250 }),
      (steps) => {
        const model = new Engine()[flavor];
        const policies = new Map();
        const roles = new Map();
        const run = {
          policy: (policy) => policies.set(model.policies.put(policy).id, policy),
          role: (role) => roles.set(model.roles.put(role).id, role),
          'delete policy': ({ id }) => expect(model.policies.delete(id)).toBe(policies.delete(id)),
          'delete role': ({ id }) => expect(model.roles.delete(id)).toBe(roles.delete(id)),
          join({ id, members }) {
            model.roles.addMembers(id, members);
            roles.set(id, { ...roles.get(id), id, members: [...(roles.get(id)?.members ?? []), ...members] });
          },
          leave({ id, members: [member = 'a'] }) {
            if (!roles.has(id)) return;
            model.roles.removeMember(id, member);
            roles.set(id, {
              ...roles.get(id),
              members: roles.get(id).members.filter((one) => one !== member),
            });
          },
          check(request) {
            const applying = naiveApplying(flavor, [...policies.values()], [...roles.values()], request);
            const denies = applying.filter(({ effect }) => effect === 'deny');
            const allowed = applying.length > 0 && denies.length === 0;
            answers[allowed]++;
            expect(model.isAllowed(request)).toBe(allowed);
            expect(model.explain(request)).toMatchObject({
              allowed,
              policies: ids(allowed ? applying : denies),
            });
          },
        };
        for (const [kind, input] of steps) run[kind](input);
      },
      30,
    );
    expect(Math.min(answers.true, answers.false)).toBeGreaterThan(100);
  });

  test('a deny that applies wins over every allow', () => {
    any.check(any.world(flavor), ({ policies, roles, requests }) => {
      const model = load(flavor, policies, roles);
      for (const { subject, action, resource, ...rest } of requests) {
        model.policies.put({
          id: 'deny',
          subjects: [subject],
          actions: [action],
          resources: [resource],
          effect: 'deny',
        });
        expect(model.isAllowed({ subject, action, resource, ...rest })).toBe(false);
      }
    });
  });

  test('the order of writes is irrelevant', () => {
    any.check(any.world(flavor), ({ policies, roles, requests }) => {
      const backwards = load(flavor, policies.toReversed(), roles.toReversed());
      for (const request of requests) {
        expect(backwards.isAllowed(request)).toBe(naiveIsAllowed(flavor, policies, roles, request));
      }
    });
  });

  test('an added allow never revokes, and an added deny never grants', () => {
    any.check(fc.tuple(any.world(flavor), any.policy(flavor)), ([{ policies, roles, requests }, added]) => {
      const before = load(flavor, policies, roles);
      const after = load(flavor, [...policies, { ...added, id: 'added' }], roles);
      const fixed = added.effect === 'allow';
      for (const request of requests.filter((one) => before.isAllowed(one) === fixed)) {
        expect(after.isAllowed(request)).toBe(fixed);
      }
    });
  });

  test('the policies that bear on a subject decide as all of them do', () => {
    any.check(any.world(flavor), ({ policies, roles, requests }) => {
      const whole = load(flavor, policies, roles);
      for (const request of requests.slice(0, 4)) {
        const names = [request.subject, ...naiveRoles(roles, request)];
        const slice = policies.filter(({ subjects }) =>
          subjects.some((pattern) => names.some((name) => naiveMatches(flavor, pattern, name))),
        );
        expect(whole.permissions(request).map(({ policy }) => policy)).toEqual(ids(slice));
        expect(load(flavor, slice, roles).isAllowed(request)).toBe(whole.isAllowed(request));
      }
    });
  });

  test('subjects lists exactly the known subjects that are allowed', () => {
    any.check(any.world(flavor), ({ policies, roles, requests }) => {
      const model = load(flavor, policies, roles);
      const literals = policies.flatMap(({ subjects }) => subjects).filter((one) => !/[*?[{<]/.test(one));
      const known = [...literals, ...roles.flatMap(({ members }) => members)];
      for (const { action, resource, context } of requests.slice(0, 4)) {
        const isAllowed = (subject) =>
          naiveIsAllowed(flavor, policies, roles, { subject, action, resource, context });
        const { subjects } = model.subjects({ action, resource, context });
        expect(subjects).toEqual(expect.arrayContaining(known.filter(isAllowed)));
        expect(subjects.filter((subject) => !isAllowed(subject))).toEqual([]);
      }
    });
  });

  test('the index offers a row filter every rule under a prefix, before and after changes', () => {
    any.check(any.world(flavor), ({ policies, requests }) => {
      const { model, state } = inspectable(flavor);
      const crowded = policies.map((policy) => ({ ...policy, subjects: ['a'] }));
      const expectComplete = (stored) => {
        for (const { resource } of requests) {
          const query = state.query({ subject: 'a', action: '', resource });
          const covering = stored.filter(({ resources }) =>
            resources.some((one) => naiveMatches(flavor, one, resource)),
          );
          const offered = [...state.index.forSubject(query, resource.slice(0, 2))].map(
            ({ policy }) => policy,
          );
          expect(offered).toEqual(expect.arrayContaining(ids(covering)));
          expect(ids(stored)).toEqual(expect.arrayContaining(offered));
        }
      };
      for (const policy of crowded.slice(0, 12)) model.policies.put(policy);
      expectComplete(crowded.slice(0, 12));
      for (const policy of crowded.slice(12)) model.policies.put(policy);
      for (const { id } of crowded.slice(0, 5)) model.policies.delete(id);
      expectComplete(crowded.slice(5));
    });
  });

  test('deleting everything leaves nothing in the index or the role graph', () => {
    any.check(any.world(flavor), ({ policies, roles, requests }) => {
      const { model, state } = inspectable(flavor);
      for (const policy of policies) model.policies.put(policy);
      for (const role of roles) model.roles.put(role);
      for (const { id } of policies) model.policies.delete(id);
      for (const { id } of roles) model.roles.delete(id);
      expect([...state.graph.principals()]).toEqual([]);
      expect(state.index.isEmpty).toBe(true);
      expect(requests.filter((request) => model.isAllowed(request))).toEqual([]);
    });
  });
});
