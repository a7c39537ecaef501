import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { countAddedRows, missingAdditions } from '../../src/store/database/additions.js';
import { Database } from '../../src/store/database/database.js';
import { backUp } from '../support/backup.js';
import { NOTES, becomeLaterVersion } from '../support/later-version.js';
import { NO_POLLING, createReader, describeStores, dropTables, failureOf } from '../support/stores.js';
import { mayRead, policy, range, record, recordWarnings } from '../support/stores.js';

describeStores('Tables, columns and indexes that a later version adds', ({ kind, database, open }) => {
  beforeEach(() => database.sql('DROP TABLE IF EXISTS ketone_notes'));

  async function connect(tablePrefix) {
    const connected = await Database.open(database.dsn, tablePrefix);
    onTestFinished(() => connected.close());
    return connected;
  }
  const countMissing = async (tablePrefix) => (await missingAdditions(await connect(tablePrefix))).length;

  async function addNote(id) {
    await (
      await connect()
    ).transaction('write', async (session) => {
      await session.sql(`INSERT INTO ${session.pathOf(NOTES.table)} (id) VALUES (${id})`);
      await countAddedRows(session, NOTES, 1);
    });
  }

  test('are made by instances that start at once, without a new version or a reload', async () => {
    const warnings = recordWarnings();
    const running = await open(NO_POLLING);
    const reloads = record(running, 'reload');
    await running.glob.policies.put(policy('p'));
    becomeLaterVersion();
    expect(await countMissing()).toBe(4);

    const stores = await Promise.all(range(3, () => open()));
    expect([await countMissing(), stores.map(mayRead), warnings()]).toEqual([0, [true, true, true], []]);
    await stores[0].glob.policies.delete('p');
    await running.sync();
    expect([mayRead(running), reloads]).toEqual([false, []]);
    expect(await database.sql('SELECT version FROM ketone_migrations')).toEqual([{ version: 1 }]);

    await open({ tablePrefix: 'shop_' });
    expect(await countMissing('shop_')).toBe(0);
  });

  test('are not needed to start with migrate: false, or as a user who may only read', async () => {
    await (await open()).glob.policies.put(policy('p'));
    becomeLaterVersion();
    const warnings = recordWarnings();
    const stores = [await open({ migrate: false })];
    if (kind !== 'sqlite') {
      stores.push(
        await open({ dsn: Object.assign(new URL(database.dsn), await createReader(database)).href }),
      );
    }
    expect(stores.map(mayRead)).toEqual(stores.map(() => true));
    expect(warnings()).toEqual(
      stores.map(() => expect.stringMatching(/lacks the table ketone_notes.*migrate sql/)),
    );
    await stores[0].glob.policies.delete('p');
    expect(await countMissing()).toBeGreaterThanOrEqual(4);
  });

  test('are made again after a restore has brought back the older tables', async () => {
    becomeLaterVersion();
    await (await open()).close();
    await dropTables(database);
    await open();
    expect(await countMissing()).toBe(0);
  });

  test('a restore of the first five tables alone is refused if it lost rows, and only then', async () => {
    becomeLaterVersion();
    const store = await open(NO_POLLING);
    await store.glob.policies.put(policy('p'));
    const restoreWithoutNotes = await backUp(database);
    await database.sql('DROP TABLE ketone_notes');
    await restoreWithoutNotes();
    expect(mayRead(await open(NO_POLLING))).toBe(true);

    for (const id of [1, 2]) await addNote(id);
    expect(mayRead(await open(NO_POLLING))).toBe(true);
    const restore = await backUp(database);
    await database.sql('DROP TABLE ketone_notes');
    await restore();
    const message = expect.stringContaining('ketone_notes has 0 rows where 2 were stored');
    expect(await failureOf(open())).toMatchObject({ code: 'unavailable', message });
  });
});
