import { openStore } from '@ketone/admin-api';
import { whereAllowed as inDrizzle } from '@ketone/admin-api/drizzle';
import { whereAllowed as inKysely } from '@ketone/admin-api/kysely';
import { whereAllowed as inPrisma } from '@ketone/admin-api/prisma';
import { whereAllowed as inSql } from '@ketone/admin-api/sql';
import { aliasedTable, eq, gt, sql as drizzleSql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/libsql';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { describeDatabases } from '../support/databases.js';
import { useLibraries } from '../support/filter-libraries.js';
import { prismaModels } from '../support/filter-table.js';
import { LIBRARIES } from '../support/host-libraries.mjs';
import { alone, singleCheck } from '../support/row-filter-checks.js';
import { failure, filterOf } from '../support/row-filter-source.js';

const only = (...pks) =>
  filterOf([{ resources: pks.map((pk) => `doc:${pk}`) }], { resource: 'doc:{pk:int}' });
const FILTER = only(1, 2, 3);
const pks = (rows) => rows.map(({ pk }) => pk).sort((a, b) => a - b);
const DENIES_BY_FLAG = filterOf(
  [
    { resources: ['doc:*'] },
    {
      resources: ['doc:*'],
      effect: 'deny',
      conditions: { flag: { type: 'BooleanCondition', options: { value: true } } },
    },
  ],
  { resource: 'doc:{pk:int}' },
);

describeDatabases("A filter in the app's own query", (kind, create) => {
  const libraries = useLibraries(kind, create);
  const library = (wanted) => libraries.find(({ name }) => name === wanted);
  const changed = async (mark) => pks((await library('driver').load()).filter(({ level }) => level === mark));

  test('Drizzle: a later where, a raw OR, an alias and a join do not widen it', async () => {
    const { root: db, docs } = library('drizzle');
    const query = inDrizzle(db.select().from(docs), FILTER).$dynamic();
    expect(pks(await query.where(gt(docs.pk, 1)).where(drizzleSql`pk = 3 or pk = 4`))).toEqual([3]);
    expect(pks(await inDrizzle(query.where(undefined), only(2, 4)))).toEqual([2]);

    const other = aliasedTable(docs, 'other');
    const joined = db
      .select({ pk: other.pk })
      .from(docs)
      .leftJoin(other, eq(other.pk, drizzleSql`${docs.pk} + 2`));
    expect(pks(await joined.where(inDrizzle(other, FILTER)))).toEqual([2, 3]);
    expect(() => inDrizzle(docs, FILTER, { pk: other.pk })).toThrow(
      failure('invalid_input', 'must be a column of "docs"'),
    );
    expect(() => inDrizzle(docs, DENIES_BY_FLAG)).toThrow(
      failure('unsupported_filter', 'list that key in unknown'),
    );

    await inDrizzle(db.update(docs).set({ level: 101 }), FILTER).where(drizzleSql`pk = 3 or pk = 4`);
    expect(await changed(101)).toEqual([3]);
  });

  test.runIf(kind === 'sqlite')('Drizzle: it works in a relational query', async () => {
    const { root, docs } = library('drizzle');
    const db = drizzle(root.$client, { schema: { papers: docs } });
    expect(pks(await db.query.papers.findMany({ where: inDrizzle(docs, FILTER) }))).toEqual([1, 2, 3]);
  });

  test('Kysely: a raw OR, clearWhere, a join and use as a subquery do not widen it', async () => {
    const { root: db } = library('kysely');
    const query = inKysely(db.selectFrom('docs').where(sql`pk = 9 or pk = 1`), FILTER).select('docs.pk');
    expect(pks(await query.execute())).toEqual([1]);
    expect(
      pks(
        await query
          .clearWhere()
          .where(sql`pk = 3 or pk = 4`)
          .execute(),
      ),
    ).toEqual([3]);
    const all = query.clearWhere();
    expect(pks(await inKysely(all, only(2, 4)).execute())).toEqual([2]);
    expect(pks(await all.innerJoin('docs as other', 'other.pk', 'docs.pk').execute())).toEqual([1, 2, 3]);
    expect(pks(await db.selectFrom(all.as('mine')).selectAll().execute())).toEqual([1, 2, 3]);
    expect(pks(await db.selectFrom('docs').select('pk').where('pk', 'in', all).execute())).toEqual([1, 2, 3]);
    expect(() => inKysely(db.selectFrom(['docs', 'docs as other']), FILTER)).toThrow(
      failure('invalid_input', 'one table'),
    );
    expect(() => all.where((eb) => eb.exists(inKysely(eb.selectFrom('docs'), FILTER)))).toThrow(
      failure('invalid_input', 'must start from db'),
    );

    await inKysely(db.updateTable('docs').set({ level: 102 }), FILTER).execute();
    expect(await changed(102)).toEqual([1, 2, 3]);
    await inKysely(db.deleteFrom('docs'), only(20))
      .where(sql`pk = 20 or pk = 21`)
      .execute();
    expect(pks(await db.selectFrom('docs').select('pk').where('pk', 'in', [20, 21]).execute())).toEqual([21]);
  });

  test('Prisma: it holds in every kind of query, through an extension and in a transaction', async () => {
    const { root: prisma } = library('prisma');
    const allowed = inPrisma(prisma.doc, FILTER);
    const where = { AND: [allowed, { pk: { gt: 1 } }], OR: [{ pk: 3 }, { pk: 4 }, { title: '?' }] };
    expect(pks(await prisma.doc.findMany({ where, take: 5 }))).toEqual([3]);
    expect(await prisma.doc.count({ where: { AND: [allowed, inPrisma(prisma.doc, only(2, 4))] } })).toBe(1);
    const found = await Promise.all(
      [3, 4].map((pk) => prisma.doc.findUnique({ where: { pk, AND: allowed } })),
    );
    expect(found.map((row) => row?.pk)).toEqual([3, undefined]);
    const page = { where: allowed, cursor: { pk: 2 }, orderBy: { pk: 'asc' }, take: 5 };
    expect(pks(await prisma.doc.findMany(page))).toEqual([2, 3]);

    await prisma.doc.updateMany({ where: { pk: { in: [3, 4] } }, data: { rank: 50 } });
    const parent = await prisma.doc.findUnique({
      where: { pk: 50 },
      include: { children: { where: allowed } },
    });
    expect(pks(parent.children)).toEqual([3]);
    const parents = (filter) =>
      prisma.doc.count({ where: { pk: 50, children: { some: inPrisma(prisma.doc, filter) } } });
    expect([await parents(only(4)), await parents(only(50))]).toEqual([1, 0]);

    const extended = prisma.$extends({
      query: {
        doc: { findMany: ({ args, query }) => query({ ...args, where: { ...args.where, pk: { not: 1 } } }) },
      },
    });
    expect(pks(await extended.doc.findMany({ where: inPrisma(extended.doc, FILTER) }))).toEqual([2, 3]);
    await prisma.$transaction((tx) =>
      tx.doc.updateMany({ where: inPrisma(tx.doc, FILTER), data: { level: 103 } }),
    );
    expect(await changed(103)).toEqual([1, 2, 3]);
    expect(() => ({ ...allowed, AND: [] })).toThrow(failure('unsupported_filter', 'do not spread'));
  });

  test('Prisma: a client without withRowFilters is refused, and finds nothing with the filter of another', async () => {
    const { root: plain, close } = await LIBRARIES.prisma(library('prisma').database, {
      models: prismaModels(kind),
    });
    onTestFinished(close);
    expect(() => inPrisma(plain.doc, FILTER)).toThrow(failure('invalid_config', 'withRowFilters'));
    expect(await plain.doc.count({ where: inPrisma(library('prisma').root.doc, FILTER) })).toBe(0);
  });

  test('SQL: an OR beside `from` does not widen it, and numbered parameters can start later', async () => {
    const { run } = library('driver');
    const [first, parameter] = kind === 'postgres' ? ['$1', '$2'] : ['?', '?'];
    const { from, values } = inSql('docs', FILTER, { database: kind, alias: 'a "b` c', parameter });
    const rows = await run(`SELECT pk, ${first} + 0 AS one FROM ${from} WHERE pk = 3 OR pk = 4`, [
      1,
      ...values,
    ]);
    expect(pks(rows)).toEqual([3]);
  });

  test('SQL: a wrong database fails the query', async () => {
    const butOne = filterOf([{ resources: ['doc:*'] }, { resources: ['doc:1'], effect: 'deny' }], {
      resource: 'doc:{pk}',
    });
    for (const database of ['sqlite', 'mysql', 'postgres'].filter((other) => other !== kind)) {
      const { where, values } = inSql('docs', butOne, {
        database,
        parameter: kind === 'postgres' ? '$1' : '?',
      });
      await expect(library('driver').run(`SELECT pk FROM docs WHERE ${where}`, values)).rejects.toThrow();
    }
  });

  test('SQL: no wrong type lets a denied row through', async () => {
    const { run, load } = library('driver');
    const rows = await load();
    const policies = [
      ['allow', { type: 'CompareCondition', options: { op: 'ne', value: 7 } }],
      ['allow', { type: 'CompareCondition', options: { op: 'ne', value: '7' } }],
      ['deny', { type: 'StringEqualCondition', options: { equals: 'a   ' } }],
      ['deny', { type: 'TimeInterval', options: { after: 7 } }],
    ];
    const types = [
      undefined,
      'text',
      'uuid',
      'enum',
      'integer',
      'float',
      'date',
      ...(kind === 'postgres' ? ['bigint'] : []),
    ];
    const failures = [];
    for (const name of ['owner', 'code', 'level', 'big', 'score', 'stamp']) {
      for (const [effect, condition] of policies) {
        const model = alone('glob', { effect, conditions: { [name]: condition } });
        const request = { subject: 'users:ada', action: 'read', resource: 'doc', unknown: [name] };
        const denied = new Set(pks(rows.filter((row) => !singleCheck(model, request, row))));
        const select = async (type) => {
          const columns = { [name]: { type, timeZone: kind === 'sqlite' ? 'Z' : 'local' } };
          const { where, values } = inSql('docs', model.filter(request), { database: kind, columns });
          return pks(await run(`SELECT pk FROM docs WHERE ${where}`, values));
        };
        for (const [i, { value = [], reason }] of (await Promise.allSettled(types.map(select))).entries()) {
          expect(
            value.filter((pk) => denied.has(pk)),
            `${name} as ${types[i]}, ${effect}`,
          ).toEqual([]);
          failures.push(reason?.message);
        }
      }
    }
    expect(failures).toContainEqual(expect.stringContaining('Ketone expects the column level to be text'));
  });

  test.runIf(kind !== 'sqlite')(
    "`within` takes the connection of Knex's and Sequelize's transactions",
    async () => {
      const store = await openStore({ dsn: library('knex').database.dsn });
      onTestFinished(() => store.close());
      const grant = (id, within) =>
        store.transaction((tx) => tx.glob.roles.put({ id, members: [] }), { within });
      for (const ending of ['commit', 'rollback']) {
        const trx = await library('knex').root.transaction();
        await grant(`knex-${ending}`, await trx.client.acquireConnection());
        await trx[ending]();
        const transaction = await library('sequelize').root.transaction();
        await grant(`sequelize-${ending}`, transaction.connection);
        await transaction[ending]();
      }
      await store.sync();
      expect((await store.glob.roles.list()).map(({ id }) => id)).toEqual([
        'knex-commit',
        'sequelize-commit',
      ]);
    },
  );
});
