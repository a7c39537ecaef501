import { expect, onTestFinished, test, vi } from 'vitest';
import { hostDataSource } from '../support/host.js';
import { serveAdmin, testStore } from '../support/http.js';
import { movingAddress } from '../support/moving-address.js';
import { describeServerPairs } from '../support/server-pairs.js';
import { NO_POLLING, READ, countRows, eventually, failureOf } from '../support/stores.js';
import { mayRead, policy, recordWarnings } from '../support/stores.js';

/** The store's clock can then be moved on, so that no test waits for a connection to grow old. */
function controlClock() {
  const now = performance.now.bind(performance);
  let aheadMs = 0;
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => now() + aheadMs);
  onTestFinished(() => spy.mockRestore());
  return (ms) => (aheadMs += ms);
}

const open = async (options) => (await testStore(options)).on('sync-error', () => undefined);

describeServerPairs('A failover', (kind, createPair) => {
  /** Two servers on which a policy allows `READ`, and an address that leads to the old one. */
  async function setUp(context) {
    const [old, next] = await createPair();
    onTestFinished(() => Promise.all([old.setReadOnly(false), next.setReadOnly(false)]));
    const [first, writer] = [await open({ dsn: old.dsn }), await open({ dsn: next.dsn, ...NO_POLLING })];
    await first.glob.policies.put(policy('p'));
    await first.close();
    await next.copyFrom(old);
    return { old, next, writer, address: await movingAddress(old.dsn, context) };
  }

  async function through(way, { dsn }) {
    if (way === 'a DSN') return { dsn };
    const extra = kind === 'mysql' ? { allowPublicKeyRetrieval: true } : { idleTimeoutMillis: 0 };
    return { dataSource: await hostDataSource({ kind, options: { type: kind, url: dsn, extra } }) };
  }
  const WAYS = ['a DSN', "the host's DataSource"];

  test.for(WAYS)(
    'that leaves the old primary read-only is followed at the next poll, through %s',
    async (way, context) => {
      const { old, next, writer, address } = await setUp(context);
      const store = await open({ ...(await through(way, address)), ...NO_POLLING });
      await old.setReadOnly(true);
      address.moveTo(next.dsn);
      await writer.glob.policies.delete('p');

      await store.sync();
      expect(mayRead(store)).toBe(false);
      await store.glob.roles.put({ id: 'after' });
      expect([await countRows(old, 'ketone_changes'), await countRows(next, 'ketone_changes')]).toEqual([
        1, 3,
      ]);
    },
  );

  test.for(WAYS)(
    'that leaves the old primary writable is followed within 10 s, through %s',
    async (way, context) => {
      const advance = controlClock();
      const { old, next, writer, address } = await setUp(context);
      const store = await open({ ...(await through(way, address)), ...NO_POLLING });
      address.moveTo(next.dsn);
      await writer.glob.policies.delete('p');

      advance(8000);
      await eventually(() => store.sync().then(() => mayRead(store))).toBe(false);
      await store.glob.roles.put({ id: 'after' });
      expect([await countRows(old, 'ketone_changes'), await countRows(next, 'ketone_changes')]).toEqual([
        1, 3,
      ]);
      await eventually(address.countOpen).toBe(way === 'a DSN' ? 1 : 2);
    },
  );

  if (kind === 'postgres') {
    test('takes the listener to the new primary, although the old one goes on answering', async (context) => {
      const { old, next, writer, address } = await setUp(context);
      const store = await open({ dsn: address.dsn, pollIntervalMs: 3_600_000 });
      await old.setReadOnly(true);
      address.moveTo(next.dsn);
      await store.sync();
      const listeners =
        "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'";
      await eventually(() => next.sql(listeners)).toHaveLength(1);
      await writer.glob.policies.delete('p');
      await eventually(() => mayRead(store)).toBe(false);
      expect(await old.sql(listeners)).toEqual([]);
    });
  }

  test('whose address has not moved yet counts no poll and takes no write', async (context) => {
    const advance = controlClock();
    const { old, next, writer, address } = await setUp(context);
    const store = await open({ dsn: address.dsn, maxStaleMs: 60_000, pollIntervalMs: 20 });
    const { call } = await serveAdmin({ store });
    await old.setReadOnly(true);
    await eventually(() => store.status.error?.message).toContain('no longer be the primary');

    advance(60_001);
    expect((await call('GET', '/health/ready')).status).toBe(503);
    expect(store.engine.glob.explain(READ).refusal).toContain('maxStaleMs');
    expect((await failureOf(store.glob.roles.put({}))).message).toContain('read-only');
    expect(await countRows(old, 'ketone_changes')).toBe(1);

    await writer.glob.roles.put({ id: 'staff' });
    address.moveTo(next.dsn);
    await eventually(() => [mayRead(store), store.status.revision]).toEqual([true, 2]);
    expect((await call('GET', '/health/ready')).status).toBe(200);
  });

  test('is noticed by a store that was opened while the primary was read-only for a time', async (context) => {
    const { old, address } = await setUp(context);
    await old.setReadOnly(true);
    const store = await open({ dsn: address.dsn, ...NO_POLLING });
    await old.setReadOnly(false);
    await store.sync();

    await old.setReadOnly(true);
    expect((await failureOf(store.sync())).message).toContain('no longer be the primary');
  });

  test('during which a store was opened never takes it back to the former primary', async (context) => {
    const advance = controlClock();
    const { old, next, writer, address } = await setUp(context);
    await old.setReadOnly(true);
    const store = await open({ dsn: address.dsn, pollIntervalMs: 20 });
    await writer.glob.policies.delete('p');
    address.moveTo(next.dsn);
    advance(9500);
    await eventually(() => mayRead(store)).toBe(false);

    address.moveTo(old.dsn);
    advance(9500);
    await eventually(() => store.status.error?.message).toContain('is behind');
    advance(60_000);
    await failureOf(store.sync());
    expect(mayRead(store)).toBe(false);
  });

  test('loses no write to a read-only server that would let the user write', async (context) => {
    const { old, address } = await setUp(context);
    await old.setReadOnly(true);
    const store = await open({ dsn: address.dsn, ...NO_POLLING });
    expect((await failureOf(store.glob.policies.delete('p'))).message).toContain('read-only');
    expect(await countRows(old, 'ketone_changes')).toBe(1);
  });

  test('is none to a store whose address for replicas leads to the primary for a time', async (context) => {
    const advance = controlClock();
    const { old: replica, next: primary, writer, address } = await setUp(context);
    await replica.setReadOnly(true);
    const store = await open({ dsn: address.dsn, pollIntervalMs: 20 });
    await writer.glob.policies.delete('p');
    address.moveTo(primary.dsn);
    advance(9500);
    await eventually(() => mayRead(store)).toBe(false);

    await writer.glob.roles.put({ id: 'staff' });
    await replica.copyFrom(primary);
    // Only the replica can answer from here on.
    await primary.sql('DROP TABLE ketone_revision');
    address.moveTo(replica.dsn);
    advance(9500);
    await eventually(() => store.sync().then(() => store.status.revision, String)).toBe(3);
  });

  test('never brings back a grant when the address returns to the former primary', async (context) => {
    const advance = controlClock();
    const { old, next, writer, address } = await setUp(context);
    await writer.glob.policies.delete('p');
    address.moveTo(next.dsn);
    const store = await open({ dsn: address.dsn, pollIntervalMs: 20 });
    await old.setReadOnly(true);
    address.moveTo(old.dsn);
    advance(9500);
    await eventually(() => store.status.error?.message).toContain('read-only');
    advance(60_000);
    await failureOf(store.sync());
    expect(mayRead(store)).toBe(false);
  });

  test('is none to a store that was opened on a replica, which waits for one that lags', async (context) => {
    const advance = controlClock();
    const { old: replica, next: lagging, address } = await setUp(context);
    const [, primary] = await createPair();
    const writer = await open({ dsn: primary.dsn, ...NO_POLLING });
    await primary.copyFrom(replica);
    await writer.glob.policies.delete('p');
    for (const server of [replica, lagging]) await server.setReadOnly(true);
    const store = await open({ dsn: address.dsn, pollIntervalMs: 20 });
    expect(mayRead(store)).toBe(true);
    await replica.copyFrom(primary);
    await store.sync();
    expect([mayRead(store), store.status.error]).toEqual([false, undefined]);

    address.moveTo(lagging.dsn);
    advance(9500);
    await eventually(() => store.status.error?.message).toContain('is behind');
    expect(mayRead(store)).toBe(false);
    await lagging.copyFrom(primary);
    await store.sync();
  });

  test('is none when only new connections are refused, and the open one goes on serving', async (context) => {
    const warnings = recordWarnings();
    const advance = controlClock();
    const { old, address } = await setUp(context);
    const [store, writer] = [
      await open({ dsn: address.dsn, ...NO_POLLING }),
      await open({ dsn: old.dsn, ...NO_POLLING }),
    ];
    await writer.glob.policies.delete('p');
    await old.sql(`ALTER USER CURRENT_USER ${kind === 'mysql' ? 'IDENTIFIED BY' : 'PASSWORD'} 'rotated'`);
    advance(60_000);
    await store.sync();
    expect(mayRead(store)).toBe(false);

    await eventually(() => store.sync().then(warnings)).not.toEqual([]);
    advance(60_000);
    await store.sync();
    expect(warnings()).toEqual([expect.stringContaining('cannot open a new connection')]);
  });
});
