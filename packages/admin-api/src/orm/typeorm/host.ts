import { misconfigured } from '@ketone/engine/internal/errors';
import type { DataSource, EntityManager, EntitySubscriberInterface, QueryRunner } from 'typeorm';
import { allAtOnce, notInTransaction, onAnotherDatabase, type Host } from '../../store/transactions/host.js';
import { hasMethods } from '../shape.js';

const HINT =
  'pass the manager that dataSource.transaction() gives, or a query runner after startTransaction()';

const callbacks = new WeakMap<QueryRunner, Set<() => Promise<void>>>();
const subscriber: EntitySubscriberInterface = {
  async afterTransactionCommit({ queryRunner }) {
    // TypeORM announces a commit for a released savepoint too.
    if (queryRunner.isTransactionActive) return;
    const due = [...(callbacks.get(queryRunner) ?? [])];
    callbacks.delete(queryRunner);
    await Promise.all(due.map((callback) => callback()));
  },
};

export function typeormHost(within: unknown): Host | undefined {
  const isRunner = hasMethods(within, 'startTransaction', 'commitTransaction', 'query');
  if (!isRunner && !hasMethods(within, 'getRepository', 'transaction', 'query')) return undefined;
  const runner = isRunner ? (within as QueryRunner) : (within as EntityManager).queryRunner;
  if (!runner?.isTransactionActive || runner.isReleased) throw notInTransaction(HINT);
  // TypeORM 0.3 calls it `connection`.
  const { dataSource, connection } = runner as { dataSource?: DataSource; connection: DataSource };
  const { options, subscribers } = dataSource ?? connection;
  const query: Host['query'] = (statement, parameters) => runner.query(statement, parameters);
  // TypeORM awaits these subscribers, so one query could overtake another.
  const keepsOrder = !subscribers.some((listener) => 'beforeQuery' in listener);
  return {
    kind: kindOf(options.type),
    key: runner,
    query,
    ...(keepsOrder && { sendTogether: allAtOnce(query) }),
    afterCommit(callback) {
      if (!subscribers.includes(subscriber)) subscribers.push(subscriber);
      callbacks.set(runner, (callbacks.get(runner) ?? new Set<typeof callback>()).add(callback));
    },
  };
}

function kindOf(type: string): Host['kind'] {
  if (type === 'postgres') return type;
  if (type === 'mysql' || type === 'mariadb') return 'mysql';
  if (!/sqlite|sqljs/.test(type)) throw onAnotherDatabase(`its DataSource has the type ${type}`);
  throw misconfigured(
    'within cannot be a TypeORM transaction on SQLite: TypeORM runs all transactions on one connection, where they undo each other. Use libsql with a connection for each transaction',
  );
}
