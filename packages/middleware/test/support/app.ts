import { once } from 'node:events';
import { request } from 'node:http';
import express5 from 'express';
import express4 from 'express4';
import { onTestFinished } from 'vitest';
import { Engine } from '@ketone/engine';

export const EXPRESS = [
  ['Express 4', express4],
  ['Express 5', express5],
];

/** ada may read and modify posts but for post 2, and bo may read them. */
export function blogEngine(...more) {
  const engine = new Engine();
  const resources = ['blog_post', 'blog_post:*'];
  for (const policy of [
    { id: 'ada', subjects: ['ada', '7'], actions: ['read', 'modify'], resources, effect: 'allow' },
    { id: 'bo', subjects: ['bo', 'roles:reader'], actions: ['read'], resources, effect: 'allow' },
    { id: 'locked', subjects: ['**'], actions: ['modify'], resources: ['blog_post:2'], effect: 'deny' },
    ...more,
  ]) {
    engine.glob.policies.put(policy);
  }
  return engine;
}

export function signIn(req, _res, next) {
  if (req.headers['x-user']) req.user = { id: req.headers['x-user'] };
  next();
}

/**
 * Serves the routes that `build` adds, which end in `handler`. `send` takes the path as it is,
 * where `fetch` would resolve its dot segments.
 */
export async function serve(express, build) {
  const app = express();
  const seen = { handled: 0, errors: [] };
  build(app, (_req, res) => res.json({ handled: ++seen.handled }));
  app.use((error, _req, res, next) => {
    seen.errors.push(error);
    return res.headersSent ? next(error) : res.status(error.status ?? 500).json({ fromHost: true });
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());

  async function send(path, user, { method = 'GET', headers = {} } = {}) {
    const options = { host: '127.0.0.1', port: server.address().port, path, method, agent: false };
    const sent = request({ ...options, headers: { ...headers, ...(user && { 'x-user': user }) } }).end();
    const [response] = await once(sent, 'response');
    const text = Buffer.concat(await response.toArray()).toString();
    const isJson = text !== '' && response.headers['content-type']?.includes('json');
    return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }
  return { seen, send, status: async (...given) => (await send(...given)).status };
}
