import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import {
  accessibilityFaults,
  button,
  describeInBrowser,
  field,
  openPage,
  textOf,
} from '../../../packages/admin-api/test/support/browser.js';
import { scratchFolder } from '../../express-app/test/support/blog.js';
import { startSaas } from './support/saas.js';

describeInBrowser("the SaaS example's page", () => {
  test('an owner shares, moves and offboards, and each user sees only their own rows and buttons', async () => {
    const cwd = scratchFolder();
    const { url, stop } = await startSaas({ cwd });
    onTestFinished(stop);
    expect(existsSync(join(cwd, 'saas.db'))).toBe(true);
    const page = await openPage(url);
    const [dialog, table] = [page.getByRole('dialog'), page.getByRole('table')];
    const click = async (...names) => {
      for (const name of names) await button(page, name).click();
    };
    const choose = (label, text) => field(page, label).selectOption({ label: text });

    await click('ada');
    await textOf(table).toMatch(/Budget.*Audit.*1,500/s);
    expect(await accessibilityFaults(page)).toEqual([]);
    await click('Next', 'Share Salaries');
    await choose('Who', 'cy');
    await field(page, 'Until (optional)').fill('2090-03-01');
    await click('Grant');
    await textOf(dialog).toContain('viewer until Mar 1, 2090');
    expect(await accessibilityFaults(page)).toEqual([]);
    await click('Close', 'Move Site map');
    await choose('Project', 'Finance');
    await click('Save');
    await textOf(table).not.toContain('Website');
    await click('Roles', 'Revoke owner ada');
    await textOf(dialog.getByRole('alert')).toContain('There must be one "owner"');
    await click('Close');
    await choose('Organisation', 'Globex');
    await textOf(table).toContain('Timeline');
    expect(await table.getByRole('button').count()).toBe(0);

    await click('Sign out', 'bob', 'Edit Home page');
    await field(page, 'Name').fill('<img src=x> page');
    await click('Save');
    await textOf(table).toContain('<img src=x> page');
    await textOf(table).not.toMatch(/Budget|Share|Move|Site map|Audit/);

    await click('Sign out', 'cy');
    await textOf(table.getByRole('row').nth(1)).toMatch(/Salaries.*Shared with you/s);
    await click('Sign out', 'ada', 'Offboard cy', 'Offboard');
    await dialog.waitFor({ state: 'detached' });
    await textOf(page.getByRole('main')).not.toContain('cy');
    await click('Sign out', 'cy');
    await textOf(page.getByRole('main')).toContain('You are in no organisation');

    await click('Sign out');
    await field(page, 'Your name').fill('dee');
    await page.getByRole('textbox', { name: 'Organisation' }).fill('Initech');
    await click('Sign up', 'New project');
    await field(page, 'Name').fill('Reports');
    await click('Save', 'New document');
    await field(page, 'Name').fill('Cover sheet');
    await click('Save');
    await textOf(table).toMatch(/Cover sheet.*Reports/s);
  });
});
