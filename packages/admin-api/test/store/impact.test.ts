import { expect, test } from 'vitest';
import { GRANTS, groundwork } from '../../../engine/test/support/blog.js';
import { brief } from '../../../engine/test/support/impact.js';
import { policy, workspace } from '../support/cli.js';
import { serveAdmin, testStore } from '../support/http.js';

const DRY = { dryRun: true, impact: true };
const glob = (...policies) => ({ version: 1, models: { glob: { policies } } });

test.each(Object.keys(GRANTS))(
  'a dry run in %s says what the import then does, and writes nothing',
  async (model) => {
    const store = await testStore();
    for (const [collection, document] of groundwork(model)) await store[model][collection].put(document);
    const document = { version: 1, models: { [model]: GRANTS[model]('ada', ['read']) } };
    const before = await store.export();
    const { impact } = await store.import(document, DRY);
    const answers = () => new Set(impact.gained.map((entry) => store.engine[model].isAllowed(entry)));
    expect(impact).toMatchObject({ lost: [], complete: true });
    expect([answers(), await store.export()]).toEqual([new Set([false]), before]);
    expect(await store.import(document)).not.toHaveProperty('impact');
    expect(answers()).toEqual(new Set([true]));
  },
);

test('an impact is refused where the change would be written, and so is a mistaken option', async () => {
  const { store, call } = await serveAdmin();
  for (const options of [{ impact: true }, { ...DRY, impact: 'true' }, { ...DRY, impact: { user: 'ada' } }])
    await expect(store.import(glob(policy('p')), options)).rejects.toMatchObject({ code: 'invalid_input' });
  for (const query of [
    'impact=true',
    'dryRun=true&impact=1',
    'impactSubject=ada',
    'dryRun=true&impact=true&impactRole=r',
  ])
    expect((await call('PUT', `/engines/import?${query}`, glob(policy('p')))).status).toBe(400);
  expect(await store.glob.policies.count()).toBe(0);
});

test('the import route gives the impact of a delete, for everybody or for one subject', async () => {
  const { store, call } = await serveAdmin();
  await store.import(glob(policy('p', { subjects: ['ada', 'admins'] })));
  const lost = async (query) => {
    const body = { version: 1, delete: { glob: { policies: ['p'] } } };
    return brief(
      (await call('PUT', `/engines/import?dryRun=true&impact=true${query}`, body)).body.impact.lost,
    );
  };
  expect(await lost('')).toEqual(['ada read post', 'admins read post']);
  expect(await lost('&impactSubject=bob')).toEqual([]);
  expect(await lost('&impactSubject=bob&impactRole=x&impactRole=admins')).toEqual([
    'bob [x,admins] read post',
  ]);
});

test("a removal has an impact too, over its route and on a transaction's own writes", async () => {
  const { store, call } = await serveAdmin();
  await store.import(glob(policy('p')));
  const { body } = await call('DELETE', '/engines/subjects/ada?dryRun=true&impact=true');
  expect(body.impact).toMatchObject({
    gained: [],
    lost: [{ subject: 'ada', resource: 'post' }],
    complete: true,
  });
  const { impact } = await store.transaction(async (tx) => {
    await tx.glob.policies.put(policy('q', { resources: ['wiki'] }));
    return tx.removeSubject('ada', DRY);
  });
  expect(brief(impact.lost)).toEqual(['ada read post', 'ada read wiki']);
});

test('the command prints the impact, and keeps a name from steering the terminal', async () => {
  const { store, url } = await serveAdmin();
  await store.import(glob(policy('old', { subjects: ['a\u001bc\u200b'] })));
  const wide = policy('new', { subjects: ['users:*'], actions: ['read', 'modify'], resources: ['post:*'] });
  const { run } = workspace({ 'new.json': glob(wide) });
  const { status, stdout, stderr } = await run(
    `import new.json --replace --dry-run --fail-on-gain --endpoint ${url}`,
  );
  expect(
    stderr
      .split('\n')
      .filter((line) => !line.startsWith('warning'))
      .slice(1),
  ).toEqual([
    'Gained (2):',
    '  + glob: users:* may modify, read post:*',
    '      for example: users:example modify post:example',
    'Lost (1):',
    '  - glob: "a\\u001bc\\u{200b}" may no longer read post',
    `This was a dry run: nothing was written to ${url}.`,
    'error: --fail-on-gain: this import allows 2 new requests',
    '',
  ]);
  expect([status, JSON.parse(stdout).impact.gained.length]).toEqual([1, 2]);
});

test('--fail-on-gain passes a loss, fails where a gain cannot be ruled out, and never writes', async () => {
  const level = (value) => ({
    conditions: { level: { type: 'CompareCondition', options: { op: 'gt', value } } },
  });
  const { path, run } = workspace({
    'loss.json': glob(policy('p', { ...level(1), subjects: [] })),
    'tighter.json': glob(policy('p', level(5))),
  });
  const store = await testStore({ dsn: `sqlite://${path('app.db')}` });
  await store.import(glob(policy('p', level(1))));
  const tried = (line) => run(`import ${line} --fail-on-gain --dsn sqlite://app.db`);
  expect(await tried('loss.json --dry-run')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('conditions after: none'),
  });
  expect(await tried('tighter.json --dry-run')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /cannot be ruled out in glob: Whether "ada" gains .* depends on conditions/,
    ),
  });
  expect(await tried('loss.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs --dry-run'),
  });
  expect(await store.changes()).toHaveLength(1);
});
