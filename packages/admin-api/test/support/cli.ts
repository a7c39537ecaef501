import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { caller } from './http.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
/** The command reads variables such as DSN and PORT, so it inherits only what Node needs. */
const { PATH, SystemRoot } = process.env;

export function policy(id, fields = {}) {
  return { id, subjects: ['ada'], actions: ['read'], resources: ['post'], effect: 'allow', ...fields };
}

/**
 * A folder that holds `files` until the test ends, with the built command to run in it.
 * A command line is a list of arguments, or a string that is split at its spaces.
 */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ketone-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);

  function write(name, content) {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 2));
    return path(name);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);

  function start(line, { env, input, preload } = {}) {
    const flags = preload ? ['--import', `data:text/javascript,${encodeURIComponent(preload)}`] : [];
    const child = spawn(
      process.execPath,
      [...flags, MAIN, ...(Array.isArray(line) ? line : line.split(' '))],
      {
        cwd: folder,
        env: { PATH, SystemRoot, ...env },
      },
    );
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    }
    child.stdin.end(input);
    const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
    onTestFinished(() => child.kill('SIGKILL') && ended);
    return { child, output, ended };
  }

  const run = (line, options) => start(line, options).ended;

  async function succeed(line, options) {
    const result = await run(line, options);
    expect(result.status, result.stderr).toBe(0);
    return result;
  }

  /** Runs a mistake, which must give one line on stderr and no data. Returns that line. */
  async function fail(line, options) {
    const { status, stdout, stderr } = await run(line, options);
    expect({ status, stdout, stderr }).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: .+\n$/),
    });
    return stderr.slice('error: '.length, -1);
  }

  async function serve(line = 'serve --dsn memory --port 0', options = {}) {
    const { child, output, ended } = start(line, options);
    const url = await new Promise((resolve, reject) => {
      child.stderr.on('data', () => {
        const found = / on (https?:\/\/[\d.]+:\d+)\D/.exec(output.stderr);
        if (found) resolve(found[1]);
      });
      ended.then(({ stderr }) => reject(new Error(stderr)));
    });
    return { url, call: caller(url), log: () => output.stderr, stop: () => child.kill() && ended };
  }

  return { path, write, start, run, succeed, fail, serve };
}
