import { execFile, execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { freePort, inNewFolder, startDaemon } from './daemon.mjs';
import { IS_ROOT } from './programs.mjs';

/**
 * Writes the files, and returns the options of a process that can read them. Neither program runs as root.
 * @param {string} folder
 * @param {Record<string, string>} files
 */
function prepare(folder, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { mode: 0o600 });
  if (!IS_ROOT) return { cwd: folder };
  const [uid = 0, gid = 0] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  for (const name of ['.', ...Object.keys(files)]) chownSync(join(folder, name), uid, gid);
  return { cwd: folder, uid, gid };
}

/** @param {string} url */
async function probe(url) {
  const client = new pg.Client({ connectionString: url, ssl: false });
  await client.connect();
  await client.end();
}

/**
 * Starts an empty PostgreSQL server on loopback, whose users sign in with SCRAM. `stop` removes it.
 * @param {string} programs The folder that holds initdb and postgres.
 * @param {{ cert: string, key: string }} [certificate] Turns TLS on.
 */
export function startPostgres(programs, certificate) {
  return inNewFolder(async (folder, remove) => {
    const password = randomBytes(12).toString('hex');
    const options = prepare(folder, { password, ...certificate });
    const data = join(folder, 'data');
    const setup = ['--username=ketone', '--pwfile=password', '--auth=scram-sha-256', '--encoding=UTF8'];
    await promisify(execFile)(join(programs, 'initdb'), [...setup, '--locale=C', '--no-sync', data], options);

    const port = await freePort();
    const settings = [
      '--listen_addresses=127.0.0.1',
      `--port=${port}`,
      `--unix_socket_directories=${folder}`,
      '--max_connections=300',
      '--fsync=off',
      ...(certificate ? ['--ssl=on', '--ssl_cert_file=../cert', '--ssl_key_file=../key'] : []),
    ];
    const url = `postgres://ketone:${password}@127.0.0.1:${port}/postgres`;
    const daemon = await startDaemon(
      join(programs, 'postgres'),
      ['-D', data, ...settings],
      () => probe(url),
      options,
    );
    // SIGQUIT ends the server's child processes too.
    return { url, data, socketFolder: folder, stop: () => daemon.kill('SIGQUIT').then(remove) };
  });
}

/**
 * Starts PgBouncer in transaction mode, for every database and user of a server.
 * @param {string} root Where Debian's packages were unpacked.
 * @param {string} serverUrl
 */
export function startPgBouncer(root, serverUrl) {
  return inNewFolder(async (folder, remove) => {
    const server = new URL(serverUrl);
    const port = await freePort();
    const options = prepare(folder, {
      users: `"${server.username}" "${server.password}"\n`,
      'pgbouncer.ini': [
        '[databases]',
        `* = host=${server.hostname} port=${server.port} auth_user=${server.username}`,
        '[pgbouncer]',
        'listen_addr = 127.0.0.1',
        `listen_port = ${port}`,
        'unix_socket_dir =',
        'auth_type = scram-sha-256',
        'auth_file = users',
        'pool_mode = transaction',
        'max_client_conn = 1000',
        // A client gets another connection for each transaction where it can, so lost session state shows.
        'server_round_robin = 1',
        '',
      ].join('\n'),
    });
    const libraries = readdirSync(join(root, 'usr/lib')).map((name) => join(root, 'usr/lib', name));
    const env = { ...process.env, LD_LIBRARY_PATH: libraries.join(':') };
    const url = Object.assign(server, { port }).href;
    const program = join(root, 'usr/sbin/pgbouncer');
    const daemon = await startDaemon(program, ['pgbouncer.ini'], () => probe(url), { ...options, env });
    return { url, stop: () => daemon.kill().then(remove) };
  });
}
