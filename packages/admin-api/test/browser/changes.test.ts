import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import {
  button,
  describeInBrowser,
  eventually,
  field,
  link,
  notesOf,
  openConsole,
  textOf,
  toast,
} from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';

const { glob, acl } = EVERY_MODEL;
const dryRun = (page) => page.getByRole('region', { name: 'Dry run' });

async function undo(page, revision, verb = 'Put it back') {
  await button(page, `Undo revision ${revision}`).click();
  await button(page.getByRole('dialog'), verb).click();
  await textOf(toast(page)).toBe(`Undid revision ${revision}`);
}

async function preview(page, text, name = 'a.json') {
  await field(page, 'File').setInputFiles({
    name,
    mimeType: 'text/plain',
    buffer: Buffer.from(text),
  });
  await button(page, 'Show what would change').click();
}

describeInBrowser('history, export and import in the console', () => {
  test('a change shows who made it and its diff, and every kind can be undone', async () => {
    const { page, store, visit } = await openConsole('matrix', { glob });
    const { revision } = store.status;
    const before = await store.glob.policies.get('read');
    await store.glob.policies.put({ ...before, actions: ['list'] }, { actor: 'users:peter' });
    await store.glob.policies.delete('locked');
    await store.glob.roles.put({ id: 'roles:guest' });
    await store.glob.roles.removeMember('roles:reader', 'users:bob');
    await store.glob.roles.addMembers('roles:reader', ['users:cy']);
    await visit('history');
    const entry = page.getByRole('listitem').filter({ hasText: 'users:peter changed the policy read' });
    await textOf(entry.locator('.diff')).toBe('actions\n− read\n+ list');

    await undo(page, revision + 1);
    expect(await store.glob.policies.get('read')).toEqual(before);
    await undo(page, revision + 2);
    expect(await store.glob.policies.get('locked')).toMatchObject(glob.policies[2]);
    await undo(page, revision + 3, 'Delete');
    expect(await store.glob.roles.get('roles:guest')).toBeUndefined();
    await undo(page, revision + 4);
    expect((await store.glob.roles.get('roles:reader')).members).toEqual(['users:cy', 'users:bob']);
    await textOf(page.getByRole('listitem').first()).toContain('users:alice added a member to the role');
  });

  test('an undo writes nothing over a change that it has not shown', async () => {
    const { page, store } = await openConsole('history', { acl });
    await button(page, 'Undo revision 1').click();
    const dialog = page.getByRole('dialog');
    await button(dialog, 'Delete').waitFor();
    await store.acl.entries.put({ ...acl.entries[0], actions: ['comment'] });
    await button(dialog, 'Delete').click();
    await textOf(dialog).toMatch(/has changed just now.*− comment/s);
    expect(await store.acl.entries.count()).toBe(2);
  });

  test('the history is paged, and narrowed to one document', async () => {
    const roles = Array.from({ length: 23 }, (_, i) => ({ id: `role-${i}` }));
    const { page } = await openConsole('history', { glob: { roles } });
    const ids = page.getByRole('listitem').getByRole('link');
    await link(page, 'Older').click();
    await textOf(ids).toBe('role-2\nrole-1\nrole-0');
    await link(page, 'role-1').click();
    await link(page, 'Its history').click();
    await textOf(ids).toBe('role-1');
  });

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
