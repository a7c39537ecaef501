// Builds the package `ketone` when npm installs this repository from git. npm has then installed the root's
// dependencies alone, without the lockfile. A workspace that pnpm installed needs nothing here.
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, remove } from './workspace.mjs';

const LINKS = 'node_modules/@ketone';

if (!existsSync(join(ROOT, 'node_modules/.pnpm'))) {
  const { buildRelease } = await import('./release-build.mjs');
  remove(LINKS);
  mkdirSync(join(ROOT, LINKS));
  symlinkSync(join(ROOT, 'packages/engine'), join(ROOT, LINKS, 'engine'), 'junction');
  try {
    // A newer release of some library's types must not fail a user's install.
    buildRelease({ checkTypes: false });
  } finally {
    remove(LINKS);
  }
}
