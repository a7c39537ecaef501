import { describe, expect, test } from 'vitest';
import { Engine } from '@ketone/engine';
import { thrownBy } from '../support/policies.js';
import { DRIVE, reads, relationsWith, tuple } from '../support/relations.js';

const ADA = tuple('document:1#viewer@user:ada');
const small = (context) => ({ condition: { name: 'small', context } });
const ids = (tuples) => tuples.map(({ id }) => id);

test.each([
  [{ subject: 'ada' }, 'subject'],
  [{ subject: 'user:a b' }, 'subject'],
  [{ subject: 'user:a:b' }, 'subject'],
  [{ subject: 'team:*#member' }, 'subject'],
  [{ subject: 'team:7' }, 'subject'],
  [{ subject: 'user:*', relation: 'owner' }, 'subject'],
  [{ relation: 'read' }, 'relation'],
  [{ relation: 'veiwer' }, 'relation'],
  [{ resource: 'document:*' }, 'resource'],
  [{ resource: 'document:1#viewer' }, 'resource'],
  [{ resource: 'invoice:1' }, 'resource'],
  [{ resource: `document:${'x'.repeat(1024)}` }, 'id'],
  [{ id: 'mine' }, 'id'],
  [{ expiresAt: '2030-01-01T00:00:00' }, 'expiresAt'],
  [{ expiresAt: '2030-02-30T00:00:00Z' }, 'expiresAt'],
  [{ expiresAt: new Date(NaN) }, 'expiresAt'],
  [{ expiresAt: 1_900_000_000 }, 'expiresAt'],
  [{ expires: '2030-01-01T00:00:00Z' }, 'expires'],
  [{ condition: { name: 'flagged' } }, 'condition'],
  [small({ mots: 1 }), 'condition.context.mots'],
  [small({ most: 'ten' }), 'condition.context.most'],
  [small({ most: undefined }), 'condition.context.most'],
])('a tuple with %o is refused, in a write and in a request', (fields, field) => {
  const model = relationsWith(DRIVE);
  const bad = { ...ADA, ...fields };
  expect(thrownBy(() => model.tuples.put(bad))).toMatchObject({ name: 'KetoneError', field });
  expect(thrownBy(() => model.isAllowed(reads('user:ada', 'document:1', { tuples: [bad] }))).field).toBe(
    `tuples[0].${field}`,
  );
  expect(model.tuples.count()).toBe(0);
});

test('without a schema, the error says to put one', () => {
  expect(thrownBy(() => new Engine().relations.tuples.put(ADA)).message).toContain('put a schema first');
});

test('a put replaces the terms of a tuple in place, and what comes out is a copy', () => {
  const { tuples } = relationsWith(DRIVE, [
    { ...ADA, expiresAt: new Date(0) },
    'document:1#owner@user:a@example.com',
  ]);
  tuples.put({ ...ADA, ...small({ most: 1 }) }).condition.context.most = 99;
  expect(tuples.list()).toEqual([
    { id: 'document:1#viewer@user:ada', ...ADA, ...small({ most: 1 }) },
    { id: 'document:1#owner@user:a@example.com', ...tuple('document:1#owner@user:a@example.com') },
  ]);
});

test('delete takes a tuple or its id', () => {
  const { tuples } = relationsWith(DRIVE, [ADA, 'document:a@b#owner@user:c@d']);
  expect([ADA, ADA, 'document:a@b#owner@user:c@d', 'nonsense'].map((key) => tuples.delete(key))).toEqual([
    true,
    false,
    true,
    false,
  ]);
  expect(tuples.count()).toBe(0);
});

describe('deleteWhere', () => {
  const stored = [
    'document:1#viewer@team:7#member',
    'document:1#owner@user:ada',
    'document:2#owner@user:ada',
  ];

  test.each([
    [{ resource: 'document:1' }, [2]],
    [{ subject: 'user:ada' }, [0]],
    [{ subject: 'team:7#member' }, [1, 2]],
    [{ resource: 'document:1', relation: 'owner' }, [0, 2]],
    [{ resource: 'document:3' }, [0, 1, 2]],
  ])('with %o deletes just the tuples that match', (filter, kept) => {
    const { tuples } = relationsWith(DRIVE, stored);
    expect(tuples.deleteWhere(filter)).toBe(stored.length - kept.length);
    expect(ids(tuples.list())).toEqual(kept.map((i) => stored[i]));
  });

  test.each([
    [undefined],
    [{}],
    [{ relation: 'owner' }],
    [{ resource: 'document' }],
    [{ resource: 'document:1', subject: undefined }],
    [{ resource: 'document:1', relation: null }],
    [{ resource: 'document:1', user: 'user:ada' }],
  ])('refuses %o', (filter) => {
    const { tuples } = relationsWith(DRIVE, stored);
    expect(thrownBy(() => tuples.deleteWhere(filter)).code).toBe('invalid_input');
    expect(tuples.count()).toBe(stored.length);
  });
});

describe('expiry', () => {
  const expiresAt = '2030-01-01T01:00:00+01:00';
  const END = Date.parse(expiresAt);
  const stored = [
    { ...ADA, expiresAt },
    'document:2#owner@user:ada',
    tuple('document:2#blocked@user:ada', { expiresAt }),
  ];
  const readable = (model) => model.resources({ subject: 'user:ada', action: 'read', type: 'document' });

  test("ends a grant and a block by the engine's clock, with no write", () => {
    let now = END - 1;
    const model = relationsWith(DRIVE, stored, { now: () => new Date(now) });
    expect([readable(model), model.tuples.deleteExpired()]).toEqual([['document:1'], 0]);
    now = END;
    expect(readable(model)).toEqual(['document:2']);
    expect(model.isAllowed(reads('user:ada', 'document:1', { context: { now: 0 } }))).toBe(false);
    expect(model.permissions({ subject: 'user:ada' }).map(({ policy }) => policy)).toEqual([stored[1]]);
    expect([model.tuples.deleteExpired(), ids(model.tuples.list())]).toEqual([2, [stored[1]]]);
  });

  test('by a clock that gives no time neither grants, lifts a block, nor deletes', () => {
    const model = relationsWith(DRIVE, stored, { now: () => 'soon' });
    expect([readable(model), model.tuples.deleteExpired()]).toEqual([[], 0]);
    expect(thrownBy(() => new Engine({ now: END })).code).toBe('invalid_config');
  });
});
