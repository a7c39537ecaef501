import { Engine } from '@ketone/engine';
import { Brackets, EntitySchema } from 'typeorm';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { whereAllowed } from '../../src/orm/typeorm/where-allowed.js';
import { describeDatabases } from '../support/databases.js';
import { connect, failure, filterOf } from '../support/row-filter-source.js';

const id = { type: Number, primary: true };
const ENTITIES = [
  new EntitySchema({
    name: 'Writer',
    columns: { id: { type: 'varchar', length: 20, primary: true }, team: { type: String } },
  }),
  new EntitySchema({
    name: 'Post',
    tableName: 'posts',
    columns: {
      id: { ...id, name: 'post_number' },
      text: { type: String },
      deletedAt: { type: Date, deleteDate: true, nullable: true },
    },
    relations: {
      author: { type: 'many-to-one', target: 'Writer', joinColumn: { name: 'written_by' } },
      notes: { type: 'one-to-many', target: 'Note', inverseSide: 'post' },
    },
  }),
  new EntitySchema({
    name: 'Note',
    columns: { id },
    relations: { post: { type: 'many-to-one', target: 'Post' } },
  }),
];
const COLUMNS = { id: 'post.id' };
const only = (...ids) => filterOf([{ resources: ids.map((one) => `doc:${one}`) }]);
const OWN = { resources: ['doc:*'], conditions: { owner: { type: 'EqualsSubjectCondition' } } };
const idsOf = (rows) => rows.map((row) => row.id).sort((a, b) => a - b);

describeDatabases('whereAllowed on a query builder', (kind, create) => {
  let source;
  const posts = () => source.getRepository('Post').createQueryBuilder('post');
  const filtered = () => whereAllowed(posts(), only(2, 4, 5), COLUMNS);
  const ids = async (query) => idsOf(await query.getMany());

  beforeAll(async () => {
    source = await connect(await create(), ENTITIES, { cache: true });
    await source.getRepository('Writer').insert([
      { id: 'ada', team: 'red' },
      { id: 'bob', team: 'blue' },
    ]);
  });
  beforeEach(async () => {
    for (const entity of ['Note', 'Post']) await source.createQueryBuilder().delete().from(entity).execute();
    const authors = ['ada', 'bob', 'ada', 'bob', 'ada', null];
    const rows = authors.map((author, i) => ({ id: i + 1, text: 'old', author: author && { id: author } }));
    await source.getRepository('Post').insert(rows);
    await source
      .getRepository('Note')
      .insert([2, 2, 4, 4, 5, 1].map((post, i) => ({ id: i + 1, post: { id: post } })));
  });
  afterAll(() => source.destroy());

  test('a column that a deny reads throws if its key is not unknown', () => {
    const columns = { ...COLUMNS, owner: 'post.author' };
    const nested = { not: { type: 'NotCondition', options: { conditions: OWN.conditions } } };
    const byRef = { known: { type: 'CompareCondition', options: { op: 'eq', ref: 'owner' } } };
    for (const conditions of [OWN.conditions, nested, byRef]) {
      const policies = [{ resources: ['doc:*'] }, { ...OWN, id: 'not-own', effect: 'deny', conditions }];
      const filter = (request) => whereAllowed(posts(), filterOf(policies, request), columns);
      filter({ unknown: ['owner'] });
      expect(filter).toThrow(
        failure('unsupported_filter', '"not-own" cannot filter rows: it denies by "owner"'),
      );
      expect(() => filter({ context: { owner: 'bob' } })).toThrow(failure('unsupported_filter', '"owner"'));
    }
  });

  test('a resource without a placeholder throws where policies are about single rows', async () => {
    const filter = (resource, ...policies) =>
      whereAllowed(posts(), filterOf(policies, { resource }), COLUMNS);
    const everything = { resources: ['**'] };
    const refusal = failure('unsupported_filter', 'needs a resource such as');
    expect(() => filter('doc', everything, { resources: ['doc:3'], effect: 'deny' })).toThrow(refusal);
    expect(() => filter('org:1:doc', everything, { resources: ['org:*:doc:3'], effect: 'deny' })).toThrow(
      refusal,
    );
    expect(() => filter('doc', { resources: ['doc', 'doc:3'] })).toThrow(refusal);
    expect(await ids(filter('doc', everything, { resources: ['note:3'], effect: 'deny' }))).toHaveLength(6);
  });

  test('returns the builder that it was given', () => {
    const query = posts();
    expect(whereAllowed(query, only(1), COLUMNS)).toBe(query);
  });

  test('an earlier orWhere does not escape the filter', async () => {
    const query = posts().where('post.id = 1').orWhere('post.id = 2');
    expect(await ids(whereAllowed(query, only(2, 4), COLUMNS))).toEqual([2]);
  });

  test('a later where, orWhere, setParameters or find option does not drop it', async () => {
    expect(await ids(filtered().where('post.id < 5'))).toEqual([2, 4]);
    expect(await ids(filtered().where('post.id = 2').orWhere('1 = 1'))).toEqual([2, 4, 5]);
    expect(await ids(filtered().where('post.id > :id').setParameters({ id: 2 }))).toEqual([4, 5]);
    expect(await ids(filtered().setFindOptions({ where: [{ id: 1 }, { id: 2 }] }))).toEqual([2]);
    expect(await ids(filtered().whereInIds([1, 4]))).toEqual([4]);
  });

  test('a clone keeps the filter, and a filter on the clone stays off the original', async () => {
    const query = filtered();
    expect(await ids(whereAllowed(query.clone().clone().where('1 = 1'), only(1, 2), COLUMNS))).toEqual([2]);
    expect(await ids(query)).toEqual([2, 4, 5]);
  });

  test('two filters in one query both hold', async () => {
    const query = whereAllowed(filtered(), only(1, 4, 5), COLUMNS).orWhere('1 = 1');
    expect(await ids(query)).toEqual([4, 5]);
    expect(await ids(query.leftJoinAndSelect('post.notes', 'note').take(5))).toEqual([4, 5]);
  });

  test('pages, counts and existence tests see allowed rows only', async () => {
    const page = () => filtered().leftJoinAndSelect('post.notes', 'note').orderBy('post.id').skip(1).take(1);
    const [rows, count] = await page().getManyAndCount();
    expect([idsOf(rows), count, await filtered().getCount()]).toEqual([[4], 3, 3]);
    expect(await filtered().where('post.id = 1').getExists()).toBe(false);
    expect(await filtered().where('post.id = 2').getExists()).toBe(true);
  });

  test('a filter on joined rows also holds in the second query of a page', async () => {
    const query = posts().leftJoinAndSelect('post.notes', 'note').orderBy('post.id').take(2);
    const page = await whereAllowed(query, only(2, 3, 5), { id: 'note.id' }).getMany();
    expect(page.map((post) => [post.id, idsOf(post.notes)])).toEqual([
      [2, [2]],
      [4, [3]],
    ]);
  });

  test('a subquery keeps its own filter', async () => {
    const inner = (builder) =>
      whereAllowed(builder.select('inner.id').from('Post', 'inner'), only(1, 2), { id: 'inner.id' });
    expect(
      await ids(filtered().where((outer) => `post.id IN ${inner(outer.subQuery()).getQuery()}`)),
    ).toEqual([2]);
    const apart = inner(source.createQueryBuilder());
    expect(await ids(filtered().where(`post.id IN (${apart.getQuery()})`, apart.getParameters()))).toEqual([
      2,
    ]);
  });

  test('an update or a delete touches allowed rows only', async () => {
    await filtered().update().set({ text: 'new' }).where('id < 5').orWhere('id = 6').execute();
    expect(await ids(posts().where("post.text = 'new'"))).toEqual([2, 4]);
    await filtered().softDelete().where('id > 4').execute();
    expect(await ids(filtered())).toEqual([2, 4]);
    expect(await ids(filtered().withDeleted())).toEqual([2, 4, 5]);

    await source.createQueryBuilder().delete().from('Note').execute();
    const filter = filterOf([{ resources: ['doc:*d*'] }], { resource: 'doc:{by}' });
    await whereAllowed(posts().delete(), filter, { by: 'post.author' }).execute();
    expect(await ids(posts().withDeleted())).toEqual([2, 4, 6]);
  });

  test('a use in which the filter would be lost throws', async () => {
    const refused = (message) => failure('unsupported_filter', message);
    const joined = () => whereAllowed(posts().leftJoin('post.notes', 'note'), only(1), { id: 'note.id' });
    expect(() => joined().delete().getQuery()).toThrow(
      refused('"note.id" must be a column of its own table'),
    );
    expect(() => filtered().delete().from('Note').getQuery()).toThrow(refused('"post.id"'));
    expect(() => filtered().insert()).toThrow(refused('insert'));
    expect(() => filtered().relation('notes')).toThrow(refused('relation'));
    const brackets = new Brackets((inside) => whereAllowed(inside, only(1), COLUMNS));
    expect(() => posts().where(brackets)).toThrow(refused('Brackets'));
    for (const run of ['getMany', 'getCount', 'getExists']) {
      await expect(filtered().cache('posts', 60_000)[run]()).rejects.toEqual(refused('cache id'));
    }
  });

  test('the query cache keeps the answers to different filters apart', async () => {
    const cached = (one) => ids(whereAllowed(posts(), only(one), COLUMNS).cache(60_000));
    expect([await cached(1), await cached(2)]).toEqual([[1], [2]]);
    await posts().update().set({ text: 'new' }).execute();
    const [again] = await whereAllowed(posts(), only(1), COLUMNS).cache(60_000).getMany();
    expect(again.text).toBe('old');
  });

  test.each(['post.author', 'post.author.id', 'post.written_by', 'writer.id'])(
    '%s can be the owner',
    async (owner) => {
      const filter = filterOf([OWN], { unknown: ['owner'] });
      const query = posts().leftJoin('post.author', 'writer');
      expect(await ids(whereAllowed(query, filter, { ...COLUMNS, owner }))).toEqual([1, 3, 5]);
    },
  );

  test('a missing or wrong column is an error even if no policy needs it', () => {
    const filter = new Engine().glob.filter({
      subject: 'ada',
      action: 'read',
      resource: 'doc:{id}',
      unknown: ['owner'],
    });
    const run = (columns) => () => whereAllowed(posts(), filter, columns);
    const bad = (message) => failure('invalid_input', message);
    expect(run({ owner: 'post.text' })).toThrow(bad('needs a column for "id"'));
    expect(run(COLUMNS)).toThrow(bad('needs a column for "owner"'));
    expect(run({ ...COLUMNS, owner: 'post.txet' })).toThrow(bad('"post.txet" is not a stored column'));
    expect(run({ ...COLUMNS, owner: 'post.notes' })).toThrow(bad('"post.notes" is not a stored column'));
    expect(run({ ...COLUMNS, owner: 'writer.id' })).toThrow(bad('must start with "post."'));
    expect(run(undefined)).toThrow(bad('"post.owner" is not a stored column'));
    expect(() => whereAllowed(posts(), {}, COLUMNS)).toThrow(bad('filter: must come from'));
    expect(() => whereAllowed(source.getRepository('Post'), filter, COLUMNS)).toThrow(bad('queryBuilder:'));
  });

  test('values are bound, and never part of the SQL text', () => {
    const conditions = { owner: { type: 'CompareCondition', options: { op: 'gt', value: "secret'" } } };
    const level = { level: { type: 'CompareCondition', options: { op: 'lt', value: 4711 } } };
    const policies = [{ resources: ['doc:4712', 'doc:4713*'], conditions: { ...conditions, ...level } }];
    const filter = filterOf(policies, { unknown: ['owner', 'level'] });
    const query = whereAllowed(posts(), filter, { ...COLUMNS, owner: 'post.text', level: 'post.id' });
    const [sql, values] = query.getQueryAndParameters();
    expect(sql).not.toMatch(/secret|471/);
    for (const value of ['4711', '4712', '4713', "secret'"]) expect(values.join()).toContain(value);
  });
});
