import { expect, test } from 'vitest';
import { policy, workspace } from '../support/cli.js';

const GLOB = '/engines/acp/ory/glob';
const REQUEST = { subject: 'ada', action: 'read', resource: 'post' };
const POLICIES = [
  policy('all'),
  policy('locked', {
    effect: 'deny',
    conditions: { locked: { type: 'BooleanCondition', options: { value: true } } },
  }),
];

test('under strict, the server keeps a deny whose key is absent, and refuses an unknown field', async () => {
  const { serve } = workspace({ 'c.yaml': 'strict: true' });
  const { call } = await serve('serve -c c.yaml --dsn memory --port 0');
  await call('PUT', '/engines/import?model=glob', POLICIES);
  const ask = async (path, body) => (await call('POST', GLOB + path, body)).status;
  expect(await ask('/allowed', REQUEST)).toBe(403);
  expect(await ask('/allowed', { ...REQUEST, context: { locked: false } })).toBe(200);
  expect(await ask('/explain', REQUEST)).toBe(200);
  expect(await ask('/subjects', { action: 'read', resource: 'post' })).toBe(200);
  expect((await call('GET', `${GLOB}/permissions?subject=ada`)).status).toBe(200);

  const unknown = { ...REQUEST, ctx: {} };
  expect([
    await ask('/allowed', unknown),
    await ask('/explain', unknown),
    await ask('/allowed/batch', { requests: [unknown] }),
  ]).toEqual([400, 400, 400]);
});

test('a test file is strict if it says so, or else if the config does', async () => {
  const suite = (allowed) => ({ model: 'glob', policies: POLICIES, tests: [{ ...REQUEST, allowed }] });
  const { succeed } = workspace({
    'c.yaml': 'strict: true',
    'allowed.json': suite(true),
    'denied.json': suite(false),
    'on.yaml': `strict: true\n${Object.entries(suite(false))
      .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
      .join('\n')}`,
    'off.json': { strict: false, ...suite(true) },
  });
  expect((await succeed('test allowed.json on.yaml')).stdout).toBe('2 passed, 0 failed\n');
  expect((await succeed('test -c c.yaml denied.json off.json')).stdout).toBe('2 passed, 0 failed\n');
  expect((await succeed('test denied.json', { env: { KETONE_STRICT: '1' } })).stdout).toBe(
    '1 passed, 0 failed\n',
  );
});
