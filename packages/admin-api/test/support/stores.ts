import { randomBytes } from 'node:crypto';
import { beforeAll, beforeEach, expect, onTestFinished, vi } from 'vitest';
import { describeDatabases } from './databases.js';
import { testStore } from './http.js';

export const TABLES = ['changes', 'documents', 'members', 'migrations', 'revision'].map(
  (name) => `ketone_${name}`,
);

/** A store with these options follows the database only when it writes or is told to sync. */
export const NO_POLLING = { pollIntervalMs: Infinity };

/**
 * Defines a suite for each kind of database, whose tests each find it without Ketone's tables. `suite` gets
 * that `database`, `open` for a store on it that lasts until the test ends, and `create` for another database.
 */
export function describeStores(title, suite, kinds) {
  describeDatabases(
    title,
    (kind, create) => {
      const database = { kind };
      beforeAll(async () => void Object.assign(database, await create()));
      beforeEach(() => dropTables(database));
      suite({ kind, database, create, open: (options) => testStore({ dsn: database.dsn, ...options }) });
    },
    kinds,
  );
}

export async function dropTables({ kind, sql }) {
  for (const names of kind === 'sqlite' ? TABLES : [TABLES.join(', ')])
    await sql(`DROP TABLE IF EXISTS ${names}`);
}

export async function countRows({ sql }, table) {
  return Number((await sql(`SELECT COUNT(*) AS total FROM ${table}`))[0].total);
}

/** A user who may only SELECT from the tables that are there, until the test ends. */
export async function createReader({ kind, name, sql }, passwordStart = '') {
  const username = `ketone_test_${randomBytes(6).toString('hex')}`;
  const password = passwordStart + randomBytes(12).toString('hex');
  await sql(`CREATE USER ${username} ${kind === 'mysql' ? 'IDENTIFIED BY' : 'PASSWORD'} '${password}'`);
  onTestFinished(async () => {
    if (kind === 'postgres') await sql(`DROP OWNED BY ${username}`);
    await sql(`DROP USER ${username}`);
  });
  await sql(
    `GRANT SELECT ON ${kind === 'mysql' ? `${name}.*` : 'ALL TABLES IN SCHEMA public'} TO ${username}`,
  );
  return { username, password };
}

export const READ = { subject: 'users:ada', action: 'read', resource: 'blog_post:1' };

/** A policy that allows `READ`, unless `fields` say otherwise. */
export function policy(id, fields) {
  return {
    id,
    subjects: ['users:ada'],
    actions: ['read'],
    resources: ['blog_post:*'],
    effect: 'allow',
    ...fields,
  };
}

export function mayRead(store) {
  return store.engine.glob.isAllowed(READ);
}

export async function idsOf(collection) {
  return (await collection.list()).map(({ id }) => id);
}

/** Gathers the store's events of one name. */
export function record(store, event) {
  const values = [];
  store.on(event, (value) => values.push(value));
  return values;
}

/** Gathers the revision at which each commit ends, for a store that is the only one to write. */
export function recordCommits(store) {
  const revisions = new Set();
  store.on('change', () => revisions.add(store.status.revision));
  return revisions;
}

/** For each promise, its `value`, or the `code` and `message` of its error. */
export async function outcomesOf(promises) {
  return (await Promise.allSettled(promises)).map(({ value, reason }) =>
    reason ? { code: reason.code, message: reason.message } : { value },
  );
}

/** Keeps process warnings from being printed until the test ends. Gives a function that lists them. */
export function recordWarnings() {
  const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([warning]) => String(warning));
}

/** The error of a promise that must reject. */
export function failureOf(promise) {
  return promise.then(
    () => expect.unreachable('It should have been refused'),
    (error) => error,
  );
}

/** Waits for something that comes by itself, for long enough on a busy machine. */
export function eventually(read) {
  return expect.poll(read, { timeout: 30_000, interval: 20 });
}

export function range(length, create = (i) => i) {
  return Array.from({ length }, (_, i) => create(i));
}
