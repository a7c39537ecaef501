// Starts test servers on loopback, runs a command with the variables that name them, and stops them again.
// node scripts/with-servers.mjs mysql-8.4 -- npm test
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startMysql } from './servers/mysql.mjs';
import { fromCondaForge } from './servers/programs.mjs';

/** @typedef {{ variables: Record<string, string>, stop?: () => Promise<void> }} Started */

/** @type {Record<string, { variable: string, start: (variable: string) => Promise<Started> }>} */
const SERVERS = {
  'mysql-8.4': { variable: 'KETONE_TEST_MYSQL_8', start: (variable) => mysql(variable, '8.4') },
  'mysql-9': { variable: 'KETONE_TEST_MYSQL_9', start: (variable) => mysql(variable, '9') },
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
