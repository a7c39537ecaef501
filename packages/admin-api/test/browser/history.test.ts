import { expect, test } from 'vitest';
import {
  accessibilityFaults,
  button,
  describeInBrowser,
  field,
  link,
  openConsole,
  textOf,
  toast,
} from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';
import { policy, range } from '../support/stores.js';

const { glob, acl } = EVERY_MODEL;
const entries = (page) => page.locator('.changes > li');
const dialog = (page) => page.getByRole('dialog');

/** The test's guard is open, so the console cannot tell who is signed in and may ask twice. */
async function confirm(page, verb) {
  await button(dialog(page), verb).click();
  if (await button(page, 'Go ahead anyway').count()) await button(page, 'Go ahead anyway').click();
}

describeInBrowser('the history in the console', () => {
  test('an import is one entry, which is read in pages and undone in a few clicks', async () => {
    const policies = range(300, (i) => policy(`p${i}`, { resources: [`post:${i}`] }));
    const { page, store } = await openConsole('', { glob: { policies } });
    await link(page, 'History').click();
    await textOf(entries(page)).toMatch(/^Someone imported 300 changes.*300 created\s+Show the changes$/s);
    await button(page, 'Show the changes').click();
    await button(page, 'Show more changes').click();
    await textOf(entries(page).getByRole('link')).toBe(range(40, (i) => `p${i}`).join('\n'));

    await button(page, 'Undo revisions 1 to 300').click();
    await textOf(dialog(page)).toMatch(/Delete 300.*1 subject loses 300 permissions/s);
    expect(await store.glob.policies.count()).toBe(300);
    await confirm(page, 'Undo');
    await textOf(entries(page).first()).toContain('users:alice undid revision 1, with 300 changes');
    expect(await store.glob.policies.count()).toBe(0);
  });

  test('a change shows its diff, and its undo refuses to overwrite one that came meanwhile', async () => {
    const { page, store, visit } = await openConsole('matrix', { glob });
    const before = await store.glob.policies.get('read');
    await store.glob.policies.put({ ...before, actions: ['list'] }, { actor: 'users:peter' });
    const { revision } = store.status;
    await visit('history');
    const entry = entries(page).filter({ hasText: 'users:peter changed the policy read' });
    await textOf(entry.locator('.diff')).toBe('actions\n− read\n+ list');
    await button(page, `Undo revision ${revision}`).click();
    await button(dialog(page), 'Undo').waitFor();
    await store.glob.policies.put({ ...before, actions: ['comment'] });
    await confirm(page, 'Undo');
    await textOf(dialog(page)).toContain(
      `the policy "read" in glob was changed again in revision ${revision + 1}`,
    );
    expect((await store.glob.policies.get('read')).actions).toEqual(['comment']);
  });

  test('a restore of one model warns of a removed subject, and takes back nothing unseen', async () => {
    const { page, store, visit } = await openConsole('matrix', { glob });
    const { revision } = store.status;
    const { models } = await store.export();
    await store.removeSubject('users:bob');
    await store.acl.entries.put(acl.entries[0]);
    await visit('history');
    await button(page, `Restore to here, revision ${revision}`).click();
    await field(page, 'What to restore').selectOption('glob');
    await textOf(dialog(page)).toMatch(/which removed a subject.*users:bob/s);
    expect(await accessibilityFaults(page)).toEqual([]);
    await store.glob.roles.put({ id: 'roles:late' });
    await confirm(page, 'Restore anyway');
    await textOf(dialog(page)).toMatch(/The store changed after the dry run.*roles:late/s);
    await confirm(page, 'Restore anyway');
    await textOf(toast(page)).toBe(`Restored revision ${revision}`);
    expect([await store.glob.roles.list(), await store.acl.entries.count()]).toEqual([models.glob.roles, 1]);
  });

  test('it is paged, and filtered by document, member, actor and day', async () => {
    const { page, store, visit } = await openConsole('matrix');
    for (const i of range(23))
      await store.glob.roles.put({ id: `role-${i}`, members: [`m${i % 20}`] }, { actor: `a${i % 21}` });
    await visit('history');
    const ids = entries(page).getByRole('link');
    await link(page, 'Older').click();
    await textOf(ids).toBe('role-2\nrole-1\nrole-0');
    await link(page, 'role-1').click();
    await link(page, 'Its history').click();
    await textOf(ids).toBe('role-1');
    await link(page, 'Show everything').click();
    await link(page, 'Older').waitFor();
    for (const [label, text, expected] of [
      ['Member', 'm1', 'role-21\nrole-1'],
      ['Changed by', 'a0', 'role-21'],
      ['To', '2020-01-01', ''],
    ]) {
      await field(page, label).fill(text);
      await button(page, 'Filter').click();
      await textOf(ids).toBe(expected);
    }
    await page.getByText('No such changes').waitFor();
  });
});
