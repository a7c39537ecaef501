import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { openStore } from '@ketone/admin-api';
import { Engine } from '@ketone/engine';
import { toStoreFile } from '../../src/cli/openfga/store-file.js';
import { policy, workspace } from '../support/cli.js';
import { MODEL, MODULES, fgaTuple, tuple } from '../support/openfga.js';

const APP = [{ id: 'app', text: MODEL }];
const UNTIL = { expiresAt: '2100-01-01T00:00:00Z' };

async function exported(schemas, tuples, others = {}) {
  const warnings = [];
  const text = await toStoreFile(
    { models: { ...others, relations: { schemas, tuples: tuples.map(withId) } } },
    (one) => warnings.push(one),
  );
  return { file: parse(text, { version: '1.1' }), warnings };
}

const withId = (one) => ({ id: `${one.resource}#${one.relation}@${one.subject}`, ...one });

function load(text, tuples, options) {
  const { relations } = new Engine(options);
  relations.schemas.put({ id: 'app', text });
  for (const one of tuples) relations.tuples.put(one);
  return relations;
}

const loadFile = ({ model, tuples }) =>
  load(
    model,
    tuples.map(({ user, object, ...rest }) => ({ subject: user, resource: object, ...rest })),
  );

test('the command writes a store file that imports as the same documents, and names what it leaves out', async () => {
  const tuples = [
    tuple('user:* guest ship:é"'),
    tuple('user:ada guest ship:1', { condition: { name: 'light', context: { most: 1 } } }),
  ];
  const models = { glob: { policies: [policy('p')] }, relations: { schemas: APP, tuples } };
  const { succeed } = workspace({ 'a.json': { version: 1, models } });
  await succeed('import a.json');
  const { stdout, stderr } = await succeed('export --format fga');
  expect(stderr).toMatch(/^warning: OpenFGA has no model glob; left out: 1 document\n/);
  const file = parse(stdout);
  expect(file).toMatchObject({
    model: MODEL,
    tuples: [fgaTuple('user:* guest ship:é"'), { condition: tuples[1].condition }],
  });
  expect((await succeed('import - --dry-run', { input: stdout })).stderr).toMatch(
    /schemas: 0 created, 0 updated, 0 deleted, 1 unchanged\n.*tuples: 0 created, 0 updated, 0 deleted, 2 unchanged/,
  );
});

test('expiring grants and blocks give the same answers before and after they expire', async () => {
  const tuples = [
    tuple('user:ada guest ship:1', UNTIL),
    tuple('user:cy guest ship:1', { ...UNTIL, condition: { name: 'light', context: { most: 80 } } }),
    tuple('user:* guest ship:2'),
    tuple('user:* guest ship:3', UNTIL),
    tuple('user:ada banned ship:2', UNTIL),
    // This membership grants on one ship and blocks on another.
    tuple('user:bo member crew:1', UNTIL),
    tuple('crew:1#member guest ship:1', UNTIL),
    tuple('crew:1#member banned ship:2'),
  ];
  const { file, warnings } = await exported(APP, tuples);
  expect(warnings).toEqual([expect.stringMatching(/condition on 6 tuples.*ketone_now/)]);
  const copy = loadFile(file);
  const ships = (relations, context) =>
    ['ada', 'bo', 'cy'].map((name) =>
      relations.resources({ subject: `user:${name}`, action: 'board', type: 'ship', context }),
    );
  const seen = new Set();
  for (const time of ['2099-12-31T23:59:59Z', UNTIL.expiresAt]) {
    const original = load(MODEL, tuples, { now: () => Date.parse(time) });
    for (const kilos of [70, 90]) {
      expect(ships(copy, { kilos, ketone_now: time })).toEqual(ships(original, { kilos }));
      seen.add(JSON.stringify(ships(original, { kilos })));
    }
  }
  expect(seen.size).toBe(3);
  // Without the time, no expiring grant holds and no expiring block is lifted.
  expect(ships(copy, { kilos: 70 })).toEqual([[], [], ['ship:2']]);
});

test('modules become one model with the same relations and conditions', async () => {
  const extra = `module rules
type dock
  relations
    define ship: [ship]
    define a: [user:*, user with listed]
    define b: ([user] or a) and (board from ship but not (a and b))
condition listed(names: list<string>, limits: map<int>) {
  "a" in names && limits["a"] > 1
}`;
  const schemas = [MODULES['people.fga'], MODULES['fleet/ships.fga'], extra].map((text, i) => ({
    id: `m${i}`,
    text,
  }));
  const store = await openStore({ dsn: 'memory' });
  await store.import({ version: 1, models: { relations: { schemas } } });
  const original = store.engine.relations.describeSchema();
  await store.close();
  const { file, warnings } = await exported(schemas, []);
  const withoutPlaces = (schema) =>
    JSON.stringify(schema, (key, value) => (/^(file|line)$/.test(key) ? undefined : value));
  expect(withoutPlaces(loadFile(file).describeSchema())).toBe(withoutPlaces(original));
  expect(warnings).toEqual([expect.stringMatching(/joined into one model/)]);
});

test('tuples without effect are left out, with a warning', async () => {
  const expired = tuple('user:ada guest ship:1', { expiresAt: '2020-01-01T00:00:00Z' });
  const { file, warnings } = await exported(APP, [
    expired,
    tuple('user:ada owner ship:1'),
    tuple('user:* banned ship:1', UNTIL),
  ]);
  expect([file.tuples, warnings]).toEqual([
    [],
    [
      expect.stringMatching(/expired: 1 tuple/),
      expect.stringMatching(/no longer allowed by the schema: 2 tuples/),
    ],
  ]);
});

test.each([
  [[], [], /no schema/],
  [APP, [tuple(`user:ada banned ship:${'x'.repeat(260)}`)], /resource has more than 256 bytes/],
  [
    APP,
    [tuple('user:ada guest ship:1', { condition: { name: 'light', context: { old: 1 } } })],
    /would refuse .*old/,
  ],
])('nothing is written if OpenFGA would refuse a part of it: %#', async (schemas, tuples, message) => {
  await expect(exported(schemas, tuples)).rejects.toThrow(message);
});
