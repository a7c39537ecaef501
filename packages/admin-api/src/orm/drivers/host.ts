import { allAtOnce, needsLibsql, notInTransaction, type Host } from '../../store/transactions/host.js';
import { hasMethods } from '../shape.js';

interface PgClient {
  query(statement: string, parameters: unknown[]): Promise<{ rows: unknown[] }>;
}

interface MysqlConnection {
  query(options: object, parameters: unknown[], done: (error: Error | null, rows: unknown) => void): void;
}

interface LibsqlDatabase {
  prepare(statement: string): Record<'all' | 'run', (parameters: unknown[]) => unknown>;
  exec(statement: string): unknown;
}

interface LibsqlTransaction {
  execute(statement: { sql: string; args: unknown[] }): Promise<{ rows: unknown[] }>;
  executeMultiple(statements: string): Promise<void>;
}

/** A connection of pg, mysql2 or libsql, or a transaction of @libsql/client. */
export function driverHost(within: unknown): Host | undefined {
  const isPool =
    hasMethods(within, 'getConnection') ||
    (hasMethods(within, 'connect', 'query') && 'totalCount' in (within as object));
  if (isPool) throw notInTransaction('it is a pool; pass the connection on which you began the transaction');
  if (hasMethods(within, 'query', 'escapeLiteral')) return pgHost(within as PgClient);
  if (hasMethods(within, 'query', 'beginTransaction', 'unprepare')) {
    // The connection of mysql2/promise wraps one that takes callbacks.
    const { connection } = within as { connection?: unknown };
    return mysqlHost((hasMethods(connection, 'query') ? connection : within) as MysqlConnection);
  }
  if (hasMethods(within, 'prepare', 'exec')) {
    if (!hasMethods(within, 'sync')) throw needsLibsql();
    return libsqlHost(within as LibsqlDatabase);
  }
  if (!hasMethods(within, 'execute', 'executeMultiple')) return undefined;
  if (!hasMethods(within, 'commit'))
    throw notInTransaction('pass what client.transaction() gives, and not the client');
  return libsqlClientHost(within as LibsqlTransaction);
}

function pgHost(client: PgClient): Host {
  return {
    kind: 'postgres',
    key: client,
    query: async (statement, parameters) => (await client.query(statement, parameters)).rows,
  };
}

function mysqlHost(connection: MysqlConnection): Host {
  const query: Host['query'] = (sql, parameters) =>
    new Promise((resolve, reject) => {
      const options = { sql, rowsAsArray: false, nestTables: false };
      connection.query(options, parameters, (error, rows) => (error ? reject(error) : resolve(rows)));
    });
  return { kind: 'mysql', key: connection, query, sendTogether: allAtOnce(query) };
}

function libsqlHost(database: LibsqlDatabase): Host {
  const query: Host['query'] = async (statement, parameters, returnsRows) => {
    // libsql/promise prepares asynchronously.
    const prepared = await Promise.resolve(database.prepare(statement));
    return returnsRows ? prepared.all(parameters) : prepared.run(parameters);
  };
  return { kind: 'sqlite', key: database, query, exec: (statement) => database.exec(statement) };
}

function libsqlClientHost(transaction: LibsqlTransaction): Host {
  return {
    kind: 'sqlite',
    key: transaction,
    query: async (sql, args) => (await transaction.execute({ sql, args })).rows,
    exec: (statement) => transaction.executeMultiple(statement),
  };
}
