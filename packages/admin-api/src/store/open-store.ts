import type { EngineOptions } from '@ketone/engine';
import { misconfigured } from '@ketone/engine/internal/errors';
import { checkOptions } from '@ketone/engine/internal/input';
import { ENGINE_OPTIONS, readEngineOptions } from '@ketone/engine/internal/state';
import type { DataSource } from 'typeorm';
import { readTablePrefix } from './database/table-prefix.js';
import type { Retention } from './history.js';
import type { SqlStoreOptions } from './sql-store.js';
import type { Store } from './store.js';

export const DEFAULT_DSN = 'sqlite://./ketone.db';
const DEFAULT_POLL_INTERVAL_MS = 200;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface StoreOptions extends EngineOptions {
  /** `sqlite://path`, `memory`, `mysql://...` or `postgres://...`. The default is the file ./ketone.db. */
  dsn?: string | undefined;
  /** The app's own MySQL or PostgreSQL DataSource, initialized, in place of a DSN. */
  dataSource?: DataSource | undefined;
  /** Goes before the name of each table, so that several stores can share a database: `shop_ketone_documents`. */
  tablePrefix?: string | undefined;
  /** With `false`, no DDL is run, and a database that needs `ketone migrate sql` is refused. */
  migrate?: boolean | undefined;
  /** How often to look for other instances' writes. The default is 200. */
  pollIntervalMs?: number | undefined;
  /** Every check is denied while the last sync is older than this. By default checks go on from memory. */
  maxStaleMs?: number | undefined;
  /** By default the whole history is kept. */
  retention?: Retention | undefined;
}

/**
 * Opens the database, brings its tables up to date and loads every document into `store.engine`.
 *
 * @example
 * const store = await openStore({ dsn: process.env.DSN });
 * await store.glob.roles.addMembers('roles:editor', ['users:ada']);
 */
export async function openStore(options: StoreOptions = {}): Promise<Store> {
  const settings = readSettings(options);
  const { dsn = DEFAULT_DSN, dataSource, migrate = true } = options;
  const tablePrefix =
    options.tablePrefix === undefined ? undefined : readTablePrefix(options.tablePrefix, 'tablePrefix');
  // TypeORM is large, so it is loaded only when a store is opened.
  const { startStore } = await import('./start-store.js');
  return startStore({ dsn, dataSource, tablePrefix, migrate }, settings);
}

function readSettings(options: StoreOptions): SqlStoreOptions {
  const names = [
    'dsn',
    'dataSource',
    'tablePrefix',
    'migrate',
    ...ENGINE_OPTIONS,
    'pollIntervalMs',
    'maxStaleMs',
    'retention',
  ];
  checkOptions(options, 'openStore()', names);
  const { maxStaleMs, retention = {}, migrate = true } = options;
  checkOptions(retention, 'retention', ['maxAgeMs', 'maxChanges']);
  if (options.dsn !== undefined && options.dataSource !== undefined) {
    throw misconfigured('openStore() takes a dsn or a dataSource, not both');
  }
  if (typeof migrate !== 'boolean') throw misconfigured('migrate must be true or false');
  for (const [name, value] of Object.entries({
    pollIntervalMs: options.pollIntervalMs,
    maxStaleMs,
    ...retention,
  })) {
    if (value !== undefined && !(typeof value === 'number' && value > 0)) {
      throw misconfigured(`${name} must be a number above 0`);
    }
  }
  const pollIntervalMs =
    options.pollIntervalMs ?? Math.min(DEFAULT_POLL_INTERVAL_MS, (maxStaleMs ?? Infinity) / 4);
  if (maxStaleMs !== undefined && maxStaleMs <= pollIntervalMs) {
    throw misconfigured(
      'maxStaleMs must be above pollIntervalMs, or checks would be denied between two polls',
    );
  }
  return {
    engine: readEngineOptions(options),
    pollIntervalMs: Math.min(pollIntervalMs, LONGEST_TIMER_MS),
    // A store that never polls follows the database only when it is told to.
    listens: pollIntervalMs !== Infinity,
    maxStaleMs,
    retention,
  };
}
