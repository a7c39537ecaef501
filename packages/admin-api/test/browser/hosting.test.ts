import { bearerToken, createAdminRouter } from '@ketone/admin-api';
import express from 'express';
import express4 from 'express4';
import { expect, onTestFinished, test } from 'vitest';
import { startBlog } from '../../../../examples/express-app/test/support/blog.js';
import {
  button,
  confirmed,
  describeInBrowser,
  eventually,
  field,
  heading,
  link,
  matrixOf,
  openConsole,
  openPage,
  textOf,
  toast,
} from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';
import { createDatabase } from '../support/databases.js';
import { listen, serveAdmin, testStore } from '../support/http.js';

const { glob } = EVERY_MODEL;
const READERS = 'edit?model=glob&collection=roles&id=roles:reader';
const alert = (page) => page.getByRole('alert');

async function signIn(page, token) {
  await field(page, 'Bearer token').fill(token);
  await button(page, 'Sign in').click();
}

test('the console is served without the guard, under a strict policy', async () => {
  const { call } = await serveAdmin({ guard: bearerToken('secret') });
  const { status, headers } = await call('GET', '/engines/console');
  expect(status).toBe(200);
  expect(headers.get('content-security-policy')).toMatch(/^default-src 'none';.*frame-ancestors 'none'/);
  expect(headers.get('content-security-policy')).not.toMatch(/unsafe|\*|https?:|data:/);
  expect(headers.get('x-frame-options')).toBe('DENY');
});

describeInBrowser('the console in a host app', () => {
  test.each([
    ['/', '/console', express],
    ['/tenants/:tenant/access', '/tenants/a%20b/access/console/', express],
    ['/admin/keto', '/admin/keto/console', express4],
  ])('mounted at %s, it opens from %s', async (mount, path, createApp) => {
    const store = await testStore();
    await store.import({ version: 1, models: { glob } });
    const { url } = await listen(createApp().use(mount, createAdminRouter({ store, guard: false })));
    const page = await openPage(`${url}${path}#/list?model=glob&collection=roles`);
    await textOf(page.getByRole('rowheader')).toBe('roles:editor\nroles:reader');
    expect(await link(page, 'API docs').getAttribute('href')).toBe(
      url + path.replace(/console\/?$/, 'docs/'),
    );
  });

  test("it uses the host's cookie, and a redirect to a sign-in page never passes for a save", async () => {
    const guard = (req, res, next) =>
      req.headers.cookie === 'session=alice' ? next() : res.redirect('/version');
    const { page, store, url } = await openConsole(READERS, { glob }, { guard });
    await textOf(alert(page)).toContain('You are not signed in');
    await page.context().addCookies([{ name: 'session', value: 'alice', url }]);
    await button(page, 'Try again').click();
    await field(page, 'Description').fill('They read.');
    await page.context().clearCookies();
    await button(page, 'Save').click();
    await textOf(alert(page)).toContain('You are not signed in');

    await page.context().addCookies([{ name: 'session', value: 'alice', url }]);
    await confirmed(page, 'Save');
    await eventually(() => store.glob.roles.get('roles:reader')).toMatchObject({ description: 'They read.' });
  });

  test('with Basic sign-in, bob is told that he is not allowed, and alice may sign in by address', async () => {
    const { url } = await startBlog({ DSN: 'memory' });
    const bob = await openPage(`${url}/engines/console`, {
      httpCredentials: { username: 'bob', password: 'bob' },
    });
    await textOf(alert(bob)).toContain('You are not allowed');
    const alice = await openPage(`${url.replace('//', '//alice:alice@')}/engines/console`);
    await eventually(() => matrixOf(alice)).toHaveProperty(['users:bob']);
  });

  test('it asks for a bearer token, keeps it for the tab, and keeps an edit when it expires', async () => {
    let secret = 'first';
    const guard = (...call) => bearerToken(secret)(...call);
    const { page, store } = await openConsole(READERS, { glob }, { guard });
    await signIn(page, 'wrong');
    await textOf(alert(page)).toContain('did not accept that token');
    await signIn(page, 'first');
    await textOf(heading(page)).toBe('roles:reader');
    await page.reload();
    await field(page, 'Description').fill('They read.');

    secret = 'second';
    await button(page, 'Save').click();
    await signIn(page, 'second');
    await button(page.getByRole('dialog'), 'Save').click();
    await textOf(toast(page)).toBe('Saved roles:reader');
    expect((await store.glob.roles.get('roles:reader')).description).toBe('They read.');

    await button(page, 'Forget the token').click();
    await button(page.getByRole('dialog'), 'Cancel').click();
    await textOf(alert(page)).toContain('You are not signed in');
  });

  test('it takes a token for a guard that sends no challenge', async () => {
    const guard = (req, res, next) =>
      req.headers.authorization === 'Bearer jwt' ? next() : res.sendStatus(401);
    const { page } = await openConsole('matrix', { glob }, { guard });
    await button(page, 'Use a token').click();
    await signIn(page, 'jwt');
    await textOf(heading(page)).toBe('Access matrix');
  });

  test('it says when the database is away, and saves the same edit once it is back', async () => {
    const database = await createDatabase('sqlite');
    onTestFinished(database.drop);
    const store = await testStore({ dsn: database.dsn });
    const { page } = await openConsole(READERS, { glob }, { store });
    const renameTables = async (from, to) => {
      for (const table of ['revision', 'changes'])
        await database.sql(`ALTER TABLE ${from}_${table} RENAME TO ${to}_${table}`);
    };
    await renameTables('ketone', 'away');
    await page.reload();
    await textOf(alert(page)).toMatch(/^The database is away.*may be out of date/s);
    await field(page, 'Description').fill('They read.');
    await button(page, 'Save').click();
    await textOf(alert(page.locator('form'))).toContain('The database is away');

    await renameTables('away', 'ketone');
    await confirmed(page, 'Save');
    await textOf(toast(page)).toBe('Saved roles:reader');
    await textOf(alert(page)).toBe('');
    expect((await store.glob.roles.get('roles:reader')).description).toBe('They read.');
  });

  test('it says when the server cannot be reached', async () => {
    const { page } = await openConsole('matrix', { glob });
    await page.locator('.matrix').waitFor();
    await page.context().setOffline(true);
    await link(page, 'History').click();
    await textOf(alert(page)).toContain('The server cannot be reached');
    await page.context().setOffline(false);
    await button(page, 'Try again').click();
    await textOf(page.locator('.changes')).toContain('imported 5 changes');
  });

  test('stored markup is shown as typed on every page', async () => {
    const text = '<img src=x onerror=alert(1)>';
    const policy = {
      id: text,
      description: text,
      subjects: [text],
      actions: [text],
      resources: [text],
      effect: 'allow',
    };
    const { page, store, visit } = await openConsole('transfer');
    await store.import({ version: 1, models: { exact: { policies: [policy] } } }, { actor: text });
    const query = (...names) =>
      new URLSearchParams([['model', 'exact'], ...names.map((name) => [name, text])]);
    for (const [route, place] of [
      [`list?collection=policies&${query('search')}`, '.documents a'],
      [`edit?collection=policies&${query('id')}`, '.removable'],
      [`matrix?${query('subject', 'action', 'resource')}`, '.matrix tbody th'],
      [`try?${query('subject', 'action', 'resource')}`, '.step a'],
      ['history', '.changes strong'],
    ]) {
      await visit(route);
      await textOf(page.locator(place).first()).toBe(text);
      expect(await page.locator('main img').count()).toBe(0);
    }
  });

  test('it cannot be framed, even by its host', async () => {
    const app = express().get('/', (_req, res) => res.send('<iframe src="/engines/console/"></iframe>'));
    const { url } = await serveAdmin({ app });
    const page = await openPage(url, { expectedRefusal: /frame-ancestors/ });
    expect(page.frames().map((frame) => frame.url())).toEqual([`${url}/`, 'chrome-error://chromewebdata/']);
  });

  test("Swagger UI's Try it out writes a document, with the token from Authorize", async () => {
    const store = await testStore();
    const router = createAdminRouter({ store, guard: bearerToken('secret') });
    const { url } = await listen(express().use('/admin/engines', router));
    const page = await openPage(`${url}/admin/engines/docs`);
    await button(page, 'Authorize').click();
    const bearer = page.locator('.auth-container').filter({ hasText: 'Bearer' });
    await bearer.getByRole('textbox').fill('secret');
    await bearer.getByText('Authorize', { exact: true }).click();
    await button(bearer, 'Close').click();
    await link(page, 'acl').click();
    await page.getByText('Add or replace one entry').click();
    await button(page, 'Try it out').click();
    await button(page, 'Execute').click();
    await textOf(page.locator('.live-responses-table tbody .response-col_status')).toBe('200');
    expect(await store.acl.entries.count()).toBe(1);
  });
});
