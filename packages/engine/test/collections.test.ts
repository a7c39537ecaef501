import { describe, expect, test } from 'vitest';
import { Engine, KetoneError } from '@ketone/engine';
import { REQUEST, policy, thrownBy } from './support/policies.js';

describe('documents', () => {
  test('absent fields read back as they do in Keto', () => {
    const { glob } = new Engine();
    expect(glob.policies.put({ id: 'p', effect: 'deny', description: null })).toStrictEqual({
      id: 'p',
      description: '',
      subjects: null,
      resources: null,
      actions: null,
      effect: 'deny',
      conditions: null,
    });
    expect(glob.roles.put({ id: 'r' })).toStrictEqual({ id: 'r', description: '', members: null });
    expect(glob.roles.put({ id: 'r', members: [] }).members).toEqual([]);
  });

  test.each([undefined, null, ''])('the id %j becomes a UUID', (id) => {
    expect(new Engine().glob.policies.put(policy({ id })).id).toMatch(
      /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/,
    );
  });

  test('the engine keeps its own copy of what goes in and comes out', () => {
    const { glob } = new Engine();
    const input = policy({ id: 'p', meta: { tags: ['a'] } });
    for (const document of [
      input,
      glob.policies.put(input),
      glob.policies.get('p'),
      ...glob.policies.list(),
    ]) {
      document.subjects[0] = 'users:eve';
      document.meta.tags.push('b');
    }
    expect(glob.policies.get('p')).toMatchObject({ subjects: ['users:ada'], meta: { tags: ['a'] } });
    expect(glob.isAllowed({ ...REQUEST, subject: 'users:eve' })).toBe(false);
  });

  test.each([
    [{ condition: {} }, 'condition', 'did you mean "conditions"?'],
    [{ effect: undefined }, 'effect', 'is required'],
    [{ effect: 'Allow' }, 'effect', 'did you mean "allow"?'],
    [{ subjects: 'users:ada' }, 'subjects', 'must be a list'],
    [{ actions: ['read', 7] }, 'actions[1]', 'must be a string'],
    [{ Subjects: ['users:eve'] }, 'subjects', 'is given twice'],
    [{ conditions: new Map([['a', 1]]) }, 'conditions', 'JSON'],
    [{ meta: { n: Infinity } }, 'meta.n', 'JSON'],
    [{ id: 7 }, 'id', 'must be a string'],
    [{ id: 'a\0' }, 'id', 'without NUL'],
    [{ id: '\ud800' }, 'id', 'well-formed'],
    [{ id: 'é'.repeat(513) }, 'id', '1,024 bytes'],
  ])('a refused put names the field and changes nothing: %j', (fields, field, cause) => {
    const { glob } = new Engine();
    const stored = glob.policies.put(policy({ id: 'p' }));
    const error = thrownBy(() => glob.policies.put(policy({ id: 'p', ...fields })));
    expect(error).toBeInstanceOf(KetoneError);
    expect(error.field).toBe(field);
    expect(error.message).toContain(cause);
    expect(glob.policies.list()).toEqual([stored]);
  });

  test('a value that refers to itself is refused', () => {
    const meta = {};
    meta.self = meta;
    expect(thrownBy(() => new Engine().glob.policies.put(policy({ meta }))).code).toBe('limit_exceeded');
  });

  test("an error shows a user's text without control characters", () => {
    const error = thrownBy(() => new Engine().glob.policies.put(policy({ '\u001b[2J\n\u009b': 1 })));
    expect(error.message).toMatch(/^[ -~]+$/);
  });

  test('get and delete without an id are errors', () => {
    const { policies } = new Engine().glob;
    policies.put(policy());
    expect(thrownBy(() => policies.get(undefined)).field).toBe('id');
    expect(thrownBy(() => policies.delete(undefined)).field).toBe('id');
    expect(policies.count()).toBe(1);
  });

  test('the flavors hold separate documents', () => {
    const engine = new Engine();
    engine.glob.policies.put(policy());
    expect([engine.exact, engine.glob, engine.regex].map((model) => model.isAllowed(REQUEST))).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe('lists', () => {
  const { glob } = new Engine();
  for (const id of ['c', 'a', 'b']) glob.policies.put(policy({ id }));
  glob.policies.put(policy({ id: 'c', subjects: ['users:*'], description: 'For Everyone' }));
  glob.roles.put({ id: 'r', members: ['users:ada'] });
  const ids = (query) => glob.policies.list(query).map(({ id }) => id);

  test('keep the order of first creation', () => {
    expect(ids()).toEqual(['c', 'a', 'b']);
  });

  test('filter by the literal text, and then page', () => {
    expect(ids({ subject: 'users:ada', offset: 1, limit: 5 })).toEqual(['b']);
    expect(ids({ subject: 'users:*', action: 'read' })).toEqual(['c']);
    expect(ids({ id: ['b', 'c'] })).toEqual(['c', 'b']);
    expect(glob.policies.count({ subject: 'users:ada', limit: 1 })).toBe(2);
  });

  test('search finds text in any field and among the members', () => {
    expect(ids({ search: 'everyONE' })).toEqual(['c']);
    expect(glob.roles.count({ search: 'ADA' })).toBe(1);
  });

  test('refuse a filter that they do not have', () => {
    expect(thrownBy(() => ids({ subjects: 'users:ada' })).message).toContain('did you mean "subject"?');
  });
});

describe('roles', () => {
  function withRoles(...roles) {
    const { glob } = new Engine();
    glob.policies.put(policy({ subjects: ['roles:reader'] }));
    for (const role of roles) glob.roles.put(role);
    return glob;
  }

  test('a deny on a role overrides an allow on its member', () => {
    const glob = withRoles({ id: 'roles:banned', members: ['users:ada'] });
    glob.policies.put(policy());
    glob.policies.put(policy({ subjects: ['roles:ban*'], effect: 'deny' }));
    expect(glob.isAllowed(REQUEST)).toBe(false);
  });

  test('a role that is a member of a role does not pass its members on', () => {
    const glob = withRoles(
      { id: 'roles:reader', members: ['roles:staff'] },
      { id: 'roles:staff', members: ['users:ada'] },
    );
    expect(glob.isAllowed(REQUEST)).toBe(false);
  });

  test('members are literal', () => {
    expect(withRoles({ id: 'roles:reader', members: ['users:*'] }).isAllowed(REQUEST)).toBe(false);
  });

  test('members are added once, in order, and create the role', () => {
    const { roles } = withRoles();
    roles.addMembers('r', ['b', 'a', 'b']);
    expect(roles.addMembers('r', ['a', 'c']).members).toEqual(['b', 'a', 'c']);
    expect(roles.removeMember('r', 'a').members).toEqual(['b', 'c']);
    expect(thrownBy(() => roles.removeMember('none', 'a')).code).toBe('not_found');
  });

  test('inheritance goes to any depth, and ends when a link is deleted', () => {
    const chain = Array.from({ length: 20_000 }, (_, i) => ({
      id: `r${i}`,
      inherits: [i === 0 ? 'roles:reader' : `r${i - 1}`],
    }));
    const glob = withRoles(...chain);
    const request = { ...REQUEST, roles: ['r19999'] };
    expect(glob.isAllowed(request)).toBe(true);
    glob.roles.delete('r7');
    expect(glob.isAllowed(request)).toBe(false);
  });

  test('a cycle is refused and shown', () => {
    const { roles } = withRoles({ id: 'a', inherits: ['b'] }, { id: 'b', inherits: ['c'] });
    expect(thrownBy(() => roles.put({ id: 'c', inherits: ['a'] })).message).toBe(
      'inherits: would form a cycle: "c" -> "a" -> "b" -> "c"',
    );
    expect(thrownBy(() => roles.put({ id: 'd', inherits: ['d'] })).message).toContain('"d" -> "d"');
    expect(roles.count()).toBe(2);
  });
});

test.each([
  [{ subject: undefined }, 'subject'],
  [{ action: 7 }, 'action'],
  [{ resource: 'a'.repeat(8193) }, 'resource'],
  [{ roles: 'roles:admin' }, 'roles'],
  [{ context: Promise.resolve({}) }, 'context'],
  [{ context: [] }, 'context'],
])('a malformed request is an error and never an allow: %#', (fields, field) => {
  const { glob } = new Engine();
  glob.policies.put({ subjects: ['**'], actions: ['**'], resources: ['**'], effect: 'allow' });
  expect(thrownBy(() => glob.isAllowed({ ...REQUEST, ...fields })).field).toBe(field);
});
