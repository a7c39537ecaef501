import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { readOpenFgaSuite } from '../../src/cli/policy-tests/openfga-suite.js';
import { parseSingle } from '../../src/files/data.js';
import { workspace } from '../support/cli.js';
import { MODEL, MODULES, fgaTuple, inlineModel, tuple } from '../support/openfga.js';

const STORE = `name: Ships
model_file: ./ships.fga
tuple_file: crew.csv
tuples:
  - { user: 'crew:1#member', relation: guest, object: 'ship:1' }
  - { user: 'user:*', relation: guest, object: 'ship:2' }
  - { user: 'user:bo', relation: banned, object: 'ship:2' }
  - { user: 'user:cy', relation: guest, object: 'ship:1', condition: { name: light, context: { most: 80.0 } } }
tests:
  - name: own tuples
    tuple_file: ban.yaml
    tuples: [{ user: 'user:di', relation: member, object: 'crew:1' }]
    check:
      - { user: 'user:di', object: 'ship:1', assertions: { board: true, banned: false } }
      - { user: 'user:ada', object: 'ship:1', assertions: { board: false } }
  - name: shared tuples
    description: The test above has left nothing behind.
    check:
      - { users: ['user:ada', 'user:ed'], objects: ['ship:2'], assertions: { board: true } }
      - { user: 'user:di', object: 'ship:1', assertions: { board: false } }
      - { user: 'user:cy', object: 'ship:1', context: { kilos: 70 }, assertions: { board: true } }
    list_objects:
      - { user: 'user:ada', type: ship, assertions: { board: ['ship:2', 'ship:1'], banned: [] } }
    list_users:
      - object: ship:1
        user_filter: [{ type: user }, { type: crew, relation: member }]
        context: { kilos: 90 }
        assertions: { guest: { users: ['user:ada', 'crew:1#member'] } }
      - object: ship:2
        user_filter: [{ type: user }]
        assertions: { board: { users: ['user:*'], excluded_users: ['user:bo'] } }
`;
const FILES = {
  'ships.fga': MODEL,
  'crew.csv': 'user_type,user_id,relation,object_type,object_id\nuser,ada,member,crew,1\n',
  'ban.yaml': stringify([fgaTuple('user:ada banned ship:1')]),
};

test("the manual's example passes", async () => {
  const manual = readFileSync(new URL('../../../../docs/cli.md', import.meta.url), 'utf8');
  const [, example] = /```yaml\n(model: \|.*?)```/s.exec(manual);
  const { stdout } = await workspace({ 'a.fga.yaml': example }).succeed('test a.fga.yaml');
  expect(stdout).toBe('2 passed, 0 failed\n');
});

test('checks and both lists run, with contexts, named files, modules and tuples for one test', async () => {
  const check = { user: 'user:ada', object: 'crew:1', assertions: { member: true, captain: false } };
  const modular = stringify({
    model_file: 'fga.mod',
    tuple_files: ['crew.csv'],
    tests: [{ check: [check] }],
  });
  const { run } = workspace({ ...FILES, ...MODULES, 'a.fga.yaml': STORE, 'b.yaml': modular });
  expect(await run('test a.fga.yaml b.yaml')).toEqual({
    status: 0,
    stdout: '13 passed, 0 failed\n',
    stderr: '',
  });
});

test('each kind of assertion can fail, and says where and why', async () => {
  const wrong = STORE.replace('banned: false', 'banned: true')
    .replace('kilos: 70', 'kilo: 70')
    .replace("['ship:2', 'ship:1']", "['ship:2', 'ship:3']")
    .replace('kilos: 90', 'kilos: 9')
    .replace("['user:bo'] }", '[] }');
  const { status, stdout } = await workspace({ ...FILES, 'a.fga.yaml': wrong }).run('test a.fga.yaml');
  expect([status, ...stdout.trimEnd().split('\n')]).toEqual([
    1,
    'FAIL a.fga.yaml:14: own tuples: "user:di" "banned" "ship:1": expected allowed, but nothing allows it',
    expect.stringMatching(/^FAIL a.fga.yaml:21: .*cannot be evaluated .*kilos/),
    expect.stringMatching(/^FAIL a.fga.yaml:23: .*lacks "ship:3"; the answer also has "ship:1"$/),
    expect.stringMatching(/^FAIL a.fga.yaml:28: .*also has "user:cy"$/),
    expect.stringMatching(/^FAIL a.fga.yaml:31: .*excluded_users: the answer also has "user:bo"$/),
    '6 passed, 5 failed',
  ]);
});

test('a denial for lack of context is warned of, and a run without assertions fails', async () => {
  const { run } = workspace({
    ...FILES,
    'a.fga.yaml': STORE.replace('{ kilos: 70 }, assertions: { board: true', '{}, assertions: { board: false'),
    'none.fga.yaml': inlineModel(),
  });
  expect((await run('test a.fga.yaml')).stderr).toMatch(/^warning: a.fga.yaml:21: .*passes only because/);
  expect(await run('test none.fga.yaml')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no assertions/),
  });
});

const ASKED = { user: 'user:a', object: 'ship:1', assertions: { board: false } };
const LISTED = { object: 'ship:1', user_filter: [{ type: 'user' }], assertions: { board: { users: [] } } };

test.each([
  [{ test: [] }, /test: /],
  [{ model_file: 'other.fga' }, /not both/],
  [{ tests: [{ checks: [ASKED] }] }, /checks: /],
  [{ tests: [{ check: [{ ...ASKED, contextual_tuples: [] }] }] }, /contextual_tuples: /],
  [{ tests: [{ check: [{ ...ASKED, users: ['user:b'] }] }] }, /not both/],
  [{ tests: [{ check: [{ ...ASKED, assertions: {} }] }] }, /at least one relation/],
  [{ tests: [{ check: [{ ...ASKED, assertions: { board: null } }] }] }, /board: /],
  [{ tests: [{ check: [{ ...ASKED, assertions: { bored: false } }] }] }, /no relation "bored"/],
  [{ tests: [{ tuples: [fgaTuple('user:a board ship:1')], check: [ASKED] }] }, /takes no tuples/],
  [{ tests: [{ list_objects: [{ ...ASKED, type: 'ship' }] }] }, /object: /],
  [{ tests: [{ list_users: [{ ...LISTED, user_filter: [] }] }] }, /must list a type/],
  [{ tests: [{ list_users: [{ ...LISTED, user_filter: [{ type: 'crew', role: 'member' }] }] }] }, /role: /],
  [{ tests: [{ list_users: [{ ...LISTED, assertions: { board: { user: ['user:a'] } } }] }] }, /user: /],
])('what would not be run is refused: %j', async (fields, message) => {
  const file = { name: 'a.fga.yaml', text: inlineModel() + stringify(fields), warn: () => undefined };
  const run = async () =>
    (await readOpenFgaSuite(await parseSingle(file), {})).map(({ failure }) => failure());
  await expect(run()).rejects.toThrow(message);
});

test("Ketone's own test files take the model, with tuples for one case", async () => {
  const asked = { subject: 'user:ada', action: 'board', resource: 'ship:1' };
  const suite = {
    model: 'relations',
    files: ['ships.fga', 'crew.csv'],
    tuples: [tuple('crew:1#member guest ship:1')],
    tests: [
      { ...asked, allowed: true },
      { ...asked, tuples: [tuple('user:ada banned ship:1')], allowed: true },
    ],
  };
  const { stdout } = await workspace({ ...FILES, 'a.json': suite }).run('test a.json');
  expect(stdout).toMatch(/^FAIL .*denied by .*"ship:1#banned@user:ada".*\n1 passed, 1 failed\n$/);
});
