// Each of these would take minutes, or overflow the stack, if a question were not linear in the tuples it reaches.
import { describe, expect, test } from 'vitest';
import { DRIVE, HEADER, reads, relationsWith } from '../support/relations.js';

const DEEP = 10_000;
const WIDE = 100_000;
const times = (count, create) => Array.from({ length: count }, (_, i) => create(i)).flat();
const readers = (model, resource) => model.subjects({ action: 'read', resource, type: 'user' }).subjects;

describe('a chain 10,000 deep', () => {
  const folders = times(DEEP, (i) => `folder:${i}#parent@folder:${i + 1}`);

  test.each([
    ['', []],
    [' that closes to a cycle', [`folder:${DEEP}#parent@folder:0`]],
  ])('of folders%s gives every question its answer', (_, closing) => {
    const model = relationsWith(DRIVE, [
      ...folders,
      ...closing,
      ...times(DEEP + 1, (i) => [`folder:${i}#viewer@user:${i}`, `document:${i}#parent@folder:${i}`]),
      `folder:${DEEP}#blocked@user:0`,
    ]);
    const top = `user:${DEEP}`;
    expect([top, 'user:0', 'user:x'].map((user) => model.isAllowed(reads(user, 'document:0')))).toEqual([
      true,
      false,
      false,
    ]);
    const explanation = JSON.parse(JSON.stringify(model.explain(reads(top, 'document:0'))));
    expect(explanation.tuples).toHaveLength(DEEP + 2);
    expect(model.explain(reads('user:0', 'document:0')).policies.at(-1)).toBe(
      `folder:${DEEP}#blocked@user:0`,
    );
    expect(model.explain(reads('user:x', 'document:0'))).toMatchObject({
      reason: 'no-match',
      truncated: true,
    });
    expect(model.resources({ subject: top, action: 'read', type: 'document' })).toHaveLength(DEEP + 1);
    expect(readers(model, 'document:0')).toHaveLength(DEEP);
  });

  test('with an exclusion at each level keeps out just those who are blocked on the way', () => {
    const schema = `${HEADER}type user\ntype folder\n  relations
    define parent: [folder]
    define blocked: [user]
    define read: ([user] or read from parent) but not blocked\n`;
    const model = relationsWith(schema, [
      ...folders,
      ...times(DEEP, (i) => [`folder:${i + 1}#read@user:${i}`, `folder:${i}#blocked@user:${2 * i}`]),
    ]);
    expect(readers(model, 'folder:0')).toEqual(times(DEEP / 2, (i) => `user:${2 * i + 1}`).sort());
    expect(model.resources({ subject: 'user:9998', action: 'read', type: 'folder' })).toHaveLength(DEEP / 2);
  });

  test('in which each level is the opposite of the next has an answer, until it closes to a cycle', () => {
    const schema = `${HEADER}type user\ntype folder\n  relations
    define parent: [folder]
    define read: [user:*] but not read from parent\n`;
    const model = relationsWith(schema, [...folders, ...times(DEEP + 1, (i) => `folder:${i}#read@user:*`)]);
    const readable = () => model.resources({ subject: 'user:ada', action: 'read', type: 'folder' });
    expect(readable()).toEqual(times(DEEP / 2 + 1, (i) => `folder:${2 * i}`).sort());
    model.tuples.put({ subject: 'folder:0', relation: 'parent', resource: `folder:${DEEP}` });
    expect(readable()).toEqual([]);
  });
});

test('diamonds with 2^1000 paths are walked once', () => {
  const layer = (i) =>
    ['aa', 'ab', 'ba', 'bb'].map(([x, y]) => `team:${x}${i}#member@team:${y}${i + 1}#member`);
  const model = relationsWith(DRIVE, [
    ...times(1000, layer),
    'document:1#viewer@team:a0#member',
    'team:b1000#member@user:ada',
  ]);
  expect(['user:ada', 'user:bob'].map((user) => model.isAllowed(reads(user, 'document:1')))).toEqual([
    true,
    false,
  ]);
  expect(model.explain(reads('user:bob', 'document:1')).allowed).toBe(false);
  expect(model.resources({ subject: 'user:ada', action: 'member', type: 'team' })).toHaveLength(2001);
  expect(readers(model, 'document:1')).toEqual(['user:ada']);
});

test('a group of 100,000 is listed whole, and can be deleted', () => {
  const members = times(WIDE, (i) => `team:all#member@user:${i}`);
  const model = relationsWith(DRIVE, [
    ...members,
    'document:1#viewer@team:all#member',
    'document:1#blocked@user:7',
  ]);
  expect(times(2000, (i) => model.isAllowed(reads(`user:${i}`, 'document:1'))).indexOf(false)).toBe(7);
  expect(readers(model, 'document:1')).toHaveLength(WIDE - 1);
  expect(model.tuples.deleteWhere({ resource: 'team:all' })).toBe(WIDE);
  expect(readers(model, 'document:1')).toEqual([]);
});

test('a user with 100,000 grants gets them all, in a list and in a filter', () => {
  const grants = times(WIDE, (i) => `document:${i}#owner@user:ada`);
  const model = relationsWith(DRIVE, [...grants, 'document:7#blocked@user:ada']);
  expect(times(2000, (i) => model.isAllowed(reads('user:ada', `document:${i}`))).indexOf(false)).toBe(7);
  expect(model.filter(reads('user:ada', 'document:{id:int}')).formula.values).toHaveLength(WIDE - 1);
});

test('a schema whose relations form a chain of 3,000 needs no stack', () => {
  const chain = times(3000, (i) => `    define r${i}: r${i + 1} and r3000\n`).join('');
  const model = relationsWith(
    `${HEADER}type user\ntype doc\n  relations\n${chain}    define r3000: [user]\n`,
    ['doc:1#r3000@user:ada'],
  );
  expect(model.isAllowed({ subject: 'user:ada', action: 'r0', resource: 'doc:1' })).toBe(true);
  expect(model.permissions({ subject: 'user:ada' })[0].actions).toHaveLength(3001);
});
