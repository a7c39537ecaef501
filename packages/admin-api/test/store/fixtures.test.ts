import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { contentOf, modelsThatAllow } from '../support/documents.js';
import { describeStores, range } from '../support/stores.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

const EXPORT = JSON.parse(fixture('export-1.json'));

/** Later releases may add models and fields, but what was stored reads and decides as it did. */
async function expectTheFixture(store) {
  expect((await store.export()).models).toMatchObject(EXPORT.models);
  expect(modelsThatAllow(store.engine)).toEqual(Object.keys(EXPORT.models));
  expect(modelsThatAllow(store.engine, 'users:eve')).toEqual([]);
}

describeStores('What the first release wrote', ({ kind, database, open }) => {
  test('as an export imports', async () => {
    await (await open()).import(EXPORT);
    await expectTheFixture(await open());
  });

  test('as a database opens with its documents and its history, and takes writes', async () => {
    const dump = fixture(`schema-1.${kind}.sql`).trim();
    for (const statements of kind === 'postgres' ? [dump] : dump.split(';\n')) await database.sql(statements);
    const [store, follower] = [await open(), await open()];
    await expectTheFixture(store);

    const history = await store.changes();
    expect(history.map(({ revision }) => revision)).toEqual(range(38, (i) => i + 1));
    expect(history[0]).toMatchObject({
      actor: 'users:zoë',
      before: null,
      after: EXPORT.models.exact.policies[0],
    });
    expect(history.slice(34, 37)).toMatchObject([
      { id: 'roles:gone', before: { members: ['users:eve'] }, after: null },
      { id: 'roles:reader', member: 'users:😀', before: null },
      { id: 'roles:reader', member: 'users:bob', after: null },
    ]);

    await store.glob.roles.put({ id: 'roles:editor', members: ['users:eve'], inherits: ['roles:reader'] });
    await follower.sync();
    expect(modelsThatAllow(follower.engine, 'users:eve')).toEqual(['glob']);
    expect(contentOf((await open()).engine)).toEqual(contentOf(store.engine));
  });
});
