import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { openStore } from '@ketone/admin-api';
import { readBatch } from '../../src/cli/read-batch.js';
import { workspace } from '../support/cli.js';
import { BOTH_WAYS, importOverHttp } from '../support/import-files.js';
import { MODEL, MODULES, fgaTuple, inlineModel, tuple } from '../support/openfga.js';

const LIGHT = { condition: { name: 'light', context: { most: 80 } } };
const WORDS = ['crew:007#member guest ship:1', 'user:ada guest ship:1'];
const FGA_TUPLES = [fgaTuple(WORDS[0]), fgaTuple(WORDS[1], LIGHT)];
const TUPLES = [tuple(WORDS[0]), tuple(WORDS[1], LIGHT)];
const STORED = TUPLES.map((one) => ({ id: `ship:1#guest@${one.subject}`, ...one }));
const CSV = `user_type,user_id,user_relation,relation,object_type,object_id,condition_name,condition_context
crew,007,member,guest,ship,1,,
user,ada,,guest,ship,1,light,"{""most"": 80}"
`;

/** Imports each list of names in turn, as `ketone import` does. Gives the documents of `relations`, or the error. */
async function importAll(files, ...imports) {
  const { path } = workspace(files);
  const store = await openStore({ dsn: 'memory' });
  try {
    for (const names of imports)
      await (await readBatch(names.map(path), {})).submit((one) => store.import(one));
    return (await store.export()).models.relations;
  } catch (error) {
    return error.message.replaceAll(path('x').slice(0, -1), '').replaceAll('\\', '/');
  } finally {
    await store.close();
  }
}

const withModel = (name, content) => importAll({ 'm.fga': MODEL, [name]: content }, ['m.fga', name]);

test.each([
  ['a.yaml', stringify(FGA_TUPLES)],
  ['a.json', FGA_TUPLES],
  ['a.jsonl', FGA_TUPLES.map((one) => JSON.stringify(one)).join('\n')],
  [
    'read.json',
    { tuples: FGA_TUPLES.map((key) => ({ key, timestamp: '2026-01-01T00:00:00Z' })), continuation_token: '' },
  ],
  ['own.yaml', stringify(TUPLES)],
  ['a.csv', CSV],
  ['no-extension', CSV],
  [
    'own.csv',
    `resource;relation;subject;condition_name;condition_context\nship:1;guest;crew:007#member;;\nship:1;guest;user:ada;light;{"most":80}`,
  ],
])('the tuples in %s are the same', async (name, content) => {
  expect((await withModel(name, content)).tuples).toEqual(STORED);
});

test('a table can give an expiry', async () => {
  const csv =
    'user,relation,object,expires_at\nuser:ada,guest,ship:1,2040-01-01T00:00:00Z\nuser:bo,guest,ship:1,';
  expect((await withModel('a.csv', csv)).tuples.map(({ expiresAt }) => expiresAt)).toEqual([
    '2040-01-01T00:00:00Z',
    undefined,
  ]);
});

test.each([
  [
    'a.csv',
    'user,relation,object,expiry\nuser:a,guest,ship:1,x',
    /^a.csv:1: cell D1: "expiry" is not a column/,
  ],
  ['a.csv', 'user_id,relation,object\na,guest,ship:1', /^a.csv:1: .*both user_type and user_id/],
  ['a.csv', 'user,relation,object,expiresAt\nuser:a,guest,ship:1', /^a.csv:2: this row has 3 cells/],
  ['a.csv', 'user,relation,object\n', /no tuples follow/],
  ['a.csv', CSV.replace('light', ''), /^a.csv:3: cell H3: .*needs a condition_name/],
  ['a.csv', CSV.replace('80}', '80'), /^a.csv:3: cell H3: the file ends/],
  ['a.csv', CSV.replace('80', '1234567890123456789'), /^a.csv:3: cell H3: .*rounded/],
  ['a.csv', CSV.replace('007', '1.2E+15'), /^a.csv:2: cell B2: .*rounded/],
  ['a.csv', CSV.replace(',,guest', ',,gust'), /^a.csv:3: relation: .*no relation "gust"/],
  ['a.yaml', stringify([FGA_TUPLES[0], fgaTuple('ship:2 guest ship:1')]), /^a.yaml:4: subject: .*not "ship"/],
  ['a.yaml', stringify([fgaTuple('user:a guest ship:1', { conditon: 'x' })]), /^a.yaml:4: conditon/],
  [
    'a.yaml',
    stringify([fgaTuple(WORDS[1]), FGA_TUPLES[1]]),
    /^a.yaml:4: this tuple is also given at a.yaml:1/,
  ],
  [
    'other.fga',
    MODEL.replace('type crew', 'type team'),
    /^other.fga:1: this schema is also given at m.fga:1/,
  ],
  ['a.fga.yaml', 'tuple_file: gone.csv', /^a.fga.yaml:1: Cannot read gone.csv/],
  ['a.fga.yaml', 'model: \'{ "schema_version": "1.1" }\'', /^a.fga.yaml:1: a model in JSON is not read/],
])('a mistake in %s is refused at its line: %j', async (name, content, message) => {
  expect(await withModel(name, content)).toMatch(message);
});

describe.each(BOTH_WAYS)('%s', (_way, importFile) => {
  test.each(['any.fga', 'no-extension'])('takes a model in %s', async (name) => {
    const { models, warnings } = await importFile(name, `# Ships\n${MODEL}`);
    expect([models.relations.schemas, warnings]).toEqual([[{ id: 'app', text: `# Ships\n${MODEL}` }], []]);
  });

  test('does not take a table of permissions for tuples', async () => {
    const { models } = await importFile('a.csv', 'user,post.read\nrelation,yes');
    expect(models.acl.entries).toMatchObject([{ subject: 'relation' }]);
  });

  test('takes a store file, and leaves its tests alone', async () => {
    const rest = stringify({
      name: 'Ships',
      tuples: FGA_TUPLES,
      tests: [{ name: 'a', tuples: [fgaTuple('user:x guest ship:1')] }],
    });
    const { models, warnings } = await importFile('s.fga.yaml', inlineModel() + rest);
    expect([models.relations.tuples, warnings]).toEqual([STORED, []]);
  });

  test.each([
    ['m.fga', MODEL.replace('not banned', 'not baned'), /^m.fga:14: .*no relation "baned"/],
    ['m.fga', MODEL.replace('member: [user]', 'member [user]'), /^m.fga:8: /],
    [
      's.fga.yaml',
      `name: a\n${inlineModel(MODEL.replace('<= most', '<= mots'))}`,
      /^s.fga.yaml:18: condition "light"/,
    ],
    [
      's.json',
      JSON.stringify({ model: MODEL.replace('[user]', '[usr]') }),
      /^s.json:1: line 8 of the schema: there is no type "usr"/,
    ],
  ])('refuses a bad schema in %s with its line and cause', async (name, content, message) => {
    expect((await importFile(name, content)).error).toMatch(message);
  });
});

test('an upload cannot make the server read a file', async () => {
  const { path } = workspace({ 'm.fga': MODEL, 't.json': FGA_TUPLES, ...MODULES });
  for (const content of [
    { model_file: path('m.fga') },
    { model: MODEL, tuple_file: path('t.json') },
    { model: MODEL, tuple_files: ['t.json'] },
    { schema: '1.2', contents: ['people.fga'] },
  ]) {
    for (const text of [stringify(content), JSON.stringify(content)])
      expect((await importOverHttp(path('upload'), text)).error).toMatch(/only one file can be sent/);
  }
});

test('store files may share their modules and tuples, and a module alone updates its document', async () => {
  const store = {
    model_file: '../fga.mod',
    tuple_files: ['t.csv'],
    tuples: [fgaTuple('user:bo captain crew:1')],
  };
  const files = {
    ...MODULES,
    'tests/a.fga.yaml': stringify(store),
    'tests/b.fga.yaml': stringify(store),
    'tests/t.csv': 'user,relation,object\nuser:ada,board,ship:1',
    'new/ships.fga': `${MODULES['fleet/ships.fga']}\ntype dock\n`,
  };
  const { schemas, tuples } = await importAll(
    files,
    ['tests/a.fga.yaml', 'tests/b.fga.yaml'],
    ['new/ships.fga'],
  );
  expect(schemas).toEqual([
    { id: 'people.fga', text: MODULES['people.fga'] },
    { id: 'ships.fga', text: files['new/ships.fga'] },
  ]);
  expect(tuples.map(({ id }) => id)).toEqual(['ship:1#board@user:ada', 'crew:1#captain@user:bo']);
});

test("a fault between modules is reported in the module's own file", async () => {
  const files = { ...MODULES, 'people.fga': 'module people\n\ntype user\n\ntype crew\n' };
  expect(await importAll(files, ['fga.mod'])).toMatch(/^fleet\/ships.fga:5: .*no relation "member"/);
});
