import { expect, test } from 'vitest';
import { bearerToken } from '@ketone/admin-api';
import { workspace } from '../support/cli.js';
import { serveAdmin, testStore } from '../support/http.js';
import { idsOf, policy } from '../support/stores.js';

async function fill(store) {
  await store.glob.roles.put({ id: 'staff', members: ['bob'] }, { actor: 'ada\u001b' });
  await store.import({ version: 1, models: { glob: { policies: [policy('a'), policy('b')] } } });
  await store.removeSubject('bob');
}

test('the routes are guarded, and never take a mistaken dry run for a real one', async () => {
  const { store, call } = await serveAdmin({ guard: bearerToken('s3cret'), actor: () => 'cy' });
  await fill(store);
  const send = (method, path, body) =>
    call(method, `/engines/${path}`, body, { authorization: 'Bearer s3cret' });
  expect((await call('PUT', '/engines/changes/2/undo')).status).toBe(401);
  const mistakes = [
    ['2/undo?dry_run=true'],
    ['2/undo?dryRun'],
    ['2/undo', { dryRun: true }],
    ['0x2/undo'],
    ['0/restore?models='],
  ];
  for (const [path, body] of mistakes)
    expect((await send('PUT', `changes/${path}`, body)).status, path).toBe(400);
  expect((await send('PUT', 'changes/9/undo')).status).toBe(404);
  expect(await send('PUT', 'changes/4/undo')).toMatchObject({
    status: 412,
    body: { error: { details: [{ field: 'force' }] } },
  });
  const planned = await send('PUT', 'changes/2/undo?dryRun=true');
  expect(store.status.revision).toBe(4);
  expect((await send('PUT', 'changes/2/undo')).body).toEqual({ ...planned.body, dryRun: false, revision: 6 });
  await send('PUT', 'changes/3/restore?models=exact,glob&force=true');
  expect(await idsOf(store.glob.policies)).toEqual(['a', 'b']);
  expect((await send('GET', 'history?actor=cy')).body).toMatchObject([
    { operation: 'restore' },
    { operation: 'undo' },
  ]);
  expect((await send('GET', 'changes?member=bob&since=2020-01-01')).body).toHaveLength(3);
});

test.each(['--endpoint', '--dsn'])(
  'the commands find a transaction and take it back with %s',
  async (flag) => {
    const { path, succeed, fail } = workspace();
    const dsn = `sqlite://${path('app.db')}`;
    const { store, url } = await serveAdmin({ store: await testStore({ dsn }) });
    await fill(store);
    const place = `${flag} ${flag === '--dsn' ? dsn : url}`;
    const { stdout } = await succeed(`history --before 4 ${place}`);
    expect(stdout.replace(/\S+Z /g, '')).toBe(
      '2-3   -  import  glob policies: 2 created\n1   "ada\\u001b"  write  glob roles: 1 created "staff"\n',
    );
    expect(await fail(`restore 1 ${place}`)).toContain('--force is needed to take back revision 4');
    expect((await succeed(`undo 3 ${place}`)).stderr).toContain('0 created, 0 updated, 2 deleted');
    const planned = await succeed(`restore 3 --model glob --force --dry-run ${place}`);
    expect(JSON.parse(planned.stdout).collections).toMatchObject([
      { updated: ['staff'] },
      { created: ['a', 'b'] },
    ]);
    expect(planned.stderr).toContain('+ glob: users:ada may read blog_post:*');
    await store.sync();
    expect(await idsOf(store.glob.policies)).toEqual([]);
  },
);
