import { spawn } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../../scripts/workspace.mjs';
import { scratchFolder } from './support/blog.js';

/** Runs the repository's start script in a scratch folder. The example is built already. */
function npmStart() {
  const cwd = scratchFolder();
  const { start } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).scripts;
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ scripts: { start, build: 'true' } }));
  symlinkSync(join(ROOT, 'examples'), join(cwd, 'examples'));
  const env = { ...process.env, PORT: '0', DSN: 'memory' };
  return spawn('npm', ['start'], { cwd, env, detached: true });
}

test.skipIf(process.platform === 'win32')('stopping npm start stops the blog', async () => {
  const npm = npmStart();
  let output = '';
  let isOutputClosed = false;
  npm.stdout.on('data', (chunk) => (output += chunk));
  // The blog inherits npm's output, so that closes only when both have ended.
  npm.on('close', () => (isOutputClosed = true));
  onTestFinished(() => isOutputClosed || process.kill(-npm.pid, 'SIGKILL'));

  await expect.poll(() => output, { timeout: 30_000 }).toMatch(/http:\S+\/posts/);
  const [url] = /http:\S+\/posts/.exec(output);
  expect((await fetch(url)).status).toBe(401);

  npm.kill('SIGTERM');
  await expect.poll(() => isOutputClosed, { timeout: 10_000 }).toBe(true);
  await expect(fetch(url)).rejects.toThrow();
});
