import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startGalera } from '../../../../scripts/servers/galera.mjs';
import { run } from '../support/databases.js';
import { contentOf } from '../support/documents.js';
import { LIBRARIES } from '../support/host-libraries.mjs';
import { guardedBy } from '../support/guarded-app.js';
import { testStore } from '../support/http.js';
import { createOrgsTable, grantedIds, orgIds, SCHEMA, signUp } from '../support/sign-ups.mjs';
import { eventually, idsOf, mayRead, NO_POLLING, policy, range } from '../support/stores.js';
import { reportSkipped } from '../support/unconfigured.js';

const TITLE = 'An instance on each of three Galera nodes';
const library = process.env.KETONE_TEST_GALERA;
if (library) describe(TITLE, { timeout: 180_000 }, suite);
else reportSkipped(TITLE, `Skipped "${TITLE}": set KETONE_TEST_GALERA to the path of libgalera_smm.so`);

function suite() {
  let cluster;
  let databases = 0;
  beforeAll(async () => void (cluster = await startGalera(library)), 400_000);
  afterAll(() => cluster?.stop());

  /** The DSN of a new, empty database on each node. */
  async function createDatabase() {
    const name = `app${++databases}`;
    // Each node then has the database, whether or not it has heard from the others yet.
    for (const { url } of cluster.nodes) await run(url, `CREATE DATABASE IF NOT EXISTS ${name}`);
    return cluster.nodes.map(({ url }) => url.replace(/test$/, name));
  }

  const openAll = (dsns, options) => Promise.all(dsns.map((dsn) => testStore({ dsn, ...options })));

  /** How many transactions the cluster has rolled back in favour of another node's. */
  async function countConflicts() {
    const query = "SHOW STATUS WHERE variable_name IN ('wsrep_local_cert_failures', 'wsrep_local_bf_aborts')";
    const rows = (await Promise.all(cluster.nodes.map(({ url }) => run(url, query)))).flat();
    return rows.reduce((sum, { Value }) => sum + Number(Value), 0);
  }

  async function expectSameContent(stores, dsn) {
    const fresh = await testStore({ dsn });
    for (const store of stores) {
      await store.sync();
      expect(contentOf(store.engine)).toEqual(contentOf(fresh.engine));
    }
    return fresh;
  }

  test("join the app's transactions on any node, and pass on conflicts for it to retry", async () => {
    const dsns = await createDatabase();
    const stores = await openAll(dsns);
    const database = { sql: (text) => run(dsns[0], text) };
    await createOrgsTable(database);
    await stores[0].relations.schemas.put(SCHEMA);
    for (const store of stores) await store.sync();
    const conflicts = [];
    const signUps = ['typeorm', 'kysely', 'driver'].map(async (library, node) => {
      const app = await LIBRARIES[library]({ kind: 'mysql', dsn: dsns[node] });
      onTestFinished(app.close);
      for (let id = node; id < 30;) {
        await app.transaction(signUp(stores[node % 2], id)).then(
          () => (id += 3),
          (error) => {
            if (error.code !== 'ER_LOCK_DEADLOCK') throw error;
            conflicts.push(error);
          },
        );
      }
    });
    await Promise.all(signUps);
    expect(conflicts.length).toBeGreaterThan(0);
    const fresh = await expectSameContent(stores, dsns[0]);
    expect(grantedIds(fresh)).toEqual({ owners: range(30), customers: range(30) });
    expect(await orgIds(database)).toEqual(range(30));
  });

  test('leave exactly one role when they race to replace it', async () => {
    const dsns = await createDatabase();
    const stores = await openAll(dsns);
    const replace = (i) =>
      stores[i % 3].transaction(async (tx) => {
        for (const { id } of await tx.rbac.roles.list({ member: 'ada' }))
          await tx.rbac.roles.removeMember(id, 'ada');
        await tx.rbac.roles.addMembers(`role-${i}`, ['ada']);
      });
    const outcomes = await Promise.allSettled(range(12, replace));
    for (const { reason } of outcomes) if (reason) expect(reason.message).toContain('try again');
    const fresh = await expectSameContent(stores, dsns[0]);
    expect(await fresh.rbac.roles.count({ member: 'ada' })).toBe(1);
  });

  test('all start at once on an empty database', async () => {
    for (const round of range(4)) {
      const dsns = await createDatabase();
      const stores = await openAll(dsns);
      await stores[round % 3].glob.policies.put(policy('p'));
      expect(mayRead(await expectSameContent(stores, dsns[0]))).toBe(true);
      await Promise.all(stores.map((store) => store.close()));
    }
  });

  test('all write at once: conflicts between nodes are retried, and no write is lost or doubled', async () => {
    const dsns = await createDatabase();
    const stores = await openAll(dsns);
    await stores[0].glob.roles.put({ id: 'staff' });
    const conflictsBefore = await countConflicts();
    const names = stores.map((_store, node) => range(20, (index) => `${node}-${index}`));
    await Promise.all(
      stores.map(async ({ glob }, node) => {
        for (const name of names[node]) {
          await glob.policies.put(policy(name));
          await glob.roles.addMembers('staff', [name]);
        }
      }),
    );

    expect(await countConflicts()).toBeGreaterThan(conflictsBefore);
    const { glob, status } = await expectSameContent(stores, dsns[1]);
    const all = names.flat().sort();
    expect((await idsOf(glob.policies)).sort()).toEqual(all);
    expect((await glob.roles.get('staff')).members.toSorted()).toEqual(all);
    expect(status.revision).toBe(1 + 2 * all.length);
  });

  test('a sync sees the revocation that another node has just acknowledged', async () => {
    const [writer, ...readers] = await openAll(await createDatabase(), NO_POLLING);
    for (const round of range(40)) {
      const grants = round % 2 === 0;
      await (grants ? writer.glob.policies.put(policy('p')) : writer.glob.policies.delete('p'));
      await Promise.all(readers.map((reader) => reader.sync()));
      expect(readers.map(mayRead)).toEqual([grants, grants]);
    }
  });

  test('guards that sync obey what another node has just acknowledged, also amid other requests', async () => {
    const [writer, ...readers] = await openAll(await createDatabase(), NO_POLLING);
    const [onDeny, always] = [await guardedBy(readers[0], 'on-deny'), await guardedBy(readers[1], 'always')];
    for (let round = 0; round < 10; round++) {
      await readers[0].sync();
      const others = [...range(5, onDeny), ...range(5, always)];
      await writer.glob.policies.put(policy('p'));
      expect([await always(), await onDeny()]).toEqual([200, 200]);
      await writer.glob.policies.delete('p');
      expect(await always()).toBe(403);
      await Promise.all(others);
    }
  });

  test('of writes that race to break a constraint, one wins and the others are told why', async () => {
    const dsns = await createDatabase();
    const stores = await openAll(dsns);
    const roles = ['clerk', 'auditor', 'treasurer'];
    for (const id of roles) await stores[0].rbac.roles.put({ id });
    await stores[0].rbac.constraints.put({ id: 'one-hat', type: 'exclusive', roles });

    const subjects = range(15, (index) => `user${index}`);
    for (const subject of subjects) {
      const writes = stores.map(({ rbac }, node) => rbac.roles.addMembers(roles[node], [subject]));
      const outcomes = (await Promise.allSettled(writes)).map(({ reason }) => reason?.code ?? 'stored');
      expect(outcomes.sort()).toEqual(['constraint_violated', 'constraint_violated', 'stored']);
    }
    const stored = await (await expectSameContent(stores, dsns[2])).rbac.roles.list();
    expect(stored.flatMap(({ members }) => members ?? []).sort()).toEqual(subjects.sort());
  });

  // It leaves the cluster broken, so it comes last.
  test('a node that dies amid writes loses none that was acknowledged, and a minority is not current', async () => {
    const dsns = await createDatabase();
    const stores = await openAll(dsns, { maxStaleMs: 1000 });
    await stores[0].glob.policies.put(policy('p'));
    const acknowledged = stores.map(() => []);
    const failures = new Set();
    let isWriting = true;
    const writers = stores.map(async ({ glob }, node) => {
      for (let index = 0; isWriting && index < 5000; index++) {
        await glob.roles.put({ id: `${node}-${index}` }).then(
          ({ id }) => acknowledged[node].push(id),
          ({ code }) => failures.add(code),
        );
        await sleep(20);
      }
    });
    const eachWritesMore = async (lists) => {
      const before = lists.map(({ length }) => length);
      await eventually(() => lists.every(({ length }, node) => length >= before[node] + 5)).toBe(true);
    };

    try {
      await eachWritesMore(acknowledged);
      await cluster.nodes[2].kill();
      await eachWritesMore(acknowledged.slice(0, 2));
    } finally {
      isWriting = false;
      await Promise.all(writers);
    }
    expect([...failures]).toEqual(['unavailable']);
    const fresh = await expectSameContent(stores.slice(0, 2), dsns[0]);
    expect(await idsOf(fresh.glob.roles)).toEqual(expect.arrayContaining(acknowledged.flat()));
    await eventually(() => stores.map(mayRead)).toEqual([true, true, false]);

    // The last node still answers, but cannot know what the others have committed.
    await cluster.nodes[1].kill();
    const state = async () => (await run(dsns[0], "SHOW STATUS LIKE 'wsrep_cluster_status'"))[0].Value;
    await eventually(state).toBe('non-Primary');
    await expect(stores[0].sync()).rejects.toMatchObject({ code: 'unavailable' });
    await eventually(() => mayRead(stores[0])).toBe(false);
  });
}
