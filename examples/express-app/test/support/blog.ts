import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const MAIN = fileURLToPath(new URL('../../dist/main.js', import.meta.url));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ketone-blog-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built example on a free port, until `stop` or the end of the test. */
export async function startBlog({ cwd = scratchFolder(), DSN } = {}) {
  const child = spawn(process.execPath, [MAIN], { cwd, env: { ...process.env, PORT: '0', DSN } });
  const closed = once(child, 'close');
  const stop = async () => {
    child.kill();
    await closed;
  };
  onTestFinished(stop);

  let output = '';
  const url = await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => resolve(/http:\/\/[\d.:]+/.exec(chunk)?.[0]));
    closed.then(() => reject(new Error(output)));
  });
  return { url, stop };
}
