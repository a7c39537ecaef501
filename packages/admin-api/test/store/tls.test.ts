import { createPrivateKey } from 'node:crypto';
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
const FILE = encodeURIComponent(trustedFile);
const WORDS = { FILE, ROOT: `sslrootcert=${FILE}`, PEM: encodeURIComponent(JSON.stringify(trusted.cert)) };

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
    ['ssl-mode=DISABLED', 'an unknown certificate', 'clear'],
    ['ssl-mode=PREFERRED', 'no TLS', 'clear'],
    ['ssl-mode=REQUIRED', 'an unknown certificate', 'tls'],
    ['ssl-mode=REQUIRED', 'no TLS', 'refused'],
    ['ssl-mode=REQUIRED&tls=false', 'the trusted certificate', 'refused'],
    ['ssl-mode=VERIFY_CA', 'the trusted certificate', 'refused'],
    ['ssl-mode=VERIFY_CA&ssl-ca=FILE', 'the trusted certificate of another name', 'tls'],
    ['ssl-mode=VERIFY_IDENTITY&ssl-ca=FILE', 'the trusted certificate', 'tls'],
    ['ssl-mode=VERIFY_IDENTITY&ssl-ca=FILE', 'the trusted certificate of another name', 'refused'],
    ['ssl-mode=PREFERRED&ssl-ca=FILE', 'an unknown certificate', 'refused'],
    ['ssl-ca=FILE', 'the trusted certificate', 'tls'],
    ['ssl-ca=FILE', 'an unknown certificate', 'refused'],
    ['ssl-ca=FILE', 'no TLS', 'refused'],
    ['ssl={"rejectUnauthorized":false}', 'an unknown certificate', 'tls'],
    ['ssl={"rejectUnauthorized":false}', 'no TLS', 'refused'],
    ['ssl={"rejectUnauthorized":true}', 'an unknown certificate', 'refused'],
    ['ssl={"minVersion":"TLSv1.2"}', 'an unknown certificate', 'refused'],
    ['ssl={"ca":PEM}', 'the trusted certificate', 'tls'],
    ['ssl={"ca":PEM,"verifyIdentity":true}', 'the trusted certificate of another name', 'refused'],
    ['ssl=Amazon%20RDS', 'an unknown certificate', 'refused'],
    ['ssl=true', 'an unknown certificate', 'refused'],
    ['sslaccept=accept_invalid_certs', 'an unknown certificate', 'tls'],
    ['sslaccept=accept_invalid_certs', 'no TLS', 'refused'],
    ['sslaccept=strict', 'an unknown certificate', 'refused'],
    ['sslaccept=strict&sslcert=FILE', 'the trusted certificate', 'tls'],
    ['sslaccept=strict&sslcert=FILE', 'the trusted certificate of another name', 'refused'],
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
    ['sslmode=allow', 'no TLS', 'clear'],
    ['sslmode=allow', 'an unknown certificate', 'tls'],
    ['sslmode=no-verify', 'an unknown certificate', 'tls'],
    ['sslmode=no-verify', 'no TLS', 'refused'],
    ['ssl=true', 'an unknown certificate', 'refused'],
    ['ssl=true', 'no TLS', 'refused'],
    ['ssl=true&ROOT', 'the trusted certificate', 'tls'],
    ['ssl=true&sslmode=require', 'an unknown certificate', 'tls'],
    ['ssl=true&sslmode=prefer', 'no TLS', 'refused'],
    ['sslrootcert=system', 'an unknown certificate', 'refused'],
    ['sslrootcert=system&sslmode=require', 'an unknown certificate', 'refused'],
    ['sslmode=prefer&channel_binding=require', 'no TLS', 'refused'],
    ['sslmode=require&sslaccept=strict', 'an unknown certificate', 'refused'],
    ['sslmode=require&sslcert=FILE', 'an unknown certificate', 'refused'],
    ['sslmode=require&sslaccept=strict&sslcert=FILE', 'the trusted certificate', 'tls'],
    ['sslmode=disable&sslaccept=accept_invalid_certs', 'the trusted certificate', 'clear'],
  ],
};

describeDatabases(
  'TLS',
  (kind, create) => {
    let made;
    const proxyTo = async (server) => startTlsProxy(await (made ??= create()), ...SERVERS[server]);

    test.each(CASES[kind])('%s to a server with %s: %s', async (query, server, outcome) => {
      const { dsn, signIns } = await proxyTo(server);
      const opening = testStore({ dsn: `${dsn}?${query.replace(/FILE|ROOT|PEM/g, (word) => WORDS[word])}` });
      if (outcome === 'refused') {
        await expect(opening).rejects.toThrow(/certificate|ssl|secure|TLS off/i);
        expect(signIns).toEqual([]);
        return;
      }
      const store = await opening;
      await store.glob.policies.put(policy('p'));
      expect([mayRead(store), new Set(signIns)]).toEqual([true, new Set([outcome])]);
    });

    test("a client's certificate is shown to the server, also if its key has a password", async () => {
      const { dsn, signIns } = await proxyTo('an unknown certificate');
      const { cert, key } = selfSigned();
      const locked = { type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'hunter2' };
      const file = join(folder, 'client.pem');
      writeFileSync(file, cert + createPrivateKey(key).export(locked));
      const names = kind === 'mysql' ? ['ssl-cert', 'ssl-key'] : ['sslcert', 'sslkey'];
      const files = `${dsn}?${names.map((name) => `${name}=${encodeURIComponent(file)}`).join('&')}`;
      await expect(testStore({ dsn: `${files}&sslpassword=wrong` })).rejects.toThrow('cannot be used');
      await testStore({ dsn: `${files}&sslpassword=hunter2` });
      expect(new Set(signIns)).toEqual(new Set(['mutual']));
    });

    if (kind === 'postgres') {
      test('PGSSLMODE counts where the DSN has no sslmode', async () => {
        const { dsn, signIns } = await proxyTo('an unknown certificate');
        vi.stubEnv('PGSSLMODE', 'require');
        onTestFinished(() => vi.unstubAllEnvs());
        await testStore({ dsn });
        await testStore({ dsn: `${dsn}?sslmode=disable` });
        // Each store also listens, on a second connection.
        expect(signIns).toEqual(['tls', 'tls', 'clear', 'clear']);
      });
    }

    const verifying = kind === 'mysql' ? 'tls=true' : 'sslrootcert=system';
    test(`${verifying} takes a certificate that Node trusts, for the server's own name alone`, async () => {
      const proxies = [
        await proxyTo('the trusted certificate'),
        await proxyTo('the trusted certificate of another name'),
      ];
      const env = { NODE_EXTRA_CA_CERTS: trustedFile };
      const [own, other] = await Promise.allSettled(
        proxies.map(({ dsn }) => startInstance({ dsn: `${dsn}?${verifying}` }, { env })),
      );
      expect([own.reason, other.reason?.message]).toEqual([
        undefined,
        expect.stringContaining('certificate'),
      ]);
      expect(proxies.map(({ signIns }) => [...new Set(signIns)])).toEqual([['tls'], []]);
    });
  },
  ['mysql', 'postgres'],
);
