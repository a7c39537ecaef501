// Runs the engine's and the middleware's tests on the newer releases of Node. It needs the build, and micromamba.
import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fromCondaForge } from './servers/programs.mjs';
import { ROOT } from './workspace.mjs';

const VITEST = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'ketone'];

for (const major of [22, 24]) {
  const programs = fromCondaForge(`node-${major}`, [`nodejs=${major}`]);
  const node = join(programs, 'node');
  const env = { ...process.env, PATH: programs + delimiter + process.env.PATH };
  execFileSync(node, ['--version'], { stdio: 'inherit' });
  execFileSync(node, [...VITEST, 'packages/engine/', 'packages/middleware/'], {
    cwd: ROOT,
    env,
    stdio: 'inherit',
  });
}
