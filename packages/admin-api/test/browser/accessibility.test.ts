import { bearerToken } from '@ketone/admin-api';
import { expect, test } from 'vitest';
import {
  accessibilityFaults,
  button,
  describeInBrowser,
  eventually,
  field,
  heading,
  link,
  openConsole,
  textOf,
  toast,
} from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';

const { glob, kubernetes } = EVERY_MODEL;
const LONG = 'unbreakable'.repeat(12);
const crowd = { id: LONG, members: [LONG, ...Array.from({ length: 45 }, (_, i) => `users:${i}`)] };
const MODELS = { glob, kubernetes, rbac: { roles: [crowd] } };

/** Takes the console through every page and dialog, and calls `check` with the name of each. */
async function tour(browserOptions, check) {
  const { page, store, visit } = await openConsole('matrix', MODELS, {
    guard: bearerToken('secret'),
    browserOptions,
  });
  const at = async (name, selector) => {
    await page.locator(selector).first().waitFor();
    await check(page, name);
  };
  await at('token', 'dialog');
  await button(page, 'Cancel').click();
  await at('not signed in', '.notice');
  await button(page, 'Use a token').click();
  await field(page, 'Bearer token').fill('secret');
  await button(page, 'Sign in').click();

  await button(page, 'Depends: users:peter, post:1.modify').click();
  await button(page, 'Revoke').click();
  await at('revoke', '[aria-label=Impact] .chip');
  await button(page, 'Cancel').click();
  await button(page, 'Yes: users:peter, post:1.read').click();
  await button(page, 'Change rows, columns or context').click();
  await at('matrix', '.path');
  await visit('try?model=glob&subject=users:peter&action=modify&resource=post:1&context={"locked":true}');
  await at('try', '.step.bad');
  await visit('find?search=un');
  await at('search', '.found');
  await visit('resource?name=post:1');
  await at('resource', '.review');
  await visit('subject?name=users:peter');
  await at('subject', '.review');
  await button(page, 'Offboard').click();
  await at('offboard', 'dialog .diff');
  await button(page, 'Cancel').click();
  await visit('list?model=glob&collection=policies');
  await at('list', '.documents');
  await visit('list?model=iam&collection=groups');
  await at('empty list', '.empty');
  await visit('new?model=kubernetes&collection=bindings');
  await button(page, 'Create').click();
  await at('new document with an error', '.error');
  await visit(`edit?model=rbac&collection=roles&id=${LONG}`);
  await at('members', '.finder');
  await button(page, 'JSON').click();
  await at('JSON', 'textarea');

  await visit('edit?model=glob&collection=policies&id=locked');
  await button(page, 'Delete').click();
  await at('delete', 'dialog .diff');
  await store.glob.policies.put({ ...glob.policies[2], actions: [LONG] });
  await button(page.getByRole('dialog'), 'Delete').click();
  await at('conflict', '.notice');
  await visit('history?in=glob');
  await at('history', '.changes');
  await page.getByRole('button', { name: /^Undo/ }).first().click();
  await at('undo', 'dialog .diff');
  await visit('transfer');
  const buffer = Buffer.from(JSON.stringify({ version: 1, models: { glob, rbac: { roles: [] } } }));
  await field(page, 'File').setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer });
  await page.getByLabel('Replace').check();
  await button(page, 'Show what would change').click();
  await at('dry run', '.diff');
  await button(page, 'Cancel').click();
  await visit('nowhere');
  await at('no such page', '.empty');
}

async function tabTo(page, target) {
  await target.waitFor();
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element.matches(':focus'))) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab does not reach ${target}`);
}

describeInBrowser('the accessibility of the console', () => {
  test('every page passes axe-core in light mode', async () => {
    await tour({ colorScheme: 'light' }, async (page, name) => {
      expect.soft(await accessibilityFaults(page), name).toEqual([]);
    });
  });

  test('every page is dark in dark mode, fits a narrow screen, and passes axe-core there', async () => {
    await tour({ colorScheme: 'dark', viewport: { width: 320, height: 700 } }, async (page, name) => {
      const [width, background] = await page.evaluate(() => [
        document.documentElement.scrollWidth,
        getComputedStyle(document.body).backgroundColor,
      ]);
      expect.soft(width, name).toBe(320);
      expect.soft(Math.max(...background.match(/\d+/g).map(Number)), name).toBeLessThan(64);
      expect.soft(await accessibilityFaults(page), name).toEqual([]);
    });
  });

  test('on a narrow screen the pages are behind a menu', async () => {
    const browserOptions = { viewport: { width: 320, height: 700 } };
    const { page } = await openConsole('list?model=glob&collection=roles', MODELS, { browserOptions });
    await button(page, 'Menu').click();
    await field(page, 'Model').selectOption('kubernetes');
    await textOf(page.getByRole('rowheader')).toBe('blog/reader\nblog/editor');
    await eventually(() => link(page, 'History').count()).toBe(0);
  });

  test('the keyboard alone leads from a cell to its role, and adds a member', async () => {
    const { page, store } = await openConsole('matrix', { glob });
    const { keyboard } = page;
    await tabTo(page, button(page, 'Yes: users:bob, post:1.read'));
    for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await keyboard.press(key);
    await textOf(page.locator('.verdict')).toContain('users:peter may modify post:1');
    await tabTo(page, link(page, 'roles:editor').first());
    await keyboard.press('Enter');
    await textOf(heading(page).and(page.locator(':focus'))).toBe('roles:editor');

    await tabTo(page, field(page, 'Members'));
    await keyboard.type('users:ada\n');
    await tabTo(page, button(page, 'Save'));
    await keyboard.press('Enter');
    await tabTo(page, button(page.getByRole('dialog'), 'Save'));
    await keyboard.press('Enter');
    await textOf(toast(page)).toBe('Saved roles:editor');
    await tabTo(page, button(page, 'Delete'));
    await keyboard.press('Enter');
    await textOf(page.locator('dialog :focus')).toBe('Cancel');
    await keyboard.press('Escape');
    await textOf(page.locator(':focus')).toBe('Delete');
    expect((await store.glob.roles.get('roles:editor')).members).toEqual(['users:peter', 'users:ada']);
  });
});
