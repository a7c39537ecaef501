import { Engine } from '@ketone/engine';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeDatabases } from '../support/databases.js';
import { testStore } from '../support/http.js';
import { startInstance } from '../support/processes.js';
import { READ, eventually, policy, range } from '../support/stores.js';

const GLOB = '/engines/acp/ory/glob';
const WRITES = 1000;
const CLIENTS = 12;

/** The requests of one client. All clients edit the role `shared` and the policy `contested`; the other ids are its own. */
function requestsOf(client, count) {
  const steps = fc.sample(fc.tuple(fc.nat(6), fc.nat(5)), { seed: client + 1, numRuns: count });
  return steps.map(([kind, number], i) => {
    const [id, description] = [`${client}-${number}`, `${client}-${i}`];
    return [
      ['policies', 'put', policy(id, { description })],
      ['policies', 'delete', id],
      ['policies', 'put', policy('contested', { description })],
      ['roles', 'put', { id, description, members: [id, description] }],
      ['roles', 'addMembers', id, [description]],
      ['roles', 'addMembers', 'shared', [id]],
      ['roles', 'removeMember', 'shared', id],
    ][kind];
  });
}

function toHttp([collection, method, first, second]) {
  const path = `${GLOB}/${collection}`;
  return {
    put: ['PUT', path, first],
    delete: ['DELETE', `${path}/${first}`],
    addMembers: ['PUT', `${path}/${first}/members`, { members: second }],
    removeMember: ['DELETE', `${path}/${first}/members/${second}`],
  }[method];
}

/** What does not depend on the order in which the clients' writes met. */
function settled({ policies, roles }) {
  const byId = (list) => Object.fromEntries(list.map((document) => [document.id, document]));
  return {
    policies: byId(policies.filter(({ id }) => id !== 'contested')),
    roles: byId(roles.map((role) => ({ ...role, members: [...role.members].sort() }))),
  };
}

describeDatabases('Three processes', (kind, create) => {
  const cleanUps = [];
  let dsn, instances;
  beforeAll(async () => {
    ({ dsn } = await create());
    const context = { onTestFinished: (cleanUp) => cleanUps.push(cleanUp) };
    instances = await Promise.all(range(3, () => startInstance({ dsn }, { context })));
  });
  afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

  test('each obeys its own write at once, and the others follow by themselves', async () => {
    const answers = () => Promise.all(instances.map(({ status }) => status('POST', `${GLOB}/allowed`, READ)));
    await instances[0].call('PUT', `${GLOB}/policies`, policy('p'));
    await eventually(answers).toEqual([200, 200, 200]);
    await instances[1].call('DELETE', `${GLOB}/policies/p`);
    expect((await answers())[1]).toBe(403);
    await eventually(answers).toEqual([403, 403, 403]);
  });

  test(
    'after 1,000 mixed writes at once, all equal a fresh load, which has every write',
    { timeout: 180_000 },
    async () => {
      const { glob: expected } = new Engine();
      const shared = expected.roles.put({ id: 'shared', members: [] });
      await instances[0].call('PUT', `${GLOB}/roles`, shared);
      const contested = [];
      await Promise.all(
        range(CLIENTS, async (client) => {
          for (const [i, request] of requestsOf(client, Math.ceil(WRITES / CLIENTS)).entries()) {
            const { status, body } = await instances[(client + i) % 3].call(...toHttp(request));
            expect(status, JSON.stringify(body)).toBeLessThan(300);
            const [collection, method, ...parameters] = request;
            expected[collection][method](...parameters);
            if (body.id === 'contested') contested.push(body.description);
          }
        }),
      );

      const fresh = await testStore({ dsn });
      const exported = await fresh.export();
      for (const { call } of instances) {
        expect(JSON.stringify((await call('GET', '/engines/export')).body)).toBe(JSON.stringify(exported));
        expect((await call('GET', '/events')).body).toEqual({
          change: fresh.status.revision,
          reload: 0,
          'sync-error': 0,
        });
      }
      expect(settled(exported.models.glob)).toEqual(
        settled({ policies: expected.policies.list(), roles: expected.roles.list() }),
      );

      const versions = await fresh.changes({ id: 'contested', limit: WRITES });
      expect(versions.map(({ after }) => after.description).sort()).toEqual(contested.sort());
      const current = await fresh.glob.policies.get('contested');
      expect([...versions.map(({ before }) => before), current]).toEqual([
        null,
        ...versions.map(({ after }) => after),
      ]);
    },
  );

  test('of writes that race to break an RBAC constraint, one wins and the others get 409', async () => {
    const roles = ['requester', 'approver', 'auditor'];
    await instances[0].call('PUT', '/engines/rbac/constraints', {
      id: 'four-eyes',
      type: 'exclusive',
      roles,
    });
    for (const member of range(10, (i) => `users:${i}`)) {
      const replies = await Promise.all(
        instances.map(({ call }, i) =>
          call('PUT', `/engines/rbac/roles/${roles[i]}/members`, { members: [member] }),
        ),
      );
      expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
      const { message } = replies.find(({ status }) => status === 409).body.error;
      expect([message.includes('four-eyes'), message.includes(member)]).toEqual([true, true]);
    }
    const stored = await (await testStore({ dsn })).rbac.roles.list();
    expect(stored.flatMap(({ members }) => members)).toHaveLength(10);
  });

  test('of edits that race from one ETag, one wins and the others get 412', async () => {
    const race = async (round, headers) => {
      const replies = await Promise.all(
        instances.map(({ call }, i) =>
          call('PUT', `${GLOB}/roles`, { id: 'raced', description: `${round}-${i}` }, headers),
        ),
      );
      expect(replies.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
      return replies.find(({ status }) => status === 200).headers.get('etag');
    };
    let etag = await race('first', { 'if-none-match': '*' });
    for (const round of range(10)) etag = await race(round, { 'if-match': etag });
  });
});
