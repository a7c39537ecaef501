import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { runTests } from '../../src/cli/policy-tests/run.js';
import { policy, workspace } from '../support/cli.js';
import { savedForms } from '../support/saved-forms.js';

const check = (subject, allowed, fields = {}) => ({
  subject,
  action: 'read',
  resource: 'post',
  allowed,
  ...fields,
});
const suite = (fields) => ({
  model: 'glob',
  policies: [policy('p')],
  tests: [check('ada', true)],
  ...fields,
});

test("the manual's example passes", async () => {
  const manual = readFileSync(new URL('../../../../docs/cli.md', import.meta.url), 'utf8');
  const [, example] = /```yaml\n(model:.*?)```/s.exec(manual);
  expect(await workspace({ 'a.yaml': example }).run('test a.yaml')).toEqual({
    status: 0,
    stdout: '2 passed, 0 failed\n',
    stderr: '',
  });
});

test('a test file is the same in every form, and with single documents in place of lists', async () => {
  const value = suite({ policies: [policy('p', { subjects: ['zoë'] })], tests: [check('zoë', true)] });
  const files = Object.fromEntries([
    ...savedForms('yaml', stringify(value)),
    ...savedForms('json', JSON.stringify(value, null, 2)),
    ['single.json', suite({ policies: policy('p'), tests: check('ada', true) })],
    ['listed.json', [value]],
  ]);
  const names = Object.keys(files);
  expect((await workspace(files).succeed(['test', ...names])).stdout).toBe(
    `${names.length} passed, 0 failed\n`,
  );
});

test('a failure names the case and the reason, and exits with 1', async () => {
  const { run } = workspace({
    'a.yaml': `model: glob
policies:
  - { id: readers, subjects: ["*"], actions: [read], resources: [post], effect: allow }
  - { id: banned, subjects: [007], actions: [read], resources: [post], effect: deny }
tests:
  - { subject: ada, action: read, resource: post, allowed: true }
  - { name: the spy reads, subject: 007, action: read, resource: post, allowed: true }
  - { subject: bo, action: read, resource: post, allowed: false }
  - { name: "\\e[2J", subject: bo, action: edit, resource: post, allowed: true }
`,
  });
  expect(await run('test a.yaml')).toEqual({
    status: 1,
    stderr: '',
    stdout: `FAIL a.yaml:7: the spy reads: expected allowed, but it is denied by "banned"
FAIL a.yaml:8: "bo" "read" "post": expected denied, but it is allowed by "readers"
FAIL a.yaml:9: \\u001b[2J: expected allowed, but nothing allows it ("readers" fails on the action)
1 passed, 3 failed
`,
  });
});

test('named files are found beside the test file, and each test file has its own policies', async () => {
  const { succeed } = workspace({
    'access/export.json': {
      version: 1,
      models: { rbac: { roles: [{ id: 'staff', permissions: ['post.read'] }] } },
    },
    'access/table.csv': ',post.read\nbo,yes',
    'tests/a.json': {
      files: ['../access/export.json', '..\\access\\table.csv'],
      tests: [check('cy', true, { model: 'rbac', roles: ['staff'] }), check('bo', true, { model: 'acl' })],
    },
    'tests/b.json': {
      models: { acl: { entries: [{ subject: 'ada', resource: 'post', actions: ['read'] }] } },
      tests: [check('ada', true), check('bo', false)],
    },
  });
  expect((await succeed('test tests/a.json tests/b.json')).stdout).toBe('4 passed, 0 failed\n');
});

test.each([
  ['no cases', { tests: [] }, 'tests must list at least one request'],
  ['no policies', { policies: [] }, 'there are no policies to test'],
  ['no expected answer', { tests: [check('ada')] }, 'allowed: is required and must be true or false'],
  ['a misspelt field', { tests: [check('bo', false, { contxt: {} })] }, 'contxt: unknown field'],
  [
    'a case for an empty model',
    { tests: [check('bo', false, { model: 'exact' })] },
    'exact has no documents',
  ],
  ['a refused policy', { policies: [policy('p', { effect: 'permit' })] }, 'effect: "permit" is unknown'],
])('a test file with %s cannot pass', async (_name, fields, message) => {
  const error = await runTests([workspace().write('a.json', suite(fields))], {}).catch((thrown) => thrown);
  expect(error.message).toMatch(/a.json:\d+: /);
  expect(error.message).toContain(message);
});

test('a case whose name is not what it looks like gets a warning, since any denial of it would pass', async () => {
  const { stderr } = await workspace({ 'a.json': suite({ tests: [check('“ada”', false)] }) }).succeed(
    'test a.json',
  );
  expect(stderr).toMatch(/^warning: a.json:\d+: "“ada”" has curly quotes/);
});
