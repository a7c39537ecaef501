import { whereAllowed } from '@ketone/admin-api/sql';
import { Engine } from '@ketone/engine';
import { defineResource, permissions } from '@ketone/middleware';
import express from 'express';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { serve, signIn } from '../../../middleware/test/support/app.js';
import { describeDatabases } from '../support/databases.js';
import { useLibraries } from '../support/filter-libraries.js';
import { INTEGERS, UUIDS } from '../support/row-filter-cases.js';

const SCHEMA = `model
  schema 1.1
type user
type project
  relations
    define viewer: [user]
    define blocked: [user]
type doc
  relations
    define project: [project]
    define owner: [user]
    define viewer: [user]
    define blocked: [user] or blocked from project
    define read: (owner or viewer or viewer from project) but not blocked`;

/** The values that the table has, in spellings that its collations confuse. */
const WORDS = ['a', 'A', 'ä', 'ab', 'aB', '7', '07', '%', "'"];
const IDS = { '{pk:int}': [1, 2, 3, 40, 50], '{uid:uuid}': UUIDS, '{title}': WORDS };
const PROJECTS = { '{level:int}': INTEGERS, '{uid}': UUIDS, '{owner}': WORDS };
const entryOf = (object) => fc.constantFrom(...Object.entries(object));

async function requestOf(subject, options) {
  let request;
  const { status } = await serve(express, (app, handler) =>
    app.use(signIn, permissions({ ...options, subject: () => subject }), (req, res) =>
      handler((request = req), res),
    ),
  );
  expect(await status('/', 'somebody')).toBe(200);
  return request;
}

describeDatabases('With defineResource, every library lists what req.can allows', (kind, create) => {
  const libraries = useLibraries(kind, create);

  async function compare(req, options) {
    const resource = defineResource(options);
    const filter = req.rowFilter('doc.read', { resource });
    const names = Array.from(JSON.stringify(options).matchAll(/\{(\w+)/g), ([, name]) => name);
    let isDivided = false;
    for (const { name, rows, select, knowsTypes } of libraries) {
      const allowed = rows.filter((row) => req.can('doc.read', { resource: resource.of(row) }));
      const properties = knowsTypes ? undefined : Object.fromEntries(names.map((one) => [one, one]));
      expect(await select(filter, properties), name).toEqual(allowed.map(({ pk }) => pk));
      isDivided = allowed.length > 0 && allowed.length < rows.length;
    }
    return isDivided;
  }

  test('with shares, a parent and an owner in the row, and blocks', async () => {
    const cases = fc.tuple(entryOf(IDS), entryOf(PROJECTS)).chain(([[id, ids], [project, projects]]) => {
      const named = (type, values) => fc.constantFrom(...values.map((value) => `${type}:${value}`));
      const tuple = fc.record({
        relation: fc.constantFrom('viewer', 'viewer', 'blocked'),
        resource: fc.oneof(named('doc', ids), named('project', projects)),
      });
      return fc.record({
        options: fc.constantFrom('{owner}', '{rank}').map((owner) => ({
          name: `doc:${id}`,
          columns: { project: `project:${project}`, owner: `user:${owner}` },
        })),
        subject: named('user', ['a', '7', '07']),
        tuples: fc.array(tuple, { minLength: 2, maxLength: 8 }),
      });
    });
    let divided = 0;
    for (const { options, subject, tuples } of fc.sample(cases, { seed: 3, numRuns: 16, unbiased: true })) {
      const engine = new Engine();
      engine.relations.schemas.put({ id: 'app', text: SCHEMA, columns: ['doc#project', 'doc#owner'] });
      for (const tuple of tuples) engine.relations.tuples.put({ subject, ...tuple });
      if (await compare(await requestOf(subject, { engine, model: 'relations' }), options)) divided++;
    }
    expect(divided).toBeGreaterThan(12);
  });

  test.each([false, true])("a row's 1 and 0 are booleans, with strict: %s", async (strict) => {
    const { run } = libraries.find(({ name }) => name === 'driver');
    const rows = await run('SELECT pk, flag, level FROM docs ORDER BY pk');
    const resource = defineResource({ name: 'doc:{pk:int}', context: { flag: '{flag}', level: '{level}' } });
    const conditions = [
      { type: 'BooleanCondition', options: { value: true } },
      { type: 'CompareCondition', options: { op: 'ne', value: false } },
      { type: 'CompareCondition', options: { op: 'in', value: [true] } },
    ];
    for (const condition of conditions) {
      for (const [key, effect] of ['flag', 'level'].flatMap((one) => [
        [one, 'allow'],
        [one, 'deny'],
      ])) {
        const engine = new Engine({ strict });
        const policy = { subjects: ['*:*'], actions: ['read'], resources: ['doc:*'] };
        if (effect === 'deny') engine.glob.policies.put({ ...policy, effect: 'allow' });
        engine.glob.policies.put({ ...policy, effect, conditions: { [key]: condition } });
        const req = await requestOf('user:a', { engine });
        const can = (row) => req.can('doc.read', { resource: resource.of(row) });
        const answers = [1, 1n, 0, 0n].map((value) => can({ ...rows[0], [key]: value }));
        expect(answers).toEqual([true, true, false, false].map((holds) => holds === (effect === 'allow')));
        for (const flag of kind === 'postgres' ? ['boolean'] : ['boolean', 'integer']) {
          const filter = req.rowFilter('doc.read', { resource });
          const options = { database: kind, columns: { flag, level: 'integer' } };
          const { from, values } = whereAllowed('docs', filter, options);
          expect(await run(`SELECT pk, flag, level FROM ${from} ORDER BY pk`, values)).toEqual(
            rows.filter(can),
          );
        }
      }
    }
  });

  test.runIf(kind === 'mysql')("a timeZone that is not the driver's fails the query", async () => {
    const engine = new Engine();
    const conditions = { created: { type: 'TimeInterval', options: { after: 7 } } };
    // So many that the other values are written into the SQL.
    const resources = Array.from({ length: 600 }, (_, pk) => `doc:${pk}`);
    engine.glob.policies.put({
      subjects: ['*:*'],
      actions: ['read'],
      resources,
      effect: 'allow',
      conditions,
    });
    const resource = defineResource({ name: 'doc:{pk:int}', context: { created: '{created}' } });
    const filter = (await requestOf('user:a', { engine })).rowFilter('doc.read', { resource });
    const columns = { created: { type: 'date', timeZone: '+00:30' } };
    const { from, values } = whereAllowed('docs', filter, { database: kind, columns });
    const library = (wanted) => libraries.find(({ name }) => name === wanted);
    const text = `SELECT pk FROM ${from}`;
    await expect(library('driver').run(text, values)).rejects.toThrow('timeZone');
    await expect(library('knex').root.raw(text, values)).rejects.toThrow(/out of range.*timeZone/);
  });

  test.each([false, true])(
    'with an owner, a boolean and a date under policies, and strict: %s',
    async (strict) => {
      const engine = new Engine({ strict });
      const put = (effect, conditions) =>
        engine.glob.policies.put({
          subjects: ['*:*'],
          actions: ['read'],
          resources: ['doc:*'],
          effect,
          conditions,
        });
      put('allow', { author: { type: 'EqualsSubjectCondition' } });
      put('allow', { since: { type: 'CompareCondition', options: { op: 'gt', value: 1_800_000_000 } } });
      put('deny', { locked: { type: 'BooleanCondition', options: { value: true } } });
      const context = {
        author: 'user:{owner}',
        locked: '{flag}',
        since: kind === 'sqlite' ? '{stamp}' : '{created}',
      };
      const req = await requestOf('user:a', { engine });
      for (const id of Object.keys(IDS))
        expect(await compare(req, { name: `doc:${id}`, context })).toBe(true);
    },
  );
});
