import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'libsql';
import { describe, test, vi } from 'vitest';
import { openStore } from '@ketone/admin-api';
import { describeDatabases } from '../support/databases.js';
import { startInstance } from '../support/processes.js';
import { startProxy } from '../support/proxy.js';
import { READ, failureOf, idsOf, mayRead, policy, range } from '../support/stores.js';

const GLOB = '/engines/acp/ory/glob';
const PROMISED_MS = 10_000;
const PATIENTLY = { timeout: 40_000, interval: 50 };

// These tests mostly wait for timeouts, so they all run at once.
vi.setConfig({ maxConcurrency: 20, testTimeout: 120_000 });

async function open(options, context) {
  const store = await openStore(options);
  context.onTestFinished(() => store.close());
  return store.on('sync-error', () => undefined);
}

const inTime = (promise) => Promise.race([promise, sleep(PROMISED_MS, 'no answer in time', { ref: false })]);

describe.concurrent('Outages', () => {
  describeDatabases(
    'A server that is away',
    (_kind, create) => {
      test.for(['drop', 'hang'])(
        'leaves checks going and writes at 503 while connections %s, and the app recovers by itself',
        async (fault, context) => {
          const { expect } = context;
          const database = await create();
          const proxy = await startProxy(database, context);
          const { call, status, errors } = await startInstance({ dsn: proxy.dsn }, { context });
          const other = await open({ dsn: database.dsn }, context);
          await call('PUT', `${GLOB}/policies`, policy('p'));

          proxy.fail(fault);
          await other.glob.policies.delete('p');
          // The first round meets the old connection, and the second finds that it gets no new one.
          for (const round of range(2)) {
            const writes = range(20, (i) => call('PUT', `${GLOB}/roles`, { id: `${round}-${i}` }));
            const reads = ['/health/ready', '/engines/changes', '/engines/export'].map((path) =>
              call('GET', path),
            );
            const replies = await Promise.all([...writes, ...reads].map(inTime));
            expect(replies.map((reply) => reply.status ?? reply)).toEqual(range(23, () => 503));
            expect(JSON.stringify(replies.map(({ body }) => body))).not.toMatch(/SELECT|127\.0\.0\.1|\.js/);
            expect(await status('POST', `${GLOB}/allowed`, READ)).toBe(200);
            expect([await status('GET', '/health/alive'), await status('GET', `${GLOB}/policies/p`)]).toEqual(
              [200, 200],
            );
          }

          proxy.recover();
          await expect.poll(() => status('POST', `${GLOB}/allowed`, READ), PATIENTLY).toBe(403);
          expect([
            await status('GET', '/health/ready'),
            await status('PUT', `${GLOB}/roles`, { id: 'after' }),
          ]).toEqual([200, 200]);
          await other.sync();
          expect(await idsOf(other.glob.roles)).toEqual(['after']);
          expect((await call('GET', '/events')).body['sync-error']).toBeGreaterThan(0);
          expect(errors()).toBe('');
        },
      );

      test('makes checks fail closed with maxStaleMs, until it is back', async (context) => {
        const proxy = await startProxy(await create(), context);
        const store = await open({ dsn: proxy.dsn, maxStaleMs: 500 }, context);
        await store.glob.policies.put(policy('p'));
        proxy.fail('hang');
        await sleep(600);
        context
          .expect(store.engine.glob.explain(READ))
          .toMatchObject({ allowed: false, refusal: context.expect.stringContaining('maxStaleMs') });
        proxy.recover();
        await context.expect.poll(() => mayRead(store), PATIENTLY).toBe(true);
      });

      test('holds up neither a start nor a close for long', async (context) => {
        const proxy = await startProxy(await create(), context);
        const store = await open({ dsn: proxy.dsn }, context);
        proxy.fail('hang');
        const waits = [failureOf(openStore({ dsn: proxy.dsn })), failureOf(store.sync()), store.close()];
        const unavailable = context.expect.objectContaining({ code: 'unavailable' });
        context.expect(await Promise.all(waits.map(inTime))).toEqual([unavailable, unavailable, undefined]);
      });

      test('from an instance that holds the lock takes the lock back, and the others write again', async (context) => {
        const { expect } = context;
        const database = await create();
        const proxy = await startProxy(database, context);
        const [lost, other] = [
          await open({ dsn: proxy.dsn }, context),
          await open({ dsn: database.dsn }, context),
        ];
        const hung = proxy.failAt((text) => /COMMIT\b/.test(text), 'hang', 'before');
        const lostWrite = failureOf(lost.glob.roles.put({ id: 'lost' }));
        await hung;

        const write = () =>
          other.glob.roles.put({ id: 'kept' }).then(
            ({ id }) => id,
            ({ message }) => message,
          );
        expect(await inTime(write())).toContain('busy');
        expect([(await lostWrite).code, other.status.error]).toEqual(['unavailable', undefined]);
        await expect.poll(write, PATIENTLY).toBe('kept');
        await lost.sync();
        expect(await idsOf(lost.glob.roles)).toEqual(['kept']);
      });
    },
    ['mysql', 'postgres'],
  );

  describeDatabases(
    'A file that another program has locked',
    (_kind, create) => {
      test('leaves checks and polls going and writes at 503, until it is let go', async (context) => {
        const { expect } = context;
        const { dsn, options } = await create();
        const { status } = await startInstance({ dsn }, { context });
        await status('PUT', `${GLOB}/policies`, policy('p'));
        const file = new Database(options.database);
        context.onTestFinished(() => void file.close());
        file.exec('BEGIN IMMEDIATE');

        const writes = Promise.all(range(5, () => inTime(status('DELETE', `${GLOB}/policies/p`))));
        expect([await status('POST', `${GLOB}/allowed`, READ), await status('GET', '/health/ready')]).toEqual(
          [200, 200],
        );
        expect(await writes).toEqual(range(5, () => 503));
        file.exec('ROLLBACK');
        expect(await status('DELETE', `${GLOB}/policies/p`)).toBe(204);
      });
    },
    ['sqlite'],
  );
});
