// Plain JavaScript, because a program that the tests start and kill uses it too.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, symlink, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import Database from 'libsql';
import mysql from 'mysql2';
import pg from 'pg';

const require = createRequire(import.meta.url);
const POOL_SIZE = 5;
const ignore = () => undefined;

/**
 * The ways in which an app begins a transaction. Each takes `{ kind, dsn }` and gives `close` and
 * `transaction(work, isolation)`. The work gets what to pass as `within`, and a function that runs a statement.
 */
export const LIBRARIES = { typeorm, drizzle, kysely, prisma, driver };

export function librariesFor(kind) {
  return Object.keys(LIBRARIES).filter((name) => name !== 'typeorm' || kind !== 'sqlite');
}

const fileOf = (dsn) => dsn.slice('sqlite://'.length);

export function createPool({ kind, dsn }) {
  if (kind === 'mysql') return mysql.createPool({ uri: dsn, connectionLimit: POOL_SIZE });
  const pool = new pg.Pool({ connectionString: dsn, max: POOL_SIZE });
  return pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
}

const endPool = (pool) => (pool.promise?.() ?? pool).end().catch(ignore);

async function typeorm({ kind, dsn }) {
  const { DataSource } = await import('typeorm');
  const driver = kind === 'mysql' ? { driver: mysql, connectorPackage: 'mysql2' } : { driver: pg };
  const root = await new DataSource({ type: kind, url: dsn, poolSize: POOL_SIZE, ...driver }).initialize();
  const transaction = (work, isolation) =>
    root.transaction(...(isolation ? [isolation] : []), (manager) =>
      work(manager, (text) => manager.query(text)),
    );
  return { root, transaction, close: () => root.destroy() };
}

async function drizzle({ kind, dsn }) {
  const isFile = kind === 'sqlite';
  const client = isFile
    ? require('@libsql/client').createClient({ url: `file:${fileOf(dsn)}` })
    : createPool({ kind, dsn });
  const root = require(
    `drizzle-orm/${{ sqlite: 'libsql', mysql: 'mysql2', postgres: 'node-postgres' }[kind]}`,
  ).drizzle(client);
  const transaction = (work, isolation) =>
    root.transaction(
      (tx) => work(tx, async (text) => (isFile ? tx.run(text) : tx.execute(text))),
      isolation && { isolationLevel: isolation.toLowerCase() },
    );
  return { root, transaction, close: () => (isFile ? client.close() : endPool(client)) };
}

async function kysely({ kind, dsn }) {
  const { CamelCasePlugin, CompiledQuery, Kysely, MysqlDialect, PostgresDialect, SqliteDialect } =
    await import('kysely');
  const dialect =
    kind === 'sqlite'
      ? new SqliteDialect({ database: withReaderFlag(new Database(fileOf(dsn))) })
      : new (kind === 'mysql' ? MysqlDialect : PostgresDialect)({ pool: createPool({ kind, dsn }) });
  const root = new Kysely({ dialect, plugins: [new CamelCasePlugin()] });
  const transaction = (work, isolation) =>
    (isolation ? root.transaction().setIsolationLevel(isolation.toLowerCase()) : root.transaction()).execute(
      (tx) => work(tx, (text) => tx.executeQuery(CompiledQuery.raw(text))),
    );
  return { root, transaction, close: () => root.destroy().catch(ignore) };
}

/** Kysely asks a statement whether it gives rows, which libsql does not say. */
function withReaderFlag(database) {
  const prepare = (text) => {
    const statement = database.prepare(text);
    return Object.defineProperty(statement, 'reader', { value: statement.columns().length > 0 });
  };
  return { prepare, close: () => database.close() };
}

async function prisma(
  { kind, dsn },
  { models = 'model Org {\n id Int @id\n}', wrap = (adapter) => adapter } = {},
) {
  const { PrismaClient } = require(
    await generatePrismaClient(kind === 'postgres' ? 'postgresql' : kind, models),
  );
  const adapters = {
    sqlite: () => new (require('@prisma/adapter-libsql').PrismaLibSql)({ url: `file:${fileOf(dsn)}` }),
    postgres: () =>
      new (require('@prisma/adapter-pg').PrismaPg)(createPool({ kind, dsn }), { disposeExternalPool: true }),
    mysql: () =>
      new (require('@prisma/adapter-mariadb').PrismaMariaDb)(
        `${dsn}?connectionLimit=${POOL_SIZE}&allowPublicKeyRetrieval=true`,
      ),
  };
  const root = new PrismaClient({
    adapter: wrap(adapters[kind]()),
    transactionOptions: { maxWait: 30_000, timeout: 30_000 },
  });
  const inPascalCase = (words) =>
    words.toLowerCase().replace(/(?:^| )(\w)/g, (_, first) => first.toUpperCase());
  const transaction = (work, isolation) =>
    root.$transaction(
      (tx) =>
        work(tx, async (text) =>
          text.startsWith('SELECT') ? tx.$queryRawUnsafe(text) : tx.$executeRawUnsafe(text),
        ),
      isolation && { isolationLevel: inPascalCase(isolation) },
    );
  return { root, transaction, close: () => root.$disconnect() };
}

/** Generates a client once for each schema and version of Prisma, and gives its folder. */
export async function generatePrismaClient(provider, models) {
  const hash = createHash('sha256').update(models).digest('hex').slice(0, 12);
  const cache = fileURLToPath(new URL('../../../../node_modules/.cache/prisma-clients', import.meta.url));
  const folder = join(cache, `${provider}-${require('prisma/package.json').version}-${hash}`);
  if (existsSync(folder)) return join(folder, 'client');
  await mkdir(cache, { recursive: true });
  const draft = await mkdtemp(join(cache, 'new-'));
  const schema = `generator client {\n provider = "prisma-client-js"\n output = "./client"\n}\ndatasource db {\n provider = "${provider}"\n}\n${models}\n`;
  await writeFile(join(draft, 'schema.prisma'), schema);
  // Prisma would download its engine for migrations unless this names a program, and would look for updates.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
  await promisify(execFile)(process.execPath, [require.resolve('prisma/build/index.js'), 'generate'], {
    cwd: draft,
    env,
  });
  // The client needs the dependencies of @prisma/client, which pnpm keeps beside that package.
  await symlink(
    join(require.resolve('@prisma/client/package.json'), '../../..'),
    join(draft, 'node_modules'),
    'junction',
  );
  // Another test file may have been quicker.
  await rename(draft, folder).catch(() => rm(draft, { recursive: true }));
  return join(folder, 'client');
}

/** pg, mysql2 or libsql, with BEGIN and COMMIT written out. */
function driver({ kind, dsn }) {
  const root = kind === 'sqlite' ? new Database(fileOf(dsn)) : createPool({ kind, dsn });
  const connect = () =>
    kind === 'sqlite'
      ? new Database(fileOf(dsn))
      : kind === 'mysql'
        ? root.promise().getConnection()
        : root.connect();
  async function transaction(work, isolation) {
    const connection = await connect();
    const run = async (text) => (kind === 'sqlite' ? connection.exec(text) : connection.query(text));
    let isBroken = false;
    try {
      if (isolation && kind === 'mysql') await run(`SET TRANSACTION ISOLATION LEVEL ${isolation}`);
      await run(isolation && kind === 'postgres' ? `BEGIN ISOLATION LEVEL ${isolation}` : 'BEGIN');
      const result = await work(connection, run);
      await run('COMMIT');
      return result;
    } catch (error) {
      await run('ROLLBACK').catch(() => (isBroken = true));
      throw error;
    } finally {
      if (kind === 'sqlite') connection.close();
      else connection.release(isBroken);
    }
  }
  return { root, transaction, close: () => (kind === 'sqlite' ? root.close() : endPool(root)) };
}
