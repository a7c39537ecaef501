import { notInTransaction, onAnotherDatabase, type Host } from '../../store/transactions/host.js';
import { hasMethods } from '../shape.js';

export const PROVIDERS = new Map<unknown, Host['kind']>([
  ['postgresql', 'postgres'],
  ['postgres', 'postgres'],
  ['mysql', 'mysql'],
  ['sqlite', 'sqlite'],
]);

interface Prisma {
  readonly _activeProvider?: string;
  $queryRawUnsafe(statement: string, ...parameters: unknown[]): PromiseLike<unknown>;
  $executeRawUnsafe(statement: string, ...parameters: unknown[]): PromiseLike<unknown>;
  $transaction<T>(work: (inner: Prisma) => Promise<T>): Promise<T>;
}

export function prismaHost(within: unknown): Host | undefined {
  if (!hasMethods(within, '$queryRawUnsafe', '$executeRawUnsafe')) return undefined;
  if (hasMethods(within, '$connect'))
    throw notInTransaction('pass what prisma.$transaction() gives, and not the client');
  const client = within as Prisma;
  const kind = PROVIDERS.get(client._activeProvider);
  if (!kind) throw onAnotherDatabase(`its provider is ${String(client._activeProvider)}`);
  return hostOf(client, kind);
}

function hostOf(client: Prisma, kind: Host['kind']): Host {
  const host: Host = {
    kind,
    key: client,
    query: (statement, parameters, returnsRows) =>
      returnsRows
        ? client.$queryRawUnsafe(statement, ...parameters)
        : client.$executeRawUnsafe(statement, ...parameters),
  };
  if (kind !== 'mysql' || !hasMethods(client, '$transaction')) return host;
  // Prisma prepares every raw statement, and MySQL cannot prepare a SAVEPOINT.
  return { ...host, savepoint: (work) => client.$transaction((inner) => work(hostOf(inner, kind))) };
}
