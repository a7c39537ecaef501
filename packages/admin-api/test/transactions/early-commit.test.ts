import { inspect } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { contentOf } from '../support/documents.js';
import { LIBRARIES, librariesFor } from '../support/host-libraries.mjs';
import { describeStores, NO_POLLING, policy } from '../support/stores.js';

describeStores('A commit that does not await the store', ({ kind, database, open }) => {
  it.each(librariesFor(kind))('stores all of the write or none, with %s', async (library) => {
    const store = await open(NO_POLLING);
    const app = await LIBRARIES[library](database);
    onTestFinished(app.close);

    // Each round commits one statement later, until the call has time to finish.
    let hasFinished = false;
    for (let delay = 0; !hasFinished && delay < 60; delay++) {
      let call;
      let isSaved = false;
      const commit = app.transaction(async (within, run) => {
        const { promise: workHasRun, resolve } = deferred();
        const work = async (tx) => {
          await tx.glob.policies.put(policy(`p${delay}`));
          await tx.glob.roles.addMembers(`r${delay}`, ['ada']);
          resolve();
        };
        call = store.transaction(work, { within }).then(() => (isSaved = true), resolve);
        await workHasRun;
        for (let i = 0; i < delay; i++) {
          await (kind === 'sqlite' ? new Promise(setImmediate) : run('SELECT 1'));
        }
        hasFinished = isSaved;
      });
      await commit.catch((error) => expect(inspect(error)).toMatch(/Await store.transaction|nested/i));
      await call;
    }

    expect(hasFinished).toBe(true);
    await store.sync();
    expect(contentOf((await open(NO_POLLING)).engine)).toEqual(contentOf(store.engine));
    expect(await store.glob.policies.count()).toBe(await store.glob.roles.count());
  });
});

function deferred() {
  let resolve;
  const promise = new Promise((given) => (resolve = given));
  return { promise, resolve };
}
