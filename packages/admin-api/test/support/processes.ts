import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { caller } from './http.js';

const ROOT = fileURLToPath(new URL('../../../..', import.meta.url));

/** Runs one of test/faults/programs until the test ends. A concurrent test must pass its `context`. With `checkout`, the program and Ketone are those in that folder. */
export function startProgram(name, parameters, { context = { onTestFinished }, env, checkout = ROOT } = {}) {
  const file = join(checkout, `packages/admin-api/test/faults/programs/${name}.mjs`);
  const child = spawn(process.execPath, [file, ...parameters], { env: { ...process.env, ...env } });
  const lines = [];
  let errors = '';
  const output = createInterface(child.stdout).on('line', (line) => lines.push(line));
  child.stderr.on('data', (chunk) => (errors += chunk));
  const closed = once(child, 'close');
  const kill = async () => {
    child.kill('SIGKILL');
    await closed;
  };
  context.onTestFinished(kill);

  /** Resolves once the lines printed so far pass the test, and rejects if the program ends before. */
  const until = (isDone) =>
    new Promise((resolve, reject) => {
      output.on('line', () => isDone(lines) && resolve());
      void closed.then(() => reject(new Error(`${name} has ended: ${errors}`)));
    });
  return { lines, until, kill, closed, errors: () => errors };
}

/** An app in a process of its own, with the admin API at /engines. */
export async function startInstance(storeOptions, options) {
  const program = startProgram('instance', [JSON.stringify(storeOptions)], options);
  await program.until((lines) => lines.length > 0);
  const call = caller(program.lines[0]);
  return { ...program, call, status: async (...request) => (await call(...request)).status };
}
