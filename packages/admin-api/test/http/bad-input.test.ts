import express from 'express';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROUTES } from '../../src/http/routes/index.js';
import { serveAdmin } from '../support/http.js';

const GLOB = '/engines/acp/ory/glob';
const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);

test.each([
  ['PUT', '/policies', '', 'body', 'is empty'],
  ['PUT', '/policies', '{"id":', 'body', 'is not valid JSON'],
  ['PUT', '/policies', Buffer.from('{"id":"\xff"}', 'latin1'), 'body', 'UTF-8'],
  ['PUT', '/policies', '['.repeat(1_000_000), 'body', '32 levels of nesting'],
  ['PUT', '/policies', { effect: 'allow', condition: {} }, 'condition', 'did you mean "conditions"?'],
  ['PUT', '/policies', { effect: 'allow', conditions: [] }, 'conditions', '{"<context key>"'],
  [
    'PUT',
    '/policies',
    { effect: 'deny', conditions: { ip: { type: 'CIDRConditon' } } },
    'conditions.ip.type',
    '"CIDRCondition"',
  ],
  ['PUT', '/policies', { effect: 'allow', resources: ['a', '{'] }, 'resources[1]', 'without a "}"'],
  ['PUT', '/policies', '{"effect":"allow","__proto__":{}}', '__proto__', 'unknown field'],
  ['PUT', '/roles', { members: ['a'.repeat(1025)] }, 'members[0]', '1,024 bytes'],
  ['PUT', '/roles/r/members', { members: 'ada' }, 'members', 'must be a list'],
  ['PUT', '/roles/r/members', { member: ['ada'] }, 'member', 'did you mean "members"?'],
  ['GET', '/roles/%E0%A4%A', undefined, 'path', 'percent escape'],
  ['GET', '/roles/a%00', undefined, 'id', 'NUL'],
  ['POST', '/allowed', { subject: 7 }, 'subject', 'must be a string'],
  ['POST', '/allowed', { context: [] }, 'context', 'must be an object'],
  ['POST', '/allowed', { contxt: {} }, 'contxt', 'did you mean "context"?'],
  ['POST', '/allowed', { resource: 'a'.repeat(8193) }, 'resource', '8,192 characters'],
  ['POST', '/allowed/batch', {}, 'requests', 'is required'],
  ['POST', '/allowed/batch', { requests: [{}, { roles: [1] }] }, 'requests[1].roles', 'list of strings'],
  ['POST', '/allowed/batch', { requests: [{ action: 'a'.repeat(8193) }] }, 'requests[0].action', '8,192'],
  ['POST', '/allowed/batch', { requests: Array(1001).fill({}) }, 'requests', '1,000 checks'],
  ['GET', '/permissions', undefined, 'subject', 'is required'],
])(
  '%s %s with bad input %# gets 400 at the field, and changes nothing',
  async (method, path, body, field, cause) => {
    const { call, store } = await serveAdmin();
    const { error } = (await call(method, GLOB + path, body)).body;
    expect(error).toMatchObject({ code: 400, status: 'Bad Request', details: [{ field }] });
    expect(error.message).toContain(field);
    expect(error.message).toContain(cause);
    expect(store.status.revision).toBe(0);
  },
);

test('several fields of the wrong type are listed together', async () => {
  const { call } = await serveAdmin();
  const { body } = await call('PUT', `${GLOB}/policies`, { id: 1, subjects: 'a', effect: 'allow' });
  expect(body.error.details.map(({ field }) => field)).toEqual(['id', 'subjects']);
});

test('a document may be 32 levels deep, also inside an import, and no deeper', async () => {
  const { call } = await serveAdmin();
  expect((await call('PUT', `${GLOB}/policies`, { effect: 'allow', meta: nested(31) })).status).toBe(200);
  expect((await call('PUT', `${GLOB}/policies`, { effect: 'allow', meta: nested(32) })).status).toBe(400);
  expect((await call('PUT', '/engines/import', (await call('GET', '/engines/export')).body)).status).toBe(
    200,
  );
  expect((await call('PUT', `${GLOB}/roles`, { description: `\\"${'['.repeat(100)}` })).status).toBe(200);
});

test('a body over its limit gets 413, with or without a Content-Length', async () => {
  const { call, url } = await serveAdmin({ bodyLimits: { import: 100 } });
  const large = JSON.stringify({ description: 'a'.repeat(2 ** 20) });
  expect((await call('POST', `${GLOB}/allowed`, large)).body.error).toMatchObject({
    code: 413,
    message: 'body: exceeds the limit of 1,048,576 bytes',
  });
  expect((await call('PUT', `${GLOB}/roles`, large)).status).toBe(200);
  expect((await call('PUT', `${GLOB}/roles`, large.repeat(17))).status).toBe(413);
  const streamed = await fetch(`${url}/engines/import`, {
    method: 'PUT',
    body: new Blob([large]).stream(),
    duplex: 'half',
  });
  expect(streamed.status).toBe(413);
});

test("behind the host's parsers, an empty body and JSON that was read as a form are refused", async () => {
  const { call } = await serveAdmin({ app: express().use(express.json(), express.urlencoded()) });
  const as = (type, body) => call('PUT', `${GLOB}/roles`, body, { 'content-type': type });
  expect((await as('application/json', '')).body.error.message).toContain('is empty');
  expect((await as('application/x-www-form-urlencoded', '{"id":"r"}')).body.error.message).toContain(
    'Content-Type: application/json',
  );
});

test.each(['dryrun=yes', 'dry_run=true', 'mode=overwrite', 'dryRun=true&dryRun=false', 'dryRun'])(
  'an import with ?%s is refused and not carried out',
  async (query) => {
    const { call, store } = await serveAdmin();
    const reply = await call('PUT', `/engines/import?${query}`, {
      version: 1,
      models: { glob: { roles: [{ id: 'r' }] } },
    });
    expect([reply.status, store.status.revision]).toEqual([400, 0]);
  },
);

/** Replaces the value that `choices` lead to, so that the rest of the body stays valid. */
function mutate(json, [choice, ...choices], value) {
  if (choice === undefined || typeof json !== 'object' || json === null) return value;
  const keys = Object.keys(json);
  const key = keys[choice % keys.length] ?? 'extra';
  return Object.assign(structuredClone(json), { [key]: mutate(json[key], choices, value) });
}

test('no body, path or query gets a 500 or shows a stack', async () => {
  const { call } = await serveAdmin();
  const text = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 6 }),
    fc.constantFrom('__proto__', '', '-1', '1e99', '\0', '{', '*'),
  );
  const input = fc.record({
    route: fc.constantFrom(...ROUTES),
    choices: fc.array(fc.nat(), { maxLength: 6 }),
    value: fc.oneof(fc.jsonValue({ maxDepth: 2 }), text, fc.constant('\ud800')),
    cut: fc.option(fc.nat(80), { freq: 2 }),
    id: text,
    parameter: text,
  });
  const statuses = new Set();
  const property = fc.asyncProperty(input, async ({ route, choices, value, cut, id, parameter }) => {
    const body =
      route.body &&
      JSON.stringify(mutate(route.body.example, choices, value)).slice(0, cut > 60 ? cut - 60 : undefined);
    const names = Object.keys(route.query ?? {});
    const query = new URLSearchParams(
      names.length > 0 && choices.length > 0 ? { [names[choices[0] % names.length]]: parameter } : {},
    );
    const path = route.path.replace(/\{\w+\}/g, () => `x${encodeURIComponent(id)}`);
    const reply = await call(route.method.toUpperCase(), `/engines${path}?${query}`, body);
    statuses.add(reply.status);
    expect(reply.status).toBeLessThan(500);
    expect(JSON.stringify(reply.body)).not.toMatch(/\bat .*\.[jt]s:\d|SELECT/);
  });
  await fc.assert(property, { seed: 4466, numRuns: 1200 });
  expect([...statuses]).toEqual(expect.arrayContaining([200, 204, 400, 403, 404]));
});
