import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import {
  button,
  describeInBrowser,
  eventually,
  field,
  notesOf,
  openConsole,
  textOf,
  toast,
} from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';

const { acl } = EVERY_MODEL;
const dryRun = (page) => page.getByRole('region', { name: 'Dry run' });

async function preview(page, text, name = 'a.json') {
  await field(page, 'File').setInputFiles({
    name,
    mimeType: 'text/plain',
    buffer: Buffer.from(text),
  });
  await button(page, 'Show what would change').click();
}

describeInBrowser('export and import in the console', () => {
  test('an export replaces another store, after a dry run that writes nothing', async () => {
    const source = await openConsole('transfer', EVERY_MODEL);
    const [download] = await Promise.all([
      source.page.waitForEvent('download'),
      button(source.page, 'Download').click(),
    ]);
    const exported = await json(await download.createReadStream());
    expect(exported.models).toMatchObject(EVERY_MODEL);

    const { page, store } = await openConsole('transfer', { glob: { roles: [{ id: 'roles:old' }] } });
    await page.getByLabel('Replace').check();
    await preview(page, JSON.stringify(exported));
    await textOf(dryRun(page)).toMatch(/Delete 1\s+roles:old/);
    expect(store.status.revision).toBe(1);
    await page.getByRole('button', { name: /^Import/ }).click();
    await eventually(async () => (await store.export()).models).toEqual(exported.models);
  });

  test('YAML in UTF-16 and a table are imported, with their warnings in the dry run', async () => {
    const { page, store } = await openConsole('transfer');
    await preview(page, Buffer.from('\ufeff- id: r\n  members: [“ada”]', 'utf16le'), 'roles.yaml');
    await notesOf(field(page, 'File')).toContain('give the model under More options');
    await page.getByText('More options', { exact: true }).click();
    await field(page, 'Target model').fill('glob');
    await button(page, 'Show what would change').click();
    await textOf(dryRun(page)).toContain('roles.yaml:2: "“ada”" has curly quotes');
    await textOf(dryRun(page)).toContain('0 documents in the file are unchanged');
    await button(page, 'Import 1 change').click();
    await textOf(toast(page)).toBe('Imported 1 change');
    expect(await store.glob.roles.count()).toBe(1);

    await preview(page, 'user,permission\nada,post.read', 'a.csv');
    await button(page, 'Import 1 change').click();
    await eventually(() => store.acl.entries.count()).toBe(1);
  });

  test('a bad file is refused at its field, and a stale dry run is shown anew', async () => {
    const { page, store } = await openConsole('transfer');
    await preview(page, 'not JSON');
    await notesOf(field(page, 'File')).toContain('a.json:1: JSON needs a value');
    await preview(
      page,
      JSON.stringify({ version: 1, models: { glob: { policies: [{ id: 'a', effect: 'maybe' }] } } }),
    );
    await notesOf(field(page, 'File')).toContain('a.json:1: effect');

    await preview(page, JSON.stringify({ version: 1, models: { acl } }));
    await dryRun(page).waitFor();
    await store.acl.entries.put(acl.entries[0]);
    await button(page, 'Import 2 changes').click();
    await textOf(page.getByRole('alert')).toContain('The store changed after the dry run');
    expect(await store.acl.entries.count()).toBe(1);
    await button(page, 'Import 1 change').click();
    await eventually(() => store.acl.entries.count()).toBe(2);
  });
});
