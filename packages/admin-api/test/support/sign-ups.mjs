// An app whose every organisation must have exactly one owner. A program that the tests start and kill uses it too.

export const SCHEMA = {
  id: 'app',
  text: 'model\n  schema 1.1\ntype user\ntype org\n  relations\n    define owner: [user]\n',
};

export const ownerOf = (id) => ({ subject: `user:${id}`, relation: 'owner', resource: `org:${id}` });

export async function createOrgsTable({ sql }) {
  await sql('DROP TABLE IF EXISTS orgs');
  await sql('CREATE TABLE orgs (id integer PRIMARY KEY)');
}

/** Makes two calls, of which the second depends on the first. */
export async function grant(store, within, id) {
  await store.transaction((tx) => tx.relations.tuples.put(ownerOf(id)), { within });
  await store.transaction(
    async (tx) => {
      const [{ subject }] = await tx.relations.tuples.list({ resource: `org:${id}` });
      await tx.rbac.roles.addMembers('customers', [subject]);
    },
    { within },
  );
}

/** The work of a sign-up. The grant comes first, so that it is the store that waits for SQLite's lock. */
export function signUp(store, id) {
  return async (within, run) => {
    await grant(store, within, id);
    await run(`INSERT INTO orgs VALUES (${id})`);
  };
}

const sorted = (ids) => ids.map(Number).sort((a, b) => a - b);

export async function orgIds({ sql }) {
  return sorted((await sql('SELECT id FROM orgs')).map(({ id }) => id));
}

/** The organisations that an instance has granted, by each of the two calls. */
export function grantedIds({ engine }) {
  const idOf = (name) => name.split(':')[1];
  return {
    owners: sorted(engine.relations.tuples.list().map(({ resource }) => idOf(resource))),
    customers: sorted((engine.rbac.roles.get('customers')?.members ?? []).map(idOf)),
  };
}

/** Gives a function for whole numbers below a bound, by the Park-Miller generator. */
export function seededRandom(seed) {
  let state = seed;
  return (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
}
