import { execFileSync } from 'node:child_process';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { openStore } from '@ketone/admin-api';

const ROOT = new URL('../../../', import.meta.url);

export const RELEASES = ['0.1.0', 'today'] as const;
export type Release = (typeof RELEASES)[number];

/** The checkout of each release. The first call on a machine builds 0.1.0. */
export function findReleases(): Record<Release, string> {
  const script = fileURLToPath(new URL('scripts/build-first-release.mjs', ROOT));
  const first = execFileSync(process.execPath, [script], { encoding: 'utf8' }).trim();
  if (first === '') throw new Error('This section needs the commit of 0.1.0, which the checkout lacks');
  return { '0.1.0': first, today: fileURLToPath(ROOT) };
}

export function loadPackage(checkout: string, name: 'engine' | 'admin-api'): Promise<unknown> {
  return import(pathToFileURL(`${checkout}/packages/${name}/dist/index.js`).href);
}

export async function openStoreOf(
  checkout: string,
  options: Parameters<typeof openStore>[0],
): ReturnType<typeof openStore> {
  const api = (await loadPackage(checkout, 'admin-api')) as { openStore: typeof openStore };
  return api.openStore(options);
}
