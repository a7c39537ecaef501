import { DEFAULT_DSN } from '../store/open-store.js';
import { loadConfig, tablePrefixOf, type StoreFlags } from './config/load.js';
import { describeDsn, withStore } from './store-access.js';
import { counted, print, say, toJson, withProgress } from './terminal.js';

export async function deleteExpired(options: StoreFlags & { dsn?: string }): Promise<void> {
  const config = await loadConfig(options);
  const dsn = options.dsn ?? config.dsn ?? DEFAULT_DSN;
  const deleted = await withStore(
    dsn,
    // Unlike `write`, this creates no database where a mistyped DSN names none.
    'read',
    (store) =>
      withProgress('Deleting', () =>
        store.relations.tuples.deleteExpired({ actor: 'ketone delete-expired' }),
      ),
    { strict: config.strict, tablePrefix: tablePrefixOf(options, config) },
  );
  print(toJson({ deleted }));
  say(`Deleted ${counted(deleted, 'expired tuple')} from ${describeDsn(dsn)}.`);
}
