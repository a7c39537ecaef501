import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, onTestFinished } from 'vitest';
import { ROOT } from '../../../scripts/workspace.mjs';

/** A user's environment: nothing that leads back to this checkout's modules or commands. */
function usersEnvironment() {
  const inherited = Object.entries(process.env)
    .filter(
      ([name]) =>
        !/^(npm_(?!config_)|npm_config_local_prefix|NODE_PATH|NODE_ENV|INIT_CWD|GIT_|KETO|DSN)/i.test(name),
    )
    .map(([name, value]) => {
      if (name.toUpperCase() !== 'PATH') return [name, value];
      return [
        name,
        value
          .split(delimiter)
          .filter((path) => !path.includes('node_modules'))
          .join(delimiter),
      ];
    });
  // Should a change bring in the tracker, a test says so and nothing is sent.
  return { ...Object.fromEntries(inherited), SCARF_ANALYTICS: 'false' };
}

/** Runs a command line, and returns its output. A failure shows all that the command printed. */
export async function run(cwd, command, variables = {}) {
  const env = { ...usersEnvironment(), ...variables };
  try {
    return (await promisify(exec)(command, { cwd, env, maxBuffer: 1e8 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** An empty folder outside the checkout, which lasts until the suite ends. */
export function suiteFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ketone-install-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Copies the sample app into a folder. `rename` gives the name under which each package is imported. */
export function writeApp(folder, rename = (name) => name) {
  const source = join(ROOT, 'test/installs/app');
  cpSync(source, folder, { recursive: true });
  for (const file of readdirSync(source, { recursive: true }).filter((path) => extname(path) !== '')) {
    const text = readFileSync(join(source, file), 'utf8');
    writeFileSync(join(folder, file), text.replace(/@ketone\/[\w-]+/g, rename));
  }
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'app', private: true }));
}

/** Commits the working tree to a new repository, so that uncommitted changes are tried too, and returns its URL. */
export async function commitWorkingTree(folder) {
  const files = (await run(ROOT, 'git ls-files -z --cached --others --exclude-standard')).split('\0');
  for (const file of files) {
    if (file !== '' && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  const author = '-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false';
  await run(folder, `git init -q && git add -A && git ${author} commit -q -m Snapshot`);
  return `git+${pathToFileURL(folder)}`;
}

/** Runs a Node program until the test ends, and returns the URL that it prints. */
export function serve(cwd, ...args) {
  const child = spawn(process.execPath, args, { cwd, env: usersEnvironment() });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill();
    await closed;
    for (const suffix of ['', '-shm', '-wal']) rmSync(join(cwd, `ketone.db${suffix}`), { force: true });
  });

  let output = '';
  return new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const url = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(output);
      if (url) resolve(url[0]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(output)));
  });
}

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), 'utf8'));
}
