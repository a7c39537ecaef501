import { expect, test } from 'vitest';
import { contentOf } from '../support/documents.js';
import { startProxy } from '../support/proxy.js';
import { NO_POLLING, describeStores, eventually, failureOf, idsOf } from '../support/stores.js';
import { mayRead, policy, range, record } from '../support/stores.js';

const isCommit = (text) => /COMMIT\b/.test(text);

describeStores(
  'A connection',
  ({ database, open }) => {
    test('carries one small query for each poll of an idle instance', async () => {
      const proxy = await startProxy(database);
      const store = await open({ dsn: proxy.dsn, ...NO_POLLING });
      await store.glob.policies.put(policy('p'));
      proxy.sent.length = 0;
      for (let i = 0; i < 3; i++) await store.sync();
      expect(proxy.sent).toEqual(
        range(3, () => expect.stringMatching(/SELECT .{1,200} FROM .ketone_revision.{1,30}$/s)),
      );
    });

    test.each([
      ['before', false],
      ['after', true],
    ])('that drops just %s the commit leaves the instance equal to the database', async (when, isStored) => {
      const proxy = await startProxy(database);
      const store = await open({ dsn: proxy.dsn });
      await store.glob.policies.put(policy('allow'));
      const changes = record(store, 'change');
      void proxy.failAt(isCommit, 'drop', when);
      const error = await failureOf(store.glob.policies.put(policy('deny', { effect: 'deny' })));
      expect(error).toMatchObject({
        code: 'unavailable',
        message: expect.stringContaining('whole or not at all'),
      });

      await eventually(() => mayRead(store)).toBe(!isStored);
      await store.glob.roles.put({ id: 'next' });
      expect(changes.map(({ id }) => id)).toEqual(isStored ? ['deny', 'next'] : ['next']);
      expect(contentOf(store.engine)).toEqual(contentOf((await open()).engine));
    });

    test('that drops at any statement of a write stores it whole or not at all, and whole if it succeeds', async () => {
      const proxy = await startProxy(database);
      const store = await open({ dsn: proxy.dsn, ...NO_POLLING });
      const write = (id) =>
        store.import({
          version: 1,
          models: { glob: { policies: [policy(id)], roles: [{ id, members: ['a'] }] } },
        });
      proxy.sent.length = 0;
      await write('first');
      const statements = proxy.sent.length;

      const outcomes = [];
      for (const last of range(statements)) {
        let count = 0;
        void proxy.failAt(() => count++ === last, 'drop', 'after');
        const outcome = await write(`${last}`).then(
          () => 'ok',
          ({ code }) => code,
        );
        await store.sync();
        outcomes.push(`${outcome}, ${(await store.glob.roles.get(`${last}`)) ? 'stored' : 'absent'}`);
      }
      expect(outcomes.join('; ')).toMatch(/^(unavailable, absent; ){5,}unavailable, stored(; ok, stored)?$/);
      const fresh = await open();
      expect(await idsOf(fresh.glob.policies)).toEqual(await idsOf(fresh.glob.roles));
      expect(contentOf(store.engine)).toEqual(contentOf(fresh.engine));
    });

    test('that drops amid a reload leaves the old state', async () => {
      const proxy = await startProxy(database);
      const store = await open({ dsn: proxy.dsn, ...NO_POLLING });
      const errors = record(store, 'sync-error');
      const writer = await open({ retention: { maxChanges: 1 } });
      await writer.glob.policies.put(policy('allow'));
      await writer.glob.policies.put(policy('deny', { subjects: ['banned'], effect: 'deny' }));
      await writer.glob.roles.put({ id: 'banned', members: ['users:ada'] });

      void proxy.failAt((text) => /SELECT \* FROM .ketone_members/.test(text), 'drop', 'before');
      await failureOf(store.sync());
      expect([mayRead(store), await store.glob.policies.count(), errors.length]).toEqual([false, 0, 1]);
      await store.sync();
      expect(contentOf(store.engine)).toEqual(contentOf(writer.engine));
    });
  },
  ['mysql', 'postgres'],
);
