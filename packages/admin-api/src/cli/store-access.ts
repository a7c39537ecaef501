import { existsSync } from 'node:fs';
import { misconfigured } from '@ketone/engine/internal/errors';
import { IN_MEMORY, parseDsn } from '../store/database/dsn.js';
import { SchemaBehind } from '../store/database/migrations.js';
import { openStore, type StoreOptions } from '../store/open-store.js';
import type { Store } from '../store/store.js';
import { withProgress } from './terminal.js';

/** What a command does to the store. Only `write` creates a file or tables. */
export type Purpose = 'read' | 'dry-run' | 'write';

/** Names a database without its credentials. */
export function describeDsn(dsn: string): string {
  const address = parseDsn(dsn);
  if (address.kind !== 'sqlite') {
    return `the ${address.kind} database ${address.database} at ${address.host}:${address.port}`;
  }
  return isMemory(dsn) ? 'a store in memory' : `the SQLite file ${address.path}`;
}

function isMemory(dsn: string): boolean {
  const address = parseDsn(dsn);
  return address.kind === 'sqlite' && address.path === IN_MEMORY;
}

export async function withStore<T>(
  dsn: string,
  purpose: Purpose,
  work: (store: Store) => Promise<T>,
  options: StoreOptions = {},
): Promise<T> {
  const store = await withProgress('Loading the store', () => open(dsn, purpose, options));
  try {
    // The command's own calls report a failure.
    return await work(store.on('sync-error', () => undefined));
  } finally {
    await store.close();
  }
}

async function open(dsn: string, purpose: Purpose, options: StoreOptions): Promise<Store> {
  if (purpose === 'write') {
    if (!isMemory(dsn)) return openStore({ ...options, dsn });
    throw misconfigured('The DSN "memory" keeps nothing once this command ends; give another with --dsn');
  }
  const store = await openExisting(dsn, options);
  if (store) return store;
  if (purpose === 'dry-run') return openStore({ ...options, dsn: 'memory' });
  throw misconfigured(
    `There is no Ketone data in ${describeDsn(dsn)}; name the store with --dsn or --endpoint`,
  );
}

async function openExisting(dsn: string, options: StoreOptions): Promise<Store | undefined> {
  const address = parseDsn(dsn);
  if (address.kind === 'sqlite' && !existsSync(address.path)) return undefined;
  return openStore({ ...options, dsn, migrate: false }).catch((error: unknown) => {
    if (error instanceof SchemaBehind && error.version === 0) return undefined;
    throw error;
  });
}
