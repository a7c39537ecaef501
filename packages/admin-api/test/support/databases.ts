import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'libsql';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { afterAll, describe } from 'vitest';
import { reportSkipped } from './unconfigured.js';

const SERVERS = {
  mysql: { variable: 'KETONE_TEST_MYSQL', example: 'mysql://root@127.0.0.1:3306/test' },
  postgres: { variable: 'KETONE_TEST_POSTGRES', example: 'postgres://postgres@127.0.0.1:5432/test' },
};

export const CONFIGURED_KINDS = [
  'sqlite',
  ...Object.keys(SERVERS).filter((kind) => process.env[SERVERS[kind].variable]),
];

/** Runs one statement on the database of a URL, and returns its rows. */
async function run(url, sql, parameters = []) {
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
  const client = isMysql ? await mysql.createConnection(url) : new pg.Client(url);
  try {
    if (isMysql) return (await client.query(sql, parameters))[0];
    await client.connect();
    return (await client.query(sql, parameters)).rows;
  } finally {
    await client.end();
  }
}

/** An empty database of its own: its `dsn`, TypeORM `options` for it, `sql` to reach it directly, and `drop`. */
export async function createDatabase(kind, clauses = '') {
  const made = kind === 'sqlite' ? await createFile() : await createOnServer(kind, clauses);
  return { kind, ...made, sql: (sql, parameters) => run(made.dsn, sql, parameters) };
}

async function createFile() {
  const folder = await mkdtemp(join(tmpdir(), 'ketone-'));
  const database = join(folder, 'test.db');
  return {
    dsn: `sqlite://${database}`,
    options: { type: 'better-sqlite3', driver: Database, database },
    drop: () => rm(folder, { recursive: true, force: true }),
  };
}

async function createOnServer(kind, clauses) {
  const server = process.env[SERVERS[kind].variable];
  const name = `ketone_test_${randomBytes(6).toString('hex')}`;
  await run(server, `CREATE DATABASE ${name} ${clauses}`);
  const url = Object.assign(new URL(server), { pathname: `/${name}` }).href;
  return {
    name,
    dsn: url,
    options: { type: kind, url },
    drop: () => run(server, `DROP DATABASE ${name}${kind === 'postgres' ? ' WITH (FORCE)' : ''}`),
  };
}

/**
 * Defines a suite once for each kind of database, or says that it was skipped where none is configured.
 * `suite` gets the kind, and a function that makes an empty database which lasts until the suite ends.
 */
export function describeDatabases(title, suite, kinds = ['sqlite', 'mysql', 'postgres']) {
  for (const kind of kinds) {
    const server = SERVERS[kind];
    if (server && !process.env[server.variable]) {
      const notice = `Skipped "${title}" on ${kind}: set ${server.variable}, such as ${server.example}`;
      reportSkipped(`${title} on ${kind}`, notice);
      continue;
    }
    describe(`${title} on ${kind}`, () => {
      const made = [];
      afterAll(async () => {
        for (const database of made) await database.drop();
      }, 300_000);
      suite(kind, async (clauses) => {
        const database = await createDatabase(kind, clauses);
        made.push(database);
        return database;
      });
    });
  }
}
