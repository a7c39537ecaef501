import { exec } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { run } from '../support/databases.js';
import { testStore } from '../support/http.js';
import { describeOwnMysql } from '../support/own-mysql.js';
import { selfSigned } from '../support/self-signed.js';
import { eventually, idsOf, mayRead, policy } from '../support/stores.js';

const folder = mkdtempSync(join(tmpdir(), 'ketone-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const [certificate, key] = Object.entries(selfSigned()).map(([name, text]) => {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
});

// MySQL 9 has GTIDs on by default, and so have most hosted servers.
const OPTIONS = [
  '--gtid-mode=ON',
  '--enforce-gtid-consistency=ON',
  `--ssl-cert=${certificate}`,
  `--ssl-key=${key}`,
];

describeOwnMysql(
  'A MySQL server',
  (server, programs) => {
    let users = 0;
    /** The server remembers a user who has signed in, so each DSN gets a new one. */
    async function newDsn(query = '', place = new URL(server.url).host) {
      const user = `web${++users}`;
      await run(server.url, `CREATE USER ${user} IDENTIFIED BY 'secret'`);
      await run(server.url, `GRANT ALL ON test.* TO ${user}`);
      return `mysql://${user}:secret@${place}/test?${query}`;
    }

    test('lets a default user sign in by each form of DSN, and again after a restart', async () => {
      const dsns = [
        await newDsn(),
        await newDsn('', `tcp(${new URL(server.url).host})`),
        await newDsn('', `unix(${server.socket})`),
        await newDsn(`socket=${server.socket}`),
        await newDsn('tls=false'),
        await newDsn('tls=preferred'),
        await newDsn(`ssl-mode=VERIFY_IDENTITY&ssl-ca=${certificate}`),
      ];
      const stores = [];
      for (const dsn of dsns) stores.push(await testStore({ dsn }));
      await stores[0].glob.policies.put(policy('p'));
      await eventually(() => stores.map(mayRead)).toEqual(dsns.map(() => true));

      await server.kill('SIGTERM');
      await server.start();
      await (await testStore({ dsn: server.url })).glob.policies.delete('p');
      await eventually(() => stores.map(mayRead)).toEqual(dsns.map(() => false));
    });

    test('is not asked for its public key under allowPublicKeyRetrieval=false', async () => {
      const dsn = await newDsn('allowPublicKeyRetrieval=false');
      await expect(testStore({ dsn })).rejects.toThrow('public key');
      await testStore({ dsn: `${dsn}&ssl-mode=REQUIRED` });
    });

    test('that takes only TLS is reached by a DSN that says nothing of it', async () => {
      const [plain, clear] = [await newDsn(), await newDsn('ssl-mode=DISABLED')];
      const requireTls = (value) =>
        run(`${server.url}?socketPath=${server.socket}`, `SET GLOBAL require_secure_transport = ${value}`);
      await requireTls('ON');
      onTestFinished(() => requireTls('OFF'));
      await testStore({ dsn: plain });
      await expect(testStore({ dsn: clear })).rejects.toThrow('insecure transport');
    });

    test('is backed up and restored by the commands in the docs, while an instance runs', async () => {
      const page = readFileSync(new URL('../../../../docs/operations.md', import.meta.url), 'utf8');
      const [, dump, restore] = /^(mysqldump (?:.*\\\n)*.*)\n(mysql .*)$/m.exec(page);
      const dsn = (await newDsn()).replace('/test', '/app');
      const { hostname, port, username, password } = new URL(dsn);
      const login = `--no-defaults --host=${hostname} --port=${port} --user=${username}`;
      const env = { ...process.env, PATH: programs + delimiter + process.env.PATH, MYSQL_PWD: password };
      const shell = (command) =>
        promisify(exec)(command.replace(/^\w+/, `$& ${login}`), { cwd: folder, env });

      await run(server.url, 'CREATE DATABASE app');
      await run(server.url, `GRANT ALL ON app.* TO ${username}`);
      const store = await testStore({ dsn });
      await store.glob.policies.put(policy('kept é😀'));
      await store.glob.roles.put({ id: 'staff', members: ['users:ada'] });
      await shell(dump);
      await store.glob.policies.put(policy('later', { effect: 'deny' }));
      await store.glob.roles.delete('staff');
      await shell(restore);

      await eventually(() => idsOf(store.glob.policies)).toEqual(['kept é😀']);
      const fresh = await testStore({ dsn });
      expect([mayRead(fresh), (await fresh.glob.roles.get('staff')).members]).toEqual([true, ['users:ada']]);
      await store.glob.policies.put(policy('next'));
    });
  },
  OPTIONS,
);
