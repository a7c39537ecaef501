import { setImmediate } from 'node:timers/promises';
import { overLimit } from '@ketone/engine/internal';
import type { DataSource, ObjectLiteral, QueryBuilder, SelectQueryBuilder } from 'typeorm';
import type { Dialect, Sql } from './dialect.js';
import type { Plain } from './entities.js';

export type Table<Row> = new () => Row;

const ROWS_PER_PAGE = 2000;
const ROWS_PER_BATCH = 250;
const BYTES_PER_BATCH = 1_000_000;
/** Room for the statement around its values. */
const STATEMENT_BYTES = 16_384;

/** One borrowed connection. Bulk work goes in short statements, so that a hang can be told from a large job. */
export class Session {
  /** Called whenever the database has answered a query. */
  onAnswer: (() => void) | undefined;

  constructor(
    readonly sql: Sql,
    readonly dialect: Dialect,
    /** Knows our entities and writes their SQL. It is never connected. */
    private readonly schema: DataSource,
    private readonly maxStatementBytes: number,
  ) {}

  /** The table's name, quoted and with its schema. */
  path(table: Table<ObjectLiteral>): string {
    const { tablePath } = this.schema.getMetadata(table);
    return tablePath
      .split('.')
      .map((part) => this.schema.driver.escape(part))
      .join('.');
  }

  builder(): SelectQueryBuilder<ObjectLiteral> {
    return this.schema.createQueryBuilder() as SelectQueryBuilder<ObjectLiteral>;
  }

  select<Row extends ObjectLiteral>(table: Table<Row>, columns = '*'): SelectQueryBuilder<Row> {
    return this.builder().select(columns).from(table, 't');
  }

  run<Row extends ObjectLiteral>(query: QueryBuilder<Row>, suffix = ''): Promise<Row[]> {
    const [statement, parameters] = query.getQueryAndParameters();
    return this.#query(statement + suffix, parameters);
  }

  async count(table: Table<ObjectLiteral>): Promise<number> {
    const [row] = await this.run(this.select(table, 'COUNT(*) AS total'));
    return Number(row?.total);
  }

  /** The rows whose unique, rising `column` is above `after`. */
  async *pages<Row extends ObjectLiteral>(
    table: Table<Row>,
    column: keyof Row & string,
    after: number,
    columns?: string,
  ): AsyncIterable<Row[]> {
    for (let last: number | undefined = after; last !== undefined;) {
      const query = this.select(table, columns).where(`${column} > :last`, { last });
      const rows: Row[] = await this.run(query.orderBy(column).limit(ROWS_PER_PAGE));
      yield rows;
      last = rows.length < ROWS_PER_PAGE ? undefined : Number(rows.at(-1)?.[column]);
      if (last !== undefined) await setImmediate();
    }
  }

  /**
   * With `overwrite`, a row whose key exists only has that column replaced.
   * The statement is written here, because TypeORM's insert builder took most of a large import's time.
   */
  async insert<Row extends ObjectLiteral>(
    table: Table<Row>,
    rows: Iterable<Plain<Row>>,
    overwrite?: keyof Row & string,
  ): Promise<void> {
    const { columns, primaryColumns } = this.schema.getMetadata(table);
    const names = columns.map((column) => column.databaseName);
    const key = primaryColumns.map((column) => column.databaseName).join(', ');
    const start = `INSERT INTO ${this.path(table)} (${names.join(', ')}) VALUES `;
    const end = overwrite === undefined ? '' : this.dialect.overwrite(key, overwrite);
    for await (const batch of this.batches(rows)) {
      const values: unknown[] = [];
      const bind = (value: unknown): string => this.schema.driver.createParameter('', values.push(value) - 1);
      const tuples = batch.map((row) => `(${names.map((name) => bind(row[name])).join(',')})`);
      await this.#query(start + tuples.join(',') + end, values);
    }
  }

  /** Splits rows into statements, and lets the event loop serve checks in between. */
  async *batches<Row extends ObjectLiteral>(rows: Iterable<Row>): AsyncIterable<Row[]> {
    // Quoting can double a value.
    const mostBytes = Math.min(BYTES_PER_BATCH, this.maxStatementBytes / 2 - STATEMENT_BYTES);
    let batch: Row[] = [];
    let bytes = 0;
    for (const row of rows) {
      const size = sizeOf(row);
      if (!this.fits(row))
        throw overLimit('document', this.maxStatementBytes, "bytes, the server's max_allowed_packet");
      if (batch.length === ROWS_PER_BATCH || (batch.length > 0 && bytes + size > mostBytes)) {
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
    const room = this.maxStatementBytes - STATEMENT_BYTES;
    if (2 * sizeOf(row) <= room) return true;
    const escaped = Object.values(row).map((value) => String(value).replace(/["'\\]/g, '\\$&'));
    return sizeOf(escaped) <= room;
  }

  async #query<Row>(statement: string, parameters: unknown[]): Promise<Row[]> {
    const rows = await this.sql<Row>(statement, parameters);
    this.onAnswer?.();
    return rows;
  }
}

function sizeOf(row: ObjectLiteral): number {
  let size = 0;
  for (const value of Object.values(row)) {
    size += typeof value === 'string' || Buffer.isBuffer(value) ? value.length : 8;
  }
  return size;
}
