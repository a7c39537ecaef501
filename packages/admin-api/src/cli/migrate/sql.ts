import { misconfigured } from '@ketone/engine/internal/errors';
import { applyAdditions } from '../../store/database/additions.js';
import { Database } from '../../store/database/database.js';
import { prepareSchema } from '../../store/database/migrations.js';
import { loadConfig, tablePrefixOf, type StoreFlags } from '../config/load.js';
import { describeDsn } from '../store-access.js';
import { say, withProgress } from '../terminal.js';

export interface MigrateSqlOptions extends StoreFlags {
  readFromEnv?: boolean;
}

export async function migrateSql(given: string | undefined, options: MigrateSqlOptions): Promise<void> {
  if ((given === undefined) === !options.readFromEnv) {
    throw misconfigured('Give either a DSN, or -e to take it from the environment or the config');
  }
  const config = await loadConfig(options);
  const dsn = given ?? config.dsn;
  if (dsn === undefined) throw misconfigured('-e found no DSN; set DSN, or dsn in the file of --config');
  await withProgress('Migrating', async () => {
    const database = await Database.open(dsn, tablePrefixOf(options, config));
    try {
      await prepareSchema(database, true);
      await applyAdditions(database);
    } finally {
      await database.close();
    }
  });
  say(`Ketone's tables in ${describeDsn(dsn)} are up to date.`);
}
