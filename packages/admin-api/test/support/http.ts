import { once } from 'node:events';
import express from 'express';
import { onTestFinished } from 'vitest';
import { createAdminRouter, createHealthRouter, openStore } from '@ketone/admin-api';

/** Serves an app on loopback until the test ends. `call` sends a string or a buffer as it is, and anything else as JSON. */
export async function listen(app) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, call: caller(url) };
}

export function caller(url) {
  return async (method, path, body, headers = {}) => {
    const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    const response = await fetch(url + path, {
      method,
      headers: isRaw ? headers : { 'content-type': 'application/json', ...headers },
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  };
}

/** A store that is closed when the test ends. */
export async function testStore(options = { dsn: 'memory' }) {
  const store = await openStore(options);
  onTestFinished(() => store.close());
  return store;
}

/** The admin router at /engines, open unless `options` bring a guard, and the health router. */
export async function serveAdmin({ store, app = express(), ...options } = {}) {
  store ??= await testStore();
  app.use('/engines', createAdminRouter({ store, guard: false, ...options }));
  app.use(createHealthRouter({ store }));
  return { store, ...(await listen(app)) };
}
