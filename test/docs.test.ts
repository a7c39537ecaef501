import { exec, execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder, startBlog } from '../examples/express-app/test/support/blog.js';
import { generatePrismaClient } from '../packages/admin-api/test/support/host-libraries.mjs';
import { caller } from '../packages/admin-api/test/support/http.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DOCS = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CONTRIBUTING.md', 'bench/README.md', ...DOCS.map((name) => `docs/${name}`)];

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

function blocks(page, language) {
  return Array.from(
    read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')),
    ([, code]) => code,
  );
}

/** Saves a snippet where it finds the built packages and their dependencies. */
function save(code) {
  const outermost = scratchFolder();
  const outer = join(outermost, 'outer');
  const cwd = join(outer, 'app');
  mkdirSync(cwd, { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(outermost, 'node_modules'), 'junction');
  symlinkSync(join(ROOT, 'packages/admin-api/node_modules'), join(outer, 'node_modules'), 'junction');
  symlinkSync(join(ROOT, 'examples/express-app/node_modules'), join(cwd, 'node_modules'), 'junction');
  writeFileSync(join(cwd, 'snippet.mjs'), code);
  return cwd;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await promisify(server.close.bind(server))();
  return port;
}

const examples = PAGES.slice(1).flatMap((page) => blocks(page, 'js').map((code, i) => [page, i + 1, code]));

test.each(examples)('%s: example %i runs, and its assertions hold', async (page, _number, code) => {
  expect(code).toMatch(/\bassert[.(]/);
  const cwd = save(code);
  for (const models of blocks(page, 'prisma'))
    symlinkSync(await generatePrismaClient('sqlite', models), join(cwd, 'generated'), 'junction');
  await promisify(execFile)(process.execPath, ['snippet.mjs'], { cwd, timeout: 50_000 });
});

test("the README's app guards its routes and obeys a new policy", async () => {
  const [code] = blocks('README.md', 'js');
  const PORT = await freePort();
  const app = spawn(process.execPath, ['snippet.mjs'], {
    cwd: save(code),
    env: { ...process.env, PORT },
    stdio: 'inherit',
  });
  const closed = once(app, 'close');
  onTestFinished(() => app.kill() && closed);

  const call = caller(`http://127.0.0.1:${PORT}`);
  await expect.poll(async () => (await call('GET', '/health/ready')).status, { timeout: 50_000 }).toBe(200);
  expect((await call('PUT', '/posts/2', {})).status).toBe(200);
  const deny = { subjects: ['users:ada'], actions: ['modify'], resources: ['blog_post:2'], effect: 'deny' };
  await call('PUT', '/engines/acp/ory/glob/policies', deny);
  expect([(await call('PUT', '/posts/2', {})).status, (await call('GET', '/posts')).status]).toEqual([
    403, 200,
  ]);
});

test("the README's tour gives the replies that it shows", async ({ skip }) => {
  skip(
    process.platform === 'win32' || spawnSync('curl', ['--version']).status !== 0,
    'It needs a POSIX shell and curl',
  );
  const { url } = await startBlog();
  const tour = blocks('README.md', 'sh').find((code) => code.startsWith('curl'));
  const steps = [...tour.matchAll(/^(curl .*?)\n# (.*?)$/gms)];
  expect(steps).toHaveLength(5);
  for (const [, command, shown] of steps) {
    const { stdout } = await promisify(exec)(command.replace('http://127.0.0.1:4444', url), {
      env: { ...process.env, no_proxy: '*' },
    });
    expect(stdout).toContain(shown);
  }
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = Array.from(read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)).filter(
    ([, file, hash]) => {
      const target = file === '' ? page : join(dirname(page), file);
      if (!existsSync(join(ROOT, target))) return true;
      return (
        hash &&
        !Array.from(read(target).matchAll(/^#+ (.*)$/gm), ([, heading]) => anchor(heading)).includes(hash)
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the index lists every page', () => {
  expect(
    DOCS.filter((name) => name !== 'README.md' && !read('docs/README.md').includes(`(${name})`)),
  ).toEqual([]);
});
