import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { CONFIGURED_KINDS, createDatabase } from '../support/databases.js';
import { contentOf } from '../support/documents.js';
import { testStore } from '../support/http.js';
import { startProgram } from '../support/processes.js';
import { startProxy } from '../support/proxy.js';
import { countRows, describeStores, dropTables, eventually, idsOf } from '../support/stores.js';
import { mayRead, policy, range, record } from '../support/stores.js';

const KILLS = 20;

// Starting a process takes most of the time, so each one writes to every kind of database.
test(
  `${KILLS} times SIGKILL amid writes loses none that was acknowledged and leaves none half there (${CONFIGURED_KINDS.join(', ')})`,
  { timeout: 300_000 },
  async () => {
    const databases = await Promise.all(CONFIGURED_KINDS.map((kind) => createDatabase(kind)));
    onTestFinished(() => Promise.all(databases.map(({ drop }) => drop())));
    const dsns = databases.map(({ dsn }) => dsn);
    const survivors = await Promise.all(dsns.map((dsn) => testStore({ dsn, pollIntervalMs: 20 })));

    const lines = [];
    const idsIn = (printed, index) =>
      printed.filter((line) => line[0] === `${index}`).map((line) => line.slice(2));
    for (const round of range(KILLS)) {
      const writer = startProgram('writer', [round, ...dsns]);
      await writer.until((printed) => dsns.every((_dsn, index) => idsIn(printed, index).length > 0));
      await sleep(round);
      await writer.kill();
      expect(writer.errors()).toBe('');
      lines.push(...writer.lines);
    }

    for (const [index, survivor] of survivors.entries()) {
      // It waits for the lock, and so for a commit of the last writer that the server may still be running.
      await survivor.exact.roles.put({ id: 'last' });
      const fresh = await testStore({ dsn: dsns[index] });
      const ids = await idsOf(fresh.glob.roles);
      expect(ids).toEqual(expect.arrayContaining(idsIn(lines, index)));
      expect(await idsOf(fresh.glob.policies)).toEqual(ids);
      expect((await fresh.glob.roles.list()).map(({ members }) => members.join(''))).toEqual(
        ids.map(() => 'abc'),
      );
      expect(await countRows(databases[index], 'ketone_changes')).toBe(2 * ids.length + 1);
      expect(contentOf(survivor.engine)).toEqual(contentOf(fresh.engine));
    }
  },
);

describeStores('A crash', ({ kind, database, open }) => {
  test('amid an import leaves the old state, and the next write goes through', async () => {
    const survivor = await open();
    const changes = record(survivor, 'change');
    await survivor.glob.policies.put(policy('old'));

    if (kind === 'sqlite') {
      const importer = startProgram('importer', [database.dsn, 30_000]);
      // The uncommitted rows spill into the write-ahead log, which ends up at many times this size.
      await eventually(() => statSync(`${database.options.database}-wal`).size).toBeGreaterThan(1_000_000);
      await importer.kill();
    } else {
      const proxy = await startProxy(database);
      const importer = startProgram('importer', [proxy.dsn, 1000]);
      await proxy.failAt((text) => /INSERT INTO .ketone_changes/.test(text), 'hang', 'before');
      await importer.kill();
      proxy.fail('drop');
    }

    await survivor.glob.policies.put(policy('next'));
    expect(await idsOf((await open()).glob.policies)).toEqual(['old', 'next']);
    expect(changes.map(({ id }) => id)).toEqual(['old', 'next']);
  });

  if (kind === 'sqlite') {
    test('amid the first migration leaves a file that the next start completes', async () => {
      const migrator = startProgram('migrator', [database.dsn]);
      await migrator.closed;
      expect(migrator.lines).toEqual(['killed']);
      await (await open()).glob.policies.put(policy('p'));
      expect(mayRead(await open())).toBe(true);
    });
    return;
  }

  test('after any statement of the first migration is made good by the next start', async () => {
    const proxy = await startProxy(database);
    const changesSchema = (text) => /CREATE|INSERT|UPDATE|COMMIT\b/.test(text);
    await (await open({ dsn: proxy.dsn })).close();
    const statements = proxy.sent.filter(changesSchema).length;
    expect(statements).toBeGreaterThan(10);

    for (const last of range(statements)) {
      await dropTables(database);
      let count = 0;
      void proxy.failAt((text) => changesSchema(text) && count++ === last, 'drop', 'after');
      await expect(open({ dsn: proxy.dsn })).rejects.toMatchObject({ code: 'unavailable' });
      const store = await open();
      await store.glob.roles.put({ id: 'staff', members: ['users:ada'] });
      expect([await countRows(database, 'ketone_migrations'), store.status.revision]).toEqual([1, 1]);
      await store.close();
    }
  });
});
