import { expect, test } from 'vitest';
import { serveAdmin } from '../support/http.js';
import { SHARING, tuple } from '../support/sharing.js';
import { describeStores } from '../support/stores.js';

const [SCHEMA] = SHARING.schemas;
const readers = ({ engine }) =>
  engine.relations.subjects({ action: 'read', resource: 'document:1', type: 'user' }).subjects;

describeStores('relationships on two instances', ({ open }) => {
  test('deletes over HTTP see what another instance wrote, and last through a restart', async () => {
    const [first, second] = [await open(), await open()];
    const { call } = await serveAdmin({ store: second });
    await first.import({ version: 1, models: { relations: SHARING } });
    expect((await call('DELETE', '/engines/relations/tuples/expired')).body).toEqual({ deleted: 1 });
    await first.relations.tuples.put(tuple('team:7#member@user:dee'));
    await first.relations.tuples.put(tuple('document:1#viewer@user:eve'));
    expect((await call('DELETE', '/engines/relations/tuples?resource=team:7')).body).toEqual({ deleted: 3 });
    await first.sync();
    const restarted = await open();
    for (const store of [first, second, restarted]) expect(readers(store)).toEqual(['user:eve']);
    expect(await restarted.export()).toEqual(await first.export());
  });

  test('a schema is refused if it would ignore a block that another instance has just written', async () => {
    const [first, second] = [await open(), await open()];
    await first.import({ version: 1, models: { relations: SHARING } });
    const renamed = { ...SCHEMA, text: SCHEMA.text.replaceAll('blocked', 'banned') };
    await expect(second.relations.schemas.put(renamed)).rejects.toMatchObject({
      code: 'constraint_violated',
    });
    for (const store of [second, await open()]) expect(readers(store)).toEqual(['user:ada']);
  });

  test('a tuple that its schema no longer allows survives a restart, and counts again with the old schema', async () => {
    const first = await open();
    await first.import({ version: 1, models: { relations: SHARING } });
    await first.relations.schemas.put({
      ...SCHEMA,
      text: SCHEMA.text.replace('[user, team#member] or', '[user] or'),
    });
    const restarted = await open();
    expect(readers(restarted)).toEqual([]);
    await restarted.relations.schemas.put(SCHEMA);
    expect(readers(restarted)).toEqual(['user:ada']);
  });
});
