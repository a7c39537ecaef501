import { expect, test } from 'vitest';
import { startProxy } from '../support/proxy.js';
import { NO_POLLING, describeStores, idsOf, mayRead, outcomesOf, policy, range } from '../support/stores.js';

const isCommit = (text) => /COMMIT\b/.test(text);

describeStores(
  'A shared commit',
  ({ kind, database, create, open }) => {
    async function openBehindProxy() {
      const proxy = await startProxy(database);
      return { proxy, store: await open({ dsn: proxy.dsn, ...NO_POLLING }) };
    }

    test.each([
      ['before', []],
      ['after', ['a', 'b']],
    ])('that is cut off %s the server ran it answers no write, and is not repeated', async (when, stored) => {
      const { proxy, store } = await openBehindProxy();
      const { roles, policies } = store.glob;
      await roles.put({ id: 'old' });
      void proxy.failAt(isCommit, 'drop', when);
      const outcomes = await outcomesOf([
        policies.put(policy('a')),
        roles.delete('old'),
        // With the write before it, this one has nothing to do.
        roles.delete('old'),
        policies.put(policy('b')),
        // And this one is refused.
        roles.removeMember('old', 'users:ada'),
        policies.put(policy('c')),
      ]);
      expect(outcomes.map(({ code }) => code)).toEqual(range(6, () => 'unavailable'));
      expect(outcomes[0].message).toContain('either whole or not at all');
      expect(outcomes[5].message).toContain('nothing was changed');
      expect(mayRead(store)).toBe(false);

      await expect.poll(() => outcomesOf([roles.put({ id: 'next' })])).toMatchObject([{ value: {} }]);
      expect([await idsOf(policies), await idsOf((await open()).glob.policies)]).toEqual([stored, stored]);
    });

    test('shows in no read and no check, and answers no caller, until it has succeeded', async () => {
      const { proxy, store } = await openBehindProxy();
      const hung = proxy.failAt(isCommit, 'hang', 'before');
      const writes = [
        store.glob.policies.put(policy('a')),
        store.glob.policies.put(policy('a2')),
        store.glob.roles.delete('none'),
      ];
      let hasAnswered = false;
      for (const write of writes) void outcomesOf([write]).then(() => (hasAnswered = true));
      await hung;
      expect([await idsOf(store.glob.policies), mayRead(store), hasAnswered]).toEqual([[], false, false]);
      proxy.fail('drop');
      await outcomesOf(writes);
    });

    test('that a rule of the database refuses still stores the writes before the refused one', async () => {
      const store = await open();
      await database.sql("ALTER TABLE ketone_documents ADD CONSTRAINT no_bad CHECK (id <> 'bad')");
      const outcomes = await outcomesOf(['a', 'b', 'bad'].map((id) => store.glob.roles.put({ id })));
      expect(outcomes).toMatchObject([
        { value: { id: 'a' } },
        { value: { id: 'b' } },
        { code: 'unavailable' },
      ]);
      expect(await idsOf((await open()).glob.roles)).toEqual(['a', 'b']);
    });

    test('with a document that the server cannot hold fails only that write, and no result rests on it', async (context) => {
      const { dsn, description } = await tooMuchFor(context);
      const store = await open({ dsn });
      const { roles } = store.glob;
      await roles.put({ id: 'staff', members: ['users:ada'] });
      const outcomes = await outcomesOf([
        roles.put({ id: 'before' }),
        roles.put({ id: 'staff', members: [], description }),
        // Had the write before it succeeded, this one would have nothing to do.
        roles.removeMember('staff', 'users:ada'),
        roles.put({ id: 'after' }),
      ]);
      const code = kind === 'mysql' ? 'limit_exceeded' : 'invalid_input';
      expect(outcomes.map((outcome) => outcome.code)).toEqual([undefined, code, undefined, undefined]);
      const fresh = await open({ dsn });
      expect(await idsOf(fresh.glob.roles)).toEqual(['staff', 'before', 'after']);
      expect((await fresh.glob.roles.get('staff')).members).toEqual([]);
    });

    async function tooMuchFor(context) {
      if (kind === 'postgres') {
        const { dsn } = await create("TEMPLATE template0 ENCODING 'LATIN1' LC_COLLATE 'C' LC_CTYPE 'C'");
        return { dsn, description: '😀' };
      }
      const [{ bytes }] = await database.sql('SELECT @@max_allowed_packet AS bytes');
      context.skip(bytes > 2 ** 26, "The server's max_allowed_packet is too large to reach");
      return { dsn: database.dsn, description: '"'.repeat(bytes / 4) };
    }
  },
  ['mysql', 'postgres'],
);
