import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { permissions, requirePermission } from '@ketone/middleware';
import express, { type RequestHandler } from 'express';
import type { Round } from '../harness/round.js';
import { blog } from '../workloads/models.js';
import { engineWith } from '../workloads/workload.js';

const ROUTE = '/tenants/:tenant/posts/:id';

const signIn: RequestHandler = (req, _res, next) => {
  Object.assign(req, { user: { id: req.headers['x-user'] } });
  next();
};

const showPost: RequestHandler = (req, res) => {
  res.json({ id: req.params.id, title: 'Hello' });
};

/** Serves one route on loopback. Its round only tells the port: the load comes from the other process. */
export async function prepare(what: {
  guarded: boolean;
  policies: number;
}): Promise<Round<{ port: number }>> {
  const app = express().use(signIn);
  const engine = engineWith(blog('glob', what));
  // This keeps the policies in memory where no guard refers to them.
  app.locals.engine = engine;
  if (what.guarded) {
    const guard = requirePermission('posts.read', { resource: 'tenants:{tenant}:posts:{id:int}' });
    app.use(permissions({ engine }));
    app.get(ROUTE, guard, showPost);
    app.get(`/same-tick${ROUTE}`, (req, res) => {
      const calls: unknown[] = [];
      guard(req, res, (error?: unknown) => calls.push(error));
      assert.deepEqual(calls, [undefined], 'The guard calls next in the same tick');
      res.json({});
    });
  } else {
    app.get(ROUTE, showPost);
  }
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return () => ({ port: (server.address() as AddressInfo).port });
}
