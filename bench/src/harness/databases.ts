import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'libsql';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { showProgress } from './progress.js';

export const DATABASES = {
  SQLite: undefined,
  MySQL: { type: 'mysql', variable: 'KETONE_TEST_MYSQL' },
  PostgreSQL: { type: 'postgres', variable: 'KETONE_TEST_POSTGRES' },
} as const;

export type DatabaseName = keyof typeof DATABASES;
export type ServerName = Exclude<DatabaseName, 'SQLite'>;

/** The servers whose variable is set. */
export function configuredServers(): ServerName[] {
  return (['MySQL', 'PostgreSQL'] as const).filter((name) => {
    const { variable } = DATABASES[name];
    if (!process.env[variable]) showProgress(`${name}: skipped without ${variable}`);
    return process.env[variable];
  });
}

export interface Scratch {
  dsn: string;
  query: (sql: string) => Promise<Record<string, unknown>[]>;
  drop: () => Promise<unknown>;
}

async function run(options: DataSourceOptions, sql: string): Promise<Record<string, unknown>[]> {
  // MySQL 8 needs this for a password without TLS.
  const extra = options.type === 'mysql' ? { allowPublicKeyRetrieval: true } : {};
  const source = await new DataSource({ ...options, extra }).initialize();
  try {
    return await source.query<Record<string, unknown>[]>(sql);
  } finally {
    await source.destroy();
  }
}

/** An empty database: a file, or a new one on a server, by default the configured one. */
export async function createDatabase(name: DatabaseName, serverUrl?: string): Promise<Scratch> {
  const server = DATABASES[name];
  if (!server) {
    const folder = await mkdtemp(join(tmpdir(), 'ketone-bench-'));
    const database = join(folder, 'bench.db');
    return {
      dsn: `sqlite://${database}`,
      query: (sql) => run({ type: 'better-sqlite3', driver: Database, database }, sql),
      drop: () => rm(folder, { recursive: true, force: true }),
    };
  }
  const { type } = server;
  const url = serverUrl ?? process.env[server.variable] ?? '';
  const database = `ketone_bench_${randomBytes(6).toString('hex')}`;
  const dsn = Object.assign(new URL(url), { pathname: `/${database}` }).href;
  await run({ type, url }, `CREATE DATABASE ${database}`);
  return {
    dsn,
    query: (sql) => run({ type, url: dsn }, sql),
    drop: () => run({ type, url }, `DROP DATABASE ${database}${type === 'postgres' ? ' WITH (FORCE)' : ''}`),
  };
}
