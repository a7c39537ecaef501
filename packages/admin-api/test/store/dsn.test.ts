import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { describeDatabases } from '../support/databases.js';
import { testStore } from '../support/http.js';
import { createReader, describeStores, eventually, failureOf, mayRead, policy } from '../support/stores.js';

const ODD_PASSWORDS = ['p@ss:w/o?r#d', '100%', 'a%40b', 'x@tcp(y)/z', '(é) &=+', '1234/db'];

describeStores(
  'A DSN',
  ({ kind, database, open }) => {
    test('leads to one database in each of its forms', async () => {
      await (await open()).glob.policies.put(policy('p'));
      const { host, hostname, port } = new URL(database.dsn);
      const places = [host, ...(['3306', '5432'].includes(port) ? [hostname] : [])];
      const query = kind === 'mysql' ? 'parseTime=true&multiStatements=true' : 'sslmode=disable&max_conns=20';
      for (const place of places.flatMap((each) => (kind === 'mysql' ? [each, `tcp(${each})`] : each))) {
        expect(mayRead(await open({ dsn: `${database.dsn.replace(host, place)}?${query}` }))).toBe(true);
      }
    });

    test.each([
      'ssl=maybe',
      'sslMod=require',
      'sslcrl=revoked.pem',
      'gssencmode=require',
      'tls=custom',
      'sslrootcert=none.pem',
    ])('with %s is refused, and not opened without it', async (query) => {
      const message = expect.stringContaining(`"${query.split('=')[0]}"`);
      const error = await failureOf(open({ dsn: `${database.dsn}?${query}` }));
      expect(error).toMatchObject({ code: 'invalid_config', message });
    });

    test('that cannot be opened gives an error with its address and without its password', async () => {
      const url = Object.assign(new URL(database.dsn), { username: 'ketone_nobody', password: 'hunter2' });
      const error = await failureOf(open({ dsn: url.href }));
      expect(error).toMatchObject({ code: 'unavailable', message: expect.stringContaining(database.name) });
      expect(inspect(error, { depth: 10 })).not.toContain('hunter2');
    });

    test.each(ODD_PASSWORDS)('may hold a password with %s, escaped or not', async (oddity) => {
      await (await open()).glob.policies.put(policy('p'));
      const { username, password } = await createReader(database, oddity);
      const { host } = new URL(database.dsn);
      for (const place of kind === 'mysql' ? [host, `tcp(${host})`] : [host]) {
        for (const text of [password, encodeURIComponent(password)]) {
          expect(
            mayRead(await open({ dsn: `${kind}://${username}:${text}@${place}/${database.name}` })),
          ).toBe(true);
        }
      }
    });
  },
  ['mysql', 'postgres'],
);

describeDatabases(
  'A parameter',
  (_kind, create, server) => {
    const open = (database, query) => testStore({ dsn: `${database.dsn}?${query}` });
    const schemasOf = async ({ sql }) =>
      (await sql("SELECT schemaname FROM pg_tables WHERE tablename = 'ketone_documents'")).map(
        (row) => row.schemaname,
      );

    test.each([
      ['schema=Odd%20one&pgbouncer=true&connection_limit=1', 'Odd one'],
      ['search_path="Odd one",public', 'Odd one'],
      ['search_path=app,public', 'app'],
      ['schema=public&options=', 'public'],
    ])('%s puts the tables in the schema %s', async (query, schema) => {
      const database = await create();
      await database.sql('CREATE SCHEMA app; CREATE SCHEMA "Odd one"');
      await (await open(database, query)).glob.policies.put(policy('p'));
      expect([await schemasOf(database), mayRead(await open(database, query))]).toEqual([[schema], true]);
    });

    // PgBouncer turns away a client that sends options.
    test.skipIf(server === 'pgbouncer').each([
      ['search_path="$user",public', 'app', 'public'],
      ['search_path="$user", app&options=-c%20work_mem%3D8MB', 'app', 'app'],
      ['search_path=%22%24user%22,public', 'AUTHORIZATION CURRENT_USER', undefined],
      ['options=-c%20search_path%3Dapp', 'app', 'app'],
      ['options=-c+work_mem=8MB+-c+search_path=app', 'app', 'app'],
    ])('%s is left to the server, where there is the schema %s', async (query, existing, schema) => {
      const database = await create();
      await database.sql(`CREATE SCHEMA ${existing}`);
      const [{ user }] = await database.sql('SELECT CURRENT_USER AS user');
      await (await open(database, query)).glob.policies.put(policy('p'));
      expect([await schemasOf(database), mayRead(await open(database, query))]).toEqual([
        [schema ?? user],
        true,
      ]);
    });

    test('target_session_attrs turns away a server of another kind', async () => {
      const database = await create();
      for (const wanted of ['any', 'read-write', 'primary', 'prefer-standby']) {
        await (await open(database, `target_session_attrs=${wanted}`)).glob.policies.put(policy('p'));
      }
      for (const wanted of ['read-only', 'standby']) {
        await expect(open(database, `target_session_attrs=${wanted}`)).rejects.toThrow(
          `target_session_attrs=${wanted}`,
        );
      }
    });

    test.skipIf(server === 'pgbouncer')(
      'target_session_attrs is checked on each new connection',
      async () => {
        const database = await create();
        const store = await open(database, 'target_session_attrs=read-write');
        await store.glob.policies.put(policy('p'));
        await database.sql(`ALTER DATABASE ${database.name} SET default_transaction_read_only = on`);
        await database.sql(
          "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1 AND application_name = 'ketone'",
          [database.name],
        );
        await eventually(() => store.status.error?.message).toContain('TARGET_SESSION_ATTRS');
        expect(mayRead(await open(database, 'target_session_attrs=read-only'))).toBe(true);
      },
    );
  },
  ['postgres'],
);
