import { expect, test } from 'vitest';
import { parseDsn } from '../../src/store/database/dsn.js';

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
  ['postgres://u@%2Frun%2Fpg/keto', { host: '/run/pg' }],
  ['postgres://db/x?dbname=keto', { database: 'keto' }],
  ['mysql://root@localhost/keto?socket=(/run/mysqld.sock)', { host: '/run/mysqld.sock' }],
  ['mysql://root@localhost/keto?socketPath=/run/mysqld.sock', { host: '/run/mysqld.sock' }],
  ['jdbc:mysql://db/keto?user=u&password=p', { kind: 'mysql', username: 'u', passwords: ['p'] }],
  [
    String.raw`host=db port = 5433  dbname=keto user=me@site password='it\'s 100% \\ok'`,
    { kind: 'postgres', host: 'db', port: 5433, username: 'me@site', passwords: ["it's 100% \\ok"] },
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
  ['postgres://root:secret@db1:5432,db2:5432/keto', 'only one'],
  ['host=db1,db2 dbname=keto password=secret', 'only one host'],
  ['host=dbpwd=secret dbname=keto', 'only one host'],
  ['host=db password=secret', 'dbname'],
  ['dbname=keto password=top secret', 'keyword=value'],
  ["dbname=keto password='secret", 'keyword=value'],
  ['dbname=keto user= password=secret', 'inside another value'],
  ['postgres://db/keto&password=secret', 'inside another value'],
  ['postgres://db/keto?user=root;password=secret', 'inside another value'],
  ['postgres://root:secret@db/keto?user=a%00options%00-c', 'control character'],
  ['mysql://root:secret@db/keto?socket=mysqld.sock', 'whole path'],
  ['postgres://root:sec\nret@db/keto', 'control character'],
  [`mysql://root:${'secret@'.repeat(2000)}db/keto`, 'longer than'],
])('a malformed DSN is refused without its password (%#)', (dsn, reason) => {
  const message = expect.stringContaining(reason);
  expect(() => parseDsn(dsn)).toThrow(expect.objectContaining({ code: 'invalid_config', message }));
  expect(() => parseDsn(dsn)).not.toThrow('secret');
});
