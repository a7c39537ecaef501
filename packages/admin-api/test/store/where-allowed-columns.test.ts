import { EntitySchema } from 'typeorm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { whereAllowed } from '../../src/orm/typeorm/where-allowed.js';
import { describeDatabases } from '../support/databases.js';
import { CASE_BLIND, connect, failure, filterOf } from '../support/row-filter-source.js';

const ROWS = 2000;
const UUID = 'abcdefab-cdef-4bcd-8fab-cdefabcdefab';
const compare = (op, value) => ({ value: { type: 'CompareCondition', options: { op, value } } });
const not = (conditions) => ({ not: { type: 'NotCondition', options: { conditions } } });
const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

function entitiesFor(kind) {
  const id = { type: Number, primary: true };
  const columns = {
    big: { type: 'bigint' },
    text: { type: 'text' },
    narrow: { type: String, ...(kind === 'mysql' && { charset: 'latin1' }) },
    score: { type: 'double precision' },
    stage: { type: 'simple-enum', enum: [30, 2, 1] },
    uid: { type: 'uuid' },
    tags: { type: 'simple-array' },
    upper: { type: String, transformer: { from: (text) => text?.toUpperCase(), to: (text) => text } },
    price: { type: 'decimal', precision: 6, scale: 2 },
  };
  const nullable = Object.entries(columns).map(([name, column]) => [name, { ...column, nullable: true }]);
  return [
    new EntitySchema({ name: 'odd', columns: { id, ...Object.fromEntries(nullable) } }),
    new EntitySchema({
      name: 'many',
      columns: { id, owner: { type: String }, slug: { type: String, collation: CASE_BLIND[kind] } },
      indices: ['owner', 'slug'].map((column) => ({ name: `by_${column}`, columns: [column] })),
    }),
  ];
}

describeDatabases('whereAllowed on columns', (kind, create) => {
  let source;
  const query = (entity) =>
    source.getRepository(entity).createQueryBuilder('row').select('row.id').orderBy('row.id');
  const ids = async (entity, filter, columns) =>
    (await whereAllowed(query(entity), filter, columns).getMany()).map((row) => row.id);
  const byResource = (column, policies, resource = 'doc:{id}') =>
    ids('odd', filterOf(policies, { resource }), { id: `row.${column}` });
  const byValue = (column, ...policies) =>
    ids(
      'odd',
      filterOf(
        policies.map((policy) => ({ id: 'p', resources: ['doc'], ...policy })),
        { resource: 'doc', unknown: ['value'] },
      ),
      { value: `row.${column}` },
    );
  const allBut = (...resources) => [{ resources: ['**'] }, { resources, effect: 'deny' }];

  /** Rows 1, 2 and so on, with these values in one column. */
  async function fill(column, values) {
    await source.getRepository('odd').clear();
    await source.getRepository('odd').insert(values.map((value, i) => ({ id: i + 1, [column]: value })));
  }

  beforeAll(async () => {
    // As `mariadb`, TypeORM uses the native UUID type where the server has one.
    const database = await create();
    const [{ version }] =
      kind === 'mysql' ? await database.sql('SELECT VERSION() AS version') : [{ version: '' }];
    source = await connect(
      database,
      entitiesFor(kind),
      version.includes('MariaDB') ? { type: 'mariadb' } : {},
    );
    const rows = range(ROWS).map((id) => ({ id, owner: `users:${id}`, slug: `slug-${id}` }));
    await source.getRepository('many').insert(rows);
    await source.query(kind === 'mysql' ? 'ANALYZE TABLE many' : 'ANALYZE many');
  });
  afterAll(() => source.destroy());

  test('an integer is matched by its plain digits only, with no rounding or overflow', async () => {
    await fill('big', [
      '7',
      '9007199254740992',
      '9007199254740993',
      '9223372036854775807',
      '-9223372036854775808',
      null,
    ]);
    const resources = [
      '07',
      '7.0',
      '+7',
      '9007199254740993',
      '9223372036854775808',
      '-9223372036854775808',
      '9'.repeat(40),
    ].map((id) => `doc:${id}`);
    for (const template of ['doc:{id}', 'doc:{id:int}']) {
      expect(await byResource('big', [{ resources }], template)).toEqual([3, 5]);
      expect(await byResource('big', allBut(...resources), template)).toEqual([1, 2, 4]);
      expect(await byResource('id', [{ resources: [...resources, 'doc:2'] }], template)).toEqual([2]);
    }
  });

  test('in a condition, a bigint has the type that the entity gives it', async () => {
    await fill('big', ['7', '10']);
    expect(await byValue('big', { conditions: compare('lt', '2') })).toEqual(kind === 'sqlite' ? [] : [2]);
    expect(await byValue('big', { conditions: compare('eq', kind === 'sqlite' ? 7 : '7') })).toEqual([1]);
  });

  test('a UUID is matched as the entity spells it', async () => {
    await fill('uid', [UUID, UUID.replace('a', 'b'), null]);
    const others = [UUID.toUpperCase(), UUID.replaceAll('-', ''), '7'].map((id) => `doc:${id}`);
    expect(await byResource('uid', [{ resources: others }])).toEqual([]);
    expect(await byResource('uid', [{ resources: [...others, `doc:${UUID}`] }])).toEqual([1]);
    expect(await byResource('uid', allBut(...others, 'doc:b*'))).toEqual([1]);
  });

  test("text outside a column's character set matches nothing, and fails nothing", async () => {
    await fill('narrow', ['zoë', 'zoe', 'zo?', 'ë']);
    expect(await byResource('narrow', [{ resources: ['doc:zoë', 'doc:zo😀'] }])).toEqual([1]);
    expect(await byResource('narrow', allBut('doc:zo😀', 'doc:*ë'))).toEqual([2, 3]);
  });

  test('a value that a single check refuses as too long gives no row', async () => {
    await fill('text', ['😀'.repeat(8188), '😀'.repeat(8189), 'a'.repeat(8193)]);
    expect(await byResource('text', [{ resources: ['**'] }])).toEqual([1]);
    const conditions = { value: { type: 'StringMatchCondition', options: { matches: '.' } } };
    expect(await byValue('text', { conditions })).toEqual([1, 2]);
  });

  test('a pattern that invites backtracking is still exact under a deny', async () => {
    await fill('text', [`${'-'.repeat(200)}.log.x`, `${'-'.repeat(200)}.log`]);
    expect(await byResource('text', allBut('doc:*-*-*-*-*-*.log'))).toEqual([1]);
  });

  test('a denied row stays out even where the database gives up on the pattern', async () => {
    await fill('text', [`${'a'.repeat(15)}b${'a'.repeat(200)}c`, 'b']);
    expect(await byResource('text', allBut(`doc:${'*[a]'.repeat(12)}*[b]*c`))).toEqual([2]);
  });

  const matching = (matches) => ({ value: { type: 'StringMatchCondition', options: { matches } } });
  const allowedAndDenied = async (matches) => [
    await byValue('text', { conditions: matching(matches) }),
    await byValue('text', {}, { id: 'deny', effect: 'deny', conditions: matching(matches) }),
  ];

  test('a long row is matched exactly by an unanchored expression', async () => {
    const long = 'a'.repeat(8000);
    await fill('text', ['a'.repeat(800), 'ada@example.com', `${long}@example.com`, long, 'ada@example.org']);
    for (const matches of [String.raw`[a-z]+@example\.com$`, String.raw`[a-z]+@[a-z.]+\.com`]) {
      expect(await allowedAndDenied(matches)).toEqual([
        [2, 3],
        [1, 4, 5],
      ]);
    }
  });

  test('a row that takes an expression too many steps fails no query, and lifts no deny', async () => {
    await fill('text', ['xa1', 'xa', `${'x'.repeat(3000)}!xa1`, 'x'.repeat(3000)]);
    const [allowed, passed] = await allowedAndDenied('x[a-z]*[a-y]*[0-9]');
    expect([allowed.filter((id) => id !== 3), passed.filter((id) => id !== 4)]).toEqual([[1], [2]]);
  });

  test.runIf(kind !== 'postgres')('a NUL in a row hides nothing from a deny', async () => {
    await fill('text', ['a\0secret', 'b']);
    expect(await byResource('text', allBut('doc:*secret', 'doc:a'))).toEqual([2]);
  });

  test('an enum of numbers compares by value, not by position or as text', async () => {
    await fill('stage', [30, 2, 1]);
    expect(await byValue('stage', { conditions: compare('gt', 2) })).toEqual([1]);
    expect(await byValue('stage', { conditions: compare('in', [1, '2']) })).toEqual([3]);
  });

  test.runIf(kind !== 'mysql')(
    'an infinite number cannot be evaluated, so it passes neither an allow nor a deny',
    async () => {
      await fill('score', [
        1,
        () => (kind === 'sqlite' ? '9e999' : "'Infinity'"),
        () => (kind === 'sqlite' ? 'NULL' : "'NaN'"),
      ]);
      const interval = { value: { type: 'TimeInterval', options: { after: 0, before: 2 } } };
      expect(await byValue('score', { conditions: compare('gt', 0) })).toEqual([1]);
      expect(await byValue('score', { conditions: not(interval) })).toEqual([]);
      expect(await byValue('score', {}, { id: 'deny', effect: 'deny', conditions: interval })).toEqual(
        // SQLite stores NaN as NULL, which Keto answers with false.
        kind === 'sqlite' ? [3] : [],
      );
    },
  );

  const unfit = [
    ['tags', 'holds a list'],
    ['upper', 'has a transformer'],
  ];
  if (kind !== 'sqlite') unfit.push(['price', 'has the type'], ['big', 'is a bigint']);
  test.each(unfit)('the column %s throws only if a policy reads it', async (column, problem) => {
    await fill('text', ['a']);
    const policy = { conditions: compare('gt', 1) };
    const message = `Policy "p" cannot filter rows: the column "row.${column}" ${problem}`;
    await expect(byValue(column, policy)).rejects.toEqual(failure('unsupported_filter', message));
    expect(await byValue(column, { ...policy, actions: ['modify'] }, { id: 'open' })).toEqual([1]);
  });

  test('a fraction cannot fill a placeholder', async () => {
    await expect(byResource('score', [])).rejects.toEqual(failure('unsupported_filter', 'cannot fill {id}'));
  });

  test('10,000 grants and 10,000 denies with shared conditions fit in one query', async () => {
    const conditions = { owner: { type: 'StringEqualCondition', options: { equals: 'users:8' } } };
    const filter = filterOf(
      [
        ...range(10_000).map((i) => ({
          resources: [`doc:${2 * i}`],
          conditions: { owner: compare('lt', 'v').value },
        })),
        ...range(10_000).map((i) => ({ resources: [`doc:${4 * i}`], effect: 'deny', conditions })),
      ],
      { unknown: ['owner'] },
    );
    const expected = range(ROWS).filter((id) => id % 2 === 0 && id !== 8);
    expect(await ids('many', filter, { id: 'row.id', owner: 'row.owner' })).toEqual(expected);
  });

  test('10,000 grants on case-blind text, or on two placeholders, fit in one query', async () => {
    const slugs = filterOf(
      range(10_000, 1990).map((i) => ({ resources: [`doc:slug-${i}`] })),
      { resource: 'doc:{id}' },
    );
    expect(await ids('many', slugs, { id: 'row.slug' })).toEqual(range(10, 1990));
    const pairs = range(10_000, 1990).map((i) => ({ resources: [`users:${i}/${i}`] }));
    const filter = filterOf(pairs, { resource: '{owner}/{id:int}' });
    // Each row is tested against each grant, so a few rows are enough.
    const few = whereAllowed(query('many').where('row.id >= 1980'), filter, {
      id: 'row.id',
      owner: 'row.owner',
    });
    expect((await few.getMany()).map((row) => row.id)).toEqual(range(10, 1990));
  });

  test.each([
    ['id', '7', /PRIMARY|PK_/],
    ['owner', 'users:7', /by_owner/],
    ['slug', 'slug-7', /by_slug/],
  ])('an index on %s serves the filter', async (column, value, index) => {
    const filter = filterOf([{ resources: [`doc:${value}`] }], { resource: 'doc:{id}' });
    const all = source.getRepository('many').createQueryBuilder('row');
    const [sql, values] = whereAllowed(all, filter, { id: `row.${column}` }).getQueryAndParameters();
    const format = { sqlite: 'QUERY PLAN', mysql: 'FORMAT=TRADITIONAL', postgres: '' }[kind];
    const plan = await source.query(`EXPLAIN ${format} ${sql}`, values);
    expect(plan.map((step) => step.key ?? step.detail ?? step['QUERY PLAN']).join()).toMatch(index);
  });
});
