import { Engine } from '@ketone/engine';
import fc from 'fast-check';
import { EntitySchema } from 'typeorm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { whereAllowed } from '../../src/store/row-filter/where-allowed.js';
import { describeDatabases } from '../support/databases.js';
import {
  BIGINTS,
  DOUBLES,
  INTEGERS,
  KEYS,
  STATES,
  SUBJECT,
  TEXTS,
  UUIDS,
} from '../support/row-filter-cases.js';
import { casesFor, conditionCases, patternCases } from '../support/row-filter-cases.js';
import { CASE_BLIND, connect } from '../support/row-filter-source.js';

const SETTINGS = { seed: 6, numRuns: 200, unbiased: true };
const COLLECTIONS = { exact: 'policies', glob: 'policies', regex: 'policies', acl: 'entries', rbac: 'roles' };
const KEY_COLUMNS = Object.fromEntries(KEYS.map((key) => [key, `doc.${key}`]));

function entityFor(kind) {
  const columns = {
    title: { type: 'varchar', length: 60, collation: CASE_BLIND[kind], name: 'the_title' },
    owner: { type: kind === 'postgres' ? 'citext' : 'text' },
    code: { type: kind === 'sqlite' ? 'character' : 'char', length: 4 },
    level: { type: Number },
    rank: { type: 'int' },
    big: { type: 'bigint' },
    score: { type: 'double precision' },
    flag: { type: Boolean },
    pinned: { type: 'boolean' },
    state: { type: 'simple-enum', enum: STATES },
    uid: kind === 'postgres' ? { type: 'uuid' } : { type: 'varchar', length: 36 },
  };
  const nullable = Object.entries(columns).map(([name, column]) => [name, { ...column, nullable: true }]);
  return new EntitySchema({
    name: 'doc',
    columns: { pk: { type: Number, primary: true }, ...Object.fromEntries(nullable) },
  });
}

function sampleRows() {
  const orNull = (values) => fc.option(fc.constantFrom(...values), { freq: 8 });
  const row = fc.record({
    owner: orNull([...TEXTS, SUBJECT, SUBJECT, '', '', 'a', 'a']),
    code: orNull(TEXTS.filter((text) => text.length <= 4)),
    level: orNull(INTEGERS),
    rank: orNull(INTEGERS),
    big: orNull(BIGINTS),
    score: orNull(DOUBLES),
    flag: orNull([true, false]),
    pinned: orNull([true, false]),
    state: orNull(STATES),
    uid: orNull(UUIDS),
  });
  const titles = [...TEXTS, null];
  const rows = fc.sample(row, { seed: 1, numRuns: 3 * titles.length, unbiased: true });
  return rows.map((values, pk) => ({ ...values, pk, title: titles[pk % titles.length] }));
}

/** The answer for one row, as an app that has loaded it would ask, or none if it has no resource. */
function singleCheck(model, { unknown, ...request }, columns, row) {
  let exists = true;
  const resource = request.resource.replace(/\{(\w)(:int)?\}/g, (_, name, integer) => {
    const value = row[columns[name].slice('doc.'.length)];
    if (value === null || (integer && !/^(0|-?[1-9]\d*)$/.test(String(value)))) exists = false;
    return String(value);
  });
  const context = { ...request.context };
  for (const key of unknown) context[key] = row[key] ?? undefined;
  return exists ? model.isAllowed({ ...request, resource, context }) : undefined;
}

describeDatabases('A row filter selects the rows that single checks allow', (kind, create) => {
  let source, rows;
  beforeAll(async () => {
    source = await connect(await create(), [entityFor(kind)]);
    await source.getRepository('doc').insert(sampleRows());
    rows = await source.getRepository('doc').find({ order: { pk: 'ASC' } });
  });
  afterAll(() => source.destroy());

  /** Fails if too few cases divide the rows, since all or none is easy to get right. */
  async function compareAll(cases, prepare, runs = SETTINGS.numRuns) {
    let divided = 0;
    const property = fc.asyncProperty(cases, async (given) => {
      const { model, request, columns } = prepare(given);
      const query = source.getRepository('doc').createQueryBuilder('doc').select('doc.pk').orderBy('doc.pk');
      const found = await whereAllowed(query, model.filter(request), columns).getMany();
      const answers = rows.map((row) => singleCheck(model, request, columns, row));
      const expected = rows.filter((_, i) => answers[i]);
      expect(found.map(({ pk }) => pk)).toEqual(expected.map(({ pk }) => pk));
      if (answers.includes(true) && answers.includes(false)) divided++;
    });
    await fc.assert(property, { ...SETTINGS, numRuns: runs });
    expect(divided).toBeGreaterThan(runs / 10);
  }

  test.each(Object.keys(COLLECTIONS))('in the model %s', (name) =>
    compareAll(casesFor(name), ({ documents, template: { resource, x, y }, context, unknown }) => {
      const model = new Engine()[name];
      for (const document of documents) model[COLLECTIONS[name]].put(document);
      model.roles?.put({ id: 'staff', members: [SUBJECT] });
      const request = { subject: SUBJECT, action: 'read', resource, context, unknown, roles: ['claimed'] };
      return { model, request, columns: { ...KEY_COLUMNS, x: `doc.${x}`, y: `doc.${y}` } };
    }),
  );

  /** One policy decides alone, so that no other hides a wrong answer. */
  function alone(name, policy) {
    const model = new Engine()[name];
    const everything = {
      subjects: [SUBJECT],
      actions: ['read'],
      resources: [name === 'glob' ? '**' : '<[^¬]*>'],
    };
    model.policies.put({ ...everything, ...policy });
    if (policy.effect === 'deny') model.policies.put({ ...everything, effect: 'allow' });
    return model;
  }

  test.each(['glob', 'regex'])('under any one %s pattern on an allow or a deny', (name) =>
    compareAll(
      patternCases(name),
      ({ policy, template: { resource, x, y } }) => ({
        model: alone(name, policy),
        request: { subject: SUBJECT, action: 'read', resource, unknown: [] },
        columns: { x: `doc.${x}`, y: `doc.${y}` },
      }),
      2 * SETTINGS.numRuns,
    ),
  );

  test('under any conditions on an allow or a deny', () =>
    compareAll(
      conditionCases,
      ({ policy, context }) => ({
        model: alone('glob', policy),
        request: { subject: SUBJECT, action: 'read', resource: 'doc:{x}', context, unknown: KEYS },
        columns: { ...KEY_COLUMNS, x: 'doc.title' },
      }),
      3 * SETTINGS.numRuns,
    ));
});
