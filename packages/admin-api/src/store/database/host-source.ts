import { isObject, misconfigured } from '@ketone/engine/internal';
import type { DataSource } from 'typeorm';
import type { DatabaseKind, Source } from './source.js';

const KINDS = new Map<unknown, DatabaseKind>([
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
  ['postgres', 'postgres'],
]);

export function hostSource(dataSource: DataSource): Source {
  if (!isObject(dataSource) || !isObject(dataSource.options))
    throw misconfigured('dataSource must be a TypeORM DataSource');
  const type: string = dataSource.options.type;
  if (/sqlite|sqljs/.test(type)) {
    throw misconfigured(
      "The store cannot share a SQLite DataSource: TypeORM runs all transactions on one connection, where the app's and the store's would undo each other. Give it a file of its own with { dsn: 'sqlite://./ketone.db' }",
    );
  }
  const kind = KINDS.get(type);
  if (!kind)
    throw misconfigured(`A DataSource of type ${type} is not supported; use mysql, mariadb or postgres`);
  if (!dataSource.isInitialized) throw misconfigured('Await dataSource.initialize() before openStore()');
  return { kind, dataSource };
}
