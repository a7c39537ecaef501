import { expect, test } from 'vitest';
import {
  accessibilityFaults,
  button,
  confirmed,
  describeInBrowser,
  eventually,
  field,
  link,
  matrixOf,
  notesOf,
  openConsole,
  textOf,
  toast,
} from '../support/browser.js';
import { SHARING } from '../support/sharing.js';

const [{ text }] = SHARING.schemas;
const MODELS = { relations: SHARING };
const answer = (page) => page.getByRole('region', { name: 'Answer' });
const firstPath = (page) => page.locator('.path').first().locator('.stored');

describeInBrowser('relationships in the console', () => {
  test('an answer shows its tuples or what is missing, and leads to the form for that tuple', async () => {
    const { page, store, visit } = await openConsole('matrix', MODELS);
    await eventually(() => matrixOf(page)).toEqual({
      'user:ada': ['document:1.viewer', 'document:1.read', 'folder:a.viewer', 'team:7.member'],
      'user:bob': ['document:1.viewer', 'document:1.blocked', 'folder:a.viewer', 'team:7.member'],
      'user:cy': [],
    });
    await button(page, 'Yes: user:ada, document:1.read').click();
    await textOf(firstPath(page)).toBe('user:ada\nteam:7\nfolder:a\ndocument:1');
    await button(page, 'No: user:bob, document:1.read').click();
    await textOf(page.locator('.step.bad')).toMatch(/blocked of\s+document:1/i);
    await button(page, 'No: user:cy, document:1.read').click();
    await textOf(answer(page)).toContain('it expired at 2020-01-01T00:00:00Z');

    await link(page, 'Vary this request').click();
    await field(page, 'Extra tuples').fill('folder:a#viewer@user:cy');
    await button(page, 'Check').click();
    await textOf(firstPath(page)).toBe('user:cy\nfolder:a\ndocument:1');

    await visit('try?model=relations&subject=user:dee&action=read&resource=document:1');
    await link(page, 'viewer of document:1').click();
    await button(page, 'In a day').click();
    await field(page, 'Condition context').fill('{"most": 10}');
    await button(page, 'Create').click();
    await notesOf(field(page, 'Condition')).toContain('name:');
    await field(page, 'Condition').fill('small');
    await confirmed(page, 'Create');
    await textOf(toast(page)).toBe('Created document:1#viewer@user:dee');
    const stored = await store.relations.tuples.get('document:1#viewer@user:dee');
    expect(stored.condition).toEqual({ name: 'small', context: { most: 10 } });
    expect(Math.round((Date.parse(stored.expiresAt) - Date.now()) / 3_600_000)).toBe(24);
  });

  test('a schema is refused at its line, and the history and the import show its changes', async () => {
    const { page, store, visit } = await openConsole(
      'edit?model=relations&collection=schemas&id=app',
      MODELS,
    );
    await field(page, 'Text').fill(text.replace('blocked: [user]', 'blocked: [usr]'));
    await button(page, 'Save').click();
    await textOf(page.locator('.faulty')).toBe('19');
    await notesOf(field(page, 'Text')).toContain('usr');
    await field(page, 'Text').fill(text.replace('blocked: [user]', 'blocked: [user, team]'));
    await confirmed(page, 'Save');
    await textOf(toast(page)).toBe('Saved app');

    await visit('list?model=relations&collection=tuples');
    await field(page, 'Exact resource').fill('document:1');
    await field(page, 'Exact relation').fill('viewer');
    await textOf(page.getByRole('rowheader')).toBe('document:1#viewer@user:cy');
    await button(page, 'Delete expired').click();
    await button(page.getByRole('dialog'), 'Delete').click();
    await textOf(toast(page)).toBe('Deleted 1 tuple');

    await visit('history?in=relations');
    await textOf(page.locator('.changes > li').nth(1)).toMatch(/line 19\s+−\s+define blocked: \[user\]\s+\+/);
    await page.getByRole('button', { name: /^Undo/ }).first().click();
    await button(page, 'Undo').click();
    await eventually(() => store.relations.tuples.get('document:1#viewer@user:cy')).toMatchObject(
      SHARING.tuples.at(-1),
    );

    await visit('transfer');
    await field(page, 'File').setInputFiles({
      name: 'model.fga',
      mimeType: 'text/plain',
      buffer: Buffer.from(text),
    });
    await button(page, 'Show what would change').click();
    await textOf(page.locator('.diff')).toContain('app');
  });

  test.each([
    ['light', 1280],
    ['dark', 320],
  ])('each page fits and passes axe-core in %s mode at %i pixels', async (colorScheme, width) => {
    const browserOptions = { colorScheme, viewport: { width, height: 800 } };
    const { page, visit } = await openConsole('diagram?model=relations', MODELS, { browserOptions });
    const check = async (name, selector) => {
      await page.locator(selector).first().waitFor();
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(width);
      expect.soft(await accessibilityFaults(page), name).toEqual([]);
    };
    await check('diagram', '.lines circle');
    await textOf(page.locator('.diagram .relation').last()).toBe('read: viewer but not blocked');
    await visit('try?model=relations&subject=user:cy&action=read&resource=document:1');
    await page.getByText('Step by step').click();
    await check('answer', '.reasoning p');
    await visit('list?model=relations&collection=tuples');
    await check('tuples', '.documents');
    await visit('new?model=relations&collection=tuples');
    await button(page, 'Create').click();
    await check('tuple form', '.error');
    await visit('edit?model=relations&collection=schemas&id=app');
    await field(page, 'Text').fill(text.replace('blocked: [user]', 'blocked: [usr]'));
    await button(page, 'Save').click();
    await check('schema editor', '.faulty');
  });
});
