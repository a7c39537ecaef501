import { Socket } from 'node:net';
import { KetoneError } from '@ketone/engine';
import { misconfigured } from '@ketone/engine/internal/errors';
import { isObject } from '@ketone/engine/internal/input';
import type { DataSource, DataSourceOptions } from 'typeorm';
import { ANSWER_TIMEOUT_MS, answerOf } from './failures.js';
import { initialize, type DatabaseKind, type Source } from './source.js';

const CLOSE_TIMEOUT_MS = 1000;

const KINDS = new Map<unknown, DatabaseKind>([
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
  ['postgres', 'postgres'],
]);

/** The options that say where to connect, and as whom. Any other could run DDL or the host's own code. */
const CREDENTIALS = ['url', 'host', 'port', 'socketPath', 'username', 'password', 'database', 'ssl'];
const DRIVER_OPTIONS =
  'type driver nativeDriver connectorPackage applicationName charset flags insecureAuth'.split(' ');

interface HostOptions {
  readonly ssl?: unknown;
  readonly replication?: { readonly master: object };
  readonly extra?: { readonly stream?: unknown };
}

/** What mysql2 hands to a function that makes its socket. */
interface MysqlTarget {
  readonly config: { readonly host: string; readonly port: number; readonly socketPath?: string };
}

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
  if (isObject((dataSource.options as HostOptions).extra?.stream)) {
    throw misconfigured(
      "The DataSource's extra.stream must be a function, since the store opens a connection too",
    );
  }
  return { kind, dataSource };
}

/** Connects to the host's primary as the host does, but outside its pool. It never keeps the process alive. */
export async function connectBeside(host: Source): Promise<Source> {
  const { kind } = host;
  const hostOptions = host.dataSource.options as HostOptions;
  const hostStream = hostOptions.extra?.stream as typeof mysqlSocket | undefined;
  const sockets = new Set<Socket>();
  const stream = (target: MysqlTarget): Socket => {
    const socket = hostStream?.(target) ?? (kind === 'mysql' ? mysqlSocket(target) : new Socket());
    sockets.add(socket);
    // The host's own function may give a stream that is no socket.
    if ('unref' in socket) socket.unref();
    return socket.once('close', () => sockets.delete(socket));
  };
  const cut = (): void => sockets.forEach((socket) => socket.destroy());
  const verify = (): void => {
    if (host.dataSource.isInitialized) return;
    cut();
    throw new KetoneError('unavailable', 'The DataSource has been destroyed');
  };

  try {
    const dataSource = await initialize(optionsBeside(kind, hostOptions, stream));
    const close = (): Promise<void> => answerOf(dataSource.destroy(), CLOSE_TIMEOUT_MS).finally(cut);
    return { kind, dataSource, verify, cut, close, reopen: () => connectBeside(host) };
  } catch (error) {
    cut();
    throw error;
  }
}

function optionsBeside(kind: DatabaseKind, host: HostOptions, stream: unknown): DataSourceOptions {
  const shared = { ...pick(host, DRIVER_OPTIONS), ...pick(host.replication?.master ?? host, CREDENTIALS) };
  const own =
    kind === 'mysql'
      ? {
          // With replication on MySQL, TypeORM still takes `ssl` from the top level.
          ssl: host.ssl,
          connectTimeout: ANSWER_TIMEOUT_MS,
          extra: { ...host.extra, stream, connectionLimit: 1, maxIdle: 1, resetOnRelease: false },
        }
      : {
          connectTimeoutMS: ANSWER_TIMEOUT_MS,
          installExtensions: false,
          extra: { ...host.extra, stream, max: 1, min: 0, allowExitOnIdle: true },
        };
  return { ...shared, ...own } as DataSourceOptions;
}

function mysqlSocket({ config: { host, port, socketPath } }: MysqlTarget): Socket {
  return new Socket().connect(socketPath ? { path: socketPath } : { host, port }).setNoDelay();
}

function pick(options: object, names: readonly string[]): object {
  return Object.fromEntries(
    names.filter((name) => name in options).map((name) => [name, Reflect.get(options, name)]),
  );
}
