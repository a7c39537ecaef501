// Writes to each DSN until it is killed, and prints a line for every write that was acknowledged.
import { writeSync } from 'node:fs';
import { openStore } from '../../../dist/store/open-store.js';

process.stdin.on('end', () => process.exit()).resume();

const [round, ...dsns] = process.argv.slice(2);
const stores = await Promise.all(dsns.map((dsn) => openStore({ dsn })));

async function write(store, index) {
  for (let i = 0; ; i++) {
    const id = `${round}-${i}`;
    const roles = [{ id, members: ['a', 'b', 'c'] }];
    await store.import({ version: 1, models: { glob: { roles, policies: [{ id, effect: 'deny' }] } } });
    writeSync(1, `${index} ${id}\n`);
  }
}

await Promise.all(stores.map(write));
