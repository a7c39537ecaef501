import { expect, test } from 'vitest';
import { describeDatabases } from '../../../packages/admin-api/test/support/databases.js';
import { caller } from '../../../packages/admin-api/test/support/http.js';
import { scratchFolder, startBlog } from './support/blog.js';

const POLICIES = '/engines/acp/ory/glob/policies';
const POST = { title: 'A title', body: 'Some text' };

async function blog(options) {
  const { url, stop } = await startBlog(options);
  const call = caller(url);
  const as = (name) => (method, path, body) =>
    call(method, path, body, { authorization: `Basic ${btoa(`${name}:${name}`)}` });
  return { stop, call, alice: as('alice'), bob: as('bob'), peter: as('peter') };
}

async function rowOfTheTable(user) {
  const replies = [
    await user('POST', '/posts', POST),
    await user('DELETE', '/posts/3'),
    await user('PUT', '/posts/1', POST),
    await user('GET', '/posts/1'),
  ];
  return replies.map(({ status }) => status);
}

describeDatabases('the example blog', (kind, createDatabase) => {
  test('obeys the table, then a new policy, and keeps every edit over a restart', async () => {
    const dsn = kind === 'sqlite' ? undefined : (await createDatabase()).dsn;
    const goStyle = `${dsn?.replace(/@([^/]+)\//, '@tcp($1)/')}?parseTime=true&multiStatements=true`;
    const options = { cwd: scratchFolder(), DSN: kind === 'mysql' ? goStyle : dsn };
    const first = await blog(options);
    expect(await rowOfTheTable(first.bob)).toEqual([403, 403, 403, 200]);
    expect(await rowOfTheTable(first.peter)).toEqual([201, 403, 200, 200]);
    expect(await rowOfTheTable(first.alice)).toEqual([201, 204, 200, 200]);

    await first.alice('PUT', POLICIES, {
      subjects: ['users:bob'],
      actions: ['create'],
      resources: ['blog_post'],
      effect: 'allow',
    });
    await first.alice('DELETE', `${POLICIES}/editors-write-posts`);
    expect((await first.bob('POST', '/posts', POST)).status).toBe(201);
    await first.stop();

    const second = await blog(options);
    expect((await second.bob('POST', '/posts', POST)).status).toBe(201);
    expect((await second.peter('POST', '/posts', POST)).status).toBe(403);
    expect((await second.alice('GET', '/posts/3')).status).toBe(404);
  });
});

test('sign-in is needed, and only alice may use /engines', async () => {
  const { call, alice, peter } = await blog();
  expect((await call('GET', '/posts')).status).toBe(401);
  expect(
    (await call('GET', '/posts', undefined, { authorization: `Basic ${btoa('alice:bob')}` })).status,
  ).toBe(401);
  expect([
    (await call('GET', POLICIES)).status,
    (await peter('GET', POLICIES)).status,
    (await alice('GET', POLICIES)).status,
  ]).toEqual([401, 403, 200]);
});

test('only its author reads a draft, and the pages of the list stay full', async () => {
  const { alice, bob, peter } = await blog();
  await peter('POST', '/posts', { ...POST, draft: true, author: 'users:bob' });
  await peter('POST', '/posts', POST);
  const ids = async (user, query = '') => (await user('GET', `/posts${query}`)).body.map(({ id }) => id);
  expect(await ids(peter)).toEqual([1, 2, 3, 4, 5]);
  expect(await ids(bob, '?offset=2&limit=2')).toEqual([3, 5]);
  for (const user of [alice, bob]) expect((await user('GET', '/posts/4')).status).toBe(403);
  expect((await alice('PUT', '/posts/4', { ...POST, draft: false })).status).toBe(403);
  expect((await peter('PUT', '/posts/4', POST)).body.draft).toBe(true);

  await alice('PUT', POLICIES, {
    subjects: ['users:bob'],
    actions: ['read'],
    resources: ['blog_post:2'],
    effect: 'deny',
  });
  expect(await ids(bob)).toEqual([1, 3, 5]);
  expect([(await bob('GET', '/posts/2')).status, (await bob('GET', '/posts/02')).status]).toEqual([403, 403]);
});

test('bad input gets a JSON error and never a 500', async () => {
  const { alice } = await blog();
  const replies = [
    await alice('POST', '/posts'),
    await alice('POST', '/posts', { title: 7, body: '' }),
    await alice('POST', '/posts', 'not JSON'),
    await alice('GET', '/posts?limit=0'),
    await alice('GET', '/posts/%'),
    await alice('GET', `/posts/${'9'.repeat(30)}`),
  ];
  expect(replies.map(({ body }) => body.error.code)).toEqual([400, 400, 400, 400, 400, 404]);
});

test('a bad DSN ends the start with one sentence and no password', async () => {
  await expect(startBlog({ DSN: 'mysql://root:secret@127.0.0.1:port/test' })).rejects.toThrow(
    /^The blog cannot start: The DSN needs (?!.*secret).*\n$/,
  );
});
