import { expect, test } from 'vitest';
import { describeDatabases } from '../support/databases.js';
import { testStore } from '../support/http.js';
import { becomeLaterVersion } from '../support/later-version.js';
import { startInstance } from '../support/processes.js';
import { NO_POLLING, READ, countRows, eventually, idsOf, mayRead, policy, range } from '../support/stores.js';
import { recordCommits } from '../support/stores.js';
import { reportSkipped } from '../support/unconfigured.js';

const TITLE = "Release 0.1.0 beside today's code";
const GLOB = '/engines/acp/ory/glob';
const SCHEMA = 'model\n  schema 1.1\ntype user\ntype post\n  relations\n    define reader: [user]\n';
const TUPLE = { subject: 'user:ada', relation: 'reader', resource: 'post:1' };
const checkout = process.env.KETONE_TEST_FIRST_RELEASE;

if (checkout) describeDatabases(TITLE, suite);
else
  reportSkipped(
    TITLE,
    `Skipped "${TITLE}": set KETONE_TEST_FIRST_RELEASE to what scripts/build-first-release.mjs prints`,
  );

function suite(_kind, create) {
  const startOld = ({ dsn }) => startInstance({ dsn, pollIntervalMs: 20 }, { checkout });
  const check = (old) => old.status('POST', `${GLOB}/allowed`, READ);

  test('checks, writes and restarts through an upgrade that adds a table, columns and an index', async () => {
    const database = await create();
    const old = await startOld(database);
    expect((await old.call('GET', '/version')).body).toEqual({ version: '0.1.0' });
    await old.call('PUT', `${GLOB}/policies`, policy('p', { subjects: ['staff'] }));
    await old.call('PUT', `${GLOB}/roles`, { id: 'staff', members: ['users:ada'] });

    becomeLaterVersion();
    let isUpgrading = true;
    const upgrade = testStore({ dsn: database.dsn }).finally(() => (isUpgrading = false));
    const seen = new Set();
    for (let i = 0; i < 5 || isUpgrading; i++) {
      seen.add(await check(old)).add(await old.status('PUT', '/engines/acp/ory/exact/roles', { id: `${i}` }));
    }
    const store = await upgrade;
    expect([[...seen], mayRead(store), await countRows(database, 'ketone_notes')]).toEqual([[200], true, 0]);

    await Promise.all(
      range(10, (i) => [
        store.glob.roles.addMembers('staff', [`new:${i}`]),
        old.call('PUT', `${GLOB}/roles/staff/members`, { members: [`old:${i}`] }),
      ]).flat(),
    );
    await store.glob.roles.removeMember('staff', 'users:ada');
    await eventually(() => check(old)).toBe(403);
    expect((await old.call('GET', '/events')).body).toMatchObject({ reload: 0, 'sync-error': 0 });

    const restarted = await startOld(database);
    expect((await restarted.call('GET', `${GLOB}/roles/staff`)).body.members).toHaveLength(20);
    expect(await restarted.status('PUT', '/engines/import?mode=replace', await store.export())).toBe(200);
    await restarted.call('PUT', `${GLOB}/roles/staff/members`, { members: ['users:ada'] });
    await eventually(() => mayRead(store)).toBe(true);
  });

  test('has its transactions undone whole, follows an undo, and keeps the mark of a removal', async () => {
    const database = await create();
    const store = await testStore({ dsn: database.dsn, ...NO_POLLING });
    await store.glob.policies.put(policy('p', { subjects: ['staff'] }));
    await store.glob.roles.put({ id: 'staff', members: ['users:ada'] });
    const old = await startOld(database);
    await store.removeSubject('users:ada');
    await eventually(() => check(old)).toBe(403);
    await old.call('PUT', `${GLOB}/roles/staff/members`, { members: ['a', 'b', 'c'] });

    await store.undo(5);
    await expect(store.undo(3)).rejects.toMatchObject({ field: 'force' });
    await store.undo(3, { force: true });
    await eventually(() => check(old)).toBe(200);
    expect((await old.call('GET', `${GLOB}/roles/staff`)).body.members).toEqual(['users:ada']);
    expect((await old.call('GET', '/events')).body).toMatchObject({ reload: 0, 'sync-error': 0 });
  });

  test('follows commits that several writes share, without a reload', async () => {
    const database = await create();
    const [old, store] = [await startOld(database), await testStore({ dsn: database.dsn })];
    const commits = recordCommits(store);
    const { policies, roles } = store.glob;
    await Promise.all(
      range(8, async (caller) => {
        for (const id of range(5, (i) => `${caller}-${i}`)) {
          await Promise.all([policies.put(policy(id)), roles.addMembers('staff', [id, `guest ${id}`])]);
          await Promise.all([roles.removeMember('staff', `guest ${id}`), policies.delete(`${caller}-0`)]);
        }
      }),
    );
    const { revision } = store.status;
    expect(commits.size).toBeLessThan(revision / 2);
    await old.call('PUT', `${GLOB}/roles/staff/members`, { members: ['last'] });
    expect((await old.call('GET', '/events')).body).toEqual({
      change: revision + 1,
      reload: 0,
      'sync-error': 0,
    });
    const { glob } = (await store.export()).models;
    for (const { call } of [old, await startOld(database)])
      expect((await call('GET', '/engines/export')).body.models.glob).toEqual(glob);
  });

  test('denies everything and writes nothing while there are relationships, which it does not know', async () => {
    const database = await create();
    const store = await testStore({ dsn: database.dsn, ...NO_POLLING });
    await store.glob.policies.put(policy('p'));
    const old = await startOld(database);
    expect(await check(old)).toBe(200);

    await store.relations.schemas.put({ id: 'app', text: SCHEMA });
    await store.relations.tuples.put(TUPLE);
    await eventually(() => check(old)).toBe(403);
    expect(await old.status('PUT', `${GLOB}/roles`, { id: 'lost' })).toBeGreaterThanOrEqual(500);
    expect(await old.status('GET', '/engines/export')).toBeGreaterThanOrEqual(500);
    expect(await countRows(database, 'ketone_documents')).toBe(3);

    await store.relations.tuples.delete(TUPLE);
    await store.relations.schemas.delete('app');
    await eventually(() => check(old)).toBe(200);
    await old.call('PUT', `${GLOB}/roles`, { id: 'kept' });
    await store.sync();
    expect(await idsOf(store.glob.roles)).toEqual(['kept']);
  });
}
