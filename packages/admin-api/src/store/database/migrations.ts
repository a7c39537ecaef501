import { randomUUID } from 'node:crypto';
import { KetoneError } from '@ketone/engine';
import type { Database } from './database.js';
import { ChangeRow, DocumentRow, MemberRow, MigrationRow, RevisionRow } from './entities.js';
import type { Session } from './session.js';
import { START_UP } from './timeouts.js';

/**
 * The schema's version is the length of this list, and older code denies every check once it rises. So
 * add a migration only for a change that older code must not run beside. Any other goes in additions.ts.
 *
 * Released migrations never change. Every step must be harmless to repeat: MySQL commits each DDL statement
 * by itself, so a start may be cut off halfway, and on Galera several nodes may migrate at once.
 */
const MIGRATIONS: readonly ((session: Session) => Promise<void>)[] = [createTables];

async function createTables(session: Session): Promise<void> {
  const { sql, dialect } = session;
  const { name, key, json } = dialect.columnTypes;
  const address = `model ${name} NOT NULL, collection ${name} NOT NULL, id ${key} NOT NULL`;
  const documents = session.path(DocumentRow);
  const members = session.path(MemberRow);
  const changes = session.path(ChangeRow);

  await createTable(session, session.path(RevisionRow), [
    'id integer NOT NULL PRIMARY KEY',
    'revision bigint NOT NULL',
    `token ${name} NOT NULL`,
    'row_count bigint NOT NULL',
  ]);
  await createTable(session, documents, [
    address,
    'place bigint NOT NULL',
    `document ${json} NOT NULL`,
    'PRIMARY KEY (model, collection, id)',
  ]);
  await createTable(session, members, [
    address,
    `subject ${key} NOT NULL`,
    'place bigint NOT NULL',
    'PRIMARY KEY (model, collection, id, subject)',
  ]);
  await createTable(session, changes, [
    'revision bigint NOT NULL PRIMARY KEY',
    `parent_token ${name} NOT NULL`,
    'time_ms bigint NOT NULL',
    `actor ${key}`,
    `kind ${name} NOT NULL`,
    address,
    `subject ${key}`,
    `old_document ${json}`,
    `new_document ${json}`,
  ]);
  await dialect.createIndex(sql, session.prefixed('ketone_documents_place'), documents, 'place');
  await dialect.createIndex(sql, session.prefixed('ketone_members_place'), members, 'place');
  await dialect.createIndex(sql, session.prefixed('ketone_changes_id'), changes, 'id, revision');
  await session.insert(RevisionRow, [{ id: 1, revision: 0, token: randomUUID(), row_count: 0 }], 'id');
}

export async function createTable(
  { sql, dialect }: Session,
  path: string,
  columns: readonly string[],
): Promise<void> {
  await sql(
    `CREATE TABLE IF NOT EXISTS ${dialect.createIn}${path} (${columns.join(', ')})${dialect.tableOptions}`,
  );
}

/** Refuses a schema that is newer than this code. */
export async function schemaVersion(session: Session): Promise<number> {
  if (!(await session.dialect.hasTable(session.sql, session.path(MigrationRow)))) return 0;
  const [row] = await session.run(
    session.select(MigrationRow, 'version').orderBy('version', 'DESC').limit(1),
  );
  const version = row?.version ?? 0;
  if (version <= MIGRATIONS.length) return version;
  throw new KetoneError(
    'schema_mismatch',
    `The database has schema version ${version}, which is newer than version ${MIGRATIONS.length} of this Ketone; upgrade Ketone`,
  );
}

export class SchemaBehind extends KetoneError {
  /** `version` is 0 for a database that Ketone has never used. */
  constructor(readonly version: number) {
    super(
      'schema_mismatch',
      `The database has schema version ${version} and needs version ${MIGRATIONS.length}; run "ketone migrate sql <DSN>"`,
    );
  }
}

/** Runs no DDL when the schema is current, so that a user who may only read can start. */
export async function prepareSchema(database: Database, migrate: boolean): Promise<void> {
  const version = await database.transaction('read', schemaVersion, START_UP);
  if (version === MIGRATIONS.length) return;
  if (!migrate) throw new SchemaBehind(version);
  await database.transaction(
    'write',
    (session) => session.dialect.withSchemaLock(session.sql, session.server, () => runMigrations(session)),
    START_UP,
  );
}

async function runMigrations(session: Session): Promise<void> {
  await createTable(session, session.path(MigrationRow), ['version integer NOT NULL PRIMARY KEY']);
  const done = await schemaVersion(session);
  for (const [i, migration] of MIGRATIONS.entries()) {
    if (i < done) continue;
    await migration(session);
    // A new token makes running instances reload, and a reload checks the schema version.
    if (done > 0)
      await session.run(session.builder().update(RevisionRow).set({ token: randomUUID() }).where('id = 1'));
    await session.insert(MigrationRow, [{ version: i + 1 }], 'version');
  }
}
