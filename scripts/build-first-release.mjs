// Builds release 0.1.0 from its commit into a cache outside the checkout, and prints the folder.
// export KETONE_TEST_FIRST_RELEASE="$(node scripts/build-first-release.mjs)"
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { installOnce } from './servers/programs.mjs';
import { PNPM, ROOT } from './workspace.mjs';

const COMMIT = '67be2233591efcc371154945006fa8a4ee90298b';

if (spawnSync('git', ['cat-file', '-e', COMMIT], { cwd: ROOT }).status !== 0) {
  console.error('This checkout lacks the commit of 0.1.0, so the tests that run it will be skipped.');
  process.exit();
}

const built = installOnce('ketone-0.1.0', (folder) => {
  mkdirSync(folder);
  const archive = execFileSync('git', ['archive', COMMIT], { cwd: ROOT, maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  for (const command of [
    'install --frozen-lockfile --prefer-offline',
    'exec tsc --build packages/admin-api',
  ]) {
    execSync(`${PNPM} ${command}`, { cwd: folder, stdio: ['ignore', process.stderr, process.stderr] });
  }
});
console.log(built);
