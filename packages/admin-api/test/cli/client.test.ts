import express from 'express';
import { expect, test } from 'vitest';
import { bearerToken } from '@ketone/admin-api';
import { policy, workspace } from '../support/cli.js';
import { listen, serveAdmin } from '../support/http.js';

/** Keto's client commands, pointed at a guarded server. */
async function client(files = {}) {
  const { store, url } = await serveAdmin({ guard: bearerToken('s3cret') });
  const { succeed, fail } = workspace(files);
  const options = (env) => ({ env: { KETO_URL: `${url}/`, KETONE_TOKEN: 's3cret', ...env } });
  return {
    store,
    url,
    keto: (line, env) => succeed(`engines acp ory ${line}`, options(env)),
    fail: (line, env) => fail(`engines acp ory ${line}`, options(env)),
  };
}

const idsIn = ({ stdout }) => JSON.parse(stdout).map(({ id }) => id);

test("allowed takes Keto's order of subject, resource and action, and a denial exits with 0", async () => {
  const { store, keto, fail } = await client();
  const conditions = { time: { type: 'TimeInterval', options: { after: 1, before: 9 } } };
  await store.regex.policies.put(policy('p', { subjects: ['<-?ada>'], conditions }));
  const allowed = { status: 0, stdout: '{"allowed": true}\n', stderr: '' };
  expect(await keto('allowed regex ada post read --context {"time":5}')).toEqual(allowed);
  expect(await keto('allowed --context {"time":5} regex -- -ada post read')).toEqual(allowed);
  expect((await keto('allowed regex ada post read')).stdout).toBe('{"allowed": false}\n');
  expect(await fail('allowed regex ada post read --context {time:5}')).toContain('a key in double quotes');
  expect(await fail('allowed globb ada post read')).toBe('flavor: "globb" is unknown; did you mean "glob"?');
});

test('--endpoint overrides KETO_URL, and stands before or after the rest', async () => {
  const { url } = await serveAdmin();
  const { succeed } = workspace();
  for (const line of [
    `engines --endpoint ${url} acp ory roles list exact`,
    `engines acp ory roles list --endpoint=${url}/engines exact`,
  ]) {
    expect((await succeed(line, { env: { KETO_URL: 'unused' } })).stdout).toBe('[]\n');
  }
});

test('policies are imported from several files, and the last with an id wins', async () => {
  const { store, keto } = await client({
    'a.json': [policy('one'), policy('two'), { ...policy(undefined), ID: 'three' }],
    'b.yaml': 'id: one\neffect: deny',
  });
  const { stderr } = await keto('policies import glob a.json b.yaml');
  expect(stderr).toContain('warning: b.yaml:1: "one" replaces the one at a.json:2');
  expect((await store.glob.policies.list()).map(({ id, effect }) => `${id} ${effect}`)).toEqual([
    'one deny',
    'two allow',
    'three allow',
  ]);
});

test('one refused policy stops an import, with its file and line', async () => {
  const broken = policy('two', { conditions: { ip: { type: 'CIDRConditon' } } });
  const { store, fail } = await client({ 'a.json': [policy('one'), broken] });
  expect(await fail('policies import glob a.json')).toBe(
    'a.json:29: conditions.ip.type: "CIDRConditon" is unknown; did you mean "CIDRCondition"?',
  );
  expect(store.status.revision).toBe(0);
});

test('get and delete take several ids, whatever they hold, and what get prints can be imported', async () => {
  const ids = ['team/red', '..', 'a?b#c%', `${'x'.repeat(199)}1`, `${'x'.repeat(199)}2`, '\x1b[31m\x9b'];
  const roles = ids.map((id) => ({ id, description: '', members: ['ada'] }));
  const { store, url, keto, fail } = await client({ 'roles.json': roles });
  await keto('roles import exact roles.json');
  const { stdout } = await keto(`roles get exact ${ids.join(' ')}`);
  expect(stdout).toMatch(/^[\n -~]+$/);

  await keto(`roles delete exact ${ids.join(' ')} never-there`);
  expect(await store.exact.roles.list()).toEqual([]);
  expect(await fail('roles get exact team/red')).toBe(`${url} answered 404: There is no role "team/red"`);

  const env = { KETO_URL: url, KETONE_TOKEN: 's3cret' };
  await workspace().succeed('engines acp ory roles import exact -', { env, input: stdout });
  expect(await store.exact.roles.list()).toEqual(roles);
});

test('an empty id, as from an unset variable, deletes nothing', async () => {
  const { store, keto, fail } = await client();
  await store.glob.policies.put(policy('one'));
  expect(await fail('policies delete glob one ')).toBe('id: must not be empty');
  expect(JSON.parse((await keto('policies get glob one')).stdout)).toMatchObject(policy('one'));
});

test('list pages, and filters before it pages', async () => {
  const { store, keto } = await client();
  const ids = Array.from({ length: 150 }, (_, i) => `d${i}`);
  const roles = ids.map((id) => ({ id, members: [id === 'd149' ? 'bo&b' : 'ada'] }));
  await store.import({ version: 1, models: { glob: { policies: ids.map((id) => policy(id)), roles } } });
  const first = await keto('policies list glob');
  expect(idsIn(first)).toEqual(ids.slice(0, 100));
  expect(first.stderr).toBe('There are 150 in all; --offset 100 gives the next ones.\n');
  expect(idsIn(await keto('policies list glob --limit 100 --offset 100'))).toEqual(ids.slice(100));
  expect(idsIn(await keto('roles list glob --member bo&b'))).toEqual(['d149']);
});

test('a missing or wrong token is an error, and no denial', async () => {
  const { url, fail } = await client();
  expect(await fail('allowed glob a b c', { KETONE_TOKEN: '' })).toBe(
    `${url} needs a token; set KETONE_TOKEN (401)`,
  );
  expect(await fail('allowed glob a b c', { KETONE_TOKEN: 'x' })).toBe(
    `${url} does not accept the token (401)`,
  );
});

test.each([
  ['a page', (_req, res) => res.send('<p>Sign in</p>'), 'answered 200, but not as Ketone does'],
  ['a redirect', (_req, res) => res.redirect(307, '/elsewhere'), 'answered 307, but not as Ketone does'],
  ["a guard's 403", (_req, res) => res.status(403).json({}), 'refused the call (403)'],
  ['a cut connection', (req) => req.socket.destroy(), 'No answer from http://127.0.0.1'],
])('%s is never taken for an answer', async (_name, handler, message) => {
  const { url } = await listen(express().use(handler));
  expect(await workspace().fail(`engines acp ory allowed glob a b c --endpoint ${url}`)).toContain(message);
});
