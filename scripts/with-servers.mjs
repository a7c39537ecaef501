// Starts test servers on loopback, runs a command with the variables that name them, and stops them again.
// node scripts/with-servers.mjs mysql-8.4 -- npm test
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { startMysql } from './servers/mysql.mjs';
import { startPgBouncer, startPostgres } from './servers/postgres.mjs';
import { fromCondaForge, fromDebian } from './servers/programs.mjs';

/** @typedef {{ variables: Record<string, string>, stop?: () => Promise<void> }} Started */

/** @type {Record<string, { variable: string, start: (variable: string) => Promise<Started> }>} */
const SERVERS = {
  'mysql-8.4': { variable: 'KETONE_TEST_MYSQL_8', start: (variable) => mysql(variable, '8.4') },
  'mysql-9': { variable: 'KETONE_TEST_MYSQL_9', start: (variable) => mysql(variable, '9') },
  'postgres-18': { variable: 'KETONE_TEST_POSTGRES_18', start: postgres },
  'postgres-18-programs': { variable: 'KETONE_TEST_POSTGRES_18_BIN', start: postgresPrograms },
  pgbouncer: { variable: 'KETONE_TEST_PGBOUNCER', start: pgbouncer },
  galera: { variable: 'KETONE_TEST_GALERA', start: galera },
};

/**
 * @param {string} variable
 * @param {string} version
 */
async function mysql(variable, version) {
  const programs = fromCondaForge(`mysql-${version}`, [`mysql-server=${version}`, `mysql-client=${version}`]);
  const { url, stop } = await startMysql(programs);
  return { variables: { [variable]: url, [`${variable}_BIN`]: programs }, stop };
}

function installPostgres() {
  return fromCondaForge('postgresql-18', ['postgresql=18']);
}

/**
 * For the suites that start a server of their own.
 * @param {string} variable
 */
async function postgresPrograms(variable) {
  return { variables: { [variable]: installPostgres() } };
}

/** @param {string} variable */
async function postgres(variable) {
  const programs = installPostgres();
  const { url, stop } = await startPostgres(programs);
  return { variables: { [variable]: url, [`${variable}_BIN`]: programs }, stop };
}

/** @param {string} variable */
async function pgbouncer(variable) {
  const root = fromDebian('pgbouncer', ['pgbouncer', 'libc-ares2', 'libevent-2.1-7']);
  const server = await startPostgres(installPostgres());
  const pooler = await startPgBouncer(root, server.url).catch(async (error) => {
    await server.stop();
    throw error;
  });
  return { variables: { [variable]: pooler.url }, stop: () => pooler.stop().finally(server.stop) };
}

/**
 * The suite starts and stops the nodes itself, so this only finds the library.
 * @param {string} variable
 */
async function galera(variable) {
  const library = '/usr/lib/galera/libgalera_smm.so';
  const path = existsSync(library) ? library : join(fromDebian('galera-4', ['galera-4']), library);
  return { variables: { [variable]: path } };
}

const words = process.argv.slice(2);
const names = words.slice(0, words.indexOf('--'));
const [program, ...parameters] = words.slice(names.length + 1);
if (!words.includes('--') || !program || !names.every((name) => Object.hasOwn(SERVERS, name))) {
  console.error(`Usage: node scripts/with-servers.mjs [${Object.keys(SERVERS).join('] [')}] -- COMMAND`);
  process.exit(2);
}

// A signal ends the command, and the servers are then stopped as usual.
const interruption = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort());

/** @type {Started[]} */
const started = [];
try {
  for (const [name, { variable, start }] of Object.entries(SERVERS)) {
    if (names.includes(name) && !process.env[variable]) started.push(await start(variable));
    interruption.signal.throwIfAborted();
  }
  const env = Object.assign({ ...process.env }, ...started.map(({ variables }) => variables));
  const command = spawn(program, parameters, { env, stdio: 'inherit' });
  interruption.signal.onabort = () => command.kill();
  const [code] = await once(command, 'exit');
  process.exitCode = code ?? 1;
} finally {
  for (const { stop } of started.reverse()) await stop?.();
}
