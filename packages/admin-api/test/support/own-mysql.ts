import { afterAll, beforeAll, describe } from 'vitest';
import { startMysql } from '../../../../scripts/servers/mysql.mjs';
import { reportSkipped } from './unconfigured.js';

const VARIABLES = { 'mysql-8.4': 'KETONE_TEST_MYSQL_8_BIN', 'mysql-9': 'KETONE_TEST_MYSQL_9_BIN' };

/**
 * Defines a suite that may stop and reconfigure its MySQL server, for each version whose programs are configured.
 * `suite` gets what `startMysql` returns, filled in before the first test, and the folder of the programs.
 */
export function describeOwnMysql(title, suite, serverOptions = []) {
  const versions = Object.entries(VARIABLES).filter(([, variable]) => process.env[variable]);
  if (versions.length === 0) {
    reportSkipped(title, `Skipped "${title}": set ${VARIABLES['mysql-8.4']} to the folder that holds mysqld`);
  }
  for (const [name, variable] of versions) {
    describe(`${title} on ${name}`, () => {
      const server = {};
      const programs = process.env[variable];
      beforeAll(async () => void Object.assign(server, await startMysql(programs, serverOptions)), 300_000);
      afterAll(() => server.stop?.());
      suite(server, programs);
    });
  }
}
