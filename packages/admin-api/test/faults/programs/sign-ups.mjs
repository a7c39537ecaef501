// Signs up organisations through every library until it is killed. Some sign-ups roll back, whole or to a savepoint.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { openStore } from '../../../dist/store/open-store.js';
import { LIBRARIES, librariesFor } from '../../support/host-libraries.mjs';
import { grant, seededRandom, signUp } from '../../support/sign-ups.mjs';

process.stdin.on('end', () => process.exit()).resume();

const { kind, dsn, seed } = JSON.parse(process.argv[2]);
const store = await openStore({ dsn });
store.on('sync-error', () => undefined);
const random = seededRandom(seed);
let nextId = seed * 1_000_000;

async function attempt(app, id, fate) {
  await app.transaction(async (within, run) => {
    if (fate === 'undone') await run('SAVEPOINT attempt');
    // The app rolls back while the store is still at work.
    if (fate === 'raced')
      await Promise.all([
        grant(store, within, id),
        sleep(random(10)).then(() => run('SELECT no_such_column')),
      ]);
    await signUp(store, id)(within, run);
    if (fate === 'undone') await run('ROLLBACK TO SAVEPOINT attempt');
    if (fate === 'thrown') throw new Error('Rolled back');
  });
  if (fate === 'kept') writeSync(1, `${id}\n`);
}

async function work(app) {
  const fates = ['kept', 'kept', 'kept', 'undone', 'thrown', 'raced'];
  for (;;) {
    await attempt(app, nextId++, fates[random(fates.length)]).catch(() => undefined);
    await sleep(random(20));
  }
}

const apps = await Promise.all(librariesFor(kind).map((name) => LIBRARIES[name]({ kind, dsn })));
await Promise.all(apps.map(work));
