// Each library as its users would write it, on the table of filter-table.ts.
import { whereAllowed as inTypeorm } from '@ketone/admin-api';
import { whereAllowed as inDrizzle } from '@ketone/admin-api/drizzle';
import { whereAllowed as inKysely } from '@ketone/admin-api/kysely';
import { whereAllowed as inPrisma, withRowFilters } from '@ketone/admin-api/prisma';
import { whereAllowed as inSql } from '@ketone/admin-api/sql';
import Knex from 'knex';
import { DataTypes, Sequelize } from 'sequelize';
import { DataSource } from 'typeorm';
import { afterAll, beforeAll } from 'vitest';
import { createDocs, drizzleTable, prismaModels, typeormEntity } from './filter-table.js';
import { LIBRARIES } from './host-libraries.mjs';

const mapValues = (object, map) =>
  object && Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));
const pks = (rows) => rows.map(({ pk }) => pk);

// Each gives `load()` for all rows as the app gets them, `select(filter, properties)` for the keys of the allowed rows,
// and `close()`. `properties` names a property of the row for each name of the filter.

async function typeorm({ kind, options }) {
  const root = await new DataSource({ ...options, entities: [typeormEntity(kind)] }).initialize();
  const query = () => root.getRepository('docs').createQueryBuilder('d').orderBy('d.pk');
  return {
    load: () => query().getMany(),
    select: async (filter, properties) =>
      pks(
        await inTypeorm(
          query().select('d.pk'),
          filter,
          mapValues(properties, (name) => `d.${name}`),
        ).getMany(),
      ),
    close: () => root.destroy(),
  };
}

async function drizzle(database) {
  const { root, close } = await LIBRARIES.drizzle(database);
  const docs = drizzleTable(database.kind);
  const select = async (filter, properties) => {
    const allowed = inDrizzle(
      docs,
      filter,
      mapValues(properties, (name) => docs[name]),
    );
    return pks(await root.select({ pk: docs.pk }).from(docs).where(allowed).orderBy(docs.pk));
  };
  return { root, docs, load: () => root.select().from(docs).orderBy(docs.pk), select, close };
}

async function prisma(database) {
  const { root, close } = await LIBRARIES.prisma(database, {
    models: prismaModels(database.kind),
    wrap: withRowFilters,
  });
  const orderBy = { pk: 'asc' };
  const select = async (filter, properties) =>
    pks(
      await root.doc.findMany({
        where: inPrisma(root.doc, filter, properties),
        select: { pk: true },
        orderBy,
      }),
    );
  return { root, load: () => root.doc.findMany({ orderBy }), select, close };
}

/** The `columns` of a library that knows no types. Text needs none. */
function stated(kind, properties, { title = 'the_title', timeZone = 'local' } = {}) {
  const types = {
    level: 'integer',
    rank: 'integer',
    big: kind === 'postgres' ? 'bigint' : 'integer',
    score: 'float',
    flag: 'boolean',
    pinned: 'boolean',
    uid: 'uuid',
    state: 'enum',
    created: 'date',
    stamp: kind === 'sqlite' ? 'integer' : 'date',
    day: kind === 'sqlite' ? 'text' : 'date',
  };
  const columns = mapValues(properties, (name) => ({
    name: name === 'title' ? title : name,
    type: types[name],
    timeZone: kind === 'sqlite' ? 'Z' : timeZone,
  }));
  if (columns?.y) columns.y.type ??= 'text';
  // Only PostgreSQL needs a type to look for text among integers or UUIDs.
  if (columns?.x && kind !== 'postgres') delete columns.x.type;
  return columns;
}

/** What an app does with the rows of a driver that has no booleans or dates. */
function hydrate({ the_title, theTitle, flag, pinned, created, ...row }) {
  const asBoolean = (value) => (value === null ? null : Boolean(value));
  return {
    ...row,
    title: the_title === undefined ? theTitle : the_title,
    flag: asBoolean(flag),
    pinned: asBoolean(pinned),
    created: typeof created === 'string' ? new Date(`${created.replace('+00:00', '')}Z`) : created,
  };
}

async function kysely(database) {
  const { root, close } = await LIBRARIES.kysely(database);
  const query = () => root.selectFrom('docs as d').orderBy('pk');
  const select = async (filter, properties) => {
    const columns = stated(database.kind, properties, { title: 'theTitle' });
    return pks(await inKysely(query(), filter, columns).select('pk').execute());
  };
  return { root, load: async () => (await query().selectAll().execute()).map(hydrate), select, close };
}

function driver(database) {
  const { kind } = database;
  const { root, close } = LIBRARIES.driver(database);
  const run = async (text, values = []) => {
    if (kind === 'sqlite') return root.prepare(text).all(values);
    if (kind === 'postgres') return (await root.query(text, values)).rows;
    return (await root.promise().execute(text, values))[0];
  };
  const select = async (filter, properties) => {
    const { where, values } = inSql('docs', filter, { database: kind, columns: stated(kind, properties) });
    return pks(await run(`SELECT pk FROM docs WHERE ${where} ORDER BY pk`, values));
  };
  return { run, load: async () => (await run('SELECT * FROM docs ORDER BY pk')).map(hydrate), select, close };
}

function knex({ kind, dsn }) {
  const root = Knex({ client: kind === 'mysql' ? 'mysql2' : 'pg', connection: dsn });
  const select = async (filter, properties) => {
    const { from, values } = inSql('docs', filter, {
      database: kind,
      parameter: '?',
      columns: stated(kind, properties),
    });
    return root.fromRaw(from, values).orderBy('pk').pluck('pk');
  };
  return {
    root,
    load: async () => (await root('docs').orderBy('pk')).map(hydrate),
    select,
    close: () => root.destroy(),
  };
}

function sequelize({ kind, dsn }) {
  const root = new Sequelize(dsn, { logging: false });
  const Doc = root.define(
    'Doc',
    { pk: { type: DataTypes.INTEGER, primaryKey: true } },
    { tableName: 'docs', timestamps: false },
  );
  const select = async (filter, properties) => {
    const columns = stated(kind, properties, { timeZone: kind === 'mysql' ? 'Z' : 'local' });
    // Sequelize gives a day as text.
    if (columns?.day) columns.day.type = 'enum';
    const { where, values } = inSql('docs', filter, {
      database: kind,
      alias: 'Doc',
      parameter: '?',
      columns,
    });
    return pks(
      await Doc.findAll({ where: root.literal(where), replacements: values, order: ['pk'], raw: true }),
    );
  };
  const load = async () =>
    (await root.query('SELECT * FROM docs ORDER BY pk', { type: 'SELECT' })).map(hydrate);
  return { root, load, select, close: () => root.close() };
}

/** Fills the table before a suite, and gives the list that then holds each library with the `rows` that it loaded. */
export function useLibraries(kind, create) {
  const libraries = [];
  beforeAll(async () => {
    const database = await create();
    await createDocs(database);
    // On SQLite, Knex and Sequelize need drivers that must be compiled.
    const openers = {
      typeorm,
      drizzle,
      prisma,
      kysely,
      driver,
      ...(kind !== 'sqlite' && { knex, sequelize }),
    };
    for (const [name, open] of Object.entries(openers)) {
      const library = await open(database);
      const knowsTypes = [typeorm, drizzle, prisma].includes(open);
      libraries.push({ ...library, name, database, knowsTypes, rows: await library.load() });
    }
  });
  afterAll(() => Promise.all(libraries.map((library) => library.close())));
  return libraries;
}
