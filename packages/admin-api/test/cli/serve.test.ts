import { once } from 'node:events';
import { existsSync } from 'node:fs';
import http from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import express from 'express';
import { describe, expect, onTestFinished, test } from 'vitest';
import { decideAccess } from '../../src/cli/serve/access.js';
import { crossOrigin } from '../../src/cli/serve/cross-origin.js';
import { readKeyPair } from '../../src/cli/serve/tls.js';
import { policy, workspace } from '../support/cli.js';
import { createDatabase } from '../support/databases.js';
import { listen } from '../support/http.js';
import { selfSigned } from '../support/self-signed.js';

const GLOB = '/engines/acp/ory/glob';
const REQUEST = { subject: 'ada', action: 'read', resource: 'post' };

/** `fetch` does not let a caller choose the Host header. */
async function statusForHost(url, host, headers = {}) {
  const [response] = await once(
    http.get(`${url}${GLOB}/policies`, { headers: { host, ...headers } }),
    'response',
  );
  return response.resume().statusCode;
}

test('without a config it keeps a SQLite file and serves 127.0.0.1:4466, where the client looks', async ({
  skip,
}) => {
  const { path, serve, succeed } = workspace();
  const first = await serve('serve --disable-telemetry').catch((error) => {
    skip(error.message.includes('127.0.0.1:4466: the port is in use'), 'Port 4466 is in use');
    throw error;
  });
  expect(first.url).toBe('http://127.0.0.1:4466');
  await first.call('PUT', `${GLOB}/policies`, policy('p'));
  expect((await succeed('engines acp ory allowed glob ada post read')).stdout).toBe('{"allowed": true}\n');
  expect((await first.stop()).stdout).toBe('');
  expect(existsSync(path('ketone.db'))).toBe(true);

  const second = await serve('serve --sqa-opt-out=true', { env: { PORT: '0' } });
  expect((await second.call('POST', `${GLOB}/allowed`, REQUEST)).status).toBe(200);
});

test('it has health, version and docs, and without a token answers only to local names', async () => {
  const { url, call } = await workspace().serve();
  expect((await call('GET', '/health/alive')).body).toEqual({ status: 'ok' });
  expect((await call('GET', '/health/ready')).body).toEqual({ status: 'ok' });
  expect((await call('GET', '/version')).body.version).toMatch(/^\d+\./);
  for (const path of ['/', '/docs', '/docs/']) expect((await call('GET', path)).body).toContain('swagger-ui');
  expect((await call('GET', '/nothing')).body.error.code).toBe(404);
  expect((await call('GET', '/%zz')).body.error.code).toBe(404);

  for (const host of ['localhost', 'LOCALHOST:4466', '127.0.0.1:80', '[::1]:4466']) {
    expect(await statusForHost(url, host), host).toBe(200);
  }
  for (const host of ['example.org', 'localhost.example.org', '127.0.0.1.example.org:80', '192.0.2.1']) {
    expect(await statusForHost(url, host), host).toBe(403);
  }
});

test('a token guards the API and the metrics under any name, and stays out of the log', async () => {
  const config = {
    dsn: 'memory',
    serve: { port: 0, token: 's3cret' },
    log: { format: 'json', level: 'debug' },
  };
  const { url, call, log } = await workspace({ 'config.json': config }).serve('serve --config config.json');
  const authorization = 'Bearer s3cret';
  for (const path of [`${GLOB}/policies`, '/metrics']) {
    expect((await call('GET', path)).status).toBe(401);
    expect((await call('GET', path, undefined, { authorization: 'Bearer other' })).status).toBe(401);
    expect((await call('GET', path, undefined, { authorization })).status).toBe(200);
  }
  expect((await call('POST', `${GLOB}/allowed`, REQUEST)).status).toBe(401);
  expect(await statusForHost(url, 'example.org', { authorization })).toBe(200);
  await call('GET', '/s3cret?token=s3cret');
  expect((await call('GET', '/health/ready')).status).toBe(200);

  await expect.poll(log, { timeout: 20_000 }).toContain('/health/ready');
  const entries = log()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(entries.slice(-2)).toMatchObject([
    { level: 'info', msg: 'request', method: 'GET', path: '/[token]', status: 404, remote: '127.0.0.1' },
    { level: 'debug', path: '/health/ready', status: 200 },
  ]);
  expect(log()).not.toContain('s3cret');
});

test('an address beyond loopback needs a token or --no-auth', async () => {
  const { path, fail, serve } = workspace();
  expect(await fail('serve --host 0.0.0.0 --port 0')).toMatch(/set KETONE_TOKEN, or pass --no-auth/);
  expect(existsSync(path('ketone.db'))).toBe(false);
  await expect(decideAccess('[::]', undefined, false)).rejects.toThrow('--no-auth');
  expect(await decideAccess('0.0.0.0', 'token', false)).toMatchObject({ address: '0.0.0.0' });
  expect(await decideAccess('0.0.0.0', undefined, true)).toMatchObject({ address: '0.0.0.0' });

  const { url, log } = await serve('serve --dsn memory --port 0 --no-auth');
  expect(await statusForHost(url, 'example.org')).toBe(200);
  expect(log()).toContain('warn With --no-auth, whoever reaches the server can change policies');
});

test('a port that is in use is named', async () => {
  const { port } = new URL((await listen(express())).url);
  expect(await workspace().fail(`serve --dsn memory --port ${port}`)).toContain(
    `:${port}: the port is in use`,
  );
});

test('the metrics count decisions and documents, and no label holds text from a request', async () => {
  const { call } = await workspace().serve();
  await call('PUT', `${GLOB}/policies`, policy('private-id'));
  await call('PUT', `${GLOB}/roles/private-role/members`, { members: ['private-member'] });
  await call('POST', `${GLOB}/allowed`, REQUEST);
  await call('POST', `${GLOB}/allowed/batch`, { requests: [REQUEST, { subject: 'private-subject' }] });
  await call('POST', '/engines/acl/allowed', { resource: 'private-resource' });
  for (const path of [`${GLOB}/policies/private-id`, '/engines/docs/private', '/private?private']) {
    await call('GET', path);
  }
  const { body, headers } = await call('GET', '/metrics');
  const lines = body.split('\n').filter((line) => /^[^#]/.test(line));
  expect(headers.get('content-type')).toMatch(/^text\/plain/);
  expect(lines).toEqual(
    expect.arrayContaining([
      'ketone_decisions_total{model="glob",result="allowed"} 2',
      'ketone_decisions_total{model="glob",result="denied"} 1',
      'ketone_decisions_total{model="acl",result="denied"} 1',
      'ketone_decisions_total{model="iam",result="allowed"} 0',
      `ketone_revision ${(await call('GET', '/engines/changes')).body.at(-1).revision}`,
      expect.stringMatching(/^ketone_sync_age_seconds \d/),
      'ketone_documents{model="glob",collection="roles"} 1',
      'ketone_documents{model="rbac",collection="roles"} 0',
      `ketone_http_request_duration_seconds_count{method="GET",route="${GLOB}/policies/:id",status="200"} 1`,
    ]),
  );
  expect(lines.filter((line) => !line.startsWith('ketone_') || line.includes('private'))).toEqual([]);
});

test('an outage is logged once and shows in the sync age, while checks go on', async () => {
  const { dsn, sql, drop } = await createDatabase('sqlite');
  onTestFinished(drop);
  const { call, log } = await workspace().serve(['serve', '--port', '0', '--dsn', dsn]);
  await call('PUT', `${GLOB}/policies`, policy('p'));
  await sql('ALTER TABLE ketone_revision RENAME TO away');
  const syncAge = async () =>
    Number(/^ketone_sync_age_seconds (.*)/m.exec((await call('GET', '/metrics')).body)[1]);
  await expect.poll(syncAge, { timeout: 20_000 }).toBeGreaterThan(1);
  expect((await call('GET', '/health/ready')).status).toBe(503);
  expect((await call('POST', `${GLOB}/allowed`, REQUEST)).status).toBe(200);
  expect(log().match(/error The store cannot sync/g)).toHaveLength(1);
});

test('a stop finishes the request under way, and does not wait for an idle connection', async ({ skip }) => {
  skip(process.platform === 'win32', 'Windows has no SIGTERM');
  const { url, log, stop } = await workspace().serve();
  const idle = connect(Number(new URL(url).port), '127.0.0.1').resume();
  await once(idle, 'connect');
  const request = http.request(`${url}${GLOB}/policies`, {
    method: 'PUT',
    headers: { expect: '100-continue' },
  });
  await once(request, 'continue');

  const ended = stop();
  await expect.poll(log, { timeout: 20_000 }).toContain('Stopping on SIGTERM');
  const [response] = await once(request.end(JSON.stringify(policy('late'))), 'response');
  expect(JSON.parse(await text(response)).id).toBe('late');
  expect(response.headers.connection).toBe('close');
  expect((await ended).status).toBe(0);
  expect(log()).toMatch(/info request method=PUT path=\S+policies status=200/);
});

describe('TLS', () => {
  const { cert, key } = selfSigned();
  const base64 = (pem) => Buffer.from(pem).toString('base64');

  test('takes a file or base64, and the client checks the certificate', async () => {
    const { path, serve, succeed, fail } = workspace({ 'cert.pem': cert });
    const env = { SERVE_TLS_CERT_PATH: 'cert.pem', SERVE_TLS_KEY_BASE64: base64(key) };
    const { url } = await serve(undefined, { env });
    expect(url).toMatch(/^https:/);
    const list = `engines acp ory roles list glob --endpoint ${url}`;
    expect((await succeed(list, { env: { NODE_EXTRA_CA_CERTS: path('cert.pem') } })).stdout).toBe('[]\n');
    expect(await fail(list)).toMatch(/self.signed certificate/);
  });

  test.each([
    [{ 'cert.base64': base64(cert) }, 'TLS needs serve.tls.key'],
    [{ 'cert.base64': base64(cert), 'key.base64': base64(selfSigned().key) }, 'a certificate and its key'],
    [{ 'cert.base64': base64(cert), 'cert.path': 'cert.pem' }, 'a path or base64, not both'],
    [{ 'key.path': key }, 'must name a file, not hold one'],
  ])('never falls back to plain HTTP: case %#', async (keys, message) => {
    const config = Object.fromEntries(
      Object.entries(keys).map(([name, value]) => [`serve.tls.${name}`, value]),
    );
    await expect(readKeyPair(config)).rejects.toThrow(message);
  });
});

describe('CORS', () => {
  test('follows the config, and answers a preflight without the token', async () => {
    const cors = {
      enabled: true,
      allowed_origins: ['https://*.example.org'],
      allowed_methods: ['get', 'put'],
      allowed_headers: ['Authorization'],
      exposed_headers: ['ETag'],
      allow_credentials: true,
      max_age: 60,
    };
    const { serve } = workspace({ 'config.yaml': { serve: { cors } } });
    const { call } = await serve('-c config.yaml serve --dsn memory --port 0', {
      env: { KETONE_TOKEN: 't' },
    });
    const preflight = (origin) =>
      call('OPTIONS', `${GLOB}/policies`, undefined, { origin, 'access-control-request-method': 'PUT' });
    expect(Object.fromEntries((await preflight('https://app.example.org')).headers)).toMatchObject({
      'access-control-allow-origin': 'https://app.example.org',
      'access-control-allow-methods': 'GET,PUT',
      'access-control-allow-headers': 'Authorization',
      'access-control-expose-headers': 'ETag',
      'access-control-allow-credentials': 'true',
      'access-control-max-age': '60',
    });
    for (const origin of [
      'https://app-example.org',
      'https://app.example.org.test',
      'http://app.example.org',
    ]) {
      expect((await preflight(origin)).headers.get('access-control-allow-origin'), origin).toBeNull();
    }
  });

  test.each([
    ['nobody while it is off', { 'serve.cors.allowed_origins': ['*'] }, null],
    ['nobody by default on an open server', { 'serve.cors.enabled': true }, null],
    ['every origin by default behind a token', { 'serve.cors.enabled': true, 'serve.token': 't' }, '*'],
  ])('lets in %s, and credentials only if asked', async (_name, config, allowed) => {
    const { call } = await listen(express().use(...crossOrigin(config, () => {}), (_req, res) => res.end()));
    const { headers } = await call('GET', '/', undefined, { origin: 'https://example.org' });
    expect(headers.get('access-control-allow-origin')).toBe(allowed);
    expect(headers.get('access-control-allow-credentials')).toBeNull();
  });
});
