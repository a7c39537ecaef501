import { expect, test } from 'vitest';
import { requirePermission } from '../../../middleware/src/index.js';
import { testStore } from '../support/http.js';
import {
  IN_OFFICE,
  LATER,
  LATEST,
  SOON,
  mayShare,
  project,
  put,
  serveSharing,
} from '../support/sharing-app.js';

const EXTENDS = /^403 This could extend your own access/;
const UNTIL = { expiresAt: LATER };
const IN_TEAM = { 'team:7#member@user:bob': {} };
const EDITOR = { 'project:1#editor@user:bob': UNTIL };

async function serveWith(tuples, options) {
  const served = await serveSharing({ accepts: () => true, ...options });
  for (const [id, terms] of Object.entries(tuples)) await put(served.store, id, terms);
  return { ...served, bob: served.as('bob') };
}

test.each([
  ['their own tuple', EDITOR, 'user:bob', 'editor'],
  ['another relation', EDITOR, 'user:bob', 'viewer'],
  ['everybody', EDITOR, 'user:*', 'viewer'],
  ['their team', { ...EDITOR, ...IN_TEAM }, 'team:7#member', 'editor'],
  ["their team's tuple", { ...IN_TEAM, 'project:1#editor@team:7#member': UNTIL }, 'team:7#member', 'editor'],
  ["a copy of their team's", { ...IN_TEAM, 'project:1#editor@team:7#member': UNTIL }, 'user:bob', 'editor'],
  [
    'a copy that outlasts their place in the team',
    { 'team:7#member@user:bob': UNTIL, 'project:1#editor@team:7#member': {} },
    'user:bob',
    'editor',
  ],
  [
    'a team around theirs',
    { ...EDITOR, ...IN_TEAM, 'team:8#member@team:7#member': {} },
    'team:8#member',
    'editor',
  ],
  [
    'a team that they are in under a condition',
    { ...EDITOR, 'team:7#member@user:bob': { condition: IN_OFFICE } },
    'team:7#member',
    'editor',
  ],
  ['a team that they could join', { ...EDITOR, 'team:7#lead@user:bob': {} }, 'team:7#member', 'editor'],
  [
    'a team around one that they could join',
    {
      ...EDITOR,
      'team:7#lead@user:bob': {},
      'team:8#member@team:7#member': {},
      'team:7#member@team:9#member': {},
      'team:9#member@team:8#member': {},
      'team:10#member@team:8#member': {},
    },
    'team:10#member',
    'editor',
  ],
  ['a team that is read with "from"', { ...EDITOR, ...IN_TEAM }, 'team:7', 'crew'],
  ['a copy of a role in the organisation', { 'org:1#admin@user:bob': UNTIL }, 'user:bob', 'owner'],
])('nobody extends their access by way of %s', async (_name, tuples, subject, relation) => {
  const { bob, ada, refused } = await serveWith(tuples);
  expect(await refused(bob, 'PUT', { subject, relation })).toMatch(EXTENDS);
  expect(await refused(bob, 'PUT', { subject, relation, expiresAt: null })).toMatch(EXTENDS);
  expect(await refused(bob, 'PUT', { subject, relation, expiresAt: LATEST })).toMatch(EXTENDS);
  // As text this comes before LATER, but it is an hour after.
  expect(await refused(bob, 'PUT', { subject, relation, expiresAt: '2090-12-31T23:00:00-02:00' })).toMatch(
    EXTENDS,
  );
  expect((await bob('PUT', { subject, relation, expiresAt: LATER })).status).toBe(200);
  expect((await bob('PUT', { subject, relation, expiresAt: SOON })).status).toBe(200);
  expect((await ada('DELETE', { subject, relation })).status).toBe(204);
  expect((await ada('PUT', { subject, relation })).status).toBe(200);
});

test('nobody sheds a condition by granting themselves a copy without it', async () => {
  const { bob, refused } = await serveWith({
    ...IN_TEAM,
    'project:1#editor@user:bob': { condition: IN_OFFICE },
  });
  expect(await refused(bob, 'PUT', { subject: 'team:7#member', relation: 'editor', ...UNTIL })).toMatch(
    EXTENDS,
  );
  expect((await bob('PUT', { subject: 'user:cy', relation: 'editor' })).status).toBe(200);
});

test('somebody whose access ends can grant to other people and teams for good', async () => {
  const { bob } = await serveWith({ ...EDITOR, ...IN_TEAM });
  for (const [subject, relation] of [
    ['user:cy', 'editor'],
    ['team:8#member', 'editor'],
    ['team:8', 'crew'],
  ])
    expect((await bob('PUT', { subject, relation })).status).toBe(200);
});

test('somebody else can extend it', async () => {
  const { ada } = await serveWith(EDITOR);
  expect((await ada('PUT', { subject: 'user:bob', relation: 'editor' })).status).toBe(200);
});

test('nobody renews their own expired grant', async () => {
  const { ada, refused } = await serveWith({
    'project:1#viewer@user:ada': { expiresAt: '2001-01-01T00:00:00Z' },
  });
  expect(await refused(ada, 'PUT', { subject: 'user:ada', relation: 'viewer', ...UNTIL })).toMatch(EXTENDS);
});

test('somebody whose access does not end may share with their own team', async () => {
  const { bob } = await serveWith({
    ...IN_TEAM,
    'org:1#admin@user:bob': UNTIL,
    'project:1#owner@user:bob': {},
  });
  expect((await bob('PUT', { subject: 'team:7#member', relation: 'editor' })).status).toBe(200);
});

test("an owner with no end date may extend their own team's share", async () => {
  const tuples = { ...IN_TEAM, 'project:1#owner@user:bob': {}, 'project:1#editor@team:7#member': UNTIL };
  const { bob } = await serveWith(tuples);
  const share = { subject: 'team:7#member', relation: 'editor' };
  expect((await bob('PUT', { ...share, expiresAt: LATEST })).status).toBe(200);
  expect((await bob('PUT', share)).status).toBe(200);
});

test.each([
  ['asks for that relation', requirePermission('project.editor', { resource: project })],
  ['asks nothing that the router can see', (_req, _res, next) => next()],
])("an owner does not extend their own team's share if its guard %s", async (_name, editor) => {
  const tuples = { ...IN_TEAM, 'project:1#owner@user:bob': {}, 'project:1#editor@team:7#member': UNTIL };
  const { bob, refused } = await serveWith(tuples, {
    resource: 'project:{id:int}',
    grants: { editor },
    keepOne: undefined,
  });
  expect(await refused(bob, 'PUT', { subject: 'team:7#member', relation: 'editor' })).toMatch(EXTENDS);
});

test("an editor with no end date does not extend their team's ownership", async () => {
  const tuples = { ...IN_TEAM, 'project:1#editor@user:bob': {}, 'project:1#owner@team:7#member': UNTIL };
  const { bob, refused } = await serveWith(tuples, { grants: { owner: mayShare } });
  expect(await refused(bob, 'PUT', { subject: 'team:7#member', relation: 'owner' })).toMatch(EXTENDS);
});

test.each(['expires', 'is revoked'])('a grant that %s just after the guard is not renewed', async (how) => {
  let now = Date.now();
  const store = await testStore({ dsn: 'memory', now: () => now });
  const accepts = async () => {
    if (how === 'expires') now = Date.parse(LATEST);
    else await store.relations.tuples.delete('project:1#editor@user:bob');
    return true;
  };
  const { bob } = await serveWith(EDITOR, { store, accepts });
  expect((await bob('PUT', { subject: 'user:bob', relation: 'viewer' })).status).toBe(403);
  expect(await store.relations.tuples.count({ relation: 'viewer' })).toBe(0);
});

test.each([
  ['an expiry', { 'project:1#owner@user:bob': UNTIL }],
  ['a condition', { 'project:1#owner@user:bob': { condition: IN_OFFICE } }],
  ['a block', { 'project:1#owner@user:bob': {}, 'project:1#blocked@user:bob': {} }],
  [
    'a block that only the guard reads',
    { 'project:1#owner@user:bob': {}, 'project:1#suspended@user:bob': {} },
  ],
  ['no members', { 'project:1#owner@team:7#member': {} }],
])('another owner with %s does not let the last one go', async (_name, tuples) => {
  const { ada, refused } = await serveWith(tuples);
  const own = { subject: 'user:ada', relation: 'owner' };
  expect(await refused(ada, 'DELETE', own)).toMatch(/^409 There must be one "owner"/);
  expect(await refused(ada, 'PUT', { ...own, ...UNTIL })).toMatch(/^409/);
  expect((await ada('PUT', own)).status).toBe(200);
  expect((await ada('PUT', { ...own, subject: 'user:cy' })).status).toBe(200);
  expect((await ada('DELETE', own)).status).toBe(204);
});
