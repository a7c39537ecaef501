import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { contentOf } from '../support/documents.js';
import { LIBRARIES, librariesFor } from '../support/host-libraries.mjs';
import { createOrgsTable, grant, grantedIds, orgIds, ownerOf, SCHEMA, signUp } from '../support/sign-ups.mjs';
import {
  countRows,
  describeStores,
  failureOf,
  NO_POLLING,
  policy,
  range,
  record,
} from '../support/stores.js';

const LEVELS = ['READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'];
const ROLL_BACK = new Error('The app changed its mind');

describeStores('Joining a transaction', ({ kind, database, create, open }) => {
  async function start(library, options) {
    await createOrgsTable(database);
    const store = await open(options);
    await store.relations.schemas.put(SCHEMA);
    const app = await LIBRARIES[library](database);
    onTestFinished(app.close);
    return { store, app };
  }

  async function expectAgreement(store, ids) {
    await store.sync();
    expect(await orgIds(database)).toEqual(ids);
    expect(grantedIds(store)).toEqual({ owners: ids, customers: ids });
    expect(contentOf((await open(NO_POLLING)).engine)).toEqual(contentOf(store.engine));
    expect(await countRows(database, 'ketone_revision')).toBe(1);
  }

  describe.each(librariesFor(kind))('of %s', (library) => {
    it('grants what commits, and never what rolls back, also to a savepoint', async () => {
      const { store, app } = await start(library, NO_POLLING);
      const heard = record(store, 'change');
      const undone = app.transaction(async (within, run) => {
        await signUp(store, 1)(within, run);
        await store.sync();
        throw ROLL_BACK;
      });
      expect(await failureOf(undone)).toBe(ROLL_BACK);
      await app.transaction(async (within, run) => {
        await signUp(store, 2)(within, run);
        if (library === 'prisma') {
          await failureOf(
            within.$transaction((inner) => grant(store, inner, 3).then(() => Promise.reject(ROLL_BACK))),
          );
        } else {
          await run('SAVEPOINT attempt');
          await signUp(store, 3)(within, run);
          await run('ROLLBACK TO SAVEPOINT attempt');
        }
        const refused = store.transaction(
          (tx) => tx.relations.tuples.put({ ...ownerOf(2), relation: 'boss' }),
          { within },
        );
        expect((await failureOf(refused)).code).toBe('invalid_input');
        await Promise.all([grant(store, within, 4), grant(store, within, 5)]);
        await run('INSERT INTO orgs VALUES (4), (5)');
        await store.sync();
        expect(heard).toEqual([]);
      });
      await expectAgreement(store, [2, 4, 5]);
      expect(heard.map(({ transaction }) => transaction)).toEqual(range(6, () => expect.any(String)));
      expect(new Set(heard.map(({ transaction }) => transaction)).size).toBe(1);
    });

    it('keeps text as it is, and prunes the history', async () => {
      const { store, app } = await start(library, { retention: { maxChanges: 1 } });
      const text = 'ü\'"\\ ? $1 :id 😀 2027-01-01T00:00:00Z';
      await store.glob.roles.put({ id: text, members: ['gone'] });
      await app.transaction(async (within) => {
        const write = (work) => store.transaction(work, { within, actor: text });
        await write((tx) => tx.glob.roles.put({ id: text, members: [text] }));
        // Another instance has to read what this transaction has written so far.
        const other = await open(NO_POLLING);
        await other.transaction((tx) => tx.glob.roles.addMembers(text, [text, 'b']), { within });
        await write((tx) => tx.glob.roles.removeMember(text, 'b'));
      });
      await expectAgreement(store, []);
      expect(await store.glob.roles.list()).toMatchObject([{ id: text, members: [text] }]);
      expect((await store.changes()).map(({ actor }) => actor)).toEqual([text, null, text]);
    });

    it('refuses what is not in a transaction, or is on another database', async () => {
      const { store, app } = await start(library);
      const refusal = async (within, target = store) => (await failureOf(grant(target, within, 1))).message;
      expect(await refusal(app.root)).toContain('within is not in a transaction');
      if (kind !== 'sqlite' || library !== 'driver')
        expect(await refusal(await app.transaction(async (within) => within))).toContain(
          'within is not in a transaction',
        );
      for (const dsn of ['memory', (await create()).dsn]) {
        const elsewhere = await open({ dsn });
        await app.transaction(async (within, run) => {
          expect(await refusal(within, elsewhere)).toContain('within is on another database');
          await run('DELETE FROM orgs');
        });
      }
      await expectAgreement(store, []);
    });

    // Drizzle takes SQLite's lock as it begins, and fails at once if another transaction has it.
    it.skipIf(kind === 'sqlite' && library === 'drizzle')(
      'lets 40 sign-ups at once succeed on a pool of 5',
      async () => {
        const { store, app } = await start(library);
        await Promise.all(range(40, (id) => app.transaction(signUp(store, id))));
        await expectAgreement(store, range(40));
      },
    );

    it.skipIf(kind === 'sqlite')(
      'sees writes after its snapshot, or gets the conflict to retry, at each level',
      async () => {
        const { store, app } = await start(library, NO_POLLING);
        const other = await open({ ...NO_POLLING, retention: { maxChanges: 1 } });
        for (const [i, level] of LEVELS.entries()) {
          const late = app.transaction(async (within, run) => {
            await run('SELECT COUNT(*) FROM orgs');
            await other.rbac.roles.addMembers('staff', [`a${i}`]);
            await other.rbac.roles.addMembers('staff', [`b${i}`]);
            const { members } = await store.transaction(
              (tx) => tx.rbac.roles.addMembers('staff', [`b${i}`, `c${i}`]),
              { within },
            );
            expect(members.slice(-3)).toEqual([`a${i}`, `b${i}`, `c${i}`]);
          }, level);
          if (kind === 'mysql' || i < 2) await late;
          else {
            const conflict = await failureOf(late);
            expect(conflict.name).not.toBe('KetoneError');
            expect(`${conflict.code} ${conflict.cause?.code} ${conflict.message}`).toContain('40001');
          }
          await app.transaction(signUp(store, i), level);
        }
        await expectAgreement(store, range(4));
      },
    );
  });

  it.runIf(kind === 'sqlite')(
    'refuses another SQLite library, and TypeORM with its one connection',
    async () => {
      const store = await open();
      const { DataSource } = await import('typeorm');
      const dataSource = await new DataSource(database.options).initialize();
      onTestFinished(() => dataSource.destroy());
      await expect(dataSource.transaction((within) => grant(store, within, 1))).rejects.toThrow(
        'on one connection',
      );
      // Node 20 has no SQLite of its own.
      const sqlite = process.getBuiltinModule('node:sqlite');
      if (sqlite)
        await expect(grant(store, new sqlite.DatabaseSync(':memory:'), 1)).rejects.toThrow('libsql');
      await expect(grant(store, undefined, 1)).rejects.toThrow('and is undefined');
    },
  );

  it('stores nothing when the app rolls back between any two of its statements', async () => {
    const { store, app } = await start('driver');
    await store.rbac.roles.put({ id: 'staff', members: ['ada'] });
    const before = await store.export();
    const method = kind === 'sqlite' ? 'prepare' : 'query';
    let isInterrupted = true;
    for (let count = 0; isInterrupted; count++) {
      await failureOf(
        app.transaction(async (connection, run) => {
          const driver = kind === 'mysql' ? connection.connection : connection;
          let left = count;
          driver[method] = (...parameters) => {
            if (left-- === 0) void run('ROLLBACK');
            return Object.getPrototypeOf(driver)[method].apply(driver, parameters);
          };
          const work = (tx) =>
            Promise.all([
              tx.rbac.roles.put({ id: 'staff', members: ['bob'] }),
              tx.relations.tuples.put(ownerOf(1)),
            ]);
          const outcome = await store.transaction(work, { within: connection }).catch((error) => error);
          delete driver[method];
          isInterrupted = left < 0;
          expect(outcome.name === 'KetoneError', `after ${count} statements`).toBe(isInterrupted);
          throw ROLL_BACK;
        }),
      ).then((error) => expect(error).toBe(ROLL_BACK));
    }
    expect(await store.export()).toEqual(before);
    expect(await countRows(database, 'ketone_changes')).toBe(2);
    await expectAgreement(store, []);
  });

  it('keeps no poll and no second call waiting while other writes wait for its lock', async () => {
    const { store, app } = await start('driver');
    const waiting = [];
    await app.transaction(async (within, run) => {
      await signUp(store, 1)(within, run);
      waiting.push(
        store.glob.policies.put(policy('p')),
        store.transaction((tx) => tx.glob.policies.put(policy('q'))),
        app.transaction(signUp(store, 2)),
      );
      await sleep(50);
      // If each of these had to wait for an attempt at the lock, the writes would run out of time.
      for (let i = 0; i < 10; i++) await store.sync();
      await signUp(store, 3)(within, run);
      const inside = store.transaction(() => store.glob.policies.put(policy('r')), { within });
      await expect(inside).rejects.toThrow('write through its tx');
      const other = await open(NO_POLLING);
      await expect(store.transaction(() => grant(other, within, 4), { within })).rejects.toThrow(
        'write through its tx',
      );
    });
    await Promise.all(waiting);
    await expectAgreement(store, [1, 2, 3]);
  });

  it("gives up on a lock that stays taken, and leaves the app's transaction and settings as they were", async () => {
    const { store, app } = await start('driver');
    const setting = {
      sqlite: 'PRAGMA busy_timeout',
      mysql: 'SELECT @@innodb_lock_wait_timeout',
      postgres: 'SHOW statement_timeout',
    }[kind];
    const read = async (connection) =>
      kind === 'sqlite'
        ? connection.prepare(setting).all()
        : connection.query(setting).then((result) => result.rows ?? result[0]);
    await app.transaction(async (holder, run) => {
      const before = await read(holder);
      await signUp(store, 1)(holder, run);
      await app.transaction(async (within) => {
        expect((await failureOf(grant(store, within, 2))).message).toContain('busy with another write');
        expect([await read(within), await read(holder)]).toEqual([before, before]);
      });
    });
    await expectAgreement(store, [1]);
  });
});
