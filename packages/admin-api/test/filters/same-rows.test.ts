import { Engine } from '@ketone/engine';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { describeDatabases } from '../support/databases.js';
import { useLibraries } from '../support/filter-libraries.js';
import { WALL_TIMES, ZONE } from '../support/filter-table.js';
import {
  SUBJECT,
  TEXTS,
  UUIDS,
  casesFor,
  conditionCases,
  ownerCases,
  patternCases,
  timeCases,
} from '../support/row-filter-cases.js';
import { alone, singleCheck, withDocuments } from '../support/row-filter-checks.js';

vi.stubEnv('TZ', ZONE);

const RUNS = 40 * Number(process.env.FUZZ ?? 1);
const SEED = Number(process.env.FUZZ_SEED ?? 6);
const own = (keys) => Object.fromEntries(keys.map((key) => [key, key]));
const range = (length, map) => Array.from({ length }, (_, i) => map(i));

describeDatabases('Every library selects the rows that single checks allow', (kind, create) => {
  const libraries = useLibraries(kind, create);

  /** Gives the share of the libraries in which some rows are allowed and some are not. */
  async function compare({ filter, properties, isAllowed, mayThrow }) {
    const divided = await Promise.all(
      libraries.map(async ({ name, rows, select }) => {
        const found = await select(filter, properties).catch((error) => {
          if (error.code !== 'unsupported_filter' || !mayThrow?.test(error.message)) throw error;
        });
        if (!found) return false;
        const answers = rows.map(isAllowed);
        expect(found, name).toEqual(rows.filter((_, i) => answers[i]).map(({ pk }) => pk));
        return answers.includes(true) && answers.includes(false);
      }),
    );
    return divided.filter(Boolean).length / libraries.length;
  }

  /** Fails if too few cases divide the rows, since all or none is easy to get right. */
  async function compareAll(cases, prepare, numRuns = RUNS) {
    let divided = 0;
    const property = fc.asyncProperty(
      cases,
      async (given) => void (divided += await compare(prepare(given))),
    );
    await fc.assert(property, { seed: SEED, numRuns, unbiased: true, endOnFailure: true });
    expect(divided).toBeGreaterThan(numRuns / 12);
  }

  function asking(model, request, placeholders, mayThrow) {
    const whole = { subject: SUBJECT, action: 'read', ...request };
    return {
      filter: model.filter(whole),
      properties: { ...own(request.unknown ?? []), ...placeholders },
      isAllowed: (row) => singleCheck(model, whole, row, placeholders),
      mayThrow,
    };
  }

  /** A library that knows no types is not told those of the text columns. */
  const UNTYPED = /needs a type/;
  const underOnePolicy =
    (mayThrow) =>
    ([{ policy, context, subject, unknown }, strict]) =>
      asking(
        alone('glob', policy, { subject, strict }),
        { subject, resource: 'doc:{x}', context, unknown },
        { x: 'pk' },
        mayThrow,
      );

  test('under many policies', () =>
    compareAll(casesFor('glob'), ({ documents, template: { resource, x, y }, context, unknown, strict }) =>
      asking(
        withDocuments('glob', documents, strict),
        { resource, context, unknown, roles: ['claimed'] },
        { x, y },
        UNTYPED,
      ),
    ));

  test('under any one pattern', () =>
    compareAll(
      fc.constantFrom('glob', 'regex').chain((name) => fc.tuple(fc.constant(name), patternCases(name))),
      ([
        name,
        {
          policy,
          template: { resource, x, y },
        },
      ]) => asking(alone(name, policy), { resource }, { x, y }),
    ));

  test('under any conditions', () =>
    compareAll(fc.tuple(conditionCases, fc.boolean()), underOnePolicy(UNTYPED), 2 * RUNS));

  test('under an owner of any type', () => compareAll(fc.tuple(ownerCases, fc.boolean()), underOnePolicy()));

  test('under conditions on dates, in a zone whose clocks change', () => {
    const moments = WALL_TIMES.flatMap((wall) => [
      wall,
      `${wall}Z`,
      wall.slice(0, 10),
      `${wall.slice(0, 10)} 00:00`,
    ]);
    const cases = timeCases(
      ['created', 'created', 'stamp', 'day'],
      moments.map((text) => Date.parse(text) / 1000),
    );
    return compareAll(fc.tuple(cases, fc.boolean()), underOnePolicy(), 2 * RUNS);
  });

  test('under conditions on a bigint', () => {
    const cases = timeCases(['big'], [0, 7, 2 ** 31, Number.MAX_SAFE_INTEGER]);
    return compareAll(fc.tuple(cases, fc.boolean()), underOnePolicy(/gets as a string/), RUNS / 2);
  });

  test.each([
    ['pk', 600, (i) => 2 * i],
    ['uid', 600, (i) => (i === 0 ? UUIDS[0] : UUIDS[1].slice(0, -4) + String(1000 + i))],
    ['title', 600, (i) => TEXTS[2 * i] ?? `it's "${i}" \\ ?`],
    ['team', 600, (i) => TEXTS[2 * i] ?? `t${i}`],
  ])('with so many ids in %s that they are written into the SQL', async (x, count, id) => {
    const ids = range(count, (i) => String(id(i)));
    const resources = ids.map((one) => `doc:${one.replace(/[*?[\\{]/g, '\\$&')}`);
    for (const effect of ['allow', 'deny']) {
      const model = alone('glob', { effect, resources });
      expect(await compare(asking(model, { resource: 'doc:{x}' }, { x }))).toBe(1);
    }
  });

  test('with more shares than any database has parameters', async () => {
    const { relations } = new Engine();
    relations.schemas.put({
      id: 'app',
      text: 'model\n  schema 1.1\ntype user\ntype doc\n  relations\n    define read: [user]',
    });
    for (let pk = 100; pk < 66_000; pk++)
      relations.tuples.put({ subject: 'user:ada', relation: 'read', resource: `doc:${pk}` });
    expect(
      await compare(asking(relations, { subject: 'user:ada', resource: 'doc:{x:int}' }, { x: 'pk' })),
    ).toBe(1);
  });

  test('with no columns at all', async () => {
    const model = alone('glob', {
      resources: ['doc:*7'],
      conditions: { owner: { type: 'EqualsSubjectCondition' } },
      effect: 'deny',
    });
    const question = asking(model, { resource: 'doc:{level:int}', unknown: ['owner'] });
    expect(await compare({ ...question, properties: undefined })).toBe(1);
  });
});
