import { expect, onTestFinished, test, vi } from 'vitest';
import { NO_POLLING, describeStores, failureOf, idsOf, policy, range, record } from '../support/stores.js';

const revisionsOf = async (store, query) => (await store.changes(query)).map(({ revision }) => revision);

describeStores('The history', ({ open }) => {
  test('tells who changed what and when, with the document before and after', async () => {
    const store = await open();
    const start = new Date().toISOString();
    const first = await store.glob.policies.put(policy('p'), { actor: 'users:zoë' });
    const second = await store.glob.policies.put(policy('p', { effect: 'deny' }));
    await store.glob.policies.delete('p', { actor: '' });

    const changes = await (await open()).changes();
    const common = { time: expect.any(String), model: 'glob', collection: 'policies', id: 'p' };
    expect(changes).toStrictEqual([
      { ...common, revision: 1, actor: 'users:zoë', before: null, after: first },
      { ...common, revision: 2, actor: null, before: first, after: second },
      { ...common, revision: 3, actor: '', before: second, after: null },
    ]);
    const times = [start, ...changes.map(({ time }) => time), new Date().toISOString()];
    expect(times).toEqual([...times].sort());
  });

  test('has the member for a membership change, and all members for a deleted role', async () => {
    const store = await open();
    await store.rbac.roles.put({ id: 'staff', members: ['a'] });
    await store.rbac.roles.addMembers('staff', ['a', 'b', 'c']);
    await store.rbac.roles.removeMember('staff', 'a');
    await store.rbac.roles.delete('staff');
    const changes = await store.changes({ after: 1 });
    expect(changes.map(({ member, before, after }) => [member, before, after])).toEqual([
      ['b', null, { member: 'b' }],
      ['c', null, { member: 'c' }],
      ['a', { member: 'a' }, null],
      [undefined, expect.objectContaining({ members: ['b', 'c'] }), null],
    ]);
  });

  test('has nothing of a write that is refused or has nothing to do', async () => {
    const store = await open();
    await store.glob.roles.put({ id: 'staff', members: ['a'] });
    await store.glob.roles.addMembers('staff', ['a']);
    await store.glob.roles.removeMember('staff', 'b');
    await store.glob.roles.delete('other');
    await failureOf(store.glob.roles.put({ id: 'staff', inherits: ['staff'] }));
    expect([await revisionsOf(store), store.status.revision]).toEqual([[1], 1]);
  });

  test('is paged, filtered and read in either order', async () => {
    const store = await open();
    const roles = range(101, (i) => ({ id: `r${i}` }));
    await store.import({ version: 1, models: { exact: { roles } } });
    await store.glob.roles.put({ id: 'r0' });
    await store.glob.policies.put(policy('r0'));
    expect(await revisionsOf(store)).toEqual(range(100, (i) => i + 1));
    expect(await revisionsOf(store, { after: 100, limit: 2 })).toEqual([101, 102]);
    expect(await revisionsOf(store, { before: 103, order: 'desc', limit: 2 })).toEqual([102, 101]);
    expect(await revisionsOf(store, { id: 'r0' })).toEqual([1, 102, 103]);
    expect(await revisionsOf(store, { id: 'r0', collection: 'roles' })).toEqual([1, 102]);
    expect(await revisionsOf(store, { model: 'glob' })).toEqual([102, 103]);
    expect(await revisionsOf(store, { limit: 0 })).toEqual([]);
    expect(
      await revisionsOf(store, { after: Number.MAX_SAFE_INTEGER, limit: Number.MAX_SAFE_INTEGER }),
    ).toEqual([]);
  });

  test('refuses a bad query by naming the field', async () => {
    const store = await open();
    const faults = {
      after: -1,
      before: 1e30,
      limit: 1.5,
      order: 'up',
      model: 'globs',
      collection: 'role',
      id: '',
      since: 1,
    };
    for (const [field, value] of Object.entries(faults)) {
      expect(await failureOf(store.changes({ [field]: value }))).toMatchObject({
        code: 'invalid_input',
        field,
      });
    }
  });

  test('keeps what fits of an actor that no database could hold', async () => {
    const store = await open();
    await store.glob.roles.put({ id: 'a' }, { actor: `\0\ud800${'é'.repeat(2000)}` });
    expect((await store.changes())[0].actor).toBe(`\ufffd\ufffd${'é'.repeat(509)}`);
  });

  test('is cut to maxChanges, but never within the latest write, and no document goes with it', async () => {
    const store = await open({ retention: { maxChanges: 3 } });
    for (const id of 'abcde') await store.glob.roles.put({ id });
    expect(await revisionsOf(store)).toEqual([3, 4, 5]);
    await store.glob.roles.addMembers('a', range(5, String));
    expect(await revisionsOf(store)).toEqual([6, 7, 8, 9, 10]);
    await store.glob.roles.put({ id: 'f' });
    expect(await revisionsOf(store)).toEqual([9, 10, 11]);
    expect(await idsOf((await open()).glob.roles)).toEqual([...'abcdef']);
  });

  test('drops what is older than maxAgeMs at the next write', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    const store = await open({ retention: { maxAgeMs: 100_000 } });
    for (const id of 'abcde') {
      await store.glob.roles.put({ id });
      vi.setSystemTime(Date.now() + 40_000);
    }
    expect(await revisionsOf(store)).toEqual([3, 4, 5]);
  });

  test('loses a long backlog over a few writes', async () => {
    const first = await open();
    await first.glob.roles.put({ id: 'staff' });
    await first.glob.roles.addMembers('staff', range(1500, String));
    const store = await open({ retention: { maxChanges: 1 } });
    await store.glob.roles.put({ id: 'a' });
    expect((await revisionsOf(store)).length).toBeGreaterThan(1);
    await store.glob.roles.put({ id: 'b' });
    expect(await revisionsOf(store)).toEqual([1503]);
  });

  test('comes as change events, once each and in order, on the writer and on the others', async () => {
    const stores = [await open(NO_POLLING), await open(NO_POLLING)];
    const events = stores.map((store) => record(store, 'change'));
    await stores[0].glob.roles.put({ id: 'é', members: ['a'] }, { actor: 'zoë' });
    await stores[1].glob.roles.addMembers('é', ['b', 'c']);
    await stores[0].glob.roles.delete('é');
    await Promise.all(stores.map((store) => store.sync()));
    const history = await stores[0].changes();
    expect(history).toHaveLength(4);
    expect(events).toStrictEqual([history, history]);
  });
});
