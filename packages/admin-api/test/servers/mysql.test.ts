import { expect, test } from 'vitest';
import { testStore } from '../support/http.js';
import { describeOwnMysql } from '../support/own-mysql.js';
import { eventually, mayRead, policy } from '../support/stores.js';
import { run } from '../support/databases.js';

describeOwnMysql('A default user with a password', (server) => {
  test('signs in by each form of DSN, and again after the server has restarted', async () => {
    const { host } = new URL(server.url);
    const forms = [
      [host],
      [`tcp(${host})`],
      [`unix(${server.socket})`],
      [host, '?tls=false'],
      [host, '?tls=preferred'],
    ];
    const stores = [];
    // The server remembers a user who has signed in, so each form gets one of its own.
    for (const [index, [place, query = '']] of forms.entries()) {
      await run(server.url, `CREATE USER web${index} IDENTIFIED BY 'secret'`);
      await run(server.url, `GRANT ALL ON test.* TO web${index}`);
      stores.push(await testStore({ dsn: `mysql://web${index}:secret@${place}/test${query}` }));
    }
    await stores[0].glob.policies.put(policy('p'));
    await eventually(() => stores.map(mayRead)).toEqual(forms.map(() => true));

    await server.kill('SIGTERM');
    await server.start();
    await (await testStore({ dsn: server.url })).glob.policies.delete('p');
    await eventually(() => stores.map(mayRead)).toEqual(forms.map(() => false));
    expect(stores.map(({ status }) => status.error)).toEqual(forms.map(() => undefined));
  });
});
