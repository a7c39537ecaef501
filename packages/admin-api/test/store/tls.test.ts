import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { describeDatabases } from '../support/databases.js';
import { testStore } from '../support/http.js';
import { startInstance } from '../support/processes.js';
import { selfSigned } from '../support/self-signed.js';
import { mayRead, policy } from '../support/stores.js';
import { startTlsProxy } from '../support/tls-proxy.js';

const folder = mkdtempSync(join(tmpdir(), 'ketone-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const trusted = selfSigned();
const trustedFile = join(folder, 'trusted.pem');
writeFileSync(trustedFile, trusted.cert);
const ROOT = `sslrootcert=${encodeURIComponent(trustedFile)}`;

/** The certificates are for 127.0.0.1, so "localhost" is another name. */
const SERVERS = {
  'no TLS': [undefined],
  'an unknown certificate': [selfSigned()],
  'the trusted certificate': [trusted],
  'the trusted certificate of another name': [trusted, { host: 'localhost' }],
};

const CASES = {
  mysql: [
    ['tls=false', 'an unknown certificate', 'clear'],
    ['tls=preferred', 'an unknown certificate', 'tls'],
    ['tls=preferred', 'no TLS', 'clear'],
    ['tls=skip-verify', 'an unknown certificate', 'tls'],
    ['tls=skip-verify', 'no TLS', 'refused'],
    ['tls=true', 'an unknown certificate', 'refused'],
    ['tls=true', 'no TLS', 'refused'],
  ],
  postgres: [
    ['sslmode=disable', 'an unknown certificate', 'clear'],
    ['sslmode=prefer', 'an unknown certificate', 'tls'],
    ['sslmode=prefer', 'no TLS', 'clear'],
    ['sslmode=require', 'an unknown certificate', 'tls'],
    ['sslmode=require', 'no TLS', 'refused'],
    ['sslmode=require&ROOT', 'an unknown certificate', 'refused'],
    ['ROOT', 'no TLS', 'refused'],
    ['sslmode=disable&ROOT', 'the trusted certificate', 'refused'],
    ['sslmode=verify-ca', 'the trusted certificate', 'refused'],
    ['sslmode=verify-ca&ROOT', 'the trusted certificate of another name', 'tls'],
    ['sslmode=verify-ca&ROOT', 'an unknown certificate', 'refused'],
    ['sslmode=verify-full', 'an unknown certificate', 'refused'],
    ['sslmode=verify-full&ROOT', 'the trusted certificate', 'tls'],
    ['sslmode=verify-full&ROOT', 'the trusted certificate of another name', 'refused'],
  ],
};

describeDatabases(
  'TLS',
  (kind, create) => {
    let made;
    const proxyTo = async (server) => startTlsProxy(await (made ??= create()), ...SERVERS[server]);

    test.each(CASES[kind])('%s to a server with %s: %s', async (query, server, outcome) => {
      const { dsn, signIns } = await proxyTo(server);
      const opening = testStore({ dsn: `${dsn}?${query.replace('ROOT', ROOT)}` });
      if (outcome === 'refused') {
        await expect(opening).rejects.toThrow(/certificate|ssl|secure/i);
        expect(signIns).toEqual([]);
        return;
      }
      const store = await opening;
      await store.glob.policies.put(policy('p'));
      expect([mayRead(store), signIns]).toEqual([true, [outcome]]);
    });

    if (kind === 'postgres') {
      test('sslcert and sslkey are shown to the server', async () => {
        const { dsn, signIns } = await proxyTo('an unknown certificate');
        const file = join(folder, 'client.pem');
        writeFileSync(file, Object.values(selfSigned()).join(''));
        await testStore({
          dsn: `${dsn}?sslcert=${encodeURIComponent(file)}&sslkey=${encodeURIComponent(file)}`,
        });
        expect(signIns).toEqual(['mutual']);
      });

      test('PGSSLMODE counts where the DSN has no sslmode', async () => {
        const { dsn, signIns } = await proxyTo('an unknown certificate');
        vi.stubEnv('PGSSLMODE', 'require');
        onTestFinished(() => vi.unstubAllEnvs());
        await testStore({ dsn });
        await testStore({ dsn: `${dsn}?sslmode=disable` });
        expect(signIns).toEqual(['tls', 'clear']);
      });
      return;
    }

    test("tls=true takes a certificate that Node trusts, for the server's own name alone", async () => {
      const proxies = [
        await proxyTo('the trusted certificate'),
        await proxyTo('the trusted certificate of another name'),
      ];
      const env = { NODE_EXTRA_CA_CERTS: trustedFile };
      const [own, other] = await Promise.allSettled(
        proxies.map(({ dsn }) => startInstance({ dsn: `${dsn}?tls=true` }, { env })),
      );
      expect([own.reason, other.reason?.message]).toEqual([
        undefined,
        expect.stringContaining('certificate'),
      ]);
      expect(proxies.map(({ signIns }) => signIns)).toEqual([['tls'], []]);
    });
  },
  ['mysql', 'postgres'],
);
