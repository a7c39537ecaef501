import type { Request } from 'express';
import { Kysely, type Transaction } from 'kysely';
import { dialectFor } from './dialect.js';

/** What organisations, teams, projects and documents have in common. An organisation's `orgId` is its own id. */
export interface Row {
  id: string;
  orgId: string;
  name: string;
  budget?: number | null;
}

export interface Tables {
  user: { id: string; name: string };
  org: Row;
  team: Row;
  project: Row;
  document: Row & { projectId: string; body: string; budget: number | null };
}

const RESOURCE_TABLES = ['org', 'team', 'project', 'document'] as const;
type ResourceTable = (typeof RESOURCE_TABLES)[number];

const { DSN = '' } = process.env;
export const dsn = DSN === '' ? 'sqlite://./saas.db' : DSN;
export const db = new Kysely<Tables>({ dialect: dialectFor(dsn) });

/** Every write goes through here, since on SQLite it is the start of a transaction that waits for the file. */
export function transaction<Result>(work: (trx: Transaction<Tables>) => Promise<Result>): Promise<Result> {
  return db.transaction().execute(work);
}

/** A real app would use migrations. */
export async function createTables(): Promise<void> {
  const uuid = dsn.startsWith('postgres') ? 'uuid' : 'char(36)';
  for (const name of ['user', ...RESOURCE_TABLES]) {
    let table = db.schema
      .createTable(name)
      .ifNotExists()
      .addColumn('id', uuid, (column) => column.primaryKey())
      .addColumn('name', 'varchar(100)', (column) => (name === 'user' ? column.unique() : column).notNull());
    if (name !== 'user') table = table.addColumn('orgId', uuid, (column) => column.notNull());
    if (name === 'document') {
      table = table
        .addColumn('projectId', uuid, (column) => column.notNull())
        .addColumn('body', 'text', (column) => column.notNull())
        .addColumn('budget', 'integer');
    }
    await table.execute();
  }
}

/** `byId('team')` loads the row that the route parameter `teamId` names. */
export function byId<Table extends ResourceTable>(
  table: Table,
): (req: Request) => Promise<Tables[Table] | undefined> {
  return async (req) => {
    const rows = db.selectFrom<ResourceTable>(table).selectAll();
    const row = await rows.where('id', '=', String(req.params[`${table}Id`])).executeTakeFirst();
    return row as Tables[Table] | undefined;
  };
}

export interface DirectoryEntry {
  subject: string;
  name: string;
}

/** An organisation's people and teams. */
export async function directory(
  orgId: string,
  members: (orgId: string) => string[],
): Promise<DirectoryEntry[]> {
  const ids = members(orgId).map((subject) => subject.slice('user:'.length));
  const users = db.selectFrom('user').selectAll().where('id', 'in', ids).orderBy('name');
  const people = ids.length === 0 ? [] : await users.execute();
  const teams = await db.selectFrom('team').selectAll().where('orgId', '=', orgId).orderBy('name').execute();
  return [
    ...people.map(({ id, name }) => ({ subject: `user:${id}`, name })),
    ...teams.map(({ id, name }) => ({ subject: `team:${id}#member`, name: `${name} (team)` })),
  ];
}

/** The names of an organisation and of everything in it. */
export async function namesIn(orgId: string): Promise<Set<string>> {
  const names = new Set<string>();
  for (const table of RESOURCE_TABLES) {
    const rows = await db.selectFrom(table).select('id').where('orgId', '=', orgId).execute();
    for (const { id } of rows) names.add(`${table}:${id}`);
  }
  return names;
}
