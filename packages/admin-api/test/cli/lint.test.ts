import { expect, test } from 'vitest';
import { policy, workspace } from '../support/cli.js';
import { serveAdmin, testStore } from '../support/http.js';

const exported = (policies, roles = []) => ({ version: 1, models: { glob: { policies, roles } } });
const YAML = `- { subjects: [ada], actions: [read], resources: [post], effect: allow }
- { id: again, subjects: [ada], actions: [read], resources: [post], effect: allow }
- id: banned
  subjects: ['bob\u200b']
  actions: [read]
  resources: [post]
  effect: deny
  conditions: { banned: { type: BooleanCondition, options: { value: true } } }
`;

test('on files, it gives each finding once with its line, and fails', async () => {
  const { run } = workspace({ 'a.yaml': YAML });
  const { status, stdout, stderr } = await run('lint a.yaml --model glob');
  expect({ status, stderr }).toEqual({ status: 1, stderr: '3 findings.\n' });
  expect(stdout.trimEnd().split('\n')).toEqual([
    expect.stringMatching(/^a\.yaml:3: glob policy "banned": This deny .* \[liftable_deny\]$/),
    expect.stringMatching(/^a\.yaml:3: .*U\+200B.* \[odd_name\]$/),
    'a.yaml:2: glob policy "again": This allow says the same as a.yaml:1. Delete one of the two. [duplicate]',
  ]);
  expect(await run('lint a.yaml --model glob --strict --ignore odd_name --ignore duplicate')).toEqual({
    status: 0,
    stdout: '',
    stderr: 'No findings, and 2 ignored.\n',
  });
});

test('a mistyped code, or a store that is not there, is an error and no success', async () => {
  const { fail } = workspace({ 'a.json': exported([policy('p')]) });
  const [code, store] = await Promise.all([
    fail('lint a.json --ignore duplicat'),
    fail('lint --dsn sqlite://./none.db'),
  ]);
  expect(code).toContain('duplicate');
  expect(store).toContain('There is no Ketone data');
});

test('a server and a DSN give all the findings of the store, past one page', async () => {
  const { run, path } = workspace();
  const dsn = `sqlite://${path('store.db')}`;
  const { store, url } = await serveAdmin({ store: await testStore({ dsn }) });
  await store.import(exported(Array.from({ length: 502 }, (_, i) => policy(`p${i}`))));
  const expected = store.engine.glob.lint().map((finding) => ({ model: 'glob', ...finding }));
  expect(expected).toHaveLength(501);
  const results = await Promise.all(
    [`--endpoint ${url}`, `--dsn ${dsn}`].map((flag) => run(`lint --format json ${flag}`)),
  );
  for (const { status, stdout } of results) expect([status, JSON.parse(stdout)]).toEqual([1, expected]);
});

test('the route filters, and follows each write', async () => {
  const { store, call } = await serveAdmin();
  await store.import(exported([policy('a'), policy('b')], [{ id: 'b' }]));
  const codes = async (query) =>
    (await call('GET', `/engines/acp/ory/glob/lint?${query}`)).body.map(({ code }) => code);
  expect(await codes('id=b')).toEqual(['duplicate', 'unused_role']);
  expect(await codes('id=b&collection=roles')).toEqual(['unused_role']);
  expect(await codes('code=duplicate')).toEqual(['duplicate']);
  await store.glob.policies.delete('a');
  expect(await codes('')).toEqual(['unused_role']);
});
