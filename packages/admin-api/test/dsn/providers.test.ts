import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { callsForNextChoice, optionChoices } from '../../src/store/database/dsn-options.js';
import { parseDsn } from '../../src/store/database/dsn.js';
import { selfSigned } from '../support/self-signed.js';

// Nothing here connects. store/tls.test.ts and servers/ try each of these settings on a real server.
const folder = mkdtempSync(join(tmpdir(), 'ketone-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
mkdirSync(join(folder, 'prisma'));
const authority = join(folder, 'prisma', 'ca.pem');
writeFileSync(authority, selfSigned().cert);

const choicesOf = (dsn) => optionChoices(parseDsn(dsn.replace('CA_FILE', authority.replaceAll('\\', '/'))));

function securityOf({ ssl, extra }) {
  if (!ssl) return 'clear';
  if (extra.Client) return 'bound';
  if (typeof ssl === 'string') return ssl;
  if (!ssl.rejectUnauthorized) return 'encrypted';
  return `${ssl.ca ? 'own' : 'public'} authority${ssl.verifyIdentity ? ' and name' : ''}`;
}

test.each([
  [
    'Neon',
    'postgresql://app_owner:pw@ep-a-1-pooler.neon.example/app?sslmode=require&channel_binding=require',
    'bound',
  ],
  ['Neon', 'postgres://u:pw@ep-a-1.neon.example/app?sslmode=require&options=endpoint%3Dep-a-1', 'encrypted'],
  [
    'Supabase',
    'postgresql://postgres.ref:pw@pooler.supabase.example:6543/postgres?pgbouncer=true',
    'encrypted, clear',
  ],
  [
    'Supabase',
    'postgres://postgres.ref:pw@pooler.supabase.example:6543/postgres?sslmode=require&supa=base-pooler.x',
    'encrypted',
  ],
  [
    'RDS',
    'host=app.rds.example port=5432 dbname=app user=u sslmode=verify-full sslrootcert=CA_FILE',
    'own authority and name',
  ],
  ['RDS', 'mysql://admin:pw@app.rds.example:3306/app?ssl=Amazon%20RDS', 'Amazon RDS'],
  [
    'RDS',
    'mysql://admin:pw@app.rds.example/app?ssl-mode=VERIFY_IDENTITY&ssl-ca=CA_FILE',
    'own authority and name',
  ],
  ['RDS', 'mysql://admin:pw@app.rds.example/app', 'encrypted, clear'],
  [
    'PlanetScale',
    'mysql://u:pw@aws.psdb.example/app?ssl={"rejectUnauthorized":true}',
    'public authority and name',
  ],
  ['PlanetScale', 'mysql://u:pw@aws.psdb.example/app?sslaccept=strict', 'public authority and name'],
  [
    'PlanetScale',
    'mysql://u:pw@tcp(aws.psdb.example)/app?tls=true&interpolateParams=true',
    'public authority and name',
  ],
  [
    'PlanetScale',
    'postgresql://u.branch:pw@pg.psdb.example:5432/postgres?sslmode=verify-full&sslrootcert=system&sslnegotiation=direct',
    'public authority and name',
  ],
  ['DigitalOcean', 'mysql://doadmin:pw@db.do.example:25060/defaultdb?ssl-mode=REQUIRED', 'encrypted'],
  ['DigitalOcean', 'postgresql://doadmin:pw@db.do.example:25060/defaultdb?sslmode=require', 'encrypted'],
  ['Azure', 'postgres://u@app:pw@app.azure.example:5432/app?ssl=true', 'public authority and name'],
  ['Azure', 'host=app.azure.example port=5432 dbname=app user=u password=pw sslmode=require', 'encrypted'],
  [
    'Azure',
    'jdbc:mysql://app.azure.example:3306/app?useSSL=true&requireSSL=false&user=u&password=pw',
    'encrypted',
  ],
  [
    'Azure',
    'mysql://u:pw@tcp(app.azure.example:3306)/app?allowNativePasswords=true&tls=true',
    'public authority and name',
  ],
  [
    'Prisma',
    'postgresql://u:pw@localhost:5432/app?schema=public&connection_limit=5&pool_timeout=2',
    'clear, encrypted',
  ],
  [
    'Prisma',
    'postgresql://u:pw@db.example/app?sslmode=require&sslaccept=strict&sslcert=CA_FILE',
    'own authority and name',
  ],
  [
    'Prisma',
    'mysql://u:pw@db.example/app?sslcert=CA_FILE&connect_timeout=5&socket_timeout=3',
    'own authority',
  ],
])('%s: %s is %s', (_provider, dsn, security) => {
  expect(choicesOf(dsn).map(securityOf).join(', ')).toBe(security);
});

test("Prisma's paths may start at its own folder", () => {
  const before = process.cwd();
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
  expect(choicesOf('mysql://db.example/app?sslcert=ca.pem').map(securityOf)).toEqual(['own authority']);
});

test.each([
  ['verify-full', 'channel_binding=prefer&ssl=require', 'public authority and name'],
  ['disable', 'sslaccept=strict', 'public authority and name'],
  ['verify-full', 'sslmode=disable', 'clear'],
  ['', 'schema=app', 'encrypted, clear'],
])('PGSSLMODE=%s with %s is %s', (mode, query, security) => {
  vi.stubEnv('PGSSLMODE', mode);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(choicesOf(`postgres://db.example/app?${query}`).map(securityOf).join(', ')).toBe(security);
});

test('a MySQL server whose TLS is broken is reached in the clear only if the DSN says nothing of TLS', () => {
  const error = Object.assign(new Error('unsupported protocol'), { code: 'HANDSHAKE_SSL_ERROR' });
  const fallsBack = (query) => callsForNextChoice(error, choicesOf(`mysql://db.example/app?${query}`)[0]);
  expect(['', 'tls=preferred', 'tls=preferred&ssl-ca=CA_FILE'].map(fallsBack)).toEqual([true, false, false]);
});

test.each([
  ['mysql', 'ssl={rejectUnauthorized:true}', 'not valid JSON'],
  ['mysql', 'ssl={"rejectUnauthorized":"false"}', 'true or false'],
  ['mysql', 'ssl={"secureOptions":"1"}', 'true or false'],
  ['mysql', 'ssl={"minVersion":"9"}', 'cannot be used'],
  ['mysql', 'ssl=Amazon%20RDS&ssl-mode=VERIFY_IDENTITY', 'no other TLS parameter'],
  ['mysql', 'ssl-ca=CA_FILE&ssl={"ca":"x"}', 'repeats'],
  ['mysql', 'sslidentity=CA_FILE', 'cannot be used'],
  ['mysql', 'sslaccept=lax', 'strict, accept_invalid_certs'],
  ['mysql', 'ssl_mode=REQUIRED', 'did you mean "ssl-mode"?'],
  ['mysql', 'channel_binding=require', 'not supported for mysql'],
  ['postgres', 'sslmode=disable&channel_binding=require', 'turns TLS off'],
  ['postgres', 'sslmode=disable&sslrootcert=system', 'turns TLS off'],
  ['postgres', 'sslmode=constructor', 'must be one of'],
  ['postgres', 'target_session_attrs=master', 'must be one of'],
  ['postgres', 'schema=a";DROP', 'stray quote'],
  ['postgres', 'passwordhunter2user=ada', 'in or after its password'],
  ['postgres', 'password=hun&ter=2', 'in or after its password'],
  ['postgres', 'require_auth=scram-sha-256', 'not supported'],
])('%s with %s is refused', (kind, query, reason) => {
  expect(() => choicesOf(`${kind}://db.example/app?${query}`)).toThrow(reason);
});
