import { messageOf, quote, warn } from '@ketone/engine/internal/errors';
import type { DataSource } from 'typeorm';
import { applyAdditions, describeAddition, missingAdditions } from './database/additions.js';
import { Database } from './database/database.js';
import { cannotOpen } from './database/failures.js';
import { prepareSchema } from './database/migrations.js';
import { SqlStore, type SqlStoreOptions } from './sql-store.js';
import type { Store } from './store.js';

interface Location {
  readonly dsn: string;
  readonly dataSource: DataSource | undefined;
  readonly tablePrefix: string | undefined;
  readonly migrate: boolean;
}

/** Connects, prepares the tables and loads them. */
export async function startStore(
  { dsn, dataSource, tablePrefix, migrate }: Location,
  settings: SqlStoreOptions,
): Promise<Store> {
  const database = await (dataSource === undefined
    ? Database.open(dsn, tablePrefix)
    : Database.beside(dataSource, tablePrefix));
  try {
    if (dataSource && tablePrefix === undefined) warnOfEntityPrefix(dataSource);
    await prepareSchema(database, migrate);
    await prepareAdditions(database, migrate);
    return await SqlStore.start(database, settings);
  } catch (error) {
    await database.close();
    throw cannotOpen('the store', error);
  }
}

/** Two apps that keep their tables apart with `entityPrefix` would obey each other's policies. */
function warnOfEntityPrefix({ options: { entityPrefix } }: DataSource): void {
  if (!entityPrefix) return;
  warn(
    `The DataSource's entityPrefix ${quote(entityPrefix)} does not apply to Ketone's tables, so every app in this database shares one set of policies. Give openStore() a tablePrefix for a new, empty store of this app's own, or tablePrefix: '' to keep the tables that it uses now`,
  );
}

/** An upgrade must not keep an instance from starting, so it goes on without the additions that it cannot make. */
async function prepareAdditions(database: Database, migrate: boolean): Promise<void> {
  const reason = migrate
    ? await applyAdditions(database).then(() => undefined, messageOf)
    : 'migrate is false';
  const missing = reason === undefined ? [] : await missingAdditions(database);
  if (missing.length === 0) return;
  warn(
    `The database lacks ${missing.map(describeAddition).join(', ')} (${reason}); run "ketone migrate sql <DSN>"`,
  );
}
