import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bearerToken } from '@ketone/admin-api';
import { GRANTS, groundwork } from '../../../engine/test/support/blog.js';
import { policy, workspace } from '../support/cli.js';
import { serveAdmin, testStore } from '../support/http.js';

const glob = (...policies) => ({ version: 1, models: { glob: { policies } } });
const idsOf = async (collection) => (await collection.list()).map(({ id }) => id);

test('every model goes from a server to a database and back, as YAML and as JSON', async () => {
  const { store, url } = await serveAdmin({ guard: bearerToken('s3cret') });
  const models = Object.entries(GRANTS).map(([model, grant]) => [
    model,
    grant('007', model === 'relations' ? ['read'] : ['no', 'read']),
  ]);
  for (const [collection, document] of groundwork('relations'))
    await store.relations[collection].put(document);
  await store.import({ version: 1, models: Object.fromEntries(models) });
  const { path, write, succeed } = workspace();

  const env = { KETO_URL: url, KETONE_TOKEN: 's3cret' };
  const yaml = await succeed('export --format yaml', { env });
  expect(yaml.stdout).toMatch(/^format: ketone\nversion: 1\n/);
  expect(yaml.stderr).toBe(`Exported ${url}.\n`);
  write('all.yaml', yaml.stdout);
  await succeed('import all.yaml --dsn sqlite://copy.db');
  const json = await succeed('export', { env: { DSN: 'sqlite://copy.db' } });
  expect(JSON.parse(json.stdout)).toEqual(await store.export());
  const copy = await testStore({ dsn: `sqlite://${path('copy.db')}` });
  expect(await copy.changes({ limit: 1 })).toMatchObject([{ actor: 'ketone import' }]);

  const other = await serveAdmin();
  await succeed(`import - --endpoint ${other.url}`, { input: json.stdout });
  expect(await other.store.export()).toEqual(await store.export());
});

test('an import merges, --replace empties only the collections that it lists, and --dry-run only reports', async () => {
  const { store, url } = await serveAdmin();
  await store.glob.policies.put(policy('old'));
  await store.glob.roles.put({ id: 'role' });
  const { succeed } = workspace({ 'new.json': glob(policy('new')) });
  const line = `import new.json --endpoint ${url}`;

  const dry = await succeed(`${line} --replace --dry-run`);
  expect(JSON.parse(dry.stdout).collections).toMatchObject([{ created: ['new'], deleted: ['old'] }]);
  expect(dry.stderr).toBe(
    `glob policies: 1 created, 0 updated, 1 deleted, 0 unchanged\nNobody gains or loses anything.\nThis was a dry run: nothing was written to ${url}.\n`,
  );
  expect(await idsOf(store.glob.policies)).toEqual(['old']);
  await succeed(line);
  expect(await idsOf(store.glob.policies)).toEqual(['old', 'new']);
  await succeed(`${line} --replace`);
  expect([await idsOf(store.glob.policies), await idsOf(store.glob.roles)]).toEqual([['new'], ['role']]);
});

test('several files are one transaction, and a refusal gives the file and the line', async () => {
  const { store, url } = await serveAdmin();
  const { fail } = workspace({
    'good.json': glob(policy('good')),
    'bad.yaml': 'id: bad\neffect: deny\nresources:\n  - fine\n  - "post:{1"',
    'roles.yaml': '- id: clerk\n  members: [ada]\n- id: auditor\n  members: [ada]',
    'rule.yaml': '# Four eyes\nid: four-eyes\ntype: exclusive\nroles: [clerk, auditor]',
  });
  const env = { KETO_URL: url };
  expect(await fail('import good.json bad.yaml --model glob', { env })).toMatch(
    /^bad.yaml:5: resources\[1\]: /,
  );
  expect(await fail('import good.json roles.yaml rule.yaml --model rbac', { env })).toMatch(
    /"four-eyes".*"ada"|"ada".*"four-eyes"/,
  );
  expect(store.status.revision).toBe(0);
});

test('a dry run and an export create no database', async () => {
  const { path, succeed, fail } = workspace({ 'p.json': glob(policy('p')) });
  expect((await succeed('import p.json --dry-run')).stderr).toContain('1 created');
  expect(await fail('export')).toContain('There is no Ketone data in the SQLite file ./ketone.db');
  expect(existsSync(path('ketone.db'))).toBe(false);
});

test('an import goes nowhere that is unclear or would lose it', async () => {
  const { fail } = workspace({ 'p.json': glob(policy('p')) });
  const { url } = await serveAdmin();
  expect(await fail('import p.json', { env: { KETO_URL: url, DSN: 'memory' } })).toContain('choose one');
  expect(await fail('import p.json --dsn memory')).toContain('keeps nothing once this command ends');
  expect(await fail(`import p.json --endpoint ${url.replace('//', '//ada:secret@')}`)).toBe(
    'The endpoint takes no credentials and no query; put the token in KETONE_TOKEN',
  );
});

test('an edited table takes away each grant that became a no, and a no is not a deny', async () => {
  const { store, url } = await serveAdmin();
  await store.acl.entries.put({ id: 'own', subject: 'bo', resource: 'post', actions: ['read'] });
  const { succeed } = workspace({
    'first.csv': ',post.read,post.edit,post.delete\nada,yes,yes,yes\nbo,yes,yes,no\ncy,yes,no,no',
    'edited.csv': ';post.edit;post.read;Post.Delete\nbo;;no;no\nada;no;yes;no',
  });
  const allowed = () =>
    ['ada', 'bo', 'cy'].map((subject) =>
      ['read', 'edit', 'delete'].filter((action) =>
        store.engine.acl.isAllowed({ subject, action, resource: 'post' }),
      ),
    );
  const env = { KETO_URL: url };
  await succeed('import first.csv', { env });
  expect(allowed()).toEqual([['read', 'edit', 'delete'], ['read', 'edit'], ['read']]);
  await succeed('import edited.csv', { env });
  expect(allowed()).toEqual([['read'], ['read'], ['read']]);
  await succeed('import edited.csv --replace', { env });
  expect(allowed()).toEqual([['read'], [], []]);
});

test('--principal attaches an AWS policy, and --encoding names a code page', async () => {
  const { store, url } = await serveAdmin();
  const { succeed } = workspace({
    'Reader.json': {
      Version: '2012-10-17',
      Statement: { Effect: 'Allow', Action: 's3:Get*', Resource: '*' },
    },
    'table.csv': Buffer.from(',post.read\n\xa3ukasz,yes', 'latin1'),
  });
  await succeed(
    `import Reader.json table.csv --principal ada --principal bo --encoding windows-1250 --endpoint ${url}`,
  );
  expect(await store.iam.policies.list()).toMatchObject([{ id: 'Reader', principals: ['ada', 'bo'] }]);
  expect(await store.acl.entries.list()).toMatchObject([{ subject: 'Łukasz' }]);
});

test("a backup with the app's own condition types is restored straight into a database", async () => {
  const conditions = {
    Domain:
      ({ domain }) =>
      (value) =>
        value.endsWith(domain),
  };
  const source = await testStore({ dsn: 'memory', conditions });
  const inner = { email: { type: 'Domain', options: { domain: '@example.com' } } };
  await source.glob.policies.put(
    policy('p', { conditions: { any: { type: 'AnyOfCondition', options: { conditions: [inner] } } } }),
  );
  const backup = await source.export();
  const { path, succeed, fail } = workspace({
    'backup.json': backup,
    'typo.json': glob(policy('p', { conditions: inner })),
  });

  expect(await fail('import typo.json')).toContain('"Domain" is unknown');
  expect((await succeed('import backup.json --dsn sqlite://copy.db')).stderr).toMatch(
    /backup.json:\d+: "Domain" is not a built-in/,
  );
  const copy = await testStore({ dsn: `sqlite://${path('copy.db')}`, conditions });
  expect(await copy.export()).toEqual(backup);
  const request = { subject: 'ada', action: 'read', resource: 'post', context: { email: 'a@example.com' } };
  expect(copy.engine.glob.isAllowed(request)).toBe(true);
});

test('--namespace places a role that has none, and a warning is shown once', async () => {
  const { store, url } = await serveAdmin();
  const role = { apiVersion: 'rbac.authorization.k8s.io/v1', kind: 'Role', metadata: { name: 'r ' } };
  const { stdout, stderr } = await workspace({ 'a.json': role }).succeed(
    `import a.json --namespace cd --endpoint ${url}`,
  );
  expect(await idsOf(store.kubernetes.roles)).toEqual(['cd/r ']);
  expect((stdout + stderr).match(/ends with a space/g)).toHaveLength(1);
});
