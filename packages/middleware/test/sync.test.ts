import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express from 'express';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '@ketone/admin-api';
import { Engine } from '@ketone/engine';
import {
  permissions,
  requireAllPermissions,
  requireAnyPermission,
  requirePermission,
} from '@ketone/middleware';
import { serve, signIn } from './support/app.js';

const grant = (action) => ({
  id: action,
  subjects: ['ada'],
  actions: [action],
  resources: ['post'],
  effect: 'allow',
});

/** An app on an instance that never polls, and another instance that writes. */
async function start(options, build = () => {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ketone-sync-'));
  const open = () => openStore({ dsn: `sqlite://${join(folder, 'ketone.db')}`, pollIntervalMs: 3_600_000 });
  const other = await open();
  await other.glob.policies.put(grant('read'));
  const store = await open();
  store.on('sync-error', () => {});
  onTestFinished(async () => {
    await Promise.all([store.close(), other.close()]);
    rmSync(folder, { recursive: true });
  });
  const sync = vi.spyOn(store, 'sync');
  const app = await serve(express, (app, handler) => {
    app.use(signIn, permissions({ store, ...options }));
    app.get('/read', requirePermission('post.read'), handler);
    app.get('/modify', requirePermission('post.modify'), handler);
    app.get('/can', (req, res) => res.json(req.can('post.read')));
    app.get('/loaded', (req, res, next) =>
      req.loadAccess().then(() => res.json([req.can('post.read'), req.can('post.modify')]), next),
    );
    build(app, handler);
  });
  return { ...app, store, sync, policies: other.glob.policies };
}

describe("sync: 'on-deny'", () => {
  test('a grant from another instance holds at once, and an allowed request asks no database', async () => {
    const answers = [];
    const onDecision = ({ allowed }) => answers.push(allowed);
    const { status, sync, policies } = await start({ sync: 'on-deny', onDecision });
    expect([await status('/read', 'ada'), await status('/read'), sync.mock.calls.length]).toEqual([
      200, 401, 0,
    ]);
    await policies.put(grant('modify'));
    expect([await status('/modify', 'ada'), await status('/modify', 'bo')]).toEqual([200, 403]);
    expect([sync.mock.calls.length, answers]).toEqual([2, [true, true, false]]);
  });

  test('the whole guard is decided again, and its resolvers run once', async () => {
    const context = vi.fn(async () => ({}));
    const { status, sync, policies } = await start({ sync: 'on-deny' }, (app, handler) => {
      app.get('/any', requireAnyPermission(['post.modify', 'post.read']), handler);
      app.get('/all', requireAllPermissions(['post.read', 'post.modify'], { context }), handler);
    });
    expect([await status('/any', 'ada'), sync.mock.calls.length]).toEqual([200, 0]);
    await policies.delete('read');
    await policies.put(grant('modify'));
    expect([await status('/all', 'ada'), context.mock.calls.length]).toEqual([403, 2]);
  });

  test('while the database fails or hangs, it decides on what it has', async () => {
    const { status, store, sync } = await start({ sync: 'on-deny' });
    await store.close();
    expect([await status('/read', 'ada'), await status('/modify', 'ada')]).toEqual([200, 403]);
    sync.mockReturnValue(new Promise(() => {}));
    expect(await status('/modify', 'ada')).toBe(403);
  });

  test('loadAccess syncs, so that a list shows what was just created', async () => {
    const { send, policies } = await start({ sync: 'on-deny' });
    await policies.put(grant('modify'));
    expect((await send('/loaded', 'ada')).body).toEqual([true, true]);
  });
});

describe("sync: 'always'", () => {
  test('a revocation holds at once, with one sync for each request', async () => {
    const { status, sync, policies } = await start({ sync: 'always' }, (app) =>
      app.get('/twice', requirePermission('post.read'), requirePermission('post.read'), (req, res) =>
        res.json(req.can('post.read')),
      ),
    );
    expect([await status('/twice', 'ada'), await status('/twice'), sync.mock.calls.length]).toEqual([
      200, 401, 1,
    ]);
    await policies.delete('read');
    expect(await status('/read', 'ada')).toBe(403);
  });

  test('req.can throws unless a guard or loadAccess has run', async () => {
    const { seen, status, send, policies } = await start({ sync: 'always' });
    await policies.delete('read');
    expect(await status('/can', 'ada')).toBe(500);
    expect(seen.errors).toMatchObject([
      { code: 'invalid_config', message: expect.stringContaining('loadAccess') },
    ]);
    expect((await send('/loaded', 'ada')).body).toEqual([false, false]);
  });

  test('while the database is away, the answer is 503', async () => {
    const { send, status, store } = await start({ sync: 'always' });
    await store.close();
    expect((await send('/read', 'ada')).body.error).toMatchObject({ code: 503, reason: 'unavailable' });
    expect(await status('/loaded', 'ada')).toBe(503);
  });
});

test.each([
  [undefined, 'always', 403],
  ['on-deny', 'always', 403],
  ['always', false, 200],
])('with sync: %s for the app, a route can choose %s', async (forApp, sync, expected) => {
  const { status, policies } = await start({ sync: forApp }, (app, handler) =>
    app.get('/own', requirePermission('post.read', { sync }), handler),
  );
  await policies.delete('read');
  expect(await status('/own', 'ada')).toBe(expected);
});

test('loadAccess runs async resolvers for the synchronous methods', async () => {
  const { send } = await start({ subject: async (req) => req.user?.id });
  expect([(await send('/loaded', 'ada')).body, (await send('/loaded')).body]).toEqual([
    [true, false],
    [false, false],
  ]);
});

test('sync is refused without a store, and when it is misspelt', async () => {
  const engine = new Engine();
  expect(() => permissions({ engine, sync: 'always' })).toThrow('needs permissions({ store })');
  expect(() => requirePermission('post.read', { sync: true })).toThrow("'on-deny', 'always' or false");
  const { seen, status } = await serve(express, (app, handler) =>
    app.get(
      '/',
      signIn,
      permissions({ engine }),
      requirePermission('post.read', { sync: 'always' }),
      handler,
    ),
  );
  expect([await status('/', 'ada'), seen.errors[0].code]).toEqual([500, 'invalid_config']);
});
