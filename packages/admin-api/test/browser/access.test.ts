import { text } from 'node:stream/consumers';
import express from 'express';
import { expect, test } from 'vitest';
import { permissions, requirePermission } from '@ketone/middleware';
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
  textOf,
  toast,
} from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';
import { testStore } from '../support/http.js';
import { SHARING } from '../support/sharing.js';

const policy = (id, effect, subject, action, resource) => ({
  id,
  effect,
  subjects: [subject],
  actions: [action],
  resources: [resource],
});
const admins = (subject) => policy('admins', 'allow', subject, 'manage', 'policies');
const dialog = (page) => page.getByRole('dialog');

/** The console of an app that guards it in the usual way, with users:alice signed in. */
async function openAsAlice(route, models, options = {}) {
  const store = await testStore();
  const app = express().use(permissions({ store, subject: () => 'users:alice', ...options }));
  return openConsole(route, models, {
    store,
    app,
    guard: requirePermission('policies.manage'),
    actor: undefined,
  });
}

async function downloaded(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download CSV').click()]);
  return {
    name: download.suggestedFilename(),
    lines: (await text(await download.createReadStream())).split('\r\n'),
  };
}

describeInBrowser('access in the console', () => {
  test('among 20,000 policies and 5,000 roles, each daily task takes at most five clicks', async () => {
    const roles = Array.from({ length: 5000 }, (_, i) => ({
      id: `roles:team-${i}`,
      members: [`users:bob${i % 2000}`, ...(i % 400 === 0 ? ['users:bob'] : [])],
    }));
    const policies = Array.from({ length: 20_000 }, (_, i) =>
      policy(`p${i}`, 'allow', `roles:team-${i % 5000}`, i % 3 ? 'read' : 'modify', `doc:${i}`),
    );
    const { page, store, visit } = await openAsAlice('matrix', {
      glob: { roles, policies: [...policies, admins('users:alice')] },
    });
    const may = (action, resource, subject = 'users:bob') =>
      store.engine.glob.isAllowed({ subject, action, resource });

    // The page itself counts, so a click that a helper makes is counted too. Enter counts as one.
    await page.evaluate(() => {
      const count = () => globalThis.clicks++;
      addEventListener('mousedown', count, true);
      addEventListener(
        'keydown',
        ({ key }) => key === 'Enter' && !document.activeElement.matches('[type=search]') && count(),
        true,
      );
    });
    const clicks = {};
    const task = async (name, steps) => {
      await visit('matrix');
      await page.locator('.matrix').waitFor();
      await page.evaluate(() => (globalThis.clicks = 0));
      await steps();
      clicks[name] = await page.evaluate(() => globalThis.clicks);
    };
    const open = async (name) => {
      await page.getByRole('search').getByRole('searchbox').click();
      await page.keyboard.press('ControlOrMeta+A');
      await page.keyboard.type(`${name}\n`);
      await page.getByRole('list', { name: 'Names' }).getByRole('link').first().click();
      await textOf(heading(page)).toBe(name);
    };

    await task('grant', async () => {
      await open('users:bob');
      await button(page, 'Grant…').click();
      await dialog(page).waitFor();
      await page.keyboard.type('doc:7777');
      await page.keyboard.press('Tab');
      await page.keyboard.type('modify\n');
      await textOf(dialog(page)).toMatch(/1 subject gains 1 permission\s+users:bob\s+modify doc:7777/);
      await button(dialog(page), 'Grant').click();
      await eventually(() => may('modify', 'doc:7777')).toBe(true);
    });
    await task('find out why', async () => {
      await open('doc:5200');
      await textOf(page.getByRole('row', { name: /^users:bob200 / })).toMatch(
        /read\s+Yes\s+roles:team-200 → p5200/,
      );
    });
    await task('revoke', async () => {
      await open('users:bob');
      await field(page, 'Filter by resource or action').click();
      await page.keyboard.type('doc:9800');
      await button(page, 'Revoke: users:bob, doc:9800.read').click();
      await button(dialog(page), 'Revoke').click();
      await eventually(() => may('read', 'doc:9800')).toBe(false);
      expect([may('read', 'doc:9800', 'users:bob800'), may('modify', 'doc:4800')]).toEqual([true, true]);
    });
    await task('offboard', async () => {
      await open('users:bob');
      await confirmed(page, 'Offboard');
      await textOf(page.locator('.empty')).toContain('No roles and no permissions');
      expect(await store.glob.roles.count({ member: 'users:bob' })).toBe(0);
    });
    const wrong = policies.slice(0, 2000).map((one) => ({ ...one, subjects: ['users:eve'] }));
    await store.import({ version: 1, models: { glob: { policies: wrong } } });
    await task('undo an import', async () => {
      await link(page, 'History').click();
      await page.getByRole('button', { name: /^Undo/ }).first().click();
      await textOf(dialog(page)).toContain('1 subject loses 2,000 permissions');
      await button(dialog(page), 'Undo').click();
      await eventually(() => [may('read', 'doc:1', 'users:eve'), may('read', 'doc:1', 'users:bob1')]).toEqual(
        [false, true],
      );
    });

    for (const [name, count] of Object.entries(clicks)) expect([2, 3, 4, 5], name).toContain(count);
  });

  test('a cell grants and revokes, and a revoke says what it leaves', async () => {
    const { glob } = EVERY_MODEL;
    const everybody = policy('everybody', 'allow', 'users:*', 'read', 'post:1');
    const { page, store } = await openConsole('matrix', {
      glob: { ...glob, policies: [...glob.policies.slice(0, 2), everybody] },
    });
    await button(page, 'No: users:bob, post:1.modify').click();
    await confirmed(page, 'Grant');
    await eventually(() => matrixOf(page)).toHaveProperty(['users:bob'], ['post:1.read', 'post:1.modify']);
    await confirmed(page, 'Revoke');
    await eventually(() => matrixOf(page)).toHaveProperty(['users:bob'], ['post:1.read']);
    expect(await store.glob.policies.count()).toBe(3);

    await button(page, 'Yes: users:bob, post:1.read').click();
    await confirmed(page, 'Revoke');
    await eventually(() => matrixOf(page)).toEqual({
      'users:bob': [],
      'users:peter': ['post:1.read', 'post:1.modify'],
    });
  });

  test('a sample cell names the rules of other rows, and a change to every row says so', async () => {
    const policies = [
      policy('all', 'allow', 'Ada <ada>', 'read', 'invoice:*'),
      policy('secret', 'deny', 'Ada <ada>', 'read', 'invoice:7'),
      policy('own', 'allow', 'Ada <ada>', 'read', 'invoice:9'),
    ];
    const { page, store } = await openConsole('matrix', { glob: { policies } });
    const readable = () =>
      [1, 2, 7, 9].filter((id) =>
        store.engine.glob.isAllowed({ subject: 'Ada <ada>', action: 'read', resource: `invoice:${id}` }),
      );
    await textOf(page.locator('.matrix .resource').first()).toBe('invoice:1 one row');
    await button(page, 'Yes: Ada <ada>, invoice:1.read').click();
    await textOf(page.locator('main')).toMatch(
      /Other rows of invoice have rules.*invoice:\*: Partly.*deny secret.*invoice:9: Yes/s,
    );
    await confirmed(page, 'Revoke');
    await textOf(toast(page)).toBe('Revoked read on every row of invoice');
    expect(readable()).toEqual([]);
  });

  test('a grant at a sample starts on one row, and its title follows the choice', async () => {
    const { page } = await openConsole('matrix', { glob: EVERY_MODEL.glob });
    await button(page, 'No: users:bob, post:1.modify').click();
    await button(page, 'Grant').click();
    await page.getByLabel('On every row of post').waitFor();
    await textOf(dialog(page)).toContain('Grant modify on post:1 to users:bob?');
    await page.getByLabel('On every row of post').check();
    await textOf(dialog(page)).toContain('Grant modify on every row of post to users:bob?');
    await dialog(page)
      .getByRole('button', { name: /^Grant/ })
      .click();
    await textOf(toast(page)).toMatch(/^Granted.* modify on every row of post$/);
  });

  test('a revoke that cannot work names what still grants it, and one that reaches others says so', async () => {
    const text = 'model\n  schema 1.1\ntype user\ntype doc\n  relations\n    define read: [user, user:*]\n';
    const tuples = ['user:*', 'user:ada'].map((subject) => ({
      subject,
      relation: 'read',
      resource: 'doc:1',
    }));
    const { page, visit } = await openConsole(
      'matrix?model=relations&subject=user:bo&resource=doc:1&action=read',
      {
        relations: { schemas: [{ id: 'app', text }], tuples },
        glob: EVERY_MODEL.glob,
      },
    );
    await button(page, 'Yes: user:bo, doc:1.read').click();
    await button(page, 'Revoke').click();
    await textOf(dialog(page).getByRole('alert')).toMatch(/cannot be revoked.*doc:1#read@user:\*/s);
    await textOf(dialog(page).getByRole('button')).toBe('Cancel');
    await visit('matrix?model=glob&subject=roles:reader');
    await button(page, 'Yes: roles:reader, post:1.read').click();
    await button(page, 'Revoke').click();
    await textOf(dialog(page)).toMatch(/takes access from \d other subjects too.*users:bob.*users:peter/s);
  });

  test.each([
    ['a stored role', 'roles:admin', ['users:alice'], []],
    ['a role from her token', 'roles:admin', [], ['roles:admin']],
    ['a pattern', 'users:*', [], []],
  ])(
    'it asks twice before alice loses what she holds by %s, and once otherwise',
    async (_how, subject, members, claimed) => {
      const policies = [admins(subject), policy('other', 'allow', 'users:bob', 'read', 'wiki')];
      const glob = { policies, roles: [{ id: 'roles:admin', members }] };
      const { page, store, visit } = await openAsAlice(
        'edit?model=glob&collection=policies&id=other',
        { glob },
        { roles: () => claimed },
      );
      await confirmed(page, 'Delete');
      await textOf(toast(page)).toBe('Deleted other');

      await visit('edit?model=glob&collection=policies&id=admins');
      await field(page, 'Effect').selectOption('deny');
      await button(page, 'Save').click();
      await button(dialog(page), 'Save').dblclick();
      await textOf(dialog(page).getByRole('alert')).toContain('You will lose access yourself');
      expect((await store.glob.policies.get('admins')).effect).toBe('allow');
      await button(page, 'Go ahead anyway').click();
      await eventually(() => store.glob.policies.get('admins')).toMatchObject({ effect: 'deny' });
    },
  );

  test('it asks twice when it cannot tell who is signed in, and shows anew an impact that has changed', async () => {
    const guard = (_req, _res, next) => next();
    const { page, store } = await openConsole(
      'edit?model=glob&collection=policies&id=read',
      { glob: EVERY_MODEL.glob },
      { guard },
    );
    await confirmed(page, 'Delete');
    await textOf(dialog(page).getByRole('alert')).toContain('You may lose access yourself');
    await store.glob.roles.addMembers('roles:reader', ['users:cy']);
    await button(page, 'Go ahead anyway').click();
    await textOf(dialog(page)).toMatch(/The store changed after the dry run.*users:cy/s);
    expect(await store.glob.policies.get('read')).toBeDefined();
  });

  test('it opens on the model that the app enforces, though another has more documents', async () => {
    const acl = { entries: [{ subject: 'users:alice', resource: 'policies', actions: ['manage'] }] };
    const { page } = await openAsAlice('matrix', { acl, glob: EVERY_MODEL.glob }, { model: 'acl' });
    await eventually(() => matrixOf(page)).toEqual({ 'users:alice': ['policies.manage'] });
    await textOf(page.locator('optgroup[label="In use"] option')).toBe('acl (1)\nglob (5)');
  });

  test('a subject and a resource of relationships have their pages', async () => {
    const { page, store } = await openConsole('find?search=ada', { relations: SHARING });
    await link(page, 'user:ada').click();
    await link(page, 'document:1').first().click();
    await textOf(page.getByRole('row', { name: /^user:bob read/ })).toMatch(
      /No.*deny document:1#blocked@user:bob/s,
    );
    await button(page, 'Revoke: user:ada, document:1.read').click();
    await button(dialog(page), 'Revoke').click();
    await textOf(toast(page)).toBe('Revoked read on document:1');
    expect(
      store.engine.relations.isAllowed({ subject: 'user:ada', action: 'read', resource: 'document:1' }),
    ).toBe(false);
  });

  test('in the access review no name starts a formula, and a gap is stated', async () => {
    const names = ['=1+1', '+1', '-1', '@SUM(A1)', '\tx', '\rx', ' =1', 'a;=1', 'a"b,c'];
    const entries = names.map((subject, i) => ({ id: `e${i}`, subject, resource: '=r', actions: ['read'] }));
    const { page, store, visit } = await openConsole('transfer', { acl: { entries } });
    const { name, lines } = await downloaded(page);
    expect(name).toMatch(/^ketone-access-review-\d.*csv$/);
    const cells = ["'=1+1", "'+1", "'-1", "'@SUM(A1)", "'\tx", "'\rx", "' =1", "a;'=1", 'a""b,c'];
    expect(lines.slice(1, -1).sort()).toEqual(
      cells.map((cell, i) => `"acl","${cell}","subject","read","'=r","yes","e${i}",""`).sort(),
    );

    await store.relations.schemas.put({ ...SHARING.schemas[0], columns: ['document#parent'] });
    await visit('resource?name==r');
    const partial = await downloaded(page);
    expect(partial.name).toContain('incomplete');
    expect(partial.lines[1]).toMatch(/^"INCOMPLETE in relations.*document#parent/);
  });
});
