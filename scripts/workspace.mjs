import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The folders under packages/, each after those that it imports. */
export const PACKAGES = ['engine', 'middleware', 'admin-api'];

/** The subpaths of the admin API, each with one library's `whereAllowed`. */
export const ORMS = ['drizzle', 'kysely', 'prisma', 'sql'];

/** The command that runs the version of pnpm which the setup script pins. */
export const PNPM = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).scripts.setup.replace(
  / install .*/,
  '',
);

/**
 * Runs a command in the root, and throws if it fails. Windows starts npx and tsc only through a shell.
 * @param {string} command
 */
export function run(command) {
  const { status, error } = spawnSync(command, { cwd: ROOT, shell: true, stdio: 'inherit' });
  if (status !== 0) throw new Error(`"${command}" failed`, { cause: error });
}

/** @param {string} path */
export function remove(path) {
  rmSync(join(ROOT, path), { recursive: true, force: true });
}
