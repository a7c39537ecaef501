import { setTimeout as sleep } from 'node:timers/promises';
import { MysqlDialect, PostgresDialect, SqliteDialect, SqliteDriver } from 'kysely';
import type { Dialect, SqliteDatabase } from 'kysely';
import Database from 'libsql';
import mysql from 'mysql2';
import pg from 'pg';

const SQLITE_WAIT_MS = 5000;

/** Kysely's way to the database that Ketone's store uses too. */
export function dialectFor(dsn: string): Dialect {
  if (dsn.startsWith('sqlite://')) return sqliteDialect(new Database(dsn.slice('sqlite://'.length)));
  if (/^(mysql|mariadb):\/\//.test(dsn)) return new MysqlDialect({ pool: mysql.createPool({ uri: dsn }) });
  if (!/^postgres(ql)?:\/\//.test(dsn))
    throw new Error('DSN must start with sqlite://, mysql:// or postgres://');
  const pool = new pg.Pool({ connectionString: dsn });
  pool.on('error', (error) => console.error(`An idle connection failed: ${error.message}`));
  return new PostgresDialect({ pool });
}

/** It must be libsql, as Ketone's is: two SQLite libraries in one process do not see each other's locks. */
function sqliteDialect(file: Database.Database): Dialect {
  const database: SqliteDatabase = {
    close: () => file.close(),
    // Kysely asks a statement whether it gives rows, which libsql does not say.
    prepare(sql) {
      const statement = file.prepare(sql);
      const reader = { value: statement.columns().length > 0 };
      return Object.defineProperty(statement, 'reader', reader);
    },
  };
  const driver = new SqliteDriver({ database });
  // A busy timeout would block the thread, and so the store's write that holds the lock.
  driver.beginTransaction = async () => {
    const deadline = Date.now() + SQLITE_WAIT_MS;
    for (;;) {
      try {
        file.exec('BEGIN IMMEDIATE');
        return;
      } catch (error) {
        if ((error as { code?: string }).code !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
      }
      await sleep(5);
    }
  };
  return Object.assign(new SqliteDialect({ database }), { createDriver: () => driver });
}
