// Installs database servers into a cache outside the checkout. Nothing here touches the system's own servers.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const IS_ROOT = process.getuid?.() === 0;

// PostgreSQL refuses to run as root, and no other user can read root's home.
const CACHE =
  process.env.KETONE_TEST_CACHE ?? (IS_ROOT ? '/var/cache/ketone' : join(homedir(), '.cache', 'ketone'));

/**
 * Returns the folder of the programs.
 * @param {string} name
 * @param {string[]} packages
 */
export function fromCondaForge(name, packages) {
  const folder = installOnce(name, (prefix) =>
    run('micromamba', [
      'create',
      '-qy',
      '-p',
      prefix,
      '--override-channels',
      '-c',
      'conda-forge',
      ...packages,
    ]),
  );
  return join(folder, 'bin');
}

/**
 * Unpacks the packages and returns their root. Installing them could start or restart a service.
 * @param {string} name
 * @param {string[]} packages
 */
export function fromDebian(name, packages) {
  return installOnce(name, (folder) => {
    mkdirSync(folder);
    if (IS_ROOT) run('apt-get', ['update', '-qq']);
    run('apt-get', ['download', '-qq', '-o', 'APT::Sandbox::User=root', ...packages], folder);
    for (const file of readdirSync(folder)) run('dpkg-deb', ['--extract', file, '.'], folder);
  });
}

/**
 * @param {string} name
 * @param {(folder: string) => void} install
 */
export function installOnce(name, install) {
  const folder = join(CACHE, name);
  const marker = join(folder, '.complete');
  if (existsSync(marker)) return folder;
  console.error(`Installing ${name} into ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  install(folder);
  writeFileSync(marker, '');
  return folder;
}

/**
 * @param {string} program
 * @param {string[]} parameters
 * @param {string} [cwd]
 */
function run(program, parameters, cwd) {
  try {
    execFileSync(program, parameters, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
  } catch (cause) {
    const advice = 'CONTRIBUTING.md says how to use a server of your own instead';
    throw new Error(`${program} is missing or has failed. ${advice}.`, { cause });
  }
}
