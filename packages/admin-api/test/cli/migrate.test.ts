import { existsSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { policy, workspace } from '../support/cli.js';
import { describeDatabases } from '../support/databases.js';
import { testStore } from '../support/http.js';
import { createKetoTable, ketoDsn } from '../support/keto-table.js';

const SERVERS = ['mysql', 'postgres'];

/** The recorded cases share their names, so each puts a prefix before its subjects to share one table. */
function recordedCases() {
  const corpus = readFileSync(
    new URL('../../../engine/test/corpus/decisions.jsonl', import.meta.url),
    'utf8',
  );
  const rows = [];
  const checks = [];
  for (const [i, line] of corpus.trim().split('\n').entries()) {
    const { flavor, policies, roles, checks: own } = JSON.parse(line);
    const mark = (name) => `case${i}/${name}`;
    for (const one of policies) {
      rows.push([`${flavor}/policies`, { ...one, id: mark(one.id), subjects: one.subjects.map(mark) }]);
    }
    for (const one of roles) {
      rows.push([`${flavor}/roles`, { ...one, id: mark(one.id), members: one.members.map(mark) }]);
    }
    for (const { request, allowed } of own) {
      const context = { ...request.context };
      if (typeof context.owner === 'string') context.owner = mark(context.owner);
      checks.push({ flavor, allowed, request: { ...request, subject: mark(request.subject), context } });
    }
  }
  return { rows, checks };
}

test('migrate sql takes a DSN or -e, and is harmless to repeat', async () => {
  const { path, succeed, fail } = workspace();
  expect((await succeed('migrate sql sqlite://a.db')).stderr).toBe(
    "Ketone's tables in the SQLite file a.db are up to date.\n",
  );
  await succeed('migrate sql --read-from-env', { env: { DATABASE_URL: 'sqlite://a.db' } });
  expect((await testStore({ dsn: `sqlite://${path('a.db')}`, migrate: false })).status.revision).toBe(0);
  expect(await fail('migrate sql')).toContain('Give either a DSN, or -e');
  expect(await fail('migrate sql -e')).toContain('-e found no DSN');
});

describeDatabases(
  'replacing Keto',
  (_kind, createDatabase) => {
    test("Keto's config file and table give Keto's recorded answers over HTTP", async () => {
      const database = await createDatabase();
      const { rows, checks } = recordedCases();
      const table = await createKetoTable(database, rows);
      const before = await table.rows();
      const dsn = ketoDsn(database);
      const { succeed, serve } = workspace({
        'config.yaml': `dsn: ${dsn}\nserve:\n  port: 0\nlog:\n  level: info\ntracing:\n  provider: jaeger\n`,
      });

      await succeed('--config config.yaml migrate sql -e');
      const { call, log } = await serve('serve --config config.yaml');
      expect(log()).toContain(
        'this database has Keto\'s data in rego_data; copy it with "ketone migrate keto',
      );
      expect(log().match(/tracing/g)).toHaveLength(1);
      await succeed(['migrate', 'keto', dsn, '--config', 'config.yaml']);
      await call('GET', '/health/ready');

      expect(checks).toHaveLength(1800);
      for (const { flavor, request, allowed } of checks) {
        const { status, body } = await call('POST', `/engines/acp/ory/${flavor}/allowed`, request);
        expect([status, body], JSON.stringify(request)).toEqual([allowed ? 200 : 403, { allowed }]);
      }
      expect(await table.rows()).toEqual(before);
    }, 120_000);

    test('a table of several pages is copied in order, and a dry run writes nothing', async () => {
      const database = await createDatabase();
      const ids = Array.from({ length: 2100 }, (_, i) => `zoë 🙂 ${(i * 11) % 2100}`);
      const table = await createKetoTable(
        database,
        ids.map((id) => ['glob/policies', policy(id)]),
      );
      // PostgreSQL moves an updated row to the end of its file.
      await table.update(policy(ids[0], { effect: 'deny' }));
      const { succeed } = workspace();
      const line = ['migrate', 'keto', database.dsn, '--dsn', database.dsn];

      const { stdout } = await succeed([...line, '--dry-run']);
      expect(stdout).toBe('glob policies: 2100 created, 0 updated, 0 deleted, 0 unchanged\n');
      await expect(testStore({ dsn: database.dsn, migrate: false })).rejects.toThrow('schema version 0');
      await succeed(line);
      const { models } = await (await testStore({ dsn: database.dsn })).export();
      expect(models.glob.policies.map(({ id }) => id)).toEqual(ids);
    });
  },
  SERVERS,
);

describeDatabases(
  "Keto's DSN",
  (_kind, createDatabase) => {
    test('works with or without a port, with an odd password, for a user who may only read', async () => {
      const database = await createDatabase();
      await createKetoTable(database, [['exact/roles', { id: 'r', members: ['ada'] }]]);
      const user = `'${database.name}'@'%'`;
      await database.sql(`CREATE USER ${user} IDENTIFIED BY 'p@ss:w/r%41d'`);
      onTestFinished(() => database.sql(`DROP USER ${user}`));
      await database.sql(`GRANT SELECT ON rego_data TO ${user}`);
      const { succeed, fail } = workspace();

      // Without a port the DSN means 3306, which is the test server only if it listens there.
      const withPort = !['', '3306'].includes(new URL(database.dsn).port);
      const dsn = ketoDsn(database, { credentials: `${database.name}:p@ss:w/r%41d`, withPort });
      expect((await succeed(['migrate', 'keto', dsn])).stdout).toContain('exact roles: 1 created');
      const message = await fail(['migrate', 'keto', dsn.replace('p@ss', 'wr0ng')]);
      expect(message).toContain('Access denied');
      expect(message).not.toContain('wr0ng');
    });
  },
  ['mysql'],
);

describeDatabases(
  'what migrate keto stops at',
  (_kind, createDatabase) => {
    async function keto(rows) {
      const database = await createDatabase();
      const table = await createKetoTable(database, rows);
      const { path, run } = workspace();
      return {
        table,
        path,
        migrate: (...flags) => run(['migrate', 'keto', database.dsn, ...flags]),
        open: (options) => testStore({ dsn: `sqlite://${path('ketone.db')}`, ...options }),
      };
    }

    test('refused documents are listed, and --skip-invalid drops only allows', async () => {
      const { table, path, migrate, open } = await keto([
        ['glob/policies', policy('good', { resources: ['v?'] })],
        ['glob/policies', policy('bad-allow', { resources: ['{'] })],
        ['glob/policies', policy('bad-deny', { resources: ['{'], effect: 'deny' })],
        ['glob/roles', { id: 'bad-role', members: [''] }],
      ]);
      const stopped = await migrate('--skip-invalid');
      expect(stopped.status).toBe(1);
      expect(stopped.stderr.split('\n')).toEqual([
        expect.stringMatching(/^warning: glob policy "good": "v\?": \? matches any one character here/),
        expect.stringMatching(/^skipped: glob policy "bad-allow": resources\[0\]: /),
        expect.stringMatching(/^refused: glob policy "bad-deny": resources\[0\]: /),
        'refused: glob role "bad-role": members[0]: must not be empty',
        expect.stringMatching(/^error: Nothing was copied; correct or delete 2 refused documents/),
        '',
      ]);
      await table.delete('bad-deny');
      await table.delete('bad-role');
      expect(await migrate()).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('or pass --skip-invalid'),
      });
      expect(existsSync(path('ketone.db'))).toBe(false);

      expect((await migrate('--skip-invalid')).status).toBe(0);
      expect(await (await open()).glob.policies.list()).toMatchObject([{ id: 'good' }]);
    });

    test("a second run brings Keto's changes, but never undoes an edit made here", async () => {
      const { table, migrate, open } = await keto([
        ...['changed', 'deleted-there', 'deleted-here'].map((id) => ['exact/policies', policy(id)]),
        ['exact/roles', { id: 'role', members: ['ada', 'bo'] }],
      ]);
      await migrate();
      const store = await open();
      const { revision } = await store.exact.policies.put(policy('ours')).then(() => store.status);
      expect((await migrate()).status).toBe(0);
      await store.sync();
      expect(store.status.revision).toBe(revision);

      await table.update(policy('changed', { effect: 'deny' }));
      await table.delete('deleted-there');
      const again = await migrate();
      expect(again.stdout).toContain('exact policies: 0 created, 1 updated, 0 deleted, 1 unchanged');
      expect(again.stderr).toMatch(/^warning: exact policy "deleted-there" came with an earlier run/);

      await store.exact.policies.delete('deleted-here');
      await store.exact.roles.removeMember('role', 'bo');
      await table.add([['exact/policies', policy('new')]]);
      const edited = await store.export();
      const refused = await migrate();
      expect(refused.status).toBe(1);
      expect(refused.stderr).toContain('conflict: exact policy "deleted-here" was deleted here');
      expect(refused.stderr).toContain('conflict: exact role "role" was written here');
      expect(await store.export()).toEqual(edited);
    });

    test('a deletion that the history no longer shows is not undone either', async () => {
      const { migrate, open } = await keto([['exact/policies', policy('p')]]);
      await migrate();
      const store = await open({ retention: { maxChanges: 1 } });
      await store.exact.policies.delete('p');
      await store.exact.policies.put(policy('other'));
      expect(await migrate()).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('may have been deleted'),
      });
    });

    test("a database without Keto's table is named", async () => {
      const { dsn } = await createDatabase();
      expect(await workspace().fail(['migrate', 'keto', dsn])).toContain('has no table rego_data');
    });
  },
  ['postgres'],
);
