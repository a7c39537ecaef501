import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, readdirSync } from 'node:fs';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { testStore } from '../support/http.js';
import { NO_POLLING, failureOf, mayRead, policy, record } from '../support/stores.js';

const root = mkdtempSync(join(tmpdir(), 'ketone-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

const newFolder = () => mkdtempSync(join(root, 'test-'));
const open = (path) => testStore({ dsn: `sqlite://${path}`, ...NO_POLLING });

test('the file and its folders are created, and after close the file alone holds everything', async () => {
  const folder = join(newFolder(), "it's new", '100% é#');
  const store = await open(join(folder, 'ketone.db'));
  await store.glob.policies.put(policy('p'));
  await store.close();
  expect(readdirSync(folder)).toEqual(['ketone.db']);
  copyFileSync(join(folder, 'ketone.db'), join(folder, 'copy.db'));
  expect(mayRead(await open(join(folder, 'copy.db')))).toBe(true);
});

test('a path that holds no database is refused by name, and left as it was', async () => {
  const folder = newFolder();
  const text = 'Not a database. '.repeat(100);
  writeFileSync(join(folder, 'notes'), text);
  mkdirSync(join(folder, 'folder'));
  for (const name of ['notes', 'folder', join('notes', 'below.db')]) {
    const message = expect.stringMatching(/^Cannot open the SQLite file ".*(notes|folder)/);
    expect(await failureOf(open(join(folder, name)))).toMatchObject({ code: 'unavailable', message });
  }
  expect(readFileSync(join(folder, 'notes'), 'utf8')).toBe(text);
});

test.for(['deleted', 'replaced'])('no write is acknowledged once the file was %s', async (fate, { skip }) => {
  skip(process.platform === 'win32', 'Windows does not let an open file go');
  const path = join(newFolder(), 'ketone.db');
  await (await open(path)).close();
  copyFileSync(path, `${path}.old`);
  const store = await open(path);
  record(store, 'sync-error');
  await store.glob.policies.put(policy('p'));

  if (fate === 'deleted') rmSync(path);
  else renameSync(`${path}.old`, path);
  const message = expect.stringContaining('moved, replaced or deleted');
  expect(await failureOf(store.glob.policies.delete('p'))).toMatchObject({ code: 'unavailable', message });
  expect(await failureOf(store.sync())).toMatchObject({ code: 'unavailable', message });
  expect(mayRead(store)).toBe(true);
});
