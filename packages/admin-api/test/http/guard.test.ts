import express5 from 'express';
import express4 from 'express4';
import { describe, expect, test, vi } from 'vitest';
import { bearerToken, createAdminRouter } from '@ketone/admin-api';
import { ROUTES } from '../../src/http/routes/index.js';
import { listen, serveAdmin, testStore } from '../support/http.js';

const GLOB = '/engines/acp/ory/glob';
const as = (token) => ({ authorization: `Bearer ${token}` });

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('the guard on %s', (_name, express) => {
  const start = (options) => serveAdmin({ app: express(), ...options });

  test('stands before every route, and checkGuard admits to the /allowed routes alone', async () => {
    const { call } = await start({ guard: bearerToken('admin'), checkGuard: bearerToken('service') });
    for (const { method, path, body } of ROUTES) {
      const send = (headers) =>
        call(method.toUpperCase(), `/engines${path.replace(/\{\w+\}/g, 'allowed')}`, body?.example, headers);
      const isOpenToServices = /\/allowed(\/batch)?$/.test(path);
      expect((await send(as('wrong'))).status, path).toBe(401);
      expect((await send(as('service'))).status !== 401, path).toBe(isOpenToServices);
      expect((await send(as('admin'))).status, path).not.toBe(401);
    }
  });

  test('runs before the body or the path is parsed', async () => {
    const { call } = await start({ guard: bearerToken('admin') });
    const refused = await call('PUT', `${GLOB}/policies`, '{');
    expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
    expect((await call('POST', `${GLOB}/allowed`, 'a'.repeat(2 ** 21))).status).toBe(401);
    expect((await call('GET', `${GLOB}/policies/%`)).status).toBe(401);
    expect((await call('HEAD', `${GLOB}/policies`)).status).toBe(401);
  });

  test.each([
    ["next('route')", (_req, _res, next) => next('route')],
    ["next('router')", (_req, _res, next) => next('router')],
    ['a rejection without a reason', () => Promise.reject()],
    ['an error', () => JSON.parse('{')],
  ])('%s admits nobody', async (_what, guard) => {
    const { call, store } = await start({ guard, checkGuard: guard });
    expect((await call('PUT', `${GLOB}/roles`, { id: 'r' })).status).toBe(500);
    expect((await call('POST', `${GLOB}/allowed`, {})).status).toBe(500);
    expect(store.status.revision).toBe(0);
  });

  test('a list of guards must all admit, and a checkGuard may refuse by any kind of reply', async () => {
    const open = (_req, _res, next) => setImmediate(next);
    const { call } = await start({
      guard: [open, bearerToken('admin')],
      checkGuard: (_req, res) => res.redirect('/sign-in'),
    });
    expect((await call('POST', `${GLOB}/allowed`, {})).status).toBe(401);
    expect((await call('POST', `${GLOB}/allowed`, {}, as('admin'))).body).toEqual({ allowed: false });
  });

  test.each(['/', '/a/b', '/tenants/:tenant/engines'])(
    "mounted at %s, the router leaves the host's routes alone",
    async (mount) => {
      const base = mount.replace(':tenant', 't1').replace(/\/$/, '');
      const app = express().use(
        mount,
        createAdminRouter({ store: await testStore(), guard: bearerToken('admin') }),
      );
      const { call } = await listen(app.get(`${base}/posts`, (_req, res) => res.json('mine')));
      expect((await call('GET', `${base}/posts`)).body).toBe('mine');
      expect((await call('GET', `${base}/acp/ory/exact/roles`, undefined, as('admin'))).body).toEqual([]);
      expect((await call('GET', `${base}/openapi.json`)).body.servers).toEqual([{ url: base || '/' }]);
    },
  );
});

test('the history has whoever is signed in, or what the actor option says', async () => {
  const guard = (req, _res, next) => next(void (req.user = { id: 7 }));
  for (const [actor, expected] of [
    [undefined, '7'],
    [async (req) => `users:${req.user.id}`, 'users:7'],
  ]) {
    const { call } = await serveAdmin({ guard, actor });
    await call('PUT', `${GLOB}/roles`, { id: 'r' });
    expect((await call('GET', '/engines/changes')).body).toMatchObject([{ actor: expected }]);
  }
});

test('an actor option that fails changes nothing, and its error stays out of the reply', async () => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const { call, store } = await serveAdmin({ actor: () => Promise.reject(new Error('secret')) });
  expect((await call('PUT', `${GLOB}/roles`, { id: 'r' })).body).toEqual({
    error: { code: 500, status: 'Internal Server Error', message: 'The request failed' },
  });
  expect([store.status.revision, warning.mock.calls.length]).toEqual([0, 1]);
  warning.mockRestore();
});

test.each([
  [{}, 'needs a guard'],
  [{ guard: true }, 'needs a guard'],
  [{ guard: (req) => req.user.isAdmin }, 'needs a guard'],
  [{ guard: [] }, 'needs a guard'],
  [{ guard: false, checkGuard: () => {} }, 'would keep nobody out'],
  [{ guard: false, checkguard: () => {} }, 'did you mean "checkGuard"?'],
  [{ guard: false, bodyLimits: { check: '1mb' } }, 'number of bytes'],
  [{ guard: false, store: Promise.resolve() }, 'await openStore()'],
])('the options %j are refused', async (options, cause) => {
  const store = await testStore();
  expect(() => createAdminRouter({ store, ...options })).toThrow(cause);
});

test.each([undefined, '', 'secret\n'])('bearerToken(%j) is refused', (secret) => {
  expect(() => bearerToken(secret)).toThrow('needs a secret');
});
