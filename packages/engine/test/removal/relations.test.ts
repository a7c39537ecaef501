import { expect, test } from 'vitest';
import { DRIVE, HEADER, reads, tuple } from '../support/relations.js';
import { engineWithRemoval } from '../support/removal.js';

const [PAST, SOON, LATER] = ['2001', '2101', '2102'].map((year) => ({
  expiresAt: `${year}-01-01T00:00:00Z`,
}));
const idsOf = (items) => items.map(({ id }) => id);

function engineWith(text, tuples) {
  const engine = engineWithRemoval();
  engine.relations.schemas.put({ id: 'app', text });
  for (const one of tuples) engine.relations.tuples.put(typeof one === 'string' ? tuple(one) : one);
  return engine;
}

test('grants go, blocks and blocked teams stay, and the block of a team that also grants is copied', () => {
  const { relations, remove } = engineWith(DRIVE, [
    'document:1#owner@user:bob',
    tuple('document:2#viewer@user:bob', PAST),
    tuple('document:2#blocked@user:bob', { condition: { name: 'flagged' } }),
    'team:banned#member@user:bob',
    'document:3#blocked@team:banned#member',
    tuple('team:interns#member@user:bob', LATER),
    'document:1#viewer@team:interns#member',
    tuple('folder:hr#blocked@team:interns#member', SOON),
    'document:4#parent@folder:hr',
    'document:4#viewer@user:*',
  ]);
  const { removed, kept, copied, wildcards } = remove('user:bob');
  expect(idsOf(removed)).toEqual([
    'document:1#owner@user:bob',
    'document:2#viewer@user:bob',
    'team:interns#member@user:bob',
  ]);
  expect(idsOf(kept)).toEqual(['document:2#blocked@user:bob', 'team:banned#member@user:bob']);
  expect(copied).toMatchObject([{ id: 'folder:hr#blocked@user:bob', from: 'team:interns#member@user:bob' }]);
  expect(wildcards).toMatchObject([{ id: 'document:4#viewer@user:*', pattern: 'user:*' }]);
  expect(relations.tuples.get(copied[0].id)).toMatchObject(SOON);
  expect(relations.isAllowed(reads('user:bob', 'document:4'))).toBe(false);
});

const TEAMS_ONLY = `${HEADER}type user
type team
  relations
    define member: [user]
type document
  relations
    define viewer: [user:*, team#member]
    define blocked: [team#member]
    define read: viewer but not blocked
`;
const IN_MIXED_TEAM = [
  'team:a#member@user:bob',
  'document:1#viewer@team:a#member',
  'document:2#blocked@team:a#member',
];

test('a block that no tuple can preserve refuses the removal, if a wildcard would let the subject in', () => {
  const { remove } = engineWith(TEAMS_ONLY, [...IN_MIXED_TEAM, 'document:2#viewer@user:*']);
  expect(() => remove('user:bob')).toThrow(
    'without the tuple "team:a#member@user:bob" they could gain "read" on "document:2"',
  );
});

test.for([
  ['nothing would let the subject in', ['document:1#viewer@user:*']],
  [
    'another block stays',
    ['document:2#viewer@user:*', 'team:b#member@user:bob', 'document:2#blocked@team:b#member'],
  ],
])('such a block is no obstacle if %s', ([, more]) => {
  const { remove } = engineWith(TEAMS_ONLY, [...IN_MIXED_TEAM, ...more]);
  expect(idsOf(remove('user:bob').removed)).toEqual(['team:a#member@user:bob']);
});

const MANAGERS = `${HEADER}type user
  relations
    define manager: [user]
type report
  relations
    define author: [user]
    define subject: [user]
    define approve: manager from author
    define read: [user:*] but not manager from subject
`;

test('the report warns when others lose what they held through the subject', () => {
  const { remove } = engineWith(MANAGERS, ['user:bob#manager@user:ada', 'report:1#author@user:bob']);
  expect(remove('user:bob').warnings).toEqual([
    expect.stringContaining('whoever is "manager" of "user:bob"'),
  ]);
});

test('a tuple through which others are blocked refuses the removal', () => {
  const { remove } = engineWith(MANAGERS, ['user:bob#manager@user:ada', 'report:1#subject@user:bob']);
  expect(() => remove('user:bob')).toThrow('"report:1#subject@user:bob" may keep out whoever is "manager"');
});

test.for(['user:*', 'team:a#member'])('%s is refused, since it stands for many', (subject) => {
  const { remove } = engineWith(DRIVE, [`document:1#viewer@${subject}`]);
  expect(() => remove(subject)).toThrow('stands for many subjects');
});

test("a block of the subject's own that ends sooner than the team's is extended", () => {
  const { relations, remove } = engineWith(DRIVE, [
    'team:a#member@user:bob',
    'document:1#viewer@team:a#member',
    tuple('document:2#blocked@team:a#member', LATER),
    tuple('document:2#blocked@user:bob', SOON),
  ]);
  remove('user:bob');
  expect(relations.tuples.get('document:2#blocked@user:bob')).toMatchObject(LATER);
});

const CONDITIONAL = `${HEADER}type user
type team
  relations
    define member: [user, user with over]
type document
  relations
    define viewer: [user:*, team#member]
    define suspect: [team#member]
    define watched: [user:*]
    define blocked: [user, user with over, team#member, team#member with over] or (suspect and watched)
    define read: viewer but not blocked
condition over(x: int, least: int) {
  x > least
}
`;
const over = (least) => ({ condition: { name: 'over', context: { least } } });
const AS_MEMBER = [
  tuple('team:a#member@user:bob', over(1)),
  'document:1#viewer@team:a#member',
  'document:2#viewer@user:*',
];

test('a copied block keeps the condition of the membership', () => {
  const { relations, remove } = engineWith(CONDITIONAL, [...AS_MEMBER, 'document:2#blocked@team:a#member']);
  remove('user:bob');
  expect([1, 2].map((x) => relations.isAllowed(reads('user:bob', 'document:2', { context: { x } })))).toEqual(
    [true, false],
  );
});

test.for([
  ['two conditions', [tuple('document:2#blocked@team:a#member', over(5))]],
  ['an "and"', ['document:2#suspect@team:a#member', 'document:2#watched@user:*']],
])('a block that depends on %s is not copied inexactly', ([, more]) => {
  expect(() => engineWith(CONDITIONAL, [...AS_MEMBER, ...more]).remove('user:bob')).toThrow(
    'no single tuple',
  );
});

const ON_ROWS = `${HEADER}
type user
type team
  relations
    define member: [user]
type project
  relations
    define viewer: [team#member]
    define blocked: [BLOCKED]
type document
  relations
    define project: [project]
    define owner: [user]
    define read: (owner or viewer from project) but not blocked from project
`;

function engineOnRows(blocked) {
  const engine = engineWithRemoval();
  const columns = ['document#project', 'document#owner'];
  engine.relations.schemas.put({ id: 'app', text: ON_ROWS.replace('BLOCKED', blocked), columns });
  for (const id of [
    'team:a#member@user:bob',
    'project:1#viewer@team:a#member',
    'project:2#blocked@team:a#member',
  ])
    engine.relations.tuples.put(tuple(id));
  return engine;
}

test('a block that reaches rows through a column is copied, and the report says that rows may name the subject', () => {
  const { relations, remove } = engineOnRows('user, team#member');
  const { copied, warnings } = remove('user:bob');
  expect(idsOf(copied)).toEqual(['project:2#blocked@user:bob']);
  expect(warnings).toEqual([expect.stringContaining('"document#owner" is a column')]);
  const columns = { project: 'project:2', owner: 'user:bob' };
  expect(relations.isAllowed(reads('user:bob', 'document:1', { columns }))).toBe(false);
});

test('a removal is refused if such a block cannot be copied, since a row may grant what it keeps out', () => {
  expect(() => engineOnRows('team#member').remove('user:bob')).toThrow('could gain "read" on "document:*"');
});
