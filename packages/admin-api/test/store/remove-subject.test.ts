import { expect, test } from 'vitest';
import { bearerToken } from '@ketone/admin-api';
import { DRIVE, tuple } from '../../../engine/test/support/relations.js';
import { workspace } from '../support/cli.js';
import { serveAdmin, testStore } from '../support/http.js';
import { NO_POLLING, describeStores, policy } from '../support/stores.js';

const BOB = 'user:bob';
const SECRET = { subject: BOB, action: 'read', resource: 'blog_post:secret' };
const idsOf = (items) => items.map(({ model, id }) => `${model} ${id}`);

async function fill(store) {
  const glob = {
    roles: [{ id: 'staff', members: [BOB, 'user:ada'] }],
    policies: [
      policy('all', { subjects: ['user:*', 'staff'] }),
      policy('secret', { subjects: ['staff'], resources: [SECRET.resource], effect: 'deny' }),
    ],
  };
  const relations = { schemas: [{ id: 'app', text: DRIVE }], tuples: [tuple(`document:1#owner@${BOB}`)] };
  await store.import({ version: 1, models: { glob, relations } });
  return store;
}
const REMOVED = ['glob staff', `relations document:1#owner@${BOB}`];

describeStores('Removing a subject', ({ open, database }) => {
  test('is one transaction over all models, planned on the latest state', async () => {
    const [store, other] = [await open(NO_POLLING), await open(NO_POLLING)];
    await fill(other);
    const { revision } = other.status;
    const plan = await store.removeSubject(BOB, { dryRun: true });
    expect([idsOf(plan.removed), store.status.revision]).toEqual([REMOVED, revision]);

    await other.rbac.roles.put({ id: 'late', members: [BOB] });
    const report = await store.removeSubject(BOB, { actor: 'hr' });
    expect(idsOf(report.removed)).toEqual([REMOVED[0], 'rbac late', REMOVED[1]]);
    const changes = await store.changes({ after: revision + 1 });
    expect(changes.map(({ actor, transaction }) => [actor, transaction])).toEqual(
      Array(4).fill(['hr', changes[0].transaction]),
    );
    await other.sync();
    expect(await other.export()).toEqual(await store.export());
    expect(other.engine.glob.isAllowed(SECRET)).toBe(false);
  });

  test('is refused while a document cannot be read', async () => {
    const store = await fill(await open(NO_POLLING));
    store.on('sync-error', () => undefined);
    await store.acl.entries.put({ id: 'a', subject: BOB, resource: 'x', actions: ['read'] });
    await database.sql("UPDATE ketone_documents SET document = '{' WHERE model = 'acl'");
    await database.sql("UPDATE ketone_revision SET token = 'damaged'");
    await expect(store.removeSubject(BOB)).rejects.toMatchObject({ code: 'schema_mismatch' });
  });
});

test('on a tx it sees the writes before it, and goes with the transaction', async () => {
  const store = await fill(await testStore());
  const before = await store.export();
  const work = async (tx) => {
    await tx.glob.roles.put({ id: 'interns', members: [BOB] });
    await tx.glob.policies.put(policy('late', { subjects: [BOB, 'user:ada'] }));
    await tx.relations.tuples.put(tuple(`document:2#owner@${BOB}`));
    const plan = await tx.removeSubject(BOB, { dryRun: true });
    expect(await tx.removeSubject(BOB)).toEqual({ ...plan, dryRun: false });
    expect((await tx.removeSubject(BOB)).removed).toEqual([]);
    expect(await tx.relations.tuples.list()).toEqual([]);
    return plan;
  };
  await expect(
    store.transaction((tx) => work(tx).then(() => Promise.reject(new Error('undo')))),
  ).rejects.toThrow('undo');
  expect(await store.export()).toEqual(before);
  expect((await store.transaction(work)).removed).toHaveLength(5);
  expect((await store.glob.policies.get('late')).subjects).toEqual(['user:ada']);
  expect(store.engine.glob.isAllowed(SECRET)).toBe(false);
});

test('a refusal in one model changes no other', async () => {
  const store = await fill(await testStore());
  await store.exact.policies.put(policy('p', { subjects: ['staff'] }));
  const before = await store.export();
  await expect(store.removeSubject('staff')).rejects.toMatchObject({ code: 'constraint_violated' });
  await expect(store.removeSubject(BOB, { dryrun: true })).rejects.toThrow('dryRun');
  await expect(store.removeSubject(undefined)).rejects.toMatchObject({ field: 'subject' });
  expect(await store.export()).toEqual(before);
});

test('the route is guarded, and never takes a mistaken dry run for a real one', async () => {
  const { store, call } = await serveAdmin({ guard: bearerToken('s3cret') });
  const before = await (await fill(store)).export();
  const remove = (query, body) =>
    call('DELETE', `/engines/subjects/${BOB}${query}`, body, { authorization: 'Bearer s3cret' });
  expect((await call('DELETE', `/engines/subjects/${BOB}`)).status).toBe(401);
  for (const mistake of [['?dry_run=true'], ['?dryRun=1'], ['?dryRun'], ['', { dryRun: true }]])
    expect((await remove(...mistake)).status).toBe(400);
  const plan = await remove('?dryRun=true');
  expect(await store.export()).toEqual(before);
  expect((await remove('')).body).toEqual({ ...plan.body, dryRun: false });
  expect(idsOf(plan.body.removed)).toEqual(REMOVED);
  expect(await store.relations.tuples.count()).toBe(0);
});

test('the command works on a server and on a database, and creates none', async () => {
  const { store, url } = await serveAdmin();
  await store.rbac.roles.put({ id: 'staff', members: ['a/b?c'] });
  const { path, run, succeed } = workspace();
  await succeed(`remove-subject a/b?c --endpoint ${url}`);
  expect(await store.rbac.roles.list({ member: 'a/b?c' })).toEqual([]);

  const line = `remove-subject ${BOB} --dsn sqlite://app.db`;
  expect(await run(line)).toMatchObject({ status: 1, stderr: expect.stringContaining('no Ketone data') });
  const local = await fill(await testStore({ dsn: `sqlite://${path('app.db')}` }));
  expect((await succeed(`${line} --dry-run`)).stderr).toContain('nothing was written');
  const { stdout, stderr } = await succeed(line);
  expect(idsOf(JSON.parse(stdout).removed)).toEqual(REMOVED);
  expect(stderr).toContain('still admitted by 1 wildcard');
  expect(await local.changes({ order: 'desc', limit: 1 })).toMatchObject([
    { actor: 'ketone remove-subject' },
  ]);
});
