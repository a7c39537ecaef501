import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { promisify } from 'node:util';
import mysql from 'mysql2/promise';
import { freePort, inNewFolder, startDaemon } from './daemon.mjs';
import { IS_ROOT } from './programs.mjs';

/** With these MySQL starts sooner, and uses less of a small machine. */
const QUICK_MYSQL = [
  '--skip-name-resolve',
  '--loose-mysqlx=OFF',
  '--performance-schema=OFF',
  '--innodb-log-writer-threads=OFF',
  '--binlog-row-image=MINIMAL',
  // Some tests fill it, which takes four times as long at the default size.
  '--max-allowed-packet=16M',
];

/**
 * The options that MySQL and MariaDB share. The data is thrown away, so nothing waits for the disk.
 * @param {string} folder
 * @param {number} port
 */
export function serverOptions(folder, port) {
  return [
    '--no-defaults',
    ...(IS_ROOT ? ['--user=root'] : []),
    `--datadir=${join(folder, 'data')}`,
    `--socket=${join(folder, 'socket')}`,
    `--tmpdir=${folder}`,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    '--character-set-server=utf8mb4',
    '--max-connections=500',
    '--innodb-flush-log-at-trx-commit=0',
    '--innodb-flush-method=nosync',
    '--innodb-doublewrite=0',
    '--innodb-use-native-aio=0',
    '--innodb-file-per-table=0',
    '--sync-binlog=0',
  ];
}

/**
 * Runs statements as root, who has no password and can sign in only on the socket in the private folder.
 * @param {string} folder
 * @param {string} statements
 */
export async function asRoot(folder, statements) {
  const socketPath = join(folder, 'socket');
  const connection = await mysql.createConnection({ socketPath, user: 'root', multipleStatements: true });
  try {
    return (await connection.query(statements))[0];
  } finally {
    await connection.end();
  }
}

/**
 * Creates the database `test`, and a user with a password who may do everything. Returns `user:password`.
 * @param {string} folder
 */
export async function createUser(folder) {
  const password = randomBytes(12).toString('hex');
  await asRoot(
    folder,
    `CREATE DATABASE IF NOT EXISTS test; CREATE USER ketone IDENTIFIED BY '${password}';
     GRANT ALL ON *.* TO ketone WITH GRANT OPTION`,
  );
  return `ketone:${password}`;
}

/**
 * Starts an empty MySQL server on loopback. `kill` ends its process, `start` brings it back, and `stop` removes it.
 * @param {string} programs The folder that holds mysqld.
 * @param {string[]} [moreOptions]
 */
export function startMysql(programs, moreOptions = []) {
  return inNewFolder(async (folder, remove) => {
    const mysqld = join(programs, 'mysqld');
    const port = await freePort();
    const options = [...serverOptions(folder, port), ...QUICK_MYSQL];
    await promisify(execFile)(mysqld, [...options, '--initialize-insecure']);
    const launch = () => startDaemon(mysqld, [...options, ...moreOptions], () => asRoot(folder, 'DO 1'));
    let daemon = await launch();
    return {
      url: `mysql://${await createUser(folder)}@127.0.0.1:${port}/test`,
      socket: join(folder, 'socket'),
      /** @param {NodeJS.Signals} [signal] */
      kill: (signal) => daemon.kill(signal),
      start: async () => void (daemon = await launch()),
      stop: () => daemon.kill().then(remove),
    };
  });
}
