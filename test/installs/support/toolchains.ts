import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createDatabase, CONFIGURED_KINDS } from '../../../packages/admin-api/test/support/databases.js';
import { ROOT } from '../../../scripts/workspace.mjs';
import { NPM_INSTALL, expectGuardedRoute, expectPages } from './installed.js';
import { run, serve, suiteFolder } from './project.js';

const nest = (major) =>
  ['common', 'core', 'platform-express'].map((name) => `@nestjs/${name}@${major}`).join(' ');
const COMPANIONS =
  'ts-jest@29 @babel/core@7 @babel/preset-env@7 rxjs@7 reflect-metadata drizzle-orm@0.45 kysely@0.28';
export const OLDER_TOOLS = `jest@29 typescript@5 ${nest(11)} ${COMPANIONS}`;
export const NEWER_TOOLS = `jest@30 typescript@6 ${nest(12)} ${COMPANIONS}`;

const EXTERNAL = ['typeorm', 'libsql'];
const DEFINE_REQUIRE =
  "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

/** The DSN of an empty database for each driver that has a server. They last until the test ends. */
async function emptyDatabases() {
  const kinds = ['sqlite', 'mysql', 'postgres'].filter((kind) => CONFIGURED_KINDS.includes(kind));
  const databases = await Promise.all(kinds.map((kind) => createDatabase(kind)));
  onTestFinished(() => Promise.all(databases.map((database) => database.drop())));
  return databases.map(({ dsn }) => dsn);
}

/** Adds the tools to a project that has Ketone, and tries Ketone with each. `rename` is as for `writeApp`. */
export function testToolchains(folder, tools, rename = (name) => name) {
  describe('with other tools', () => {
    beforeAll(() => run(folder, `${NPM_INSTALL} --ignore-scripts ${tools}`));

    testJest(join(folder, 'jest'));
    testOrms(folder);
    testBundles(folder);
    testNest(join(folder, 'nest'), rename);
  });
}

function testJest(folder) {
  test('every package works under ts-jest and babel-jest', async () => {
    copyFileSync(join(folder, 'ketone.spec.ts'), join(folder, 'ketone.spec.js'));
    const env = { APP_DSNS: (await emptyDatabases()).join(' ') };
    const jest = 'node ../node_modules/jest/bin/jest.js --config jest.config.cjs --runInBand --json';
    const report = JSON.parse(await run(folder, `${jest} --testTimeout 120000 --cacheDirectory .cache`, env));
    expect(report).toMatchObject({ success: true, numPassedTestSuites: 2, numPendingTests: 0 });
  });
}

/** Drizzle and Kysely each have one copy for `import` and another for `require`, in types and at run time. */
function testOrms(folder) {
  test("the subpaths fit the app's own copy of an ORM, under import and under require", async () => {
    const files = ['orms.mts', 'orms.cts'];
    for (const file of files) copyFileSync(join(folder, 'orms.ts'), join(folder, file));
    const compilerOptions = {
      target: 'es2022',
      module: 'node16',
      types: ['node'],
      strict: true,
      skipLibCheck: true,
    };
    writeFileSync(join(folder, 'orms.json'), JSON.stringify({ compilerOptions, files }));
    expect(await run(folder, 'node node_modules/typescript/bin/tsc --project orms.json')).toBe('');
    for (const file of ['orms.mjs', 'orms.cjs']) {
      expect(JSON.parse(await run(folder, `node ${file}`))).toEqual([
        ['{"7"}', 0],
        ['{"7"}'],
        ['{"7"}', 1],
        ['{"7"}'],
        [7],
      ]);
    }
  });
}

function testBundles(folder) {
  const bundle = (outfile, options) =>
    build({
      absWorkingDir: folder,
      entryPoints: ['server.mjs'],
      bundle: true,
      platform: 'node',
      outfile,
      ...options,
    });

  // The bundles run where nothing is installed but the external packages.
  const deployment = suiteFolder();
  beforeAll(() => {
    mkdirSync(join(deployment, 'node_modules'));
    for (const name of EXTERNAL) {
      symlinkSync(join(folder, 'node_modules', name), join(deployment, 'node_modules', name), 'junction');
    }
    // The app's own folder, at the place where the console's files would be if the bundle were Ketone's build.
    mkdirSync(join(deployment, 'dist/console'), { recursive: true });
    writeFileSync(join(deployment, 'dist/console/index.html'), 'private');
  });

  test.each([
    { format: 'cjs', file: 'dist/http/server.cjs' },
    { format: 'esm', file: 'dist/http/server.mjs', minify: true, banner: { js: DEFINE_REQUIRE } },
  ])(
    'a bundle in $format format runs, and its pages say that their assets are missing',
    async ({ file, ...options }) => {
      const { warnings } = await bundle(join(deployment, file), { ...options, external: EXTERNAL });
      expect(warnings).toEqual([]);

      for (const dsn of await emptyDatabases()) {
        const url = await serve(deployment, file, dsn);
        for (const page of ['console', 'docs']) {
          const response = await fetch(`${url}/engines/${page}`);
          expect([response.status, await response.text()]).toEqual([
            500,
            expect.stringContaining('assets are missing'),
          ]);
        }
        expect((await fetch(`${url}/engines/openapi.json`)).status).toBe(200);
        await expectGuardedRoute(url);
      }
    },
  );

  test('a bundle that leaves Ketone external has its pages', async () => {
    await bundle('bundle.cjs', { external: [...EXTERNAL, '@ketone/*', 'ketone'] });
    await expectPages(await serve(folder, 'bundle.cjs', 'memory'));
  });
}

function testNest(folder, rename) {
  describe("the NestJS guide's controller", () => {
    beforeAll(async () => {
      const guide = readFileSync(join(ROOT, 'docs/nestjs.md'), 'utf8');
      for (const [, file, code] of guide.matchAll(/^```ts\n\/\/ (\S+\.ts)\n(.*?)^```/gms)) {
        writeFileSync(join(folder, file), code.replace(/@ketone\/[\w-]+/g, rename));
      }
      await run(folder, 'node ../node_modules/typescript/bin/tsc');
    });

    test.each(['by default', 'failWithError'])('gives 400, 401, 403 and 200: %s', async (mode) => {
      const url = await serve(folder, 'main.js', mode);
      const policy = {
        subjects: ['ada'],
        actions: ['read', 'delete'],
        resources: ['blog_post:1'],
        effect: 'allow',
      };
      await fetch(`${url}/engines/acp/ory/glob/policies`, {
        method: 'PUT',
        headers: { authorization: 'Bearer secret', 'content-type': 'application/json' },
        body: JSON.stringify(policy),
      });

      // GET goes through the guard, and DELETE through req.authorize().
      for (const method of ['GET', 'DELETE']) {
        const status = async (user, id) =>
          (await fetch(`${url}/posts/${id}`, { method, headers: user ? { 'x-user': user } : {} })).status;
        const statuses = [
          status('ada', '01'),
          status(undefined, 1),
          status('bob', 1),
          status('ada', 2),
          status('ada', 1),
        ];
        expect([method, await Promise.all(statuses)]).toEqual([method, [400, 401, 403, 403, 200]]);
      }
    });
  });
}
