import { writeFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { DRIVE, reads, tuple } from '../../../engine/test/support/relations.js';
import { workspace } from '../support/cli.js';
import { serveAdmin, testStore } from '../support/http.js';

const importOf = (relations) => ({ version: 1, models: { relations } });
const NARROWER = DRIVE.replace('owner: [user]', 'owner: [team#member]')
  .replaceAll('user with flagged, ', '')
  .replace(/condition flagged[^}]*}/, '')
  .replaceAll('most', 'limit');
const BLOCK = tuple('document:3#blocked@user:ada', { condition: { name: 'flagged' } });

async function backUp() {
  const store = await testStore();
  const tuples = [
    tuple('document:1#owner@user:ada'),
    tuple('document:2#viewer@user:ada', { condition: { name: 'small', context: { most: 10 } } }),
    { ...BLOCK, expiresAt: '2020-01-01T00:00:00Z' },
    tuple('document:3#viewer@user:ada'),
  ];
  await store.import(importOf({ schemas: [{ id: 'app', text: DRIVE }], tuples }));
  await store.relations.schemas.put({ id: 'app', text: NARROWER });
  return { store, backup: await store.export() };
}

test('an export with tuples of an earlier schema restores whole, and they stay without effect', async () => {
  const { store, backup } = await backUp();
  expect(backup.models.relations.tuples.map(({ outdated }) => outdated)).toEqual([
    true,
    true,
    true,
    undefined,
  ]);
  const fresh = await testStore();
  await fresh.import(backup);
  expect(await fresh.relations.tuples.list()).toEqual(await store.relations.tuples.list());
  expect(fresh.engine.relations.isAllowed(reads('user:ada', 'document:1'))).toBe(false);
  await fresh.relations.schemas.put({ id: 'app', text: DRIVE });
  expect(fresh.engine.relations.isAllowed(reads('user:ada', 'document:1'))).toBe(true);
});

test('such an export fits its description in OpenAPI', async () => {
  const { backup } = await backUp();
  const { call } = await serveAdmin();
  const { components } = (await call('GET', '/engines/openapi.json')).body;
  const fits = new Ajv2020({ strict: false }).compile({ $ref: '#/components/schemas/Export', components });
  expect(fits(backup)).toBe(true);
});

test('the command restores such an export, into a database and through a server', async () => {
  const { backup } = await backUp();
  const { succeed, serve, path } = workspace();
  writeFileSync(path('backup.json'), JSON.stringify(backup));
  const { url } = await serve('serve --port 0');
  for (const destination of [`--endpoint ${url}`, '--dsn sqlite://other.db']) {
    await succeed(`import backup.json ${destination}`);
    expect(JSON.parse((await succeed(`export ${destination}`)).stdout)).toEqual(backup);
  }
});

test('a tuple that the schema does not allow is refused without the mark, as a block, and outside an import', async () => {
  const { store } = await backUp();
  const owner = tuple('document:9#owner@user:ada');
  await expect(store.import(importOf({ tuples: [owner] }))).rejects.toThrow(/takes \[team#member\]/);
  await expect(store.import(importOf({ tuples: [{ ...BLOCK, outdated: true }] }))).rejects.toThrow(
    /and not "user with flagged"/,
  );
  await expect(store.relations.tuples.put({ ...owner, outdated: true })).rejects.toThrow(/outdated/);
});
