import { createClient } from '@libsql/client';
import mysql from 'mysql2/promise';
import { expect, it, onTestFinished } from 'vitest';
import { LIBRARIES } from '../support/host-libraries.mjs';
import { describeStores, failureOf, idsOf, NO_POLLING, policy } from '../support/stores.js';

describeStores('Other forms of a transaction', ({ kind, database, open }) => {
  async function start(library) {
    const store = await open(NO_POLLING);
    const app = library && (await LIBRARIES[library](database));
    if (app) onTestFinished(app.close);
    const grant = (within, id) => store.transaction((tx) => tx.glob.policies.put(policy(id)), { within });
    const granted = () => store.sync().then(() => idsOf(store.glob.policies));
    return { root: app?.root, grant, granted };
  }

  it("joins Kysely's controlled transaction", async () => {
    const { root, grant, granted } = await start('kysely');
    const trx = await root.startTransaction().execute();
    await grant(trx, 'kept');
    const inner = await trx.savepoint('attempt').execute();
    await grant(inner, 'undone');
    await inner.rollbackToSavepoint('attempt').execute();
    await trx.commit().execute();
    await expect(grant(trx, 'late')).rejects.toThrow('within is not in a transaction');
    expect(await granted()).toEqual(['kept']);
  });

  it("joins Drizzle's nested transaction", async () => {
    const { root, grant, granted } = await start('drizzle');
    await root.transaction(async (tx) => {
      await failureOf(tx.transaction((inner) => grant(inner, 'undone').then(() => inner.rollback())));
      await tx.transaction((inner) => grant(inner, 'kept'));
    });
    expect(await granted()).toEqual(['kept']);
  });

  it('joins a transaction of an extended Prisma client', async () => {
    const { root, grant, granted } = await start('prisma');
    await root.$extends({ name: 'nothing' }).$transaction((tx) => grant(tx, 'kept'));
    expect(await granted()).toEqual(['kept']);
  });

  it.runIf(kind === 'sqlite')('joins a transaction of @libsql/client', async () => {
    const { grant, granted } = await start();
    const client = createClient({ url: `file:${database.options.database}` });
    onTestFinished(() => client.close());
    await expect(grant(client, 'outside')).rejects.toThrow('within is not in a transaction');
    const transaction = await client.transaction('deferred');
    await grant(transaction, 'kept');
    await transaction.commit();
    expect(await granted()).toEqual(['kept']);
  });

  it.runIf(kind === 'mysql')(
    'joins a connection of mysql2 with options of its own, unless it cannot quote values',
    async () => {
      const { grant, granted } = await start();
      const options = {
        rowsAsArray: true,
        namedPlaceholders: true,
        supportBigNumbers: true,
        bigNumberStrings: true,
      };
      const connection = await mysql.createConnection({ uri: database.dsn, ...options });
      onTestFinished(() => connection.end());
      await expect(grant(connection, 'outside')).rejects.toThrow('within is not in a transaction');
      await connection.beginTransaction();
      await grant(connection, 'kept');
      await grant(connection.connection, 'by callbacks');
      await connection.query("SET sql_mode = 'NO_BACKSLASH_ESCAPES'");
      await expect(grant(connection, 'unquoted')).rejects.toThrow('NO_BACKSLASH_ESCAPES');
      await connection.commit();
      expect(await granted()).toEqual(['kept', 'by callbacks']);
    },
  );
});
