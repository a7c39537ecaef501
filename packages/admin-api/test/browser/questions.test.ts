import { expect, test } from 'vitest';
import { startBlog } from '../../../../examples/express-app/test/support/blog.js';
import {
  button,
  describeInBrowser,
  eventually,
  field,
  heading,
  link,
  matrixOf,
  notesOf,
  openConsole,
  openPage,
  textOf,
  toast,
} from '../support/browser.js';
import { EVERY_MODEL } from '../support/console-documents.js';

const { glob } = EVERY_MODEL;
const answer = (page) => page.getByRole('region', { name: 'Answer' });
const firstPath = (page) => page.locator('.path').first().locator('.stored');

describeInBrowser('questions in the console', () => {
  test('the example blog opens on its matrix, and a cell explains itself', async () => {
    const { url } = await startBlog({ DSN: 'memory' });
    const httpCredentials = { username: 'alice', password: 'alice' };
    const page = await openPage(`${url}/engines/console`, { httpCredentials });
    await eventually(() => matrixOf(page)).toEqual({
      'users:alice': [
        ...['create', 'read', 'modify', 'delete'].map((action) => `blog_post.${action}`),
        ...['create', 'read?', 'modify?', 'delete'].map((action) => `blog_post:1.${action}`),
        'policies.manage',
      ],
      'users:bob': ['blog_post.read', 'blog_post:1.read?'],
      'users:peter': ['create', 'read', 'modify']
        .map((action) => `blog_post.${action}`)
        .concat('blog_post:1.create', 'blog_post:1.read?', 'blog_post:1.modify?'),
    });
    await textOf(page.locator('.matrix .resource')).toBe('blog_post the type\nblog_post:1 one row\npolicies');
    await textOf(page.locator('.matrix + .hint')).toContain('other rows of its type may have rules');
    await button(page, 'Depends: users:peter, blog_post:1.modify').click();
    await textOf(answer(page)).toMatch(/^Depends.*drafts-are-private if draft, notTheAuthor/s);
    await button(page, 'Yes: users:peter, blog_post.modify').click();
    await textOf(firstPath(page)).toBe('users:peter\nroles:editor\neditors-write-posts');
    await button(page, 'No: users:bob, blog_post.modify').click();
    await textOf(answer(page)).toMatch(/^Denied.*readers-read-posts\s+It does not cover the action modify/s);
    await link(page, 'readers-read-posts').click();
    await textOf(heading(page)).toBe('readers-read-posts');
  });

  test("every model's matrix finds its rows and columns, and links to the deciding document", async () => {
    const { page, visit } = await openConsole('history', EVERY_MODEL);
    const cases = {
      exact: ['post:1.', 'roles:editor', 'roles:reader', 'read'],
      glob: ['post:1.', 'roles:editor', 'roles:reader', 'read'],
      regex: ['post:1.', 'roles:editor', 'roles:reader', 'read'],
      acl: ['post:1.', 'peter'],
      rbac: ['post.', 'editor', 'reader'],
      kubernetes: ['posts.', 'blog/editors'],
      iam: ['post:1.blog:', 'groups:editors', 'read'],
    };
    for (const [model, [prefix, ...path]] of Object.entries(cases)) {
      await visit(`matrix?model=${model}`);
      const modify = ['exact', 'glob', 'regex'].includes(model) ? 'modify?' : 'modify';
      const onRow = model === 'rbac' ? ['post:1.read'] : [];
      await eventually(() => matrixOf(page)).toEqual({
        'users:bob': [`${prefix}read`, ...onRow],
        'users:peter': [`${prefix}read`, prefix + modify, ...onRow],
      });
      await button(page, `Yes: users:peter, ${prefix}read`).click();
      await textOf(firstPath(page)).toBe(['users:peter', ...path].join('\n'));
      await firstPath(page).last().click();
      await button(page, 'Save').waitFor();
    }
  });

  test('the matrix takes other rows, columns and context, and keeps them in its link', async () => {
    const { page } = await openConsole('matrix', { glob });
    await button(page, 'Depends: users:peter, post:1.modify').waitFor();
    await button(page, 'Change rows, columns or context').click();
    await button(page, 'Remove users:bob').click();
    await field(page, 'Permissions').fill('post:9');
    await field(page, 'Context').fill('{"locked": true}');
    await button(page, 'Show').click();
    await notesOf(field(page, 'Permissions')).toContain('resource.action');
    await field(page, 'Permissions').fill('post:9.read');
    await button(page, 'Show').click();
    const expected = { 'users:peter': ['post:1.read', 'post:9.read'] };
    await eventually(() => matrixOf(page)).toEqual(expected);
    await page.reload();
    await eventually(() => matrixOf(page)).toEqual(expected);
  });

  test('a request is drawn through its roles to the policy, and its link gives the same answer', async () => {
    const browserOptions = { permissions: ['clipboard-read', 'clipboard-write'] };
    const { page } = await openConsole('try', { glob }, { browserOptions });
    await field(page, 'Subject').fill('users:ada');
    await field(page, 'Action').fill('modify');
    await field(page, 'Resource').fill('post:7');
    await field(page, 'Extra roles').fill('roles:editor');
    await button(page, 'Check').click();
    await textOf(answer(page)).toMatch(
      /^Allowed.*Near misses.*The condition locked \(BooleanCondition\) does not hold/s,
    );

    await field(page, 'Context').fill('{locked}');
    await button(page, 'Check').click();
    await notesOf(field(page, 'Context')).toContain('not valid JSON');
    expect(await answer(page).count()).toBe(0);
    await field(page, 'Context').fill('{"locked": true}');
    await button(page, 'Check').click();
    await button(page, 'Copy link').click();
    await textOf(toast(page)).toBe('Copied the link');

    const colleague = await openPage(await page.evaluate(() => navigator.clipboard.readText()));
    await textOf(answer(colleague)).toMatch(/^Denied/);
    await textOf(firstPath(colleague)).toBe('users:ada\nroles:editor\nroles:reader\nlocked');
  });
});
