import fc from 'fast-check';
import { EntitySchema } from 'typeorm';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { whereAllowed } from '../../src/orm/typeorm/where-allowed.js';
import { describeDatabases } from '../support/databases.js';
import { STATES, SUBJECT, TEXTS } from '../support/row-filter-cases.js';
import {
  casesFor,
  conditionCases,
  hardCases,
  ownerCases,
  patternCases,
} from '../support/row-filter-cases.js';
import { alone, sampleRows, singleCheck, withDocuments } from '../support/row-filter-checks.js';
import { CASE_BLIND, connect } from '../support/row-filter-source.js';

const SETTINGS = { seed: 6, numRuns: 200, unbiased: true };
const JOINED = { team: 'team.name', tag: 'tag.name' };
const columnsFor = (keys) => Object.fromEntries(keys.map((key) => [key, JOINED[key] ?? `doc.${key}`]));
const pk = { type: Number, primary: true };
const TEAMS = ['a', '7', SUBJECT, null].map((name, i) => ({ pk: i, name }));

function entitiesFor(kind) {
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
    created: { type: Date },
    state: { type: 'simple-enum', enum: STATES },
    uid: kind === 'postgres' ? { type: 'uuid' } : { type: 'varchar', length: 36 },
  };
  const nullable = Object.entries(columns).map(([name, column]) => [name, { ...column, nullable: true }]);
  const named = { pk, name: { type: String, nullable: true } };
  return [
    {
      name: 'doc',
      columns: { pk, ...Object.fromEntries(nullable) },
      relations: {
        team: { type: 'many-to-one', target: 'team' },
        tags: { type: 'one-to-many', target: 'tag', inverseSide: 'doc' },
      },
    },
    { name: 'team', columns: named },
    { name: 'tag', columns: named, relations: { doc: { type: 'many-to-one', target: 'doc' } } },
  ].map((options) => new EntitySchema(options));
}

const factsOf = (row) => ({ ...row, team: row.team?.name ?? null, tag: row.tags.map(({ name }) => name) });

describeDatabases('A row filter selects the rows that single checks allow', (kind, create) => {
  let source, rows;
  beforeAll(async () => {
    source = await connect(await create(), entitiesFor(kind));
    await source.getRepository('team').insert(TEAMS);
    await source.getRepository('doc').insert(sampleRows(TEAMS));
    const tags = TEXTS.map((name, i) => ({ pk: i, name, doc: { pk: i % 20 } }));
    await source.getRepository('tag').insert(tags);
    rows = await source
      .getRepository('doc')
      .find({ relations: { team: true, tags: true }, order: { pk: 'ASC' } });
  });
  afterAll(() => source.destroy());

  /** Fails if too few cases divide the rows, since all or none is easy to get right. */
  async function compareAll(
    cases,
    prepare,
    { runs = SETTINGS.numRuns, mayThrow = false, share = 1 / 10 } = {},
  ) {
    let divided = 0;
    const property = fc.asyncProperty(cases, async (given) => {
      const { model, request, columns } = prepare(given);
      const query = source.getRepository('doc').createQueryBuilder('doc').select('doc.pk').orderBy('doc.pk');
      query.leftJoin('doc.team', 'team').leftJoin('doc.tags', 'tag');
      try {
        whereAllowed(query, model.filter(request), columns);
      } catch (error) {
        if (mayThrow && error.code === 'unsupported_filter') return;
        throw error;
      }
      const found = await query.getMany();
      const properties = { x: columns.x?.slice('doc.'.length), y: columns.y?.slice('doc.'.length) };
      const answers = rows.map((row) => singleCheck(model, request, factsOf(row), properties));
      const expected = rows.filter((_, i) => answers[i]);
      expect(found.map(({ pk }) => pk)).toEqual(expected.map(({ pk }) => pk));
      if (answers.includes(true) && answers.includes(false)) divided++;
    });
    await fc.assert(property, { ...SETTINGS, numRuns: runs });
    expect(divided).toBeGreaterThan(runs * share);
  }

  test.each(['exact', 'glob', 'regex', 'acl', 'rbac'])('in the model %s', (name) =>
    compareAll(casesFor(name), ({ documents, template: { resource, x, y }, context, unknown, strict }) => {
      const model = withDocuments(name, documents, strict);
      const request = { subject: SUBJECT, action: 'read', resource, context, unknown, roles: ['claimed'] };
      return { model, request, columns: { ...columnsFor(unknown), x: `doc.${x}`, y: `doc.${y}` } };
    }),
  );

  test.each(['glob', 'regex'])('under any one %s pattern on an allow or a deny', (name) =>
    compareAll(
      patternCases(name),
      ({ policy, template: { resource, x, y } }) => ({
        model: alone(name, policy),
        request: { subject: SUBJECT, action: 'read', resource, unknown: [] },
        columns: { x: `doc.${x}`, y: `doc.${y}` },
      }),
      { runs: 2 * SETTINGS.numRuns },
    ),
  );

  describe.each([false, true])('with strict: %s', (strict) => {
    const prepare = ({ policy, context, subject, unknown }) => ({
      model: alone('glob', policy, { subject, strict }),
      request: { subject, action: 'read', resource: 'doc:{x}', context, unknown },
      columns: { ...columnsFor(unknown), x: 'doc.title' },
    });

    test('or throws, on times in either unit and on numbers in text', () => {
      const [seconds, moment] = [1_700_000_000, new Date(1_700_000_000_000)];
      const cases = fc.record({
        op: fc.constantFrom('eq', 'ne', 'lt', 'lte', 'gt', 'gte'),
        column: fc.constantFrom('score', 'score', 'big', 'title', 'level'),
        known: fc.constantFrom({ now: moment }, { time: seconds }, { limit: '10' }),
        effect: fc.constantFrom('allow', 'deny'),
      });
      const compared = ({ op, column, known, effect }) => {
        const options = { op, ref: Object.keys(known)[0] };
        const policy = { effect, conditions: { [column]: { type: 'CompareCondition', options } } };
        return prepare({ policy, context: known, subject: SUBJECT, unknown: [column] });
      };
      return compareAll(cases, compared, { runs: 100, mayThrow: true });
    });

    test('under any conditions on an allow or a deny', () =>
      compareAll(conditionCases, prepare, { runs: 2 * SETTINGS.numRuns }));

    test('under an owner of any type, for subjects that are numbers too', () =>
      compareAll(ownerCases, prepare, { runs: SETTINGS.numRuns / 2 }));

    test('or throws, on dates, to-many joins and conditions that SQL cannot say', () =>
      compareAll(hardCases, prepare, { mayThrow: true, share: 1 / 25 }));
  });
});
