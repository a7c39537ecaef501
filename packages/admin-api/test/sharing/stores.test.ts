import { expect, test } from 'vitest';
import { IN_OFFICE, LATER, SOON, put, serveSharing } from '../support/sharing-app.js';
import { NO_POLLING, describeStores } from '../support/stores.js';

const owner = (name, expiresAt) => ({ subject: `user:${name}`, relation: 'owner', expiresAt });

describeStores('the sharing router', ({ open }) => {
  test('lists, grants and revokes on one resource, and records who did', async () => {
    const { store, ada, as } = await serveSharing({ store: await open() });
    await put(store, 'project:1#auditor@user:cy');
    const bob = { subject: 'user:bob', relation: 'editor' };
    const team = { subject: 'team:7#member', relation: 'viewer' };
    expect(await ada('PUT', { ...bob, expiresAt: SOON })).toMatchObject({ status: 200, body: bob });
    expect((await as('bob')('PUT', team)).body).toEqual(team);
    expect((await ada('GET')).body).toEqual([owner('ada'), { ...bob, expiresAt: SOON }, team]);

    expect((await ada('DELETE', bob)).status).toBe(204);
    expect((await ada('DELETE', undefined, { query: `?${new URLSearchParams(team)}` })).status).toBe(204);
    expect((await ada('DELETE', bob)).status).toBe(204);
    expect((await as('bob')('GET')).status).toBe(403);
    const changes = await store.changes({ order: 'desc', limit: 4 });
    expect(changes.map(({ actor }) => actor)).toEqual(['user:ada', 'user:ada', 'user:bob', 'user:ada']);
    expect((await (await open()).relations.tuples.list()).map(({ id }) => id)).toEqual([
      'project:1#owner@user:ada',
      'project:2#owner@user:zoe',
      'project:1#auditor@user:cy',
    ]);
  });

  test('a PUT keeps a condition that another instance has just stored, and shows only its name', async () => {
    const { store, ada } = await serveSharing({ store: await open(NO_POLLING) });
    const { id } = await put(await open(), 'project:1#editor@user:bob', { condition: IN_OFFICE });
    const bob = { subject: 'user:bob', relation: 'editor', expiresAt: LATER };
    expect((await ada('PUT', bob)).body).toEqual({ ...bob, condition: { name: 'in_office' } });
    expect(await store.relations.tuples.get(id)).toMatchObject({ expiresAt: LATER, condition: IN_OFFICE });
  });

  test.each([
    ['DELETE', 'DELETE'],
    ['DELETE', 'PUT'],
    ['PUT', 'PUT'],
  ])('one owner is left when two instances race with %s and %s', async (...methods) => {
    const first = await serveSharing({ store: await open(NO_POLLING) });
    await put(first.store, 'project:1#owner@user:bob');
    const second = await serveSharing({ store: await open(NO_POLLING) });
    const leave = (send, name, method) => send(method, owner(name, method === 'PUT' ? SOON : undefined));
    const replies = await Promise.all([
      leave(first.ada, 'ada', methods[0]),
      leave(second.as('bob'), 'bob', methods[1]),
    ]);
    expect(replies.map(({ status }) => (status < 300 ? 'done' : status)).sort()).toEqual([409, 'done']);
    const owners = await (await open()).relations.tuples.list({ resource: 'project:1' });
    expect(owners.filter(({ expiresAt }) => !expiresAt)).toHaveLength(1);
  });

  test('an instance that has not heard of an expiry does not let its holder remove it', async () => {
    const { store, as } = await serveSharing({ store: await open(NO_POLLING) });
    const { id } = await put(store, 'project:1#editor@user:bob');
    await put(await open(), id, { expiresAt: SOON });
    expect((await as('bob')('PUT', { subject: 'user:bob', relation: 'editor' })).status).toBe(403);
    expect((await store.relations.tuples.get(id)).expiresAt).toBe(SOON);
  });

  test('an instance that has not heard of a revocation does not let its subject undo it', async () => {
    const { store, as } = await serveSharing({ store: await open(NO_POLLING) });
    const { id } = await put(store, 'project:1#editor@user:bob');
    await (await open()).relations.tuples.delete(id);
    expect((await as('bob')('PUT', { subject: 'user:bob', relation: 'editor' })).status).toBe(403);
    expect(await store.relations.tuples.get(id)).toBeUndefined();
  });
});
