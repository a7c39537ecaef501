import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, inNewFolder, startDaemon } from './daemon.mjs';
import { asRoot, createUser, serverOptions } from './mysql.mjs';

/** Debian keeps mariadbd in a folder that only root has in its PATH. */
const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` };
const SMALL_LOG = '--innodb-log-file-size=16M';

/** @typedef {{ id: string, folder: string, port: number, groupPort: number, transferPort: number }} Place */

/**
 * Starts a cluster of three MariaDB nodes on loopback. Each node has a `url` and `kill`, and `stop` removes them all.
 * The nodes begin with copies of the same files and form the cluster together, so none needs a state transfer.
 * @param {string} library The path of libgalera_smm.so.
 */
export function startGalera(library) {
  return inNewFolder(async (root, remove) => {
    const first = await newPlace(join(root, 'first'));
    const others = [await newPlace(join(root, 'second')), await newPlace(join(root, 'third'))];
    const places = [first, ...others];

    /** @type {(() => Promise<void>)[]} */
    const kills = [];
    const stop = () => Promise.all(kills.map((kill) => kill())).then(remove);
    try {
      const user = await createData(library, first);
      for (const { folder } of others)
        cpSync(join(first.folder, 'data'), join(folder, 'data'), { recursive: true });

      places.forEach((place) => writeSavedView(place, places));

      const starts = places.map(async (place) => {
        const options = nodeOptions(library, place, places);
        const { kill } = await startDaemon('mariadbd', options, () => checkSynced(place), { env });
        kills.push(kill);
        return { url: `mysql://${user}@127.0.0.1:${place.port}/test`, kill };
      });
      await Promise.allSettled(starts);
      return { nodes: await Promise.all(starts), stop };
    } catch (error) {
      await stop();
      throw error;
    }
  });
}

/** @param {string} folder */
async function newPlace(folder) {
  mkdirSync(folder);
  return {
    id: randomUUID(),
    folder,
    port: await freePort(),
    groupPort: await freePort(),
    transferPort: await freePort(),
  };
}

/**
 * Leaves the files of a cluster of one that was shut down cleanly. Returns `user:password`.
 * @param {string} library
 * @param {Place} place
 */
async function createData(library, place) {
  const setup = ['--auth-root-authentication-method=normal', '--skip-test-db', SMALL_LOG];
  const data = `--datadir=${join(place.folder, 'data')}`;
  await promisify(execFile)('mariadb-install-db', ['--no-defaults', data, ...setup], { env });
  const options = [...nodeOptions(library, place, [place]), '--wsrep-new-cluster'];
  const { kill } = await startDaemon('mariadbd', options, () => checkSynced(place), { env });
  return createUser(place.folder).finally(() => kill('SIGTERM'));
}

/**
 * @param {string} library
 * @param {Place} place
 * @param {Place[]} places
 */
function nodeOptions(library, { folder, port, groupPort, transferPort }, places) {
  const provider = [
    `gmcast.listen_addr=tcp://127.0.0.1:${groupPort}`,
    `ist.recv_addr=127.0.0.1:${transferPort}`,
    'gcache.size=16M',
    'pc.wait_prim_timeout=PT3M',
  ];
  return [
    ...serverOptions(folder, port),
    SMALL_LOG,
    '--binlog-format=ROW',
    '--innodb-autoinc-lock-mode=2',
    '--wsrep-on',
    `--wsrep-provider=${library}`,
    `--wsrep-provider-options=${provider.join(';')}`,
    `--wsrep-cluster-address=gcomm://${places.map((each) => `127.0.0.1:${each.groupPort}`).join(',')}`,
    `--wsrep-node-address=127.0.0.1:${groupPort}`,
    `--wsrep-node-name=node${port}`,
    '--wsrep-sst-method=skip',
  ];
}

/**
 * Galera restores a saved cluster as soon as all its members are there.
 * @param {Place} place
 * @param {Place[]} places
 */
function writeSavedView({ id, folder }, places) {
  const ids = places.map((each) => each.id).sort();
  const view = [`view_id: 3 ${ids[0]} 5`, 'bootstrap: 0', ...ids.map((member) => `member: ${member} 0`)];
  writeFileSync(
    join(folder, 'data', 'gvwstate.dat'),
    [`my_uuid: ${id}`, '#vwbeg', ...view, '#vwend', ''].join('\n'),
  );
}

/** @param {Place} place */
async function checkSynced({ folder }) {
  const status = JSON.stringify(await asRoot(folder, "SHOW STATUS LIKE 'wsrep_local_state_comment'"));
  if (!status.includes('"Synced"')) throw new Error(`The node is not in step with the cluster: ${status}`);
}
