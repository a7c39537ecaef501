import { inspect } from 'node:util';
import { KetoneError } from '@ketone/engine';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDsn } from '../../src/store/database/dsn.js';
import { createReader, describeStores, failureOf, mayRead, policy } from '../support/stores.js';

const ODD_PASSWORDS = ['p@ss:w/o?r#d', '100%', 'a%40b', 'x@tcp(y)/z', '(é) &=+', '1234/db'];

test.each([
  ['memory', { kind: 'sqlite', path: ':memory:' }],
  ['sqlite://./ketone.db', { path: './ketone.db' }],
  ['sqlite:///var/lib/ketone.db', { path: '/var/lib/ketone.db' }],
  ['sqlite://F:/app/ketone.db', { path: 'F:/app/ketone.db' }],
  ['sqlite:///F:\\app\\ketone.db', { path: 'F:\\app\\ketone.db' }],
  ['mysql://root@db/keto', { kind: 'mysql', host: 'db', port: 3306, username: 'root', database: 'keto' }],
  ['mariadb://root:secret@db:3307/keto\n', { kind: 'mysql', port: 3307, passwords: ['secret'] }],
  ['mysql://root:secret@tcp(db)/keto?parseTime=true', { host: 'db', port: 3306, database: 'keto' }],
  ['mysql://root:@tcp(db:3307)/keto?parseTime=true&multiStatements=true', { port: 3307, passwords: [''] }],
  ['mysql://root@(db:3307)/keto', { host: 'db', port: 3307 }],
  ['mysql://root@tcp([::1]:3307)/keto', { host: '::1', port: 3307 }],
  ['mysql://root@unix(/run/mysqld.sock)/keto', { host: '/run/mysqld.sock' }],
  ['mysql://root@/keto', { host: '127.0.0.1', port: 3306 }],
  ['mysql://root:a%40b@tcp(db)/keto', { passwords: ['a%40b', 'a@b'] }],
  [
    'postgres://me%40site:a%40b@db/my%20db',
    { username: 'me@site', passwords: ['a@b', 'a%40b'], database: 'my db' },
  ],
  ['postgresql://[::1]/keto', { kind: 'postgres', host: '::1', port: 5432, username: undefined }],
  [
    'postgres:///keto?host=/run/pg&port=5433&user=u&password=p',
    { host: '/run/pg', port: 5433, username: 'u', passwords: ['p'] },
  ],
])('%j is read', (dsn, address) => {
  expect(parseDsn(dsn)).toMatchObject(address);
});

test.each([
  ['ketone.db', 'must be "memory" or start with'],
  ['cockroach://root:secret@db/keto', 'must be "memory" or start with'],
  ['sqlite://', 'needs the path'],
  ['sqlite://ketone.db?mode=ro', 'takes no parameters'],
  ['sqlite://file:ketone.db', 'plain path'],
  ['mysql://root:secret@db', 'needs a host'],
  ['mysql://root:secret@db:port/keto', 'numeric port'],
  ['mysql://root:secret@tcp(db:3306/keto', 'needs a host'],
  ['mysql://root:secret@db:65536/keto', 'port outside'],
  ['mysql://root:1/a?b=secret@db/keto', 'two ways'],
  ['postgres://root:secret@db/keto?sslmode=require&sslmode=disable', 'two values'],
  ['postgres://root:secret@db/keto?sslmode', 'needs a host'],
  ['postgres://root:sec\nret@db/keto', 'control character'],
  [`mysql://root:${'secret@'.repeat(2000)}db/keto`, 'longer than'],
])('a malformed DSN is refused without its password (%#)', (dsn, reason) => {
  const message = expect.stringContaining(reason);
  expect(() => parseDsn(dsn)).toThrow(expect.objectContaining({ code: 'invalid_config', message }));
  expect(() => parseDsn(dsn)).not.toThrow('secret');
});

const pieces = fc.string({
  unit: fc.oneof(
    {
      weight: 9,
      arbitrary: fc.constantFrom(
        ...'@:/?&=%()[]#\\ .1a',
        'tcp(',
        'unix(/',
        '%40',
        'db:1/x',
        'port=',
        'secret',
      ),
    },
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 1 }) },
  ),
  maxLength: 14,
});

test('any text gives a sound address or an error of ours that repeats none of it', () => {
  const start = fc.constantFrom(
    '',
    'sqlite://',
    'mysql://',
    'postgres://',
    'postgres://db/x?',
    'mysql://u@tcp(',
  );
  const end = fc.constantFrom('', '@db/x', ')/x');
  const kinds = new Set();
  const property = fc.property(
    start,
    pieces,
    fc.constantFrom(1, 1, 1, 500),
    end,
    (head, text, times, tail) => {
      let address;
      try {
        address = parseDsn(head + text.repeat(times) + tail);
      } catch (error) {
        kinds.add('refused');
        return (
          error instanceof KetoneError && error.code === 'invalid_config' && !error.message.includes('secret')
        );
      }
      kinds.add(address.kind);
      const { path, host, port, database } = address;
      return Boolean(path ?? (host && database && Number.isInteger(port) && port > 0 && port < 65536));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 5000 });
  expect([...kinds].sort()).toEqual(['mysql', 'postgres', 'refused', 'sqlite']);
});

test('no password changes the address, and an escaped one always arrives', () => {
  const property = fc.property(pieces, fc.constantFrom('db:1', 'tcp(db:1)'), (password, place) => {
    const address = {
      host: 'db',
      port: 1,
      database: 'keto',
      username: 'root',
      passwords: expect.arrayContaining([password]),
    };
    const read = (text) => parseDsn(`mysql://root:${text}@${place}/keto?parseTime=true`);
    expect(read(encodeURIComponent(password))).toMatchObject(address);
    let literal;
    try {
      literal = read(password);
    } catch (error) {
      return /two ways|control character/.test(error.message);
    }
    expect(literal).toMatchObject(address);
  });
  fc.assert(property, { seed: 4, numRuns: 3000 });
});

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
      'ssl=true',
      'ssl-mode=REQUIRED',
      'sslmode=allow',
      'sslMode=require',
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
