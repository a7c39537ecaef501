import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startPostgres } from '../../../../scripts/servers/postgres.mjs';
import { run } from '../support/databases.js';
import { testStore } from '../support/http.js';
import { selfSigned } from '../support/self-signed.js';
import { eventually, mayRead, policy } from '../support/stores.js';
import { reportSkipped } from '../support/unconfigured.js';

const BOUND = 'sslmode=require&channel_binding=require';
const TITLE = 'A PostgreSQL server with TLS';
const programs = process.env.KETONE_TEST_POSTGRES_18_BIN;
if (programs) describe(TITLE, suite);
else
  reportSkipped(TITLE, `Skipped "${TITLE}": set KETONE_TEST_POSTGRES_18_BIN to the folder that holds initdb`);

function suite() {
  let server;
  beforeAll(async () => void (server = await startPostgres(programs, selfSigned())), 300_000);
  afterAll(() => server?.stop());
  const open = (query) => testStore({ dsn: `${server.url}?${query}` });
  const sql = (statement) => run(`${server.url}?host=${server.socketFolder}`, statement);
  const encryption =
    "SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = 'ketone'";

  async function allowOnly(type, method) {
    writeFileSync(
      join(server.data, 'pg_hba.conf'),
      `local all all scram-sha-256\n${type} all all 127.0.0.1/32 ${method}\n`,
    );
    const loaded = async () => (await sql('SELECT pg_conf_load_time()::text AS time'))[0].time;
    const before = await loaded();
    await sql('SELECT pg_reload_conf()');
    await eventually(loaded).not.toBe(before);
  }

  test.each([BOUND, 'channel_binding=require', 'channel_binding=prefer', 'sslmode=allow', ''])(
    'that takes only TLS is reached with "%s"',
    async (query) => {
      await allowOnly('hostssl', 'scram-sha-256');
      const store = await open(query);
      await store.glob.policies.put(policy('p'));
      expect([mayRead(store), await sql(encryption)]).toEqual([true, [{ ssl: true }]]);
      await expect(open('sslmode=disable')).rejects.toThrow('no encryption');
    },
  );

  test.each(['trust', 'password'])(
    'that signs in by %s is refused under channel_binding=require',
    async (method) => {
      await allowOnly('hostssl', method);
      await open('sslmode=require&channel_binding=prefer');
      await expect(open(BOUND)).rejects.toThrow('channel_binding=require');
    },
  );

  test('must use channel binding on every later connection too', async () => {
    await allowOnly('hostssl', 'scram-sha-256');
    const store = await open(BOUND);
    await allowOnly('hostssl', 'trust');
    await sql("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'ketone'");
    await eventually(() => store.status.error?.cause?.message).toContain('channel_binding=require');
    await expect(store.glob.policies.put(policy('q'))).rejects.toMatchObject({ code: 'unavailable' });
    await allowOnly('hostssl', 'scram-sha-256');
    await eventually(() => store.status.error).toBeUndefined();
  });

  test('is reached by keywords, and over its socket', async () => {
    const { username, password, port } = new URL(server.url);
    const keywords = `host='${server.socketFolder}' port=${port} dbname=postgres user=${username} password=${password}`;
    await (await testStore({ dsn: keywords })).glob.policies.put(policy('p'));
    expect(
      mayRead(
        await testStore({ dsn: server.url.replace('127.0.0.1', encodeURIComponent(server.socketFolder)) }),
      ),
    ).toBe(true);
  });

  test('is reached with sslnegotiation=direct', async () => {
    await open('sslnegotiation=direct');
    expect(await sql(encryption)).toEqual([{ ssl: true }]);
  });
}

function message(type, body) {
  const header = Buffer.from(`${type}    `);
  header.writeInt32BE(body.length + 4, 1);
  return Buffer.concat([header, Buffer.from(body, 'latin1')]);
}
const authentication = (code, text = '') => message('R', `\0\0\0${String.fromCharCode(code)}${text}`);
const WELCOME = [authentication(0), message('Z', 'I')];
const OFFER = authentication(10, 'SCRAM-SHA-256-PLUS\0SCRAM-SHA-256\0\0');

test.each([
  ['asks for the password in the clear', [authentication(3), ...WELCOME]],
  ['asks for its MD5 hash', [authentication(5, 'salt')]],
  ['offers SCRAM without channel binding', [authentication(10, 'SCRAM-SHA-256\0\0')]],
  ['asks for nothing', WELCOME],
  ['offers channel binding and gives no proof', [OFFER, ...WELCOME]],
  ['claims a proof out of turn', [OFFER, authentication(12, 'v=AAAA'), ...WELCOME]],
])(
  'under channel_binding=require, a server that %s gets no password and no query',
  async (_what, answers) => {
    let heard = '';
    const closings = [];
    const listener = createServer((socket) => {
      socket.once('data', () => {
        socket.write('S');
        const secure = new TLSSocket(socket, { isServer: true, ...selfSigned() }).on(
          'error',
          () => undefined,
        );
        closings.push(new Promise((resolve) => secure.on('close', resolve)));
        secure.once('data', () => secure.on('data', (data) => (heard += data)).write(Buffer.concat(answers)));
      });
    });
    await once(listener.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void listener.close());

    const dsn = `postgres://web:hunter2@127.0.0.1:${listener.address().port}/app?${BOUND}`;
    await expect(testStore({ dsn })).rejects.toThrow('Cannot open');
    await Promise.all(closings);
    expect(closings).toHaveLength(1);
    expect(heard).not.toMatch(/hunter2|md5|SELECT|n,,|y,,/);
  },
);
