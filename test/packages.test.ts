import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { VERSION } from '../packages/admin-api/src/version.js';
import { ORMS, PACKAGES, ROOT } from '../scripts/workspace.mjs';

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const root = JSON.parse(read('package.json'));
const manifests = PACKAGES.map((name) => JSON.parse(read('packages', name, 'package.json')));

test('every package has the version that the command prints', () => {
  expect([root, ...manifests].map(({ version }) => version)).toEqual(Array(4).fill(VERSION));
});

test.each(['dependencies', 'peerDependencies'])('the single package has the %s of all three', (field) => {
  const needed = manifests
    .flatMap((manifest) => Object.entries(manifest[field] ?? {}))
    .filter(([name]) => !name.startsWith('@ketone/'));
  expect(new Set(Object.entries(root[field]).map(String))).toEqual(new Set(needed.map(String)));
});

test.each(PACKAGES)("%s carries the repository's licence", (name) => {
  expect(read('packages', name, 'LICENSE')).toBe(read('LICENSE'));
});

test("the example in the engine's README runs, and its assertions hold", async () => {
  const [, code] = /^```js\n(.*?)^```/ms.exec(read('packages/engine/README.md'));
  expect(code).toContain('assert(');
  await runModule(code);
});

function runModule(code) {
  const cwd = join(ROOT, 'examples/express-app');
  return promisify(execFile)(process.execPath, ['--input-type=module', '--eval', code], { cwd });
}

/** The URLs of the modules that a new process loads for some code, through import or require. */
async function modulesLoadedBy(code) {
  const { stdout } = await runModule(`
    import { Session } from 'node:inspector';
    ${code}
    const session = new Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => console.log(params.url));
    session.post('Debugger.enable');
  `);
  return stdout.split('\n');
}

const APP_WITH_ADMIN_ROUTER = `
  import { createAdminRouter, openStore } from '@ketone/admin-api';
  const store = await openStore({ dsn: 'memory' });
  createAdminRouter({ store, guard: false });
  await store.close();
`;

const COMMAND_LINE = /\/node_modules\/(commander|yaml|cors|prom-client)\/|\/admin-api\/dist\/cli\//;

test("an app with the admin router loads nothing of the command line's", async () => {
  const loaded = await modulesLoadedBy(APP_WITH_ADMIN_ROUTER);
  expect(loaded).toContainEqual(expect.stringMatching(/\/admin-api\/dist\/http\/admin-router\.js$/));
  expect(loaded).toContainEqual(expect.stringMatching(/\/node_modules\/express\//));
  expect(loaded.filter((url) => COMMAND_LINE.test(url))).toEqual([]);
});

function librariesIn(urls) {
  const names = urls.flatMap((url) => /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(url)?.[1] ?? []);
  return [...new Set(names)].sort();
}

test('importing the packages loads no large library', async () => {
  const loaded = await modulesLoadedBy(PACKAGES.map((name) => `import '@ketone/${name}';`).join(''));
  expect(librariesIn(loaded)).toEqual(['fastest-levenshtein', 'jsonc-parser']);
});

test('a store loads only its own driver, and a new admin router neither validators nor Swagger UI', async () => {
  const libraries = librariesIn(await modulesLoadedBy(APP_WITH_ADMIN_ROUTER));
  const optional = ['libsql', 'mysql2', 'pg', 'class-validator', 'swagger-ui-express', 'swagger-ui-dist'];
  expect(libraries.filter((name) => optional.includes(name))).toEqual(['libsql']);
});

test.each(ORMS)('the subpath %s is in the single package too, and loads no other ORM', async (orm) => {
  const own = manifests.at(-1);
  const inRoot = (path) => path.replace('./', './dist/admin-api/');
  expect(root.exports[`./${orm}`]).toBe(inRoot(own.exports[`./${orm}`]));
  expect(root.typesVersions['*'][orm]).toEqual(own.typesVersions['*'][orm].map(inRoot));
  const loaded = await modulesLoadedBy(`import { whereAllowed } from '@ketone/admin-api/${orm}';`);
  expect(librariesIn(loaded)).toEqual([...(orm === 'drizzle' ? ['drizzle-orm'] : []), 'fastest-levenshtein']);
});
