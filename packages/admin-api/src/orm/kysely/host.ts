import { notInTransaction, type Host } from '../../store/transactions/host.js';
import { hasMethods } from '../shape.js';

interface Kysely {
  readonly isTransaction: boolean;
  withoutPlugins(): Kysely;
  selectNoFrom(build: (builder: { val(value: number): { as(name: string): unknown } }) => unknown): {
    compile(): { sql: string };
  };
  executeQuery(query: object): Promise<{ rows: unknown[] }>;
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
    async query(sql, parameters) {
      // This is what Kysely's `CompiledQuery.raw()` makes.
      const query = { kind: 'RawNode', sqlFragments: [sql], parameters: [] };
      return (await plain.executeQuery({ sql, parameters, query, queryId: { queryId: 'ketone' } })).rows;
    },
  };
}
