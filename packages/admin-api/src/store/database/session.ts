import { setImmediate } from 'node:timers/promises';
import { overLimit } from '@ketone/engine/internal/errors';
import type { DataSource, ObjectLiteral, QueryBuilder, SelectQueryBuilder } from 'typeorm';
import { inBackground } from '../../slices.js';
import type { Dialect, ServerInfo, Sql } from './dialect.js';
import type { Plain } from './entities.js';

export type Table<Row> = new () => Row;

/** SQL that is sent before and after a statement. */
export interface Around {
  before?: string;
  after?: string;
}

const ROWS_PER_BATCH = 250;
export const ROWS_PER_BULK_BATCH = 2000;
const BYTES_PER_BATCH = 1_000_000;
/** Room for the statement around its values. */
const STATEMENT_BYTES = 16_384;

/** Queries on one connection. Bulk work is split into short statements, so that a long silence always means a hang. */
export class Session {
  /** Called whenever the database has answered a query. */
  onAnswer: (() => void) | undefined;
  /** Makes each read lock its rows. On MySQL it then sees the latest ones, whatever its snapshot. */
  locksReads = false;
  /** An SQL condition. While it is false, an UPDATE or a DELETE does nothing and an INSERT of documents fails. */
  writesOnlyIf: string | undefined;

  constructor(
    readonly sql: Sql,
    readonly dialect: Dialect,
    /** Knows our entities and writes their SQL. It is never connected. */
    private readonly schema: DataSource,
    readonly server: ServerInfo,
  ) {}

  /** Puts the store's `tablePrefix` before the name of a table or an index. */
  prefixed(name: string): string {
    return (this.schema.options.entityPrefix ?? '') + name;
  }

  /** The table's name, quoted and with its schema. */
  path(table: Table<ObjectLiteral>): string {
    return this.pathOf(this.schema.getMetadata(table).tableNameWithoutPrefix);
  }

  /** The same for a table that is given by name, such as `ketone_changes`. */
  pathOf(name: string): string {
    const { schema } = this.schema.options as { schema?: string };
    const parts = schema ? [schema, this.prefixed(name)] : [this.prefixed(name)];
    return parts.map((part) => this.schema.driver.escape(part)).join('.');
  }

  columnsOf(table: Table<ObjectLiteral>): string[] {
    return this.schema.getMetadata(table).columns.map(({ databaseName }) => databaseName);
  }

  builder(): SelectQueryBuilder<ObjectLiteral> {
    return this.schema.createQueryBuilder() as SelectQueryBuilder<ObjectLiteral>;
  }

  select<Row extends ObjectLiteral>(table: Table<Row>, columns = '*'): SelectQueryBuilder<Row> {
    return this.builder().select(columns).from(table, 't');
  }

  run<Row extends ObjectLiteral>(query: QueryBuilder<Row>, around: Around = {}): Promise<Row[]> {
    const [statement, parameters] = query.getQueryAndParameters();
    return this.#run(statement, parameters, around);
  }

  /** Like `run`, for the statements of every write. The query builder took about 7% of a lone write's processor time. */
  runText<Row>(write: (bind: (value: unknown) => string) => string, around: Around): Promise<Row[]> {
    const values: unknown[] = [];
    const statement = write((value) => this.schema.driver.createParameter('', values.push(value) - 1));
    return this.#run(statement, values, around);
  }

  #run<Row>(statement: string, parameters: unknown[], { before = '', after = '' }: Around): Promise<Row[]> {
    const isRead = statement.startsWith('SELECT');
    if (isRead && this.locksReads) after ||= this.dialect.forUpdate;
    // Each UPDATE and DELETE ends with its WHERE clause, and none has an OR.
    if (!isRead && this.writesOnlyIf) after = ` AND ${this.writesOnlyIf}${after}`;
    return this.#query(before + statement + after, parameters);
  }

  async count(name: string): Promise<number> {
    const [row] = await this.#query<{ total: unknown }>(
      `SELECT COUNT(*) AS total FROM ${this.pathOf(name)}`,
      [],
    );
    return Number(row?.total);
  }

  /**
   * Writes the columns that the first row has. With `overwrite`, a row whose key exists only has that column replaced.
   * The statement is written here, because TypeORM's insert builder took most of a large import's time.
   * While the server runs one statement, the next is made from `rows`.
   */
  async insert<Row extends ObjectLiteral>(
    table: Table<Row>,
    rows: Iterable<Plain<Row>>,
    overwrite?: keyof Row & string,
  ): Promise<void> {
    const { primaryColumns } = this.schema.getMetadata(table);
    const key = primaryColumns.map((column) => column.databaseName).join(', ');
    const end = overwrite === undefined ? '' : this.dialect.overwrite(key, overwrite);
    const bulkRows = this.#bulkRows;
    let running: Promise<unknown> | undefined;
    try {
      for await (const batch of this.batches(rows, bulkRows && ROWS_PER_BULK_BATCH)) {
        const names = Object.keys(batch[0] ?? {});
        const values: unknown[] = [];
        const bind = (value: unknown): string =>
          this.schema.driver.createParameter('', values.push(value) - 1);
        const bulk = this.isBulk(batch.length) ? bulkRows?.(batch, names, bind) : undefined;
        const source = bulk ?? this.#boundRows(batch, names, bind);
        // Never two at once: after a deadlock has ended the transaction, the second would commit by itself.
        await running;
        running = inBackground(
          this.#query(`INSERT INTO ${this.path(table)} (${names.join(', ')}) ${source}${end}`, values),
        );
      }
    } finally {
      await running;
    }
  }

  /** Whether so many rows are worth a quicker way of writing them, and this session has one. */
  isBulk(rows: number): boolean {
    return rows > ROWS_PER_BATCH && this.#bulkRows !== undefined;
  }

  get #bulkRows(): Dialect['bulkRows'] {
    return this.writesOnlyIf ? undefined : this.dialect.bulkRows;
  }

  /** Splits rows into statements, and lets the event loop serve checks in between. */
  async *batches<Row extends ObjectLiteral>(
    rows: Iterable<Row>,
    mostRows = ROWS_PER_BATCH,
  ): AsyncIterable<Row[]> {
    // Quoting can double a value.
    const mostBytes = Math.min(BYTES_PER_BATCH, this.server.maxStatementBytes / 2 - STATEMENT_BYTES);
    let batch: Row[] = [];
    let bytes = 0;
    for (const row of rows) {
      const size = sizeOf(row);
      if (size > mostBytes && !this.fits(row))
        throw overLimit('document', this.server.maxStatementBytes, "bytes, the server's max_allowed_packet");
      if (batch.length === mostRows || (batch.length > 0 && bytes + size > mostBytes)) {
        yield batch;
        await setImmediate();
        batch = [];
        bytes = 0;
      }
      batch.push(row);
      bytes += size;
    }
    if (batch.length > 0) yield batch;
  }

  /** Whether the server takes a statement with this row. It would drop the connection on one that is too large. */
  fits(row: ObjectLiteral): boolean {
    const room = this.server.maxStatementBytes - STATEMENT_BYTES;
    if (room === Infinity || 2 * sizeOf(row) <= room) return true;
    const escaped = Object.values(row).map((value) => String(value).replace(/["'\\]/g, '\\$&'));
    return sizeOf(escaped) <= room;
  }

  #boundRows(
    rows: readonly ObjectLiteral[],
    names: readonly string[],
    bind: (value: unknown) => string,
  ): string {
    const tuples = rows.map((row, i) => {
      const cells = names.map((name) =>
        i === 0 && name === 'model' ? this.#orFail(bind(row[name])) : bind(row[name]),
      );
      return `(${cells.join(',')})`;
    });
    return `VALUES ${tuples.join(',')}`;
  }

  /** Unless `writesOnlyIf` holds, this gives NULL and a second row. SQLite refuses the first, and the servers the second. */
  #orFail(value: string): string {
    if (!this.writesOnlyIf) return value;
    return `(SELECT NULL FROM (SELECT 1) one WHERE NOT ${this.writesOnlyIf} UNION ALL SELECT ${value})`;
  }

  async #query<Row>(statement: string, parameters: unknown[]): Promise<Row[]> {
    const rows = await this.sql<Row>(statement, parameters);
    this.onAnswer?.();
    return rows;
  }
}

function sizeOf(row: ObjectLiteral): number {
  let size = 0;
  for (const column in row) {
    const value: unknown = row[column];
    size += typeof value === 'string' || Buffer.isBuffer(value) ? value.length : 8;
  }
  return size;
}
