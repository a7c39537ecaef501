import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { openStore } from '@ketone/admin-api';
import { workspace } from '../support/cli.js';
import { MODEL, MODULES, tuple } from '../support/openfga.js';

test('delete-expired deletes only the expired tuples, through the history', async () => {
  const { succeed, path } = workspace();
  const store = await openStore({ dsn: `sqlite://${path('ketone.db')}` });
  try {
    const tuples = [
      tuple('user:ada guest ship:1', { expiresAt: '2020-01-01T00:00:00Z' }),
      tuple('user:bo guest ship:1', { expiresAt: '2100-01-01T00:00:00Z' }),
      tuple('user:cy guest ship:1'),
    ];
    await store.import({
      version: 1,
      models: { relations: { schemas: [{ id: 'app', text: MODEL }], tuples } },
    });
    expect(JSON.parse((await succeed('delete-expired')).stdout)).toEqual({ deleted: 1 });
    await store.sync();
    expect((await store.relations.tuples.list()).map(({ subject }) => subject)).toEqual([
      'user:bo',
      'user:cy',
    ]);
    expect(await store.changes({ order: 'desc', limit: 1 })).toMatchObject([
      { id: 'ship:1#guest@user:ada', after: null, actor: 'ketone delete-expired' },
    ]);
  } finally {
    await store.close();
  }
});

test('types prints the same from files, a server and its database', async () => {
  const { succeed, serve } = workspace(MODULES);
  const { url } = await serve('serve --port 0');
  await succeed(`import fga.mod --endpoint ${url}`);
  const { stdout } = await succeed('types fga.mod');
  expect(stdout.match(/(?<=\| ')[^']+/g)).toEqual(['crew.captain', 'crew.member', 'ship.board']);
  for (const line of ['types', `types --endpoint ${url}`]) expect((await succeed(line)).stdout).toBe(stdout);
});

test('delete-expired creates no database where there is none', async () => {
  const { fail, path } = workspace();
  expect(await fail('delete-expired')).toMatch(/no Ketone data/);
  expect(existsSync(path('ketone.db'))).toBe(false);
});

test('with the printed types, only a misspelt permission fails to compile', async () => {
  const names = ['ship.board', 'crew.captain', 'policies.manage', 'ship.baord', 'crew.board'];
  const app = `import { requirePermission } from '@ketone/middleware';\n${names.map((name) => `requirePermission('${name}');`).join('\n')}`;
  const { succeed, write, path } = workspace({ ...MODULES, 'app.ts': app });
  write('permissions.d.ts', (await succeed('types fga.mod --add policies.manage')).stdout);
  mkdirSync(path('node_modules/@ketone'), { recursive: true });
  symlinkSync(
    fileURLToPath(new URL('../../../middleware', import.meta.url)),
    path('node_modules/@ketone/middleware'),
    'junction',
  );

  const files = [path('permissions.d.ts'), path('app.ts')];
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.Node16,
    strict: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
  });
  const errors = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  expect(errors.map(({ file, start, length }) => file.text.slice(start, start + length))).toEqual([
    "'ship.baord'",
    "'crew.board'",
  ]);
});

test('types refuses a bad schema at its line, and files without one', async () => {
  const { fail } = workspace({
    'bad.fga': MODEL.replace('[user]', '[usr]'),
    'a.json': [tuple('user:a guest ship:1')],
  });
  expect(await fail('types bad.fga')).toMatch(/^bad.fga:8: there is no type "usr"/);
  expect(await fail('types a.json')).toMatch(/no schema/);
});
