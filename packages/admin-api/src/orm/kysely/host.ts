import { notInTransaction, type Host, type Statement } from '../../store/transactions/host.js';
import { hasMethods } from '../shape.js';

interface Connection {
  executeQuery(query: object): Promise<{ rows: unknown[] }>;
}

interface Kysely extends Connection {
  readonly isTransaction: boolean;
  withoutPlugins(): Kysely;
  selectNoFrom(build: (builder: { val(value: number): { as(name: string): unknown } }) => unknown): {
    compile(): { sql: string };
  };
  getExecutor(): { provideConnection<T>(use: (connection: Connection) => Promise<T>): Promise<T> };
}

export function kyselyHost(within: unknown): Host | undefined {
  if (!hasMethods(within, 'selectNoFrom', 'executeQuery', 'withoutPlugins')) return undefined;
  const transaction = within as Kysely;
  if (!transaction.isTransaction)
    throw notInTransaction('pass what db.transaction().execute() gives, and not db');
  // A plugin such as CamelCasePlugin would rename the columns of our rows.
  const plain = transaction.withoutPlugins();
  const { sql: sample } = plain.selectNoFrom((builder) => builder.val(1).as('one')).compile();
  return {
    kind: sample.includes('$1') ? 'postgres' : sample.includes('`') ? 'mysql' : 'sqlite',
    key: transaction,
    query: async (sql, parameters) => (await plain.executeQuery(compiled({ sql, parameters }))).rows,
    sendTogether: (statements) =>
      plain
        .getExecutor()
        .provideConnection((connection) =>
          Promise.allSettled(statements.map((statement) => connection.executeQuery(compiled(statement)))),
        ),
  };
}

/** This is what Kysely's `CompiledQuery.raw()` makes. */
function compiled({ sql, parameters }: Statement): object {
  const query = { kind: 'RawNode', sqlFragments: [sql], parameters: [] };
  return { sql, parameters, query, queryId: { queryId: 'ketone' } };
}
