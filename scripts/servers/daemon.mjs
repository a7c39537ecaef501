// What every test server needs: a port, a folder, and a process that does not outlive ours.
import { spawn, spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const START_TIMEOUT_MS = 180_000;
const LOG_CHARACTERS = 6000;

/** Where there is setpriv, as on Linux, a server also ends if this process is killed. */
const SETPRIV = ['--pdeathsig', 'KILL'];
const END_WITH_PARENT =
  spawnSync('setpriv', [...SETPRIV, 'true']).status === 0 ? ['setpriv', ...SETPRIV] : [];

/** @type {Set<number>} */
const portsGiven = new Set();
/** @type {Set<import('node:child_process').ChildProcess>} */
const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** The port is below those that the system hands out, so no client takes it while its server is down. */
export async function freePort() {
  for (;;) {
    const port = randomInt(15_000, 32_000);
    if (portsGiven.has(port)) continue;
    portsGiven.add(port);
    const probe = createServer().listen(port, '127.0.0.1');
    try {
      await once(probe, 'listening');
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code === 'EADDRINUSE') continue;
      throw error;
    }
    await once(probe.close(), 'close');
    return port;
  }
}

/**
 * Runs `start` with a new folder, which is removed if it fails, or else by `remove`.
 * @template T
 * @param {(folder: string, remove: () => void) => Promise<T>} start
 */
export async function inNewFolder(start) {
  const folder = mkdtempSync(join(tmpdir(), 'ketone-server-'));
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  try {
    return await start(folder, remove);
  } catch (error) {
    remove();
    throw error;
  }
}

/**
 * Starts a server, and resolves once `probe` does. An error holds the end of the server's log.
 * @param {string} program
 * @param {string[]} parameters
 * @param {() => Promise<unknown>} probe
 * @param {import('node:child_process').SpawnOptions} [options]
 */
export async function startDaemon(program, parameters, probe, options) {
  const [first = program, ...rest] = [...END_WITH_PARENT, program, ...parameters];
  const child = spawn(first, rest, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  running.add(child);
  let log = '';
  child.stderr?.on('data', (chunk) => (log = (log + chunk).slice(-LOG_CHARACTERS)));
  child.on('error', (error) => (log += error.message));
  const closed = new Promise((resolve) => child.on('close', () => resolve(running.delete(child))));

  /** @param {NodeJS.Signals} signal */
  const kill = async (signal = 'SIGKILL') => {
    child.kill(signal);
    await closed;
  };

  try {
    await untilDone(probe, () => running.has(child));
    return { kill };
  } catch (cause) {
    await kill();
    throw new Error(`${program} did not start:\n${log}`, { cause });
  }
}

/**
 * Repeats `attempt` until it resolves. It gives up after a time, or once `isWorthRepeating` says no.
 * @param {() => Promise<unknown>} attempt
 * @param {() => boolean} isWorthRepeating
 */
async function untilDone(attempt, isWorthRepeating) {
  const deadline = performance.now() + START_TIMEOUT_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!isWorthRepeating() || performance.now() > deadline) throw error;
    }
    await sleep(100);
  }
}
