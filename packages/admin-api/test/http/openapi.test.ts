import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { bearerToken, createAdminRouter } from '@ketone/admin-api';
import { serveAdmin, testStore } from '../support/http.js';

function operationsOf(description) {
  return Object.entries(description.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({
      name: `${method} ${path}`,
      path,
      method,
      ...operation,
    })),
  );
}

function routesOf(router) {
  return router.stack.flatMap(({ route, handle }) => {
    if (!route) return handle.stack ? routesOf(handle) : [];
    const methods = Object.keys(route.methods).filter((method) => method !== '_all');
    return methods.map((method) => `${method} ${route.path.replace(/:(\w+)/g, '{$1}')}`);
  });
}

test('the description is valid OpenAPI 3.1, and loads without the guard', async () => {
  const { call } = await serveAdmin({ guard: bearerToken('admin') });
  const { body } = await call('GET', '/engines/openapi.json');
  const validator = new Validator();
  expect(await validator.validate(body)).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  const ids = operationsOf(body).map(({ operationId }) => operationId);
  expect(new Set(ids).size).toBe(ids.length);
});

test('the router has exactly the routes that the description has, besides its pages', async () => {
  const { call } = await serveAdmin();
  const described = operationsOf((await call('GET', '/engines/openapi.json')).body).map(({ name }) => name);
  const mounted = routesOf(createAdminRouter({ store: await testStore(), guard: false }));
  const isPage = (name) => /^get \/($|openapi\.json|docs|console)/.test(name);
  expect(mounted.filter((name) => !isPage(name)).sort()).toEqual(described.sort());
});

test("each operation's example works, and its reply has the described status, body and headers", async () => {
  const { call, store } = await serveAdmin();
  const description = (await call('GET', '/engines/openapi.json')).body;
  const ajv = new Ajv2020({ strict: false }).addSchema({ components: description.components }, 'api');
  const expectValid = (schema, value, name) => {
    const validate = ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"api#/')));
    expect(validate(value) || validate.errors, name).toBe(true);
  };
  // Documents are written first and deleted last, so that every read has something to show.
  const turn = ({ method, path }) =>
    ['put', 'get', 'post', 'delete'].indexOf(method) * 2 + Number(path.endsWith('{id}'));
  const storedIds = new Map();

  for (const { name, method, path, requestBody, responses } of operationsOf(description).sort(
    (a, b) => turn(a) - turn(b),
  )) {
    const { schema, example } = requestBody?.content['application/json'] ?? {};
    if (schema) expectValid(schema, example, name);
    const id = encodeURIComponent(storedIds.get(path.split('/{')[0]));
    const needsSubject = path.endsWith('/permissions') || name === 'delete /relations/tuples';
    const dryRun = path.includes('{revision}') ? '?dryRun=true&impact=true' : '';
    const query = needsSubject ? '?subject=users:ada' : dryRun;
    const reply = await call(
      method.toUpperCase(),
      `/engines${path.replace('{id}', id).replace('{member}', 'users:ada').replace('{revision}', store.status.revision)}${query}`,
      example,
    );
    if (method === 'put') storedIds.set(path, reply.body.id);

    const described = responses[reply.status];
    expect(described, `${name} gave ${reply.status}`).toBeDefined();
    if (described.content) expectValid(described.content['application/json'].schema, reply.body, name);
    for (const header of Object.keys(described.headers ?? {}))
      expect(reply.headers.has(header), name).toBe(true);
  }
  expectValid(
    { $ref: '#/components/schemas/Error' },
    (await call('PUT', '/engines/acl/entries', {})).body,
    'an error',
  );
});

test('the docs page loads without the guard, and only from its own host', async () => {
  const { url } = await serveAdmin({ guard: bearerToken('admin') });
  const page = await fetch(`${url}/engines/docs`);
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
  const links = Array.from(
    (await page.text()).matchAll(/(?:src|href)="([^"#]+)"/g),
    ([, link]) => new URL(link, page.url),
  );
  expect(links.length).toBeGreaterThan(3);
  for (const link of links) {
    expect(link.origin).toBe(url);
    expect((await fetch(link, { method: 'HEAD' })).status).toBe(200);
  }
  expect((await fetch(`${url}/engines/docs/index.html`)).status).toBe(404);
});
