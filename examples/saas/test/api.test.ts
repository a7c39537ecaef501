import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeDatabases } from '../../../packages/admin-api/test/support/databases.js';
import { signUp, startSaas } from './support/saas.js';

const TEXTS = { name: 'Plan', body: 'Text' };
const idOf = (path) => path.split('/')[2];

describeDatabases('the SaaS example', (kind, create) => {
  let database, app;
  beforeAll(async () => {
    database = await create();
    app = await startSaas({ DSN: database.dsn });
  });
  afterAll(() => app?.stop());
  const person = () => signUp(app.call, randomUUID());
  const count = async (table) => {
    const name = kind === 'mysql' ? table : `"${table}"`;
    return Number((await database.sql(`SELECT COUNT(*) AS total FROM ${name}`))[0].total);
  };

  /** Ada's organisation has Bob as a member, a project and a document. Zoe is an outsider. */
  async function tenant() {
    const [ada, bob, zoe] = await Promise.all([person(), person(), person()]);
    await ada.grant(ada.org, 'member', bob);
    const project = await ada.create(ada.org, 'projects', { name: 'Site' });
    const document = await ada.create(project, 'documents', TEXTS);
    const listed = async (who) => (await who.get(`${ada.org}/documents`)).documents;
    return { ada, bob, zoe, project, document, listed };
  }

  test('a sign-up stores the user, the organisation and its owner, or none of them', async () => {
    const counts = () => Promise.all(['user', 'org', 'ketone_documents'].map(count));
    const before = await counts();
    expect((await app.call('POST', '/sign-up', { name: 'ada', org: 'Second' })).status).toBe(409);
    await database.sql('ALTER TABLE ketone_changes RENAME TO away');
    const { status } = await app.call('POST', '/sign-up', { name: 'new', org: 'New' });
    await database.sql('ALTER TABLE away RENAME TO ketone_changes');
    expect(status).toBeGreaterThanOrEqual(500);
    expect(await counts()).toEqual(before);

    const owner = await signUp(app.call, 'new');
    expect((await owner.get('/me')).orgs).toMatchObject([{ name: 'new Ltd', actions: ['edit', 'manage'] }]);
    expect(await counts()).toEqual(before.map((total) => total + 1));
  });

  test("sign-ups, the app's writes and sharing can come at once", async () => {
    const { ada, bob, project } = await tenant();
    const work = () => [person(), ada.create(project, 'documents', TEXTS), ada.grant(project, 'viewer', bob)];
    await Promise.all([...work(), ...work(), ...work()]);
    expect((await bob.get(`${ada.org}/documents`)).documents).toHaveLength(4);
  });

  test('roles differ by organisation, and an outsider reaches no route', async () => {
    const { ada, bob, zoe, project, document } = await tenant();
    const { orgs } = await bob.get('/me');
    expect(Object.fromEntries(orgs.map(({ id, actions }) => [`/orgs/${id}`, actions]))).toEqual({
      [ada.org]: ['edit'],
      [bob.org]: ['edit', 'manage'],
    });
    const team = await ada.create(ada.org, 'teams', { name: 'Design' });
    const forOwners = (who) => [
      ...[ada.org, team, project, document].flatMap((path) => [
        ['GET', `${path}/access`],
        ['PUT', `${path}/access`, { subject: who.subject, relation: path === document ? 'editor' : 'owner' }],
      ]),
      ['DELETE', `${ada.org}/people/${bob.subject}`],
      ['GET', document],
      ['PUT', document, TEXTS],
      ['PUT', `${document}/budget`, { budget: 1 }],
      ['PUT', project + document],
      ['POST', `${project}/documents`, TEXTS],
    ];
    const forMembers = [
      ...['documents', 'projects', 'teams', 'directory'].map((list) => ['GET', `${ada.org}/${list}`]),
      ...['projects', 'teams'].map((list) => ['POST', `${ada.org}/${list}`, { name: 'Mine' }]),
    ];
    for (const request of forOwners(bob)) expect(await bob.status(...request), String(request)).toBe(403);
    for (const request of [...forOwners(zoe), ...forMembers]) {
      expect([await zoe.status(...request), (await app.call(...request)).status], String(request)).toEqual([
        403, 401,
      ]);
    }
    expect(await bob.get(`${ada.org}/projects`)).toEqual([]);
    expect(await ada.status('GET', '/documents/abc')).toBe(404);
  });

  test("nothing can be shared with an outsider or another organisation's team", async () => {
    const { ada, bob, zoe, project, document } = await tenant();
    const otherTeam = await bob.create(bob.org, 'teams', { name: 'Friends' });
    const shouted = `user:${bob.subject.slice(5).toUpperCase()}`;
    for (const subject of [zoe.subject, `team:${idOf(otherTeam)}#member`, 'user:*', shouted]) {
      for (const path of [project, document])
        expect(await ada.status('PUT', `${path}/access`, { subject, relation: 'viewer' })).toBe(403);
    }
    expect(await ada.status('PUT', `${ada.org}/access`, { subject: shouted, relation: 'owner' })).toBe(403);
  });

  test('a share lasts until its date, in checks and in lists', async () => {
    const { ada, bob, document, listed } = await tenant();
    await ada.grant(document, 'viewer', bob, '2090-01-01T00:00:00Z');
    expect(await listed(bob)).toMatchObject([{ ...TEXTS, actions: [] }]);
    expect([await bob.status('GET', document), await bob.status('PUT', document, TEXTS)]).toEqual([200, 403]);
    await ada.grant(document, 'viewer', bob, new Date());
    expect([await bob.status('GET', document), await listed(bob)]).toEqual([403, []]);
  });

  test("the list's pages are full, and hold only what a team may read", async () => {
    const { ada, bob, project } = await tenant();
    const [team, shared] = [
      await ada.create(ada.org, 'teams', { name: 'Design' }),
      await ada.create(ada.org, 'projects', { name: 'Shared' }),
    ];
    await ada.grant(team, 'member', bob);
    await ada.grant(shared, 'viewer', { subject: `team:${idOf(team)}#member` });
    for (const [i, name] of [...'abcdefghijkl'].entries())
      await ada.create(i % 4 === 0 ? project : shared, 'documents', { name, body: '' });
    const page = async (number) => {
      const { documents, hasMore } = await bob.get(`${ada.org}/documents?page=${number}`);
      return [documents.map(({ name }) => name).join(''), hasMore];
    };
    expect([await page(1), await page(2)]).toEqual([
      ['bcdfghjk', true],
      ['l', false],
    ]);
    expect((await bob.get(`${bob.org}/documents`)).documents).toEqual([]);
  });

  test('only owners read or write the budget', async () => {
    const { ada, bob, project, document, listed } = await tenant();
    await ada.grant(project, 'editor', bob);
    expect(await ada.status('PUT', `${document}/budget`, { budget: 900 })).toBe(200);
    expect(await bob.status('PUT', `${document}/budget`, { budget: 1 })).toBe(403);
    expect(await bob.status('PUT', document, { ...TEXTS, budget: 1 })).toBe(400);
    expect(await bob.status('POST', `${project}/documents`, { ...TEXTS, budget: 1 })).toBe(400);
    expect(await bob.status('PUT', document, TEXTS)).toBe(200);
    expect(await listed(ada)).toMatchObject([{ budget: 900, actions: ['edit', 'manage'] }]);
    const seen = [await bob.get(document), ...(await listed(bob))];
    expect(seen.map((row) => ['budget' in row, row.actions])).toEqual(Array(2).fill([false, ['edit']]));
  });

  test('a move changes who has access, stores no tuple and stays in the organisation', async () => {
    const { ada, bob, project, document, listed } = await tenant();
    await ada.grant(project, 'editor', bob);
    const [secret, bobs, outside] = [
      await ada.create(ada.org, 'projects', { name: 'Secret' }),
      await bob.create(ada.org, 'projects', { name: "Bob's" }),
      await bob.create(bob.org, 'projects', { name: 'Home' }),
    ];
    // An editor who could move it to their own project would become its owner.
    expect(await bob.status('PUT', bobs + document)).toBe(403);
    const own = await bob.create(bobs, 'documents', TEXTS);
    expect([await bob.status('PUT', secret + own), await bob.status('PUT', outside + own)]).toEqual([
      403, 409,
    ]);
    expect(await bob.status('PUT', own, { ...TEXTS, projectId: idOf(outside) })).toBe(400);

    const changes = await count('ketone_changes');
    expect(await ada.status('PUT', secret + document)).toBe(200);
    expect([await bob.status('GET', document), await count('ketone_changes')]).toEqual([403, changes]);
    expect(await listed(bob)).toMatchObject([{ id: idOf(own) }]);
  });

  test('the last owner stays, and nobody is an owner for a time', async () => {
    const { ada, bob, project } = await tenant();
    const owner = ({ subject }) => [`${ada.org}/access`, { subject, relation: 'owner' }];
    const dated = { subject: bob.subject, relation: 'owner', expiresAt: '2090-01-01T00:00:00Z' };
    for (const path of [ada.org, project, await ada.create(ada.org, 'teams', { name: 'Crew' })])
      expect(await ada.status('PUT', `${path}/access`, dated)).toBe(400);
    expect(await bob.status('PUT', ...owner(bob))).toBe(403);
    expect(await ada.status('DELETE', ...owner(ada))).toBe(409);
    expect(await ada.status('DELETE', `${ada.org}/people/${ada.subject}`)).toBe(409);
    await ada.grant(ada.org, 'owner', bob);
    expect(await ada.status('DELETE', ...owner(ada))).toBe(204);
    expect(await ada.status('GET', `${ada.org}/documents`)).toBe(403);
  });

  test('access ends with the membership, and after offboarding none comes back', async () => {
    const { ada, bob, project, document, listed } = await tenant();
    const team = await bob.create(ada.org, 'teams', { name: 'Design' });
    const bobs = await bob.create(ada.org, 'projects', { name: "Bob's" });
    const own = await bob.create(bobs, 'documents', TEXTS);
    const atHome = await bob.create(bob.org, 'projects', { name: 'Home' });
    await bob.grant(team, 'member', bob);
    await ada.grant(project, 'editor', { subject: `team:${idOf(team)}#member` });
    await ada.grant(document, 'editor', bob);
    const paths = [document, own, `${team}/access`, `${bobs}/access`, `${atHome}/access`];
    const reach = () => Promise.all(paths.map((path) => bob.status('GET', path)));
    expect(await reach()).toEqual([200, 200, 200, 200, 200]);

    await ada.status('DELETE', `${ada.org}/access`, { subject: bob.subject, relation: 'member' });
    expect(await reach()).toEqual([403, 403, 403, 403, 200]);
    await ada.grant(ada.org, 'member', bob);
    expect(await ada.status('DELETE', `${ada.org}/people/${bob.subject}`)).toBe(204);
    expect(await bob.status('GET', `${ada.org}/documents`)).toBe(403);
    await ada.grant(ada.org, 'member', bob);
    expect([await reach(), await listed(bob)]).toEqual([[403, 403, 403, 403, 200], []]);
    expect(await listed(ada)).toHaveLength(2);
  });
});
