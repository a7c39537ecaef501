import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { contentOf, eachSample, SAMPLE_IMPORT } from '../support/documents.js';
import { testStore } from '../support/http.js';
import {
  describeStores,
  failureOf,
  idsOf,
  mayRead,
  NO_POLLING,
  policy,
  range,
  recordWarnings,
} from '../support/stores.js';

const FOUR_EYES = { id: 'four-eyes', type: 'exclusive', roles: ['requester', 'approver'] };

describeStores('store.transaction', ({ open }) => {
  it('shows its writes to its own reads, and to no check until the commit', async () => {
    const [store, other] = [await open(), await open(NO_POLLING)];
    const result = await store.transaction(async (tx) => {
      await tx.glob.policies.put(policy('p'));
      await tx.rbac.roles.addMembers('editor', ['users:ada']);
      await Promise.all([store.sync(), other.sync()]);
      expect([mayRead(store), mayRead(other), await store.changes()]).toEqual([false, false, []]);
      return idsOf(tx.glob.policies);
    });
    await other.sync();
    expect([result, mayRead(store), mayRead(other)]).toEqual([['p'], true, true]);
  });

  it('stores nothing when the work throws, and passes on its error', async () => {
    const store = await open();
    const error = new Error('No');
    const work = async (tx) => {
      await tx.glob.policies.put(policy('p'));
      throw error;
    };
    expect(await failureOf(store.transaction(work))).toBe(error);
    expect([mayRead(store), mayRead(await open())]).toEqual([false, false]);
  });

  it('stores documents that it writes several times as a new instance then reads them', async () => {
    const store = await open();
    await store.import(SAMPLE_IMPORT);
    await store.glob.roles.put({ id: 'team', members: ['a', 'b', 'c'] });
    const follower = await open(NO_POLLING);
    await store.transaction(async (tx) => {
      for (const [model, collection] of eachSample()) {
        const [first] = await tx[model][collection].list();
        await tx[model][collection].delete(first.id);
        await tx[model][collection].put(first);
        await tx[model][collection].put(first);
      }
      await tx.glob.roles.removeMember('team', 'a');
      await tx.glob.roles.addMembers('team', ['a', 'd']);
      await tx.glob.roles.removeMember('team', 'd');
    });
    await follower.sync();
    expect((await store.glob.roles.get('team')).members).toEqual(['b', 'c', 'a']);
    expect(contentOf(follower.engine)).toEqual(contentOf(store.engine));
    expect(contentOf((await open()).engine)).toEqual(contentOf(store.engine));
  });

  it('leaves exactly one role when instances race to replace it', async () => {
    const stores = [await open(), await open(), await open()];
    const replace = (i) =>
      stores[i % 3].transaction(async (tx) => {
        const held = await tx.rbac.roles.list({ member: 'users:ada' });
        await sleep(2);
        for (const { id } of held) await tx.rbac.roles.removeMember(id, 'users:ada');
        await tx.rbac.roles.addMembers(`role-${i}`, ['users:ada']);
      });
    await Promise.all(range(9, replace));
    expect(await (await open()).rbac.roles.count({ member: 'users:ada' })).toBe(1);
  });

  it('names the transaction of each change that was one of several, on every page of the history', async () => {
    const store = await open({ retention: { maxChanges: 4 } });
    const heard = [];
    store.on('change', (change) => heard.push(change));
    const put = (...ids) =>
      store.transaction((tx) => Promise.all(ids.map((id) => tx.glob.policies.put(policy(id)))), {
        actor: 'ada',
      });
    await put('a', 'b');
    await put('c', 'c');
    await put('d', 'e');
    const [a, b, c, d, e] = heard;
    expect([a.transaction, d.transaction, e.actor]).toEqual([b.transaction, e.transaction, 'ada']);
    expect(new Set([a.transaction, d.transaction, undefined]).size).toBe(3);
    expect(c).not.toHaveProperty('transaction');
    // The first change has been pruned.
    expect(await store.changes()).toEqual([b, c, d, e]);
    for (const change of [b, c, d, e]) expect(await store.changes({ id: change.id })).toEqual([change]);
  });
});

it('holds constraints for the end state, and not for the steps on the way', async () => {
  const store = await testStore();
  await store.rbac.constraints.put(FOUR_EYES);
  await store.rbac.roles.addMembers('requester', ['users:ada']);
  const promote = (tx) => tx.rbac.roles.addMembers('approver', ['users:ada']);
  expect((await failureOf(store.transaction(promote))).code).toBe('constraint_violated');
  await store.transaction(async (tx) => {
    await promote(tx);
    await tx.rbac.roles.removeMember('requester', 'users:ada');
  });
  expect((await store.rbac.roles.list({ member: 'users:ada' })).map(({ id }) => id)).toEqual(['approver']);
});

it('goes on after a failed write that the work catches, and gives onlyIf its own writes', async () => {
  const store = await testStore();
  await store.transaction(
    async (tx) => {
      await tx.glob.policies.put(policy('p'), { actor: 'bob' });
      const again = tx.glob.policies.put(policy('p', { effect: 'deny' }), { onlyIf: (current) => !current });
      expect((await failureOf(again)).code).toBe('precondition_failed');
    },
    { actor: 'ada' },
  );
  expect(await store.changes()).toMatchObject([{ actor: 'bob', after: { effect: 'allow' } }]);
});

it('includes the writes that the work did not await, and fails if one of them failed', async () => {
  const store = await testStore();
  await store.transaction((tx) =>
    ['a', 'b'].forEach(async (id) => {
      await tx.glob.policies.put(policy(id));
      await tx.glob.policies.put(policy(id + id));
    }),
  );
  const careless = (tx) => {
    void tx.glob.policies.put(policy('c'));
    void tx.glob.policies.put(policy('d', { effect: 'maybe' }));
  };
  expect((await failureOf(store.transaction(careless))).field).toBe('effect');
  expect(await idsOf(store.glob.policies)).toEqual(['a', 'b', 'aa', 'bb']);
});

it('refuses a tx that is used after its work, and warns if nobody awaits the refusal', async () => {
  const store = await testStore();
  const warnings = recordWarnings();
  const tx = await store.transaction((given) => given);
  await expect(tx.glob.policies.list()).rejects.toThrow('after its transaction had ended');
  void tx.glob.policies.put(policy('p'));
  await expect.poll(warnings).toEqual([expect.stringContaining('after its transaction had ended')]);
  expect(mayRead(store)).toBe(false);
});

it('refuses a write on the store inside the work, and lets one from outside wait', async () => {
  const store = await testStore();
  const transaction = store.transaction(async () => {
    await sleep(20);
    await expect(store.glob.policies.put(policy('inside'))).rejects.toThrow('write through its tx');
    await expect(store.transaction(() => 1)).rejects.toThrow('write through its tx');
  });
  await sleep(5);
  await Promise.all([transaction, store.glob.policies.put(policy('outside'))]);
  expect(await idsOf(store.glob.policies)).toEqual(['outside']);
});

it('gives up on work that never ends, and takes the next write', async () => {
  const store = await testStore();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const failure = failureOf(
    store.transaction((tx) => tx.glob.policies.put(policy('p')).then(() => new Promise(() => undefined))),
  );
  await vi.advanceTimersByTimeAsync(10_000);
  expect((await failure).message).toContain('took more than 10 s');
  await store.glob.policies.put(policy('next'));
  expect(await idsOf(store.glob.policies)).toEqual(['next']);
});
