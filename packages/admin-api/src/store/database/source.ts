import { DataSource, type DataSourceOptions } from 'typeorm';
import { ANSWER_TIMEOUT_MS, answerOf } from './failures.js';

export type DatabaseKind = 'sqlite' | 'mysql' | 'postgres';

/** Where connections come from. The store never closes a host's DataSource or destroys its sockets. */
export interface Source {
  readonly kind: DatabaseKind;
  readonly dataSource: DataSource;
  /** The absolute path of an SQLite file. */
  readonly file?: string;
  /** Throws if a connection would no longer lead to the database that was opened. */
  verify?(): void;
  /** Ends every connection at once, also one that hangs before the pool hands it out. */
  cut?(): void;
  close?(): Promise<void>;
  /** Connects again in the same way, to whichever server now has the address. */
  reopen?(): Promise<Source>;
  /** Opens the same file again, for a source that cannot `reopen`. */
  duplicate?(): Promise<Source>;
}

/** Drivers are handed to TypeORM, which could not find them from where pnpm puts it. Only the one in use is loaded. */
export async function driverOptions(kind: DatabaseKind): Promise<DataSourceOptions> {
  if (kind === 'mysql') {
    // TypeORM 0.3 prints a warning unless it is told which package the driver is.
    const driver = { driver: (await import('mysql2')).default, connectorPackage: 'mysql2' as const };
    return { type: 'mysql', database: 'unused', ...driver };
  }
  if (kind === 'postgres') return { type: 'postgres', driver: (await import('pg')).default };
  const { default: Database } = await import('libsql');
  // Older releases of TypeORM 0.3 call the driver without `new`, and newer ones with it.
  function driver(...parameters: ConstructorParameters<typeof Database>): object {
    return new Database(...parameters);
  }
  return { type: 'better-sqlite3', driver, database: ':memory:' };
}

export async function initialize(options: DataSourceOptions): Promise<DataSource> {
  const dataSource = new DataSource(options);
  try {
    return await answerOf(dataSource.initialize(), 2 * ANSWER_TIMEOUT_MS);
  } catch (error) {
    void dataSource.driver.disconnect().catch(() => undefined);
    throw error;
  }
}
