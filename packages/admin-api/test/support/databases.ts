import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'libsql';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { afterAll, describe } from 'vitest';
import { reportSkipped } from './unconfigured.js';

/** Each server that the suites can run on. Those without a `hint` are not missed when they are not configured. */
const SERVERS = {
  mysql: {
    kind: 'mysql',
    variable: 'KETONE_TEST_MYSQL',
    hint: 'such as mysql://root@127.0.0.1:3306/test',
  },
  'mysql-8.4': { kind: 'mysql', variable: 'KETONE_TEST_MYSQL_8', hint: 'or use scripts/with-servers.mjs' },
  'mysql-9': { kind: 'mysql', variable: 'KETONE_TEST_MYSQL_9' },
  postgres: {
    kind: 'postgres',
    variable: 'KETONE_TEST_POSTGRES',
    hint: 'such as postgres://postgres@127.0.0.1:5432/test',
  },
  'postgres-18': { kind: 'postgres', variable: 'KETONE_TEST_POSTGRES_18' },
  pgbouncer: { kind: 'postgres', variable: 'KETONE_TEST_PGBOUNCER' },
};

/** `KETONE_TEST_ONLY` narrows a run to the servers that it names. */
const isWanted = (server) => process.env.KETONE_TEST_ONLY?.split(' ').includes(server) ?? true;

/** What `createDatabase` can be given. */
export const CONFIGURED_KINDS = [
  'sqlite',
  ...Object.keys(SERVERS).filter((name) => process.env[SERVERS[name].variable]),
].filter(isWanted);

/** Lets mysql2 sign in to MySQL 8 and later without TLS, which is safe on loopback. */
const MYSQL_LOGIN = { allowPublicKeyRetrieval: true };

/** Runs one statement on the database of a URL, and returns its rows. */
export async function run(url, sql, parameters = []) {
  if (url.startsWith('sqlite://')) {
    const file = new Database(url.slice('sqlite://'.length));
    try {
      file.exec('PRAGMA busy_timeout = 5000');
      const statement = file.prepare(sql);
      return /^\s*select/i.test(sql) ? statement.all(parameters) : statement.run(parameters);
    } finally {
      file.close();
    }
  }
  const isMysql = url.startsWith('mysql');
  const client = isMysql ? await mysql.createConnection({ uri: url, ...MYSQL_LOGIN }) : new pg.Client(url);
  try {
    if (isMysql) return (await client.query(sql, parameters))[0];
    await client.connect();
    return (await client.query(sql, parameters)).rows;
  } finally {
    await client.end();
  }
}

/** An empty database of its own: its `dsn`, TypeORM `options` for it, `sql` to reach it directly, and `drop`. */
export async function createDatabase(server, clauses = '') {
  const made = server === 'sqlite' ? await createFile() : await createOnServer(SERVERS[server], clauses);
  return { server, ...made, sql: (sql, parameters) => run(made.dsn, sql, parameters) };
}

async function createFile() {
  const folder = await mkdtemp(join(tmpdir(), 'ketone-'));
  const database = join(folder, 'test.db');
  return {
    kind: 'sqlite',
    dsn: `sqlite://${database}`,
    options: { type: 'better-sqlite3', driver: Database, database },
    drop: () => rm(folder, { recursive: true, force: true }),
  };
}

async function createOnServer({ kind, variable }, clauses) {
  const server = process.env[variable];
  const name = `ketone_test_${randomBytes(6).toString('hex')}`;
  await run(server, `CREATE DATABASE ${name} ${clauses}`);
  const url = Object.assign(new URL(server), { pathname: `/${name}` }).href;
  return {
    kind,
    name,
    dsn: url,
    options: { type: kind, url, ...(kind === 'mysql' && { extra: MYSQL_LOGIN }) },
    drop: () => run(server, `DROP DATABASE ${name}${kind === 'postgres' ? ' WITH (FORCE)' : ''}`),
  };
}

/**
 * Defines a suite once for SQLite and for each server of these kinds, or says that it was skipped. `suite` gets
 * the kind, a function that makes an empty database which lasts until the suite ends, and the server's name.
 */
export function describeDatabases(title, suite, kinds = ['sqlite', 'mysql', 'postgres']) {
  for (const [server, { kind, variable, hint }] of Object.entries({
    sqlite: { kind: 'sqlite' },
    ...SERVERS,
  })) {
    if (!isWanted(server) || !(kinds.includes(kind) || kinds.includes(server))) continue;
    if (!CONFIGURED_KINDS.includes(server)) {
      if (hint)
        reportSkipped(`${title} on ${server}`, `Skipped "${title}" on ${server}: set ${variable}, ${hint}`);
      continue;
    }
    describe(`${title} on ${server}`, () => {
      const made = [];
      afterAll(async () => {
        for (const database of made) await database.drop();
      }, 300_000);
      const create = async (clauses) => {
        const database = await createDatabase(server, clauses);
        made.push(database);
        return database;
      };
      suite(kind, create, server);
    });
  }
}
