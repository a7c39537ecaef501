// Replaces the glob policies of a DSN by as many new ones as it is told.
import { openStore } from '../../../dist/store/open-store.js';

const [dsn, count] = process.argv.slice(2);
const store = await openStore({ dsn });
const policies = Array.from({ length: Number(count) }, (_, i) => ({
  id: `new-${i}`,
  description: 'Long enough to overflow the cache of SQLite. '.repeat(10),
  effect: 'deny',
}));
await store.import({ version: 1, models: { glob: { policies } } }, { mode: 'replace' });
await store.close();
