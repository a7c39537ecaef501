import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import * as any from '../support/arbitraries.js';

const USELESS = ['covered_allow', 'duplicate', 'never_matches', 'unused_role'];

function textsUpTo(length, letters) {
  const shorter = length === 0 ? [] : textsUpTo(length - 1, letters);
  return ['', ...shorter.flatMap((text) => letters.map((letter) => letter + text))];
}

function product(lists) {
  return Object.entries(lists).reduce(
    (all, [key, values]) => all.flatMap((one) => values.map((value) => ({ ...one, [key]: value }))),
    [{}],
  );
}

/** Runs the law on generated documents, and checks that it met each of `codes` often enough to mean something. */
function deletingChangesNoAnswer({ world, create, requests, remove, codes, runs }) {
  const met = Object.fromEntries(codes.map((code) => [code, 0]));
  let allowed = 0;
  any.check(
    fc.tuple(world, fc.boolean()),
    ([documents, strict]) => {
      const model = create(new Engine({ strict }));
      for (const [collection, list] of Object.entries(documents))
        list.forEach((one, i) => model[collection].put('metadata' in one ? one : { id: `p${i}`, ...one }));
      const useless = model.lint().filter(({ code }) => codes.includes(code));
      if (useless.length === 0) return;
      const before = requests.map((request) => model.isAllowed(request));
      for (const { code } of useless) met[code]++;
      if (remove) remove(model, useless);
      else for (const { collection, id } of useless) model[collection].delete(id);
      expect(requests.find((request, i) => model.isAllowed(request) !== before[i])).toBeUndefined();
      allowed += before.filter(Boolean).length;
    },
    runs,
  );
  for (const code of codes) expect(met[code], code).toBeGreaterThan(5);
  expect(allowed).toBeGreaterThan(100);
}

const some = (item, maxLength = 2) =>
  fc.oneof({ weight: 25, arbitrary: fc.array(item, { minLength: 1, maxLength }) }, fc.constant([]));
const oneOf = (...values) => fc.constantFrom(...values);
/** Repeats some items, since two random ones are seldom equal. */
const withRepeats = (item, maxLength) =>
  fc
    .tuple(fc.array(item, { minLength: 2, maxLength }), fc.nat(5))
    .map(([items, i]) => [...items, ...items.slice(i, i + 1)]);
const roles = fc.uniqueArray(any.role, { selector: ({ id }) => id, minLength: 2, maxLength: 3 });

describe.each(any.FLAVORS)('in %s', (flavor) => {
  const anchored = flavor === 'regex' ? ['a<^b>', '<^a>b', '<a$>b', '<a*><^b>', '<a$><b*>'] : ['a'];
  const everything = { exact: 'a', glob: '**', regex: '<.*>' }[flavor];

  test('deleting all that lint calls useless changes no answer', () => {
    const mfa = (value) => ({ mfa: { type: 'BooleanCondition', options: { value } } });
    const policy = fc.record({
      subjects: some(fc.oneof(oneOf('a', 'b'), oneOf('a', everything), any.pattern(flavor, 1))),
      actions: some(oneOf('a', 'a', 'b', everything)),
      resources: some(fc.oneof(oneOf('a', everything, ...anchored), any.pattern(flavor, 2))),
      effect: oneOf('allow', 'allow', 'deny'),
      conditions: oneOf(null, null, null, mfa(true), mfa(false)),
    });
    deletingChangesNoAnswer({
      world: fc.record({ policies: withRepeats(policy, 7), roles }),
      create: (engine) => engine[flavor],
      requests: product({
        subject: ['a', 'b', 'ab', 'b:a'],
        roles: [[], ['a'], ['ab']],
        action: ['a', 'b'],
        resource: textsUpTo(2, ['a', 'b', ':']),
        context: [{}, { mfa: true }, { mfa: false }],
      }),
      codes: USELESS,
      runs: 120,
    });
  });

  test.skipIf(flavor === 'exact')('a covered pattern matches no value that the deny misses', () => {
    const values = textsUpTo(4, ['a', 'b', ':', '\n']);
    const more =
      flavor === 'regex' ? ['<[ab]{2}>', '<.{0,2}>', '<\\w+>', '<(?i)A+>', '<^>', '<$>', '<\\b>'] : ['[a-b]'];
    const pattern = fc.array(fc.oneof(any.pattern(flavor, 1), any.pattern(flavor, 1), oneOf(...more)), {
      maxLength: 3,
    });
    let covered = 0;
    any.check(
      fc.tuple(pattern, fc.array(pattern, { minLength: 20, maxLength: 20 })),
      ([outer, inners]) => {
        const model = new Engine()[flavor];
        const put = (id, effect, parts) =>
          model.policies.put({ id, effect, subjects: ['s'], actions: ['a'], resources: [parts.join('')] });
        put('deny', 'deny', outer);
        inners.forEach((inner, i) => put(`p${i}`, 'allow', inner));
        const useless = new Set(model.lint().flatMap(({ code, id }) => (code === 'duplicate' ? [] : id)));
        model.policies
          .list()
          .forEach(({ id }) => id === 'deny' || useless.has(id) || model.policies.delete(id));
        covered += useless.size;
        expect(
          values.find((resource) => model.isAllowed({ subject: 's', action: 'a', resource })),
        ).toBeUndefined();
      },
      400,
    );
    expect(covered).toBeGreaterThan(300);
  });
});

/** Takes out the item of a list that a finding starts with, as in `Statement[2] …`, or else the whole document. */
function removeItems(itemsOf) {
  const indexOf = ({ message }) => Number(/^\w+\[(\d+)\]/.exec(message)?.[1] ?? -1);
  return (model, findings) => {
    for (const finding of findings.toSorted((a, b) => indexOf(b) - indexOf(a))) {
      const collection = model[finding.collection];
      const document = collection.get(finding.id);
      const items = indexOf(finding) === -1 ? [] : itemsOf(document);
      items.splice(indexOf(finding), 1);
      if (items.length > 0) collection.put(document);
      else collection.delete(finding.id);
    }
  };
}

test('in iam, deleting the statements that lint calls useless changes no answer', () => {
  const listed = (name, ...values) =>
    fc
      .tuple(
        oneOf(name, name, name, `Not${name}`),
        fc.array(oneOf(...values), { minLength: 1, maxLength: 2 }),
      )
      .map(([key, list]) => ({ [key]: list }));
  const statement = fc
    .tuple(
      oneOf({ Effect: 'Allow' }, { Effect: 'Allow' }, { Effect: 'Deny' }),
      listed('Action', 's:a', 'S:A', 's:b', 's:*', '*'),
      listed('Resource', 'a', 'a*', '?', '*', 'a${k}', '${k}*', 'a${*}'),
      oneOf({}, {}, {}, { Principal: '*' }),
      oneOf({}, {}, {}, { Condition: { StringEquals: { j: '${k}' } } }, { Condition: { Null: { j: true } } }),
    )
    .map((parts) => Object.assign({}, ...parts));
  const policy = (Statement) =>
    fc.record({
      principals: some(oneOf('ada', 'ada', 'g', '*')),
      document: fc.record({ Version: oneOf('2012-10-17', '2008-10-17'), Statement: fc.constant(Statement) }),
    });
  // Policies share their statements, and differ in version and principals.
  const policies = fc
    .array(fc.array(statement, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .chain((lists) => fc.array(oneOf(...lists).chain(policy), { minLength: 2, maxLength: 4 }));
  deletingChangesNoAnswer({
    world: fc.record({
      policies,
      groups: fc.subarray([
        { id: 'g', members: ['bob'] },
        { id: 'h', members: ['ada'] },
      ]),
    }),
    create: (engine) => engine.iam,
    requests: product({
      subject: ['ada', 'bob', 'h', '*'],
      action: ['s:a', 's:b', 't:a'],
      resource: ['a', 'ab', 'b', 'a*', 'a${k}', '${k}', 'a${*}'],
      context: [{}, { k: 'b' }, { k: 'b', j: 'b' }, { j: '${k}' }],
    }),
    remove: removeItems(({ document }) => document.Statement),
    codes: USELESS,
    runs: 200,
  });
});

test('in rbac, deleting the permissions and roles that lint calls useless changes no answer', () => {
  const permissions = fc.array(oneOf('post.read', 'post.edit', { action: 'read', resource: 'post' }), {
    maxLength: 3,
  });
  const role = fc
    .tuple(any.role, fc.oneof(permissions, fc.constant([])))
    .map(([one, list]) => ({ ...one, permissions: list }));
  deletingChangesNoAnswer({
    world: fc.record({
      roles: fc.uniqueArray(role, { selector: ({ id }) => id, minLength: 2, maxLength: 4 }),
      constraints: fc.subarray([{ type: 'exclusive-active', roles: ['a', 'ab'] }]),
    }),
    create: (engine) => engine.rbac,
    requests: product({
      subject: ['a', 'b', 'aa', 'b:a'],
      roles: [[], ['a'], ['b'], ['ab']],
      action: ['read', 'edit'],
      resource: ['post', 'post:1'],
    }),
    remove: removeItems((document) => document.permissions),
    codes: ['duplicate', 'unused_role'],
    runs: 200,
  });
});

test('in kubernetes, deleting the manifests that lint calls useless changes no answer', () => {
  const apiVersion = 'rbac.authorization.k8s.io/v1';
  const name = oneOf('a', 'b', 'c', 'd');
  const role = fc.record({
    apiVersion: fc.constant(apiVersion),
    kind: fc.constant('ClusterRole'),
    metadata: fc.record({ name, labels: fc.record({ part: oneOf('x', 'y') }) }),
    rules: oneOf('get', 'list', 'watch').map((verb) => [
      { apiGroups: [''], resources: ['pods'], verbs: [verb] },
    ]),
    aggregationRule: oneOf(
      null,
      ...['x', 'y'].map((part) => ({ clusterRoleSelectors: [{ matchLabels: { part } }] })),
    ),
  });
  const binding = fc.record({
    apiVersion: fc.constant(apiVersion),
    kind: fc.constant('RoleBinding'),
    metadata: fc.record({ name, namespace: oneOf('n', 'n', 'm') }),
    roleRef: fc.record({ kind: fc.constant('ClusterRole'), name: oneOf('a', 'b') }),
    subjects: some(fc.record({ kind: oneOf('User', 'Group'), name: fc.constant('ada') })),
  });
  deletingChangesNoAnswer({
    world: fc.record({
      roles: fc.array(role, { minLength: 3 }),
      bindings: fc.array(binding, { maxLength: 6 }),
    }),
    create: (engine) => engine.kubernetes,
    requests: product({
      subject: ['ada', 'bob'],
      roles: [[], ['ada']],
      action: ['get', 'list', 'watch'],
      resource: ['pods'],
      context: [{ namespace: 'n' }, { namespace: 'm' }],
    }),
    codes: ['duplicate', 'never_matches', 'unused_role', 'missing_role'],
    runs: 150,
  });
});
