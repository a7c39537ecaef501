import { expect, test } from 'vitest';
import { NO_POLLING, describeStores, failureOf, idsOf, policy, range } from '../../support/stores.js';

// These are slow and do not depend on the version of TypeORM. In this folder they run once.
describeStores('Large documents', ({ kind, database, open }) => {
  test('a large document can be stored, replaced and followed', async () => {
    const [writer, follower] = [await open(), await open(NO_POLLING)];
    const [first, second] = ['a', 'b'].map((letter) => letter.repeat(9_000_000));
    await writer.glob.policies.put(policy('large', { meta: first }));
    await writer.glob.policies.put(policy('large', { meta: second }));
    await follower.sync();
    const [{ before }] = await follower.changes({ after: 1 });
    expect([before.meta === first, (await follower.glob.policies.get('large')).meta === second]).toEqual([
      true,
      true,
    ]);
  });

  if (kind === 'mysql') {
    test("a document over the server's max_allowed_packet is refused by name", async (context) => {
      const [{ bytes }] = await database.sql('SELECT @@max_allowed_packet AS bytes');
      context.skip(bytes > 2 ** 26, "The server's max_allowed_packet is too large to reach");
      const store = await open();
      const error = await failureOf(
        store.glob.policies.put(policy('large', { meta: '"'.repeat(bytes / 4) })),
      );
      expect(error).toMatchObject({
        code: 'limit_exceeded',
        message: expect.stringContaining('max_allowed_packet'),
      });
      await store.glob.policies.put(policy('small'));
      expect(await idsOf((await open()).glob.policies)).toEqual(['small']);
    });

    test('a role that has outgrown max_allowed_packet can still be deleted', async (context) => {
      const [{ bytes }] = await database.sql('SELECT @@max_allowed_packet AS bytes');
      context.skip(bytes > 2 ** 26, "The server's max_allowed_packet is too large to reach");
      const { roles } = (await open()).glob;
      await roles.put({ id: 'large' });
      // A control character takes 7 bytes in a statement with the role's JSON.
      await roles.addMembers(
        'large',
        range(bytes / 6000, (i) => `${i}${'\x01'.repeat(1000)}`),
      );
      await roles.delete('large');
      expect(await (await open()).glob.roles.list()).toEqual([]);
    });
  }
});
