import { expect, test } from 'vitest';
import { DRIVE, reads, tuple } from '../../../engine/test/support/relations.js';
import { testStore } from '../support/http.js';
import { describeStores } from '../support/stores.js';

const SCHEMA = { id: 'app', text: DRIVE };
const OWNER = tuple('document:1#owner@user:ada');
const ADA_READS = reads('user:ada', 'document:1');
const inAnHour = (sign) => new Date(Date.now() + sign * 3_600_000);

describeStores('relationships', ({ open }) => {
  test('reach another instance, and a later start, with their terms', async () => {
    const [first, second] = [await open(), await open()];
    const condition = { name: 'small', context: { most: 10 } };
    const tuples = [OWNER, tuple('document:2#viewer@user:ada', { condition, expiresAt: inAnHour(1) })];
    await first.import({ version: 1, models: { relations: { schemas: [SCHEMA], tuples } } });
    expect(await first.relations.tuples.deleteWhere({ resource: 'document:1' })).toBe(1);
    await second.sync();
    for (const { engine } of [second, await open()]) {
      const request = { subject: 'user:ada', action: 'read', type: 'document', context: { size: 1 } };
      expect(engine.relations.resources(request)).toEqual(['document:2']);
    }
  });

  test('keep their columns across a start, and do not lose one under a "but not" by omission', async () => {
    const store = await open();
    const text = DRIVE.replace('[folder, folder with small]', '[folder]');
    await store.relations.schemas.put({ id: 'app', text, columns: ['document#parent'] });
    await store.relations.tuples.put(OWNER);
    await expect(store.relations.schemas.put({ id: 'app', text })).rejects.toThrow(
      'List it in columns again',
    );
    const { relations } = (await open()).engine;
    expect(relations.isAllowed(ADA_READS)).toBe(false);
    expect(relations.isAllowed({ ...ADA_READS, columns: { parent: null } })).toBe(true);
    await store.relations.schemas.put({ id: 'app', text, columns: [] });
    expect(store.engine.relations.isAllowed(ADA_READS)).toBe(true);
  });

  test("expire by the store's option now, but are deleted by the database's clock", async () => {
    const store = await open({ now: () => inAnHour(2) });
    await store.relations.schemas.put(SCHEMA);
    await store.relations.tuples.put({ ...OWNER, expiresAt: inAnHour(1) });
    const old = await store.relations.tuples.put(
      tuple('document:2#owner@user:ada', { expiresAt: inAnHour(-1) }),
    );
    expect(store.engine.relations.isAllowed(ADA_READS)).toBe(false);
    expect(await store.relations.tuples.deleteExpired({ actor: 'cron' })).toBe(1);
    expect((await store.changes()).at(-1)).toMatchObject({ id: old.id, actor: 'cron', after: null });
  });
});

test.each([
  [
    'the block itself',
    'user with flagged, team#member',
    'user with flagged',
    'folder:a#blocked@team:7#member',
  ],
  ['a member of a blocked team', 'member: [user, team#member]', 'member: [user:*]', 'team:7#member@user:ada'],
  [
    'the parent that passes a block on',
    '[folder, folder with small]',
    '[folder with small]',
    'document:1#parent@folder:a',
  ],
  ['a block that is renamed', 'blocked', 'banned', 'folder:a#blocked@team:7#member'],
])(
  'a store refuses a schema that would ignore %s, unless that tuple goes with it',
  async (_, from, to, id) => {
    const store = await testStore();
    const blocks = ['folder:a#blocked@team:7#member', 'team:7#member@user:ada', 'document:1#parent@folder:a'];
    const tuples = [OWNER, ...blocks.map((one) => tuple(one))];
    await store.import({ version: 1, models: { relations: { schemas: [SCHEMA], tuples } } });
    const changed = { id: 'app', text: DRIVE.replaceAll(from, to) };
    await expect(store.relations.schemas.put(changed)).rejects.toMatchObject({
      code: 'constraint_violated',
      message: expect.stringContaining(id),
    });
    expect(store.engine.relations.isAllowed(ADA_READS)).toBe(false);
    await store.import({
      version: 1,
      models: { relations: { schemas: [changed] } },
      delete: { relations: { tuples: [id] } },
    });
    expect(store.engine.relations.isAllowed(ADA_READS)).toBe(true);
  },
);

test('a store takes a schema that ignores only a grant', async () => {
  const store = await testStore();
  await store.import({ version: 1, models: { relations: { schemas: [SCHEMA], tuples: [OWNER] } } });
  await store.relations.schemas.put({ id: 'app', text: DRIVE.replace('owner: [user]', 'owner: [team]') });
  expect(store.engine.relations.isAllowed(ADA_READS)).toBe(false);
});

test('one bad tuple refuses an import with its schema, and an export leaves out the empty model', async () => {
  const store = await testStore();
  const tuples = [OWNER, tuple('document:1#owner@team:7')];
  const refused = store.import({ version: 1, models: { relations: { schemas: [SCHEMA], tuples } } });
  await expect(refused).rejects.toThrow('document:1#owner@team:7');
  expect((await store.export()).models).not.toHaveProperty('relations');
});

test('onlyIf is refused where there is no one document for it to see', async () => {
  const { relations } = await testStore();
  await expect(relations.tuples.deleteExpired({ onlyIf: () => false })).rejects.toThrow('onlyIf');
});
