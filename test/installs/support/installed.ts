import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../scripts/workspace.mjs';
import { readJson, run, serve } from './project.js';

export const NEWEST_PEERS = 'express@latest typeorm@latest @types/express@latest @types/node@20';
export const NPM_INSTALL = 'npm install --no-audit --no-fund';

export async function expectPages(url) {
  const files = {
    'console/': 'src="console.js"',
    'console/console.js': 'createElement',
    'console/console.css': 'prefers-color-scheme',
    'docs/': 'Ketone API',
    'docs/swagger-ui-bundle.js': 'SwaggerUIBundle',
  };
  for (const [path, text] of Object.entries(files)) {
    const response = await fetch(`${url}/engines/${path}`);
    expect([path, response.status, (await response.text()).includes(text)]).toEqual([path, 200, true]);
  }
}

export async function expectGuardedRoute(url) {
  const status = async (user, path, init = {}) =>
    (await fetch(url + path, { ...init, headers: user ? { 'x-user': user } : {} })).status;
  const policies = '/engines/acp/ory/glob/policies';
  const policy = {
    id: 'p',
    subjects: ['bob'],
    actions: ['read'],
    resources: ['blog_post:*'],
    effect: 'allow',
  };
  const put = { method: 'PUT', body: JSON.stringify(policy) };

  expect(await status(undefined, '/posts/1')).toBe(401);
  expect(await status('bob', policies, put)).toBe(403);
  expect(await status('bob', '/posts/1')).toBe(403);
  expect(await status('ada', policies, put)).toBe(200);
  expect(await status('bob', '/posts/1')).toBe(200);
  expect(await status('ada', `${policies}/p`, { method: 'DELETE' })).toBe(204);
  expect(await status('bob', '/posts/1')).toBe(403);
}

/** What must work however Ketone was installed. `commandPackage` is the package that has the command. */
export function testUse(folder, commandPackage) {
  test('a guarded route obeys a policy that is changed over REST', async () => {
    const url = await serve(folder, 'server.mjs');
    await expectGuardedRoute(url);
    await expectPages(url);
  });

  test('require() gives the same modules as import', async () => {
    expect(await run(folder, 'node require.cjs')).toMatch(/true.*false/);
  });

  test('the command prints its version and serves the console', async () => {
    const installed = join(folder, 'node_modules', commandPackage);
    const { version, bin } = readJson(installed, 'package.json');
    expect(await run(folder, `${join('node_modules', '.bin', 'ketone')} version`)).toBe(`${version}\n`);
    await expectPages(await serve(folder, join(installed, bin.ketone), 'serve', '--port', '0'));
  });
}

export function testTypes(folder) {
  // Checking the declarations themselves is slow, and once is enough.
  test.each([
    { module: 'node16', moduleResolution: 'node16', file: 'types.mts' },
    { module: 'node16', moduleResolution: 'node16', file: 'types.cts', skipLibCheck: false },
    { module: 'commonjs', moduleResolution: 'node10', file: 'types.ts', ignoreDeprecations: '6.0' },
    { module: 'esnext', moduleResolution: 'bundler', file: 'types.ts' },
  ])('$file compiles under $moduleResolution', async ({ file, ...options }) => {
    if (file !== 'types.ts') copyFileSync(join(folder, 'types.ts'), join(folder, file));
    const compilerOptions = {
      target: 'es2022',
      types: ['node'],
      strict: true,
      noEmit: true,
      skipDefaultLibCheck: true,
      skipLibCheck: true,
      ...options,
    };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }));
    expect(await run(folder, `node "${join(ROOT, 'node_modules/typescript/bin/tsc')}"`)).toBe('');
  });
}

export function testFootprint(folder) {
  test('no installed package has a tracker, an install script or code to compile', () => {
    const unwanted = readdirSync(join(folder, 'node_modules'), { recursive: true }).filter((file) => {
      if (/@scarf|binding\.gyp$/.test(file)) return true;
      if (basename(file) !== 'package.json') return false;
      const { scripts } = readJson(folder, 'node_modules', file);
      return scripts?.preinstall || scripts?.install || scripts?.postinstall;
    });
    expect(unwanted).toEqual([]);
  });
}
