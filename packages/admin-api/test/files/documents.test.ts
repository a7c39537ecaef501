import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseYaml } from '../../src/files/yaml.js';
import { toYaml } from '../../src/cli/transfer/export.js';
import { policy } from '../support/cli.js';
import { importFile } from '../support/import-files.js';
import { savedForms } from '../support/saved-forms.js';

const GLOB = { model: 'glob' };

test('a document is the same in every form: bare, in a list or in an export, as JSON or YAML', async () => {
  const conditions = { at: { type: 'TimeInterval', options: { after: 1, before: 2.5 } } };
  const one = policy('zoë 🙂', { description: 'Für 日本', conditions });
  for (const value of [one, [one], { version: 1, models: { glob: { policies: one } } }]) {
    const json = JSON.stringify(value, null, 2);
    for (const [name, content] of [...savedForms('json', json), ...savedForms('yml', stringify(value))]) {
      const { models, ...rest } = await importFile(name, content, GLOB);
      expect({ policies: models?.glob.policies, ...rest }, name).toEqual({ policies: [one], warnings: [] });
    }
  }
});

describe('YAML', () => {
  test('unquoted ids and members are text', async () => {
    const words = [
      '007',
      'no',
      '1e3',
      '1.10',
      '0x1F',
      'true',
      'null',
      '2024-01-02',
      '12345678901234567890',
      '.inf',
    ];
    const yaml = words.map((word) => `- id: ${word}\n  members: [${words.join(', ')}]`).join('\n');
    const { models } = await importFile('roles.yaml', yaml, GLOB);
    expect(models.glob.roles).toEqual(words.map((id) => ({ id, description: '', members: words })));
  });

  test('the options of a condition have the types that it needs, also through an anchor', async () => {
    const yaml = `effect: allow
conditions:
  pin: { type: StringEqualCondition, options: { equals: 1234 } }
  on: { type: BooleanCondition, options: { value: true } }
  age: &compare { type: CompareCondition, options: { op: eq, value: 007 } }
  level: { <<: *compare, options: { op: gte, value: 18 } }
`;
    const { models } = await importFile('p.yaml', yaml, GLOB);
    expect(Object.values(models.glob.policies[0].conditions).map(({ options }) => options)).toEqual([
      { equals: '1234' },
      { value: true },
      { op: 'eq', value: '007' },
      { op: 'gte', value: 18 },
    ]);
  });

  test('aliases can be used freely, but not to multiply the data', async () => {
    const shared = Array.from({ length: 300 }, (_, i) => `- { id: r${i}, members: *all }`);
    const { models } = await importFile('a.yaml', ['- members: &all [ada, bo]', ...shared].join('\n'), GLOB);
    expect(models.glob.roles.at(-1)).toMatchObject({ id: 'r299', members: ['ada', 'bo'] });

    const levels = Array.from({ length: 12 }, (_, i) => `k${i + 1}: &k${i + 1} [${`*k${i}, `.repeat(9)}]`);
    const { error } = await importFile('b.yaml', ['k0: &k0 x', ...levels].join('\n'), GLOB);
    expect(error).toMatch(/^b.yaml:\d+: the aliases expand to too much data$/);
  });

  test('an export reads back unchanged, here and in a YAML 1.1 reader', () => {
    const odd = fc.constantFrom(
      '007',
      'no',
      '~',
      '<<',
      '1:30',
      '1_0',
      'a: b',
      'a #b',
      'a ',
      '\u00a0a',
      '\x85',
      '\ufeff',
    );
    const text = fc.oneof(odd, fc.string(), fc.string({ unit: 'binary' }));
    const json = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)));
    const document = fc.record({
      id: text,
      members: fc.array(text),
      labels: fc.dictionary(text, text),
      meta: json,
    });
    fc.assert(
      fc.property(document, (value) => {
        const yaml = toYaml(value);
        expect(parseYaml({ name: 'export', text: yaml, warn: () => undefined })[0].value).toEqual(value);
        expect(parse(yaml, { version: '1.1' })).toEqual(value);
      }),
      { seed: 5, numRuns: 300 },
    );
  });
});

test.each([
  ['a.json', '[\n{"id": "a"},\n]', ':3: JSON allows no comma before "]"'],
  ['a.json', '{\n// note\n}', ':2: JSON allows no comments'],
  ['a.json', '{"effect": "deny",\n"effect": "allow"}', ':2: the key "effect" is given twice'],
  ['a.json', '[{"id":\n"C:\\users"}]', ':2: a string has a control character or a bad escape'],
  ['a.json', '[\n{"id": "a"}', ':2: the file ends where JSON needs "," or "]"'],
  ['a.json', '['.repeat(100_000), ':1: the nesting is too deep'],
  [
    'a.json',
    '{"effect": "allow",\n"condition": {}}',
    ':2: condition: unknown field; did you mean "conditions"?',
  ],
  ['a.json', '{"effect": "allow",\n"conditions": []}', ':2: conditions: must be an object of the form'],
  ['a.json', '{"members": ["a",\n""]}', ':2: members[1]: must not be empty'],
  ['a.json', '[{"id": "a", "members": []},\n{"id": "a", "members": []}]', ':2: id: "a" stands twice'],
  ['a.json', '{"version": 2,\n"models": {}}', ':1: version: is newer than this Ketone can read'],
  ['a.json', Buffer.from('{\n"id": "zoë"}', 'latin1'), ':2: this is not UTF-8; save the file as UTF-8'],
  ['a.json', '{"id": "a", "members": [],\n"description": "\0"}', ':2: there is a zero byte'],
  ['a.json', ' \n', ' is empty'],
  ['a.yaml', '# nothing\n', ' holds no documents'],
  ['a.yaml', 'effect: deny\neffect: allow', ':2: the key "effect" is given twice'],
  ['a.yaml', 'members:\n\t- ada', ':2: invalid YAML: Tabs are not allowed as indentation'],
  ['a.yaml', 'id:a\neffect: deny', ':1: invalid YAML: a key needs ": " after it'],
  ['a.yaml', 'id:\u00a0a\neffect: deny', ':1: invalid YAML: a no-break space'],
  ['a.yaml', 'effect: deny\nactions:\n  - *', ':3: invalid YAML: put a "*" in quotes'],
  ['a.yaml', 'effect: deny\nactions:\n  - **', ':3: YAML reads "*" as an alias'],
  ['a.yaml', 'effect: deny\nactions:\n  - {read,edit}', ':3: actions[0]: must be a string, not object'],
  ['a.yaml', 'members: &a [*a]', ':1: the nesting is too deep, or an alias holds itself'],
  ['a.yaml', 'version: 1\nmodels:\n  glob:\n    roles:', ':4: roles has no value; write [] for none'],
  ['a.yaml', 'version: 1\nmodels:\n  globs: {}', ':3: globs: unknown field; did you mean "glob"?'],
  ['a.yaml', '\nid: a', ':2: this could be for any collection of glob; give --collection'],
  ['a.xlsx', 'PK\x03\x04', ' is a workbook or an archive; save the table as CSV'],
])('broken file %# gives file, line and cause', async (name, content, message) => {
  expect((await importFile(name, content, GLOB)).error).toContain(name + message);
});

test('the model of a bare document, and the holder of an AWS policy, are never guessed', async () => {
  expect((await importFile('a.json', policy('p'))).error).toContain('give --model');
  expect((await importFile('a.json', { Statement: [{ Effect: 'Deny' }] })).error).toContain(
    'with --principal',
  );
});

describe('Kubernetes manifests', () => {
  const apiVersion = 'rbac.authorization.k8s.io/v1';
  const role = {
    apiVersion,
    kind: 'ClusterRole',
    metadata: { name: 'reader', labels: { default: 'true' }, creationTimestamp: null, generation: 2 },
    rules: [{ apiGroups: [''], resources: ['pods'], verbs: ['*'] }],
  };
  const binding = {
    apiVersion,
    kind: 'RoleBinding',
    metadata: { name: 'readers', namespace: '2024' },
    subjects: [{ kind: 'User', name: 'zoë' }],
    roleRef: { apiGroup: 'rbac.authorization.k8s.io', kind: 'ClusterRole', name: 'reader' },
  };
  const stored = { roles: [{ id: 'reader', ...role }], bindings: [{ id: '2024/readers', ...binding }] };

  test("several documents and kubectl's List load unchanged, in every form", async () => {
    const list = {
      apiVersion: 'v1',
      kind: 'List',
      items: [role, binding],
      metadata: { resourceVersion: '' },
    };
    for (const [name, content] of [
      ...savedForms('yaml', `---\n# Source: chart\n---\n${stringify(role)}---\n${stringify(binding)}---\n`),
      ['list.yaml', stringify(list)],
      ['list.json', list],
    ]) {
      expect((await importFile(name, content)).models?.kubernetes, name).toEqual(stored);
    }
  });

  test("the items of the API server's list take its kind", async () => {
    const items = [{ metadata: role.metadata, rules: role.rules }];
    const { models } = await importFile('a.json', { apiVersion, kind: 'ClusterRoleList', items });
    expect(models.kubernetes.roles).toEqual(stored.roles);
  });

  test('another kind is left out with a warning, but a misspelt one is refused', async () => {
    const other = await importFile('a.yaml', `${stringify(role)}---\napiVersion: v1\nkind: ServiceAccount`);
    expect(other.models.kubernetes.roles).toEqual(stored.roles);
    expect(other.warnings).toEqual([
      expect.stringMatching(/^warning: a.yaml:17: "ServiceAccount" is neither/),
    ]);
    const misspelt = await importFile('a.yaml', stringify({ ...role, kind: 'ClusterRoles' }));
    expect(misspelt.error).toBe('a.yaml:2: kind: "ClusterRoles" is unknown; did you mean "ClusterRole"?');
  });
});
