import { EntitySchema } from 'typeorm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { whereAllowed } from '../../src/index.js';
import { describeDatabases } from '../support/databases.js';
import { connect, failure, filterOf } from '../support/row-filter-source.js';

const columns = { id: { type: Number, primary: true }, name: { type: String } };
const ENTITIES = [
  { name: 'team', columns },
  {
    name: 'post',
    columns: { ...columns, teamId: { type: Number } },
    relations: {
      team: { type: 'many-to-one', target: 'team' },
      tags: { type: 'one-to-many', target: 'tag', inverseSide: 'post' },
    },
  },
  { name: 'tag', columns, relations: { post: { type: 'many-to-one', target: 'post' } } },
  {
    name: 'ranked',
    type: 'view',
    expression: 'SELECT id, id + 2 AS level FROM post',
    columns: { id: { type: Number, primary: true }, level: { type: Number } },
  },
].map((options) => new EntitySchema(options));

const denying = (conditions, request) =>
  filterOf([{ resources: ['**'] }, { resources: ['**'], effect: 'deny', conditions }], {
    unknown: Object.keys(conditions),
    ...request,
  });
const notSecret = (request) =>
  denying({ label: { type: 'StringEqualCondition', options: { equals: 'secret' } } }, request);

describeDatabases('whereAllowed on joins and views', (_kind, create) => {
  let source;
  const from = (name) => source.getRepository(name).createQueryBuilder(name);
  const ids = async (query) => (await query.getMany()).map(({ id }) => id).sort();

  beforeAll(async () => {
    source = await connect(await create(), ENTITIES);
    const insert = (name, rows) =>
      source.getRepository(name).insert(rows.map((row, i) => ({ id: i + 1, ...row })));
    await insert('team', [{ name: 'secret' }, { name: 'open' }]);
    await insert('post', [
      { name: 'secret', teamId: 1 },
      { name: 'open', teamId: 2 },
    ]);
    await insert('tag', [
      { name: 'secret', post: 1 },
      { name: 'news', post: 1 },
      { name: 'news', post: 2 },
    ]);
  });
  afterAll(() => source.destroy());

  test.each([
    ['a to-many relation', (query) => query.leftJoin('post.tags', 'other')],
    ['a to-many table', (query) => query.innerJoin('tag', 'other', 'other.post = post.id')],
    ['a second FROM', (query) => query.addFrom('team', 'other')],
    [
      'a to-one relation behind a to-many',
      (query) => query.leftJoin('post.tags', 't').leftJoin('t.post', 'other'),
    ],
    ['a left join that may hide it', (query) => query.leftJoin('post.team', 'other', 'other.id > 1')],
    ['a join with OR', (query) => query.innerJoin('post.team', 'other', 'other.id = 1 OR other.id = 2')],
  ])('a column behind %s throws if a policy reads it', async (_, join) => {
    const given = { id: 'post.id', label: 'other.name' };
    expect(() => whereAllowed(join(from('post')), notSecret(), given)).toThrow(
      failure('unsupported_filter', '"other.name" does not have exactly one value'),
    );
    const unread = filterOf([{ resources: ['doc:2'] }], { unknown: ['label'] });
    expect(await ids(whereAllowed(join(from('post')), unread, given))).toEqual([2]);
  });

  test('a placeholder behind a to-many join throws', () => {
    const filter = filterOf([{ resources: ['**'] }], { resource: 'tag:{tag}:post:{id:int}' });
    const query = from('post').leftJoin('post.tags', 'tag');
    expect(() => whereAllowed(query, filter, { id: 'post.id', tag: 'tag.name' })).toThrow(
      failure('unsupported_filter', '{tag}'),
    );
  });

  test.each([
    ['a to-one relation', (query) => query.leftJoin('post.team', 'other')],
    ['an inner join with a condition', (query) => query.innerJoin('post.team', 'other', 'other.id > 0')],
    ['a table joined by its key', (query) => query.leftJoin('team', 'other', 'post.teamId = other.id')],
  ])('a column behind %s is exact', async (_, join) => {
    expect(
      await ids(whereAllowed(join(from('post')), notSecret(), { id: 'post.id', label: 'other.name' })),
    ).toEqual([2]);
  });

  test('the rows of a to-many join can themselves be the resources', async () => {
    const query = from('post').innerJoinAndSelect('post.tags', 'tag');
    const posts = await whereAllowed(query, notSecret(), { id: 'tag.id', label: 'post.name' }).getMany();
    expect(posts).toMatchObject([{ id: 2, tags: [{ id: 3 }] }]);
  });

  test.each([
    ['eq', 3, [2]],
    ['in', [3, 5], [2]],
    ['ne', 3, [1]],
    ['gt', 3, [1]],
  ])('a deny on a computed column of a view, %s %j, leaves %j', async (op, value, left) => {
    const filter = denying({ level: { type: 'CompareCondition', options: { op, value } } });
    expect(
      await ids(whereAllowed(from('ranked'), filter, { id: 'ranked.id', level: 'ranked.level' })),
    ).toEqual(left);
  });
});
