import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express, { type Express, type RequestHandler } from 'express';
import type { Round } from '../harness/round.js';

const ROUTE = '/tenants/:tenant/posts/:id';

const signIn: RequestHandler = (req, _res, next) => {
  Object.assign(req, { user: { id: req.headers['x-user'] } });
  next();
};

const showPost: RequestHandler = (req, res) => {
  res.json({ id: req.params.id, title: 'Hello' });
};

interface Setup {
  guarded: boolean;
  policies: number;
}

/** Serves one route on loopback. Its round only tells the port: the load comes from the other process. */
export async function prepare(what: Setup): Promise<Round<{ port: number }>> {
  const app = express().use(signIn);
  if (what.policies > 0) await addKetone(app, what);
  if (!what.guarded) app.get(ROUTE, showPost);
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return () => ({ port: (server.address() as AddressInfo).port });
}

/** Ketone is imported here, so that the app without it does not even hold its code. */
async function addKetone(app: Express, what: Setup): Promise<void> {
  const { permissions, requirePermission } = await import('@ketone/middleware');
  const { blog } = await import('../workloads/models.js');
  const { engineWith } = await import('../workloads/workload.js');
  const engine = engineWith(blog('glob', what));
  // This keeps the policies in memory where no guard refers to them.
  app.locals.engine = engine;
  if (!what.guarded) return;
  const guard = requirePermission('posts.read', { resource: 'tenants:{tenant}:posts:{id:int}' });
  app.use(permissions({ engine }));
  app.get(ROUTE, guard, showPost);
  app.get(`/same-tick${ROUTE}`, (req, res) => {
    const calls: unknown[] = [];
    guard(req, res, (error?: unknown) => calls.push(error));
    assert.deepEqual(calls, [undefined], 'The guard calls next in the same tick');
    res.json({});
  });
}
