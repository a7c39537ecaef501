import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, describe } from 'vitest';
import { startMysql } from '../../../../scripts/servers/mysql.mjs';
import { startPostgres } from '../../../../scripts/servers/postgres.mjs';
import { run } from './databases.js';
import { TABLES, eventually } from './stores.js';
import { reportSkipped } from './unconfigured.js';

const SERVERS = {
  'mysql-8.4': { kind: 'mysql', variable: 'KETONE_TEST_MYSQL_8_BIN' },
  'mysql-9': { kind: 'mysql', variable: 'KETONE_TEST_MYSQL_9_BIN' },
  'postgres-18': { kind: 'postgres', variable: 'KETONE_TEST_POSTGRES_18_BIN' },
};

/**
 * Defines a suite with two servers of its own, for each version whose programs are configured. `suite` gets the
 * kind, and a function that makes a database with the same name and user on both.
 */
export function describeServerPairs(title, suite) {
  for (const kind of ['mysql', 'postgres']) {
    const known = Object.entries(SERVERS).filter(([, server]) => server.kind === kind);
    const configured = known.filter(([, { variable }]) => process.env[variable]);
    if (configured.length === 0) {
      const notice = `Skipped "${title}" on ${kind}: set ${known[0][1].variable}, or use scripts/with-servers.mjs`;
      reportSkipped(`${title} on ${kind}`, notice);
    }
    for (const [name, { variable }] of configured) {
      describe(`${title} on ${name}`, () => {
        const servers = [];
        const start = async () =>
          servers.push(await (kind === 'mysql' ? startMysql : startPostgres)(process.env[variable]));
        beforeAll(() => Promise.all([start(), start()]), 300_000);
        afterAll(() => Promise.all(servers.map((server) => server.stop())));
        suite(kind, async () => {
          const [database, password] = [
            `test_${randomBytes(6).toString('hex')}`,
            randomBytes(12).toString('hex'),
          ];
          return Promise.all(servers.map(({ url }) => createOn(kind, url, database, password)));
        });
      });
    }
  }
}

async function createOn(kind, server, name, password) {
  // The user may do everything, so MySQL's read_only does not stop its writes.
  await run(
    server,
    `CREATE USER ${name} ${kind === 'mysql' ? 'IDENTIFIED BY' : 'SUPERUSER PASSWORD'} '${password}'`,
  );
  if (kind === 'mysql') await run(server, `GRANT ALL ON *.* TO ${name}`);
  await run(server, `CREATE DATABASE ${name}`);
  const dsn = Object.assign(new URL(server), { username: name, password, pathname: `/${name}` }).href;

  async function setReadOnly(isOn) {
    if (kind === 'mysql') return run(server, `SET GLOBAL read_only = ${isOn}`);
    await run(server, `ALTER SYSTEM SET default_transaction_read_only = ${isOn}`);
    await run(server, 'SELECT pg_reload_conf()');
    const setting = "SELECT current_setting('default_transaction_read_only')::boolean AS value";
    await eventually(() => run(server, setting)).toEqual([{ value: isOn }]);
  }

  /** Takes on another database's rows in one transaction, as a replica does, also while it is read-only. */
  async function copyFrom(other) {
    const literal = (value) => (value === null ? 'NULL' : `'${value}'`);
    const statements = [kind === 'mysql' ? 'BEGIN' : 'BEGIN READ WRITE'];
    for (const table of TABLES) {
      statements.push(`DELETE FROM ${table}`);
      for (const row of await run(other.dsn, `SELECT * FROM ${table}`)) {
        statements.push(`INSERT INTO ${table} VALUES (${Object.values(row).map(literal).join(', ')})`);
      }
    }
    await run(
      kind === 'mysql' ? `${dsn}?multipleStatements=true` : dsn,
      [...statements, 'COMMIT'].join('; '),
    );
  }

  return { kind, dsn, setReadOnly, copyFrom, sql: (sql) => run(dsn, sql) };
}
