import fc from 'fast-check';

// The alphabets are tiny, so that patterns match often and the index's shelves get crowded.

export const FLAVORS = ['exact', 'glob', 'regex'];
const TEXT = ['a', 'b', ':', 'ab'];
const WILDCARDS = {
  exact: ['*'],
  glob: ['*', '*', '**', '?', '[ab]', '[!a]', '{a,b:}', '{,b,*a}'],
  regex: ['<.*>', '<.+>', '<[^:]*>', '<a|b>', '<[ab]+>', '<(a|b:)?>', '<a*>', '<.>', '<a.*|b>'],
};
const ROLES = ['a', 'b', 'a:', 'ab'];

const joined = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((some) => some.join(''));

export const value = (maxLength) => joined([...TEXT, ...TEXT, '\n', '😀'], maxLength);
export const pattern = (flavor, maxLength) => joined([...TEXT, ...TEXT, ...WILDCARDS[flavor]], maxLength);
const subject = fc.constantFrom('a', 'b', 'aa', 'b:a', 'ab', ':');

export function policy(flavor) {
  const list = (item) =>
    fc.oneof(
      { weight: 8, arbitrary: fc.array(item, { minLength: 1, maxLength: 2 }) },
      { weight: 1, arbitrary: fc.array(item, { minLength: 30, maxLength: 45 }) },
    );
  return fc.record({
    id: fc.nat(60).map((n) => `p${n}`),
    subjects: list(fc.oneof(subject, pattern(flavor, 3))),
    actions: list(pattern(flavor, 1)),
    resources: list(fc.oneof(pattern(flavor, 1), pattern(flavor, 4))),
    effect: fc.constantFrom('allow', 'allow', 'allow', 'allow', 'allow', 'deny'),
    conditions: fc.option(
      fc.record({ mfa: fc.constant({ type: 'BooleanCondition', options: { value: true } }) }),
      { freq: 2 },
    ),
  });
}

/** A role inherits only roles that come after it, so there is no cycle. */
export const role = fc.nat(ROLES.length - 1).chain((i) =>
  fc.record({
    id: fc.constant(ROLES[i]),
    members: fc.uniqueArray(subject, { maxLength: 3 }),
    inherits: fc.subarray(ROLES.slice(i + 1)),
  }),
);

export const request = fc.record({
  subject,
  action: fc.constantFrom('a', 'b', ''),
  resource: value(3),
  context: fc.record({ mfa: fc.boolean() }),
  roles: fc.oneof(fc.constant([]), fc.subarray([...ROLES, 'bb'], { maxLength: 1 })),
});

export function world(flavor) {
  const byId = { selector: ({ id }) => id, size: 'max' };
  return fc.record({
    policies: fc.uniqueArray(policy(flavor), { ...byId, maxLength: 30 }),
    roles: fc.uniqueArray(role, { ...byId, maxLength: 3 }),
    requests: fc.array(request, { minLength: 15, maxLength: 15 }),
  });
}

export function check(arbitrary, predicate, numRuns = 60) {
  fc.assert(fc.property(arbitrary, predicate), { seed: 20_05, numRuns });
}
