import { expect, test } from 'vitest';
import {
  accessibilityFaults,
  button,
  describeInBrowser,
  eventually,
  field,
  link,
} from '../support/browser.js';
import { confirmed, notesOf, openConsole, textOf, toast } from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';
import { SHARING } from '../support/sharing.js';

const { glob, rbac } = EVERY_MODEL;
const NEW_POLICY = 'new?model=glob&collection=policies';

function paste(input, text) {
  return input.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', pasted);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
  }, text);
}

const marksIn = (scope) =>
  eventually(() =>
    scope.locator('.hidden-character').evaluateAll((marks) => marks.map(({ dataset }) => dataset.mark)),
  );

function suggestionsOf(input) {
  return eventually(() => input.evaluate(({ list }) => Array.from(list.options, ({ value }) => value)));
}

describeInBrowser('the forms and findings of the console', () => {
  test('a finding shows in the menu, on its page and on its document, until it is mended', async () => {
    const roles = [{ id: 'roles:editor', members: ['users:ada ', 'users:b\u200bob', 'Eve Ng 👩‍💻'] }];
    const browserOptions = { colorScheme: 'dark', viewport: { width: 320, height: 700 } };
    const { page, store } = await openConsole(
      'list?model=glob&collection=roles',
      { glob: { ...glob, roles } },
      { browserOptions },
    );
    await marksIn(page).toEqual(['space', 'U+200B']);
    await button(page, 'Menu').click();
    await link(page, 'Findings 3').click();
    await textOf(page.locator('.findings')).toContain('lacks "locked"');
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);

    await field(page, 'Kind of finding').selectOption('Odd name');
    await textOf(page.locator('.findings a')).toBe('roles:editor\nroles:editor');
    await link(page, 'roles:editor').first().click();
    await textOf(field(page, 'Findings')).toContain('2 findings about this role');
    await store.glob.roles.put({ id: 'roles:editor', members: ['users:ada'] });
    await page.reload();
    await button(page, 'Menu').click();
    await link(page, 'Findings 1').waitFor();
    expect(await field(page, 'Findings').count()).toBe(0);
  });

  test('a pasted list is split, but not inside a pattern or a name', async () => {
    const { page } = await openConsole(NEW_POLICY);
    await paste(field(page, 'Subjects'), 'Doe, Jane\r\n users:bob\tusers:eve \r\n');
    await paste(field(page, 'Subjects'), '["users:bob", "CN=Ada,OU=Staff"]');
    await paste(field(page, 'Resources'), 'post:{a,b}, wiki:*;page');
    await field(page, 'Actions').fill(' read\u00ad');
    await marksIn(page).toEqual(['space', 'U+00AD']);
    await button(page, 'Clean it up').click();
    await button(page, 'JSON').click();
    expect(JSON.parse(await field(page, 'Document').inputValue())).toMatchObject({
      subjects: ['Doe, Jane', 'users:bob', 'users:eve', 'CN=Ada,OU=Staff'],
      resources: ['post:{a,b}', 'wiki:*', 'page'],
      actions: ['read'],
    });
  });

  test('each field suggests the names of its kind in its model', async () => {
    const { page, visit } = await openConsole(NEW_POLICY, { glob, rbac, relations: SHARING });
    const typing = async (label, text) => {
      await field(page, label).fill(text);
      return field(page, label);
    };
    await suggestionsOf(await typing('Subjects', 'edi')).toEqual(['roles:editor']);
    await suggestionsOf(await typing('Resources', 'po')).toEqual(['post:*']);
    await suggestionsOf(await typing('Actions', '')).toEqual(['read', 'modify']);
    page.once('dialog', (dialog) => dialog.accept());
    await visit('new?model=rbac&collection=roles');
    await suggestionsOf(await typing('Permissions', 'po')).toEqual(['post.read']);
    await suggestionsOf(await typing('Members', '')).toEqual(['users:bob', 'users:peter']);
    page.once('dialog', (dialog) => dialog.accept());
    await visit('new?model=relations&collection=tuples');
    await suggestionsOf(await typing('Resource', 'doc')).toEqual(
      expect.arrayContaining(['document:', 'document:1']),
    );
  });

  test('conditions are written in fields, with each error at its field', async () => {
    const { page, store } = await openConsole(NEW_POLICY);
    const add = async (number, key, type) => {
      await button(page, 'Add a condition').click();
      const row = field(page, `Condition ${number}`);
      await field(row, 'Context key').fill(key);
      await field(row, 'Type').fill(type);
      return row;
    };
    await field(page, 'Id').fill('p');
    const price = await add(1, 'price', 'CompareCondition');
    await field(price, 'Comparison').selectOption('is at most');
    await field(price, 'Value').pressSequentially('1.05');
    const region = await add(2, 'region', 'CompareCondition');
    await field(region, 'Comparison').selectOption('is one of');
    await field(region, 'Values').pressSequentially('eu, "7"');
    await add(3, 'time', 'ScheduleCondition');
    for (const day of ['Fri', 'Mon']) await field(page, day).check();
    for (const [label, text] of Object.entries({ From: '09:00', To: '5 pm', 'Time zone': 'UTC' }))
      await field(page, label).fill(text);
    await button(page, 'Create').click();
    await notesOf(field(page, 'To')).toContain('not a time');
    expect(await accessibilityFaults(page)).toEqual([]);
    await field(page, 'To').fill('17:00');
    await confirmed(page, 'Create');

    await textOf(toast(page)).toBe('Created p');
    expect((await store.glob.policies.get('p')).conditions).toEqual({
      price: { type: 'CompareCondition', options: { op: 'lte', value: 1.05 } },
      region: { type: 'CompareCondition', options: { op: 'in', value: ['eu', '7'] } },
      time: {
        type: 'ScheduleCondition',
        options: { days: ['mon', 'fri'], from: '09:00', to: '17:00', timeZone: 'UTC' },
      },
    });
    await eventually(() => field(page, 'Values').inputValue()).toBe('eu, "7"');
  });
});
