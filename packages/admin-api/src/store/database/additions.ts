import { KetoneError } from '@ketone/engine';
import type { Database } from './database.js';
import type { ColumnTypes } from './dialect.js';
import { RevisionRow } from './entities.js';
import { failedWith } from './failures.js';
import { createTable } from './migrations.js';
import type { Session } from './session.js';
import { START_UP } from './timeouts.js';

// `table` and `name` are written without the store's `tablePrefix`, as in `ketone_changes`.

export interface AddedTable {
  readonly kind: 'table';
  readonly table: string;
  readonly columns: (types: ColumnTypes) => readonly string[];
  /** The id of the row in `ketone_revision` that counts this table's rows. It is unique, and 2 or more. */
  readonly counterId: number;
}

/** It is nullable, since older code leaves it out of every INSERT. */
interface AddedColumn {
  readonly kind: 'column';
  readonly table: string;
  readonly name: string;
  readonly type: (types: ColumnTypes) => string;
}

/** PostgreSQL and Galera hold up writes to the table while they build it. */
interface AddedIndex {
  readonly kind: 'index';
  readonly table: string;
  readonly name: string;
  readonly columns: string;
}

export type Addition = AddedTable | AddedColumn | AddedIndex;

/**
 * Changes to the schema that older code can run beside. They leave the schema's version alone. Their record
 * is the database's own catalog, which stays true when a restore brings back an older form of a table.
 *
 * - A store also opens without them, as with `migrate: false`. Ask `hasAddition()` before using one.
 * - Older code does not read them, so nothing that decides a check may be stored there. A new model needs
 *   none: its documents go in `ketone_documents`, where older code sees them.
 * - A write that adds or deletes rows of an added table must call `countAddedRows()`.
 */
export const ADDITIONS: readonly Addition[] = [];

/** An index on a large table takes a while. */
const ADDING = { ...START_UP, answerMs: 600_000 };

export function describeAddition(addition: Addition): string {
  return addition.kind === 'table'
    ? `the table ${addition.table}`
    : `the ${addition.kind} ${addition.name} of ${addition.table}`;
}

export function hasAddition(session: Session, addition: Addition): Promise<boolean> {
  const { sql, dialect } = session;
  const table = session.pathOf(addition.table);
  if (addition.kind === 'table') return dialect.hasTable(sql, table);
  if (addition.kind === 'column') return dialect.hasColumn(sql, table, addition.name);
  return dialect.hasIndex(sql, table, session.prefixed(addition.name));
}

export async function missingAdditions(database: Database): Promise<Addition[]> {
  const missing: Addition[] = [];
  for (const addition of ADDITIONS) {
    if (!(await database.transaction('read', (session) => hasAddition(session, addition), START_UP)))
      missing.push(addition);
  }
  return missing;
}

/** Each has a transaction of its own, so that no table stays locked while the next one is changed. */
export async function applyAdditions(database: Database): Promise<void> {
  for (const addition of await missingAdditions(database)) {
    await database.transaction(
      'write',
      (session) =>
        session.dialect.withSchemaLock(session.sql, session.server, () => apply(session, addition)),
      ADDING,
    );
  }
}

async function apply(session: Session, addition: Addition): Promise<void> {
  if (await hasAddition(session, addition)) return;
  const { sql, dialect } = session;
  const table = session.pathOf(addition.table);
  if (addition.kind === 'table') return createTable(session, table, addition.columns(dialect.columnTypes));
  if (addition.kind === 'index')
    return dialect.createIndex(sql, session.prefixed(addition.name), table, addition.columns);
  try {
    await sql(`ALTER TABLE ${table} ADD COLUMN ${addition.name} ${addition.type(dialect.columnTypes)}`);
  } catch (error) {
    // Another Galera node was quicker.
    if (!failedWith(error, 'ER_DUP_FIELDNAME')) throw error;
  }
}

/**
 * Records that a write, which holds the lock, has added `change` rows to the table. The count is kept in
 * `ketone_revision` because every backup has that table, also one made by a script that knows no later table.
 */
export async function countAddedRows(session: Session, table: AddedTable, change: number): Promise<void> {
  // The count goes in `revision`, since the repair statement of 0.1.0's manual overwrites every `row_count`.
  const revision = (await countedRows(session, table)) + change;
  await session.insert(RevisionRow, [{ id: table.counterId, revision, token: '', row_count: 0 }], 'revision');
}

/** Throws if an added table does not belong with the others, as after a restore that left it out. */
export async function verifyAddedTables(session: Session): Promise<void> {
  for (const addition of ADDITIONS) {
    if (addition.kind !== 'table') continue;
    const counted = await countedRows(session, addition);
    const found = (await hasAddition(session, addition)) ? await session.count(addition.table) : 0;
    if (found === counted) continue;
    throw new KetoneError(
      'unavailable',
      `The table ${session.prefixed(addition.table)} has ${found} rows where ${counted} were stored: a restore is under way, or left it out. Restore all of Ketone's tables from one backup`,
    );
  }
}

async function countedRows(session: Session, { counterId }: AddedTable): Promise<number> {
  const [row] = await session.run(
    session.select(RevisionRow, 'revision').where('id = :counterId', { counterId }),
  );
  return Number(row?.revision ?? 0);
}
