import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { run } from '../support/databases.js';
import { hostDataSource } from '../support/host.js';
import { testStore } from '../support/http.js';
import { describeOwnMysql } from '../support/own-mysql.js';
import { NO_POLLING, dropTables, eventually, failureOf, idsOf } from '../support/stores.js';
import { mayRead, policy, record, recordWarnings } from '../support/stores.js';

describeOwnMysql('A MySQL server', (server) => {
  const sql = (statement) => run(server.url, statement);
  const host = (more) =>
    hostDataSource(
      { kind: 'mysql', options: { type: 'mysql', extra: { allowPublicKeyRetrieval: true } } },
      more,
    );
  beforeEach(() => dropTables({ kind: 'mysql', sql }));

  test.each([
    'autocommit = 0',
    'completion_type = 1',
    'completion_type = 2',
    "sql_mode = 'NO_BACKSLASH_ESCAPES'",
  ])('that gives new connections %s is followed and written as ever', async (setting) => {
    const dataSource = await host({ url: server.url, poolSize: 1 });
    const running = await testStore({ dataSource, ...NO_POLLING });
    record(running, 'sync-error');
    await sql(`SET GLOBAL ${setting}`);
    onTestFinished(() => sql(`SET GLOBAL ${setting.split(' ')[0]} = DEFAULT`));
    const others =
      "SELECT id FROM information_schema.processlist WHERE db = 'test' AND id <> CONNECTION_ID()";
    for (const { id } of await sql(others)) await sql(`KILL ${id}`).catch(() => undefined);
    await eventually(() =>
      running.sync().then(
        () => true,
        () => false,
      ),
    ).toBe(true);

    const started = await testStore({ dsn: server.url, ...NO_POLLING });
    const id = "it's a \\ b";
    for (const [writer, follower] of [
      [running, started],
      [started, running],
    ]) {
      await writer.glob.policies.put(policy(id));
      await follower.sync();
      expect(await idsOf(follower.glob.policies)).toEqual([id]);
      await writer.glob.policies.delete(id);
      await follower.sync();
      expect(mayRead(follower)).toBe(false);
    }
  });

  test('logs a write for its replicas, although the host has turned that off on its connection', async () => {
    const dataSource = await host({ url: server.url, poolSize: 1 });
    const store = await testStore({ dataSource });
    await dataSource.query('SET sql_log_bin = 0');
    const [before] = await sql('SHOW BINARY LOG STATUS');
    await store.glob.policies.put(policy('p'));
    const [after] = await sql('SHOW BINARY LOG STATUS');
    expect(Number(after.Position)).toBeGreaterThan(Number(before.Position));
  });

  test('that restarts stays in a replicated pool without restoreNodeTimeout, of which the store warns', async () => {
    const warnings = recordWarnings();
    const dataSource = await host({
      replication: { master: { url: server.url }, slaves: [{ url: server.url }] },
    });
    const store = await testStore({ dataSource, pollIntervalMs: 10 });
    const errors = record(store, 'sync-error');
    expect(warnings()).toEqual([expect.stringContaining('restoreNodeTimeout')]);

    await server.kill('SIGTERM');
    while (errors.length < 10) await Promise.all([failureOf(store.glob.roles.put({})), sleep(10)]);
    await server.start();
    await eventually(() => store.status.error).toBeUndefined();
    await store.glob.policies.put(policy('p'));
    expect(
      await dataSource.transaction((manager) => manager.query('SELECT model FROM ketone_documents')),
    ).toEqual([{ model: 'glob' }]);
  });
});
