// A page of documents in each library, as its guide writes it.
import { whereAllowed as inTypeorm } from '@ketone/admin-api';
import { whereAllowed as inDrizzle } from '@ketone/admin-api/drizzle';
import { whereAllowed as inKysely } from '@ketone/admin-api/kysely';
import { whereAllowed as inPrisma, withRowFilters } from '@ketone/admin-api/prisma';
import { whereAllowed as inSql } from '@ketone/admin-api/sql';
import type { RowFilter } from '@ketone/engine';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import type { LibSQLDatabase } from 'drizzle-orm/libsql';
import type { Kysely } from 'kysely';
import Database from 'libsql';
import { DataSource, EntitySchema, EntitySchemaOptions } from 'typeorm';

export const PAGE = 20;

export interface Table {
  readonly kind: 'sqlite' | 'mysql' | 'postgres';
  readonly dsn: string;
  readonly ids: 'integer' | 'uuid';
}

export interface Lister {
  page(filter: RowFilter): Promise<{ id: unknown }[]>;
  close(): unknown;
}

type Open = (table: Table, options?: object) => Promise<{ root: unknown; close: () => unknown }>;

/** The tests' way to connect each library, which also generates a client for Prisma. */
async function connect(library: string, table: Table, options?: object): ReturnType<Open> {
  const file = new URL('../../../packages/admin-api/test/support/host-libraries.mjs', import.meta.url);
  const { LIBRARIES } = (await import(file.href)) as { LIBRARIES: Record<string, Open> };
  const open = LIBRARIES[library];
  if (!open) throw new Error(`There is no library ${library}`);
  return open(table, options);
}

export function openDataSource({ kind, dsn, ids }: Table): Promise<DataSource> {
  const id = ids === 'integer' ? Number : kind === 'postgres' ? 'uuid' : String;
  const columns = {
    id: { type: id, primary: true },
    project: { type: Number },
    title: { type: String },
  } as const;
  const options = Object.assign(new EntitySchemaOptions<Record<string, unknown>>(), {
    name: 'documents',
    columns,
  });
  const entities = [new EntitySchema(options)];
  const file = { type: 'better-sqlite3', driver: Database, database: dsn.slice('sqlite://'.length) } as const;
  return new DataSource({ ...(kind === 'sqlite' ? file : { type: kind, url: dsn }), entities }).initialize();
}

function drizzleTable({ kind, ids }: Table): unknown {
  const isInteger = ids === 'integer';
  if (kind === 'mysql')
    return mysql.mysqlTable('documents', {
      id: isInteger ? mysql.int() : mysql.char(),
      project: mysql.int(),
      title: mysql.text(),
    });
  if (kind === 'postgres')
    return pg.pgTable('documents', {
      id: isInteger ? pg.integer() : pg.uuid(),
      project: pg.integer(),
      title: pg.text(),
    });
  return sqlite.sqliteTable('documents', {
    id: isInteger ? sqlite.integer() : sqlite.text(),
    project: sqlite.integer(),
    title: sqlite.text(),
  });
}

export const LISTERS: Record<string, (table: Table) => Promise<Lister>> = {
  async TypeORM(table) {
    const source = await openDataSource(table);
    const documents = source.getRepository<{ id: unknown }>('documents');
    return {
      page: (filter) =>
        inTypeorm(documents.createQueryBuilder('d'), filter).orderBy('d.id').take(PAGE).getMany(),
      close: () => source.destroy(),
    };
  },

  async Drizzle(table) {
    const { root, close } = await connect('drizzle', table);
    // The three databases have the same methods under different types.
    const db = root as LibSQLDatabase;
    const documents = drizzleTable(table) as sqlite.SQLiteTable & { id: sqlite.SQLiteColumn };
    const page: Lister['page'] = async (filter) =>
      (await db
        .select()
        .from(documents)
        .where(inDrizzle(documents, filter))
        .orderBy(documents.id)
        .limit(PAGE)) as { id: unknown }[];
    return { page, close };
  },

  async Kysely(table) {
    const { root, close } = await connect('kysely', table);
    const db = root as Kysely<{ documents: { id: unknown } }>;
    return {
      page: (filter) =>
        inKysely(db.selectFrom('documents'), filter).selectAll().orderBy('id').limit(PAGE).execute(),
      close,
    };
  },

  async Prisma(table) {
    const id = table.ids === 'integer' ? 'Int' : table.kind === 'postgres' ? 'String @db.Uuid' : 'String';
    const models = `model documents {\n id ${id} @id\n project Int\n title String\n}`;
    const { root, close } = await connect('prisma', table, { models, wrap: withRowFilters });
    const { documents } = root as {
      documents: { fields: object; findMany(query: object): ReturnType<Lister['page']> };
    };
    return {
      page: (filter) =>
        documents.findMany({ where: inPrisma(documents, filter), orderBy: { id: 'asc' }, take: PAGE }),
      close,
    };
  },

  async 'Plain SQL'(table) {
    const source = await openDataSource(table);
    const page: Lister['page'] = (filter) => {
      const { from, values } = inSql('documents', filter, {
        database: table.kind,
        columns: { id: table.ids, project: 'integer' },
      });
      return source.query(`SELECT * FROM ${from} ORDER BY id LIMIT ${PAGE}`, values);
    };
    return { page, close: () => source.destroy() };
  },
};
