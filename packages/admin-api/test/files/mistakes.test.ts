import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { policy } from '../support/cli.js';
import { BOTH_WAYS } from '../support/import-files.js';

const GLOB = { model: 'glob' };
const ADA = { principals: ['users:ada'] };
const deny = (subjects) => `effect: deny\nactions: [read]\nresources: [post]\nsubjects:${subjects}\n`;
const compare = (value) => `{"effect": "deny", "subjects": ["a"], "actions": ["b"], "resources": ["c"],
"conditions": {"id": {"type": "CompareCondition", "options": {"op": "eq", "value": ${value}}}}}`;
const aws = (...statements) => ({
  Version: '2012-10-17',
  Statement: statements.map((one) => ({ Effect: 'Allow', Action: 's3:GetObject', Resource: '*', ...one })),
});
const pretty = (value) => JSON.stringify(value, null, 2);
const TRUST = {
  Statement: [
    { Effect: 'Allow', Principal: { AWS: 'arn:aws:iam::111122223333:root' }, Action: 'sts:AssumeRole' },
  ],
};

describe.each(BOTH_WAYS)('through %s', (_way, read) => {
  test.each([
    ['a deny with empty subjects', deny(''), '4: this deny has no subjects, so it never applies'],
    ['a deny with [] for subjects', deny(' []'), '4: this deny has no subjects'],
    ['a deny without actions', 'Effect: deny\nSubjects: [a]\nResources: [b]', '1: this deny has no actions'],
    ['empty conditions', `${deny(' [a]')}conditions:`, '5: conditions has no value'],
    ['curly quotes', deny(' [“users:bob”]'), '4: "“users:bob”" has curly quotes'],
    ['curly single quotes', deny('\n  - ‘*’'), '5: "‘*’" has curly quotes'],
    ['a forgotten dash', deny('\n  - ada\n    bob'), '5: YAML joins these lines into the one name "ada bob"'],
    ['a forgotten comma at a line end', deny(' [ada\n  bob]'), '4: YAML joins these lines'],
    ['a forgotten comma', deny(' [users:ada users:bob]'), '4: "users:ada users:bob" is one name'],
    ['two names after one dash', deny('\n  - ada, bob'), '5: "ada, bob" is one name'],
    ['a space at the end', deny(' ["bob "]'), '4: "bob " starts or ends with a space'],
    ['a zero-width space', deny(' [b\u200bob]'), 'character U+200B'],
    ['a right-to-left override', deny(' [\u202ebob]'), 'character U+202E'],
    ['a soft hyphen', deny(' [bo\u00adb]'), 'character U+00AD'],
    ['a no-break space', deny(' [Ada\u00a0King]'), 'character U+00A0'],
    ['a decomposed accent', deny(' [zoe\u0308]'), 'Unicode form'],
    ['a Cyrillic letter in a Latin name', deny(' [b\u043eb]'), 'mixes Latin letters'],
    ['a space in a member', 'id: r\nmembers: [ada, " bob"]', '2: " bob" starts or ends'],
    [
      'a space in the key of a condition',
      `${deny(' [a]')}conditions: { "own ": { type: EqualsSubjectCondition } }`,
      '5: "own "',
    ],
    [
      'a long number in meta',
      `${deny(' [a]')}meta: 1234567890123456789`,
      '5: the number 1234567890123456789 would be rounded',
    ],
  ])('YAML with %s is stored with a warning', async (_name, content, warning) => {
    expect(await read('a.yaml', content, GLOB)).toMatchObject({
      models: {},
      warnings: [expect.stringContaining(warning)],
    });
  });

  test('ordinary names in any script, and free text, get no warning', async () => {
    const subjects = ['Ada King', "o'brien", 'O’Neil', 'users:Иван', '日本', '👩‍💻', '❤️', 'CN=Ada, OU=Staff'];
    const document = policy('p', { subjects, description: ' “Quoted”,\nand long ', meta: { note: 'a ' } });
    expect(await read('a.yaml', stringify(document), GLOB)).toMatchObject({
      models: { glob: { policies: [document] } },
      warnings: [],
    });
  });

  test('of very many warnings only the first are shown', async () => {
    const members = Array.from({ length: 500 }, (_, i) => `user${i} `);
    const { warnings } = await read('a.json', { id: 'r', members }, GLOB);
    expect(warnings).toHaveLength(101);
    expect(warnings.at(-1)).toContain('There are more warnings');
  });

  test.each([
    ['a.json', compare('1234567890123456789'), ':2: the number 1234567890123456789 would be rounded'],
    ['a.yaml', compare('9007199254740993'), ':2: the number 9007199254740993 would be rounded'],
    ['a.yaml', deny(' [post:{a,b}]'), /:4: .*in quotes/],
    ['a.yaml', deny(' [post:[ab]]'), /:4: .*in quotes/],
    ['a.yaml', deny(' [post{a,b}]'), /:4: .*in straight quotes/],
    ['a.yaml', deny('\n  - {a,b}:post'), /:5: .*quotes/],
    ['a.yaml', deny('\n  - users: ada'), /:5: .*in quotes/],
    ['a.json', '{\n“id”: 1}', ':2: JSON needs straight double quotes'],
    ['a.json', '{"effect": "deny",\n"\\u0065ffect": "allow"}', ':2: the key "effect" is given twice'],
  ])('%s with mistake %# is refused at its line', async (name, content, message) => {
    expect((await read(name, content, GLOB)).error).toMatch(message);
  });

  test.each(['9007199254740992', '1234567890123456800', '1000000000000000000000', '0.10000000000000001'])(
    'the number %s, which reads back as written or is a fraction, is taken',
    async (number) => {
      expect(await read('a.json', compare(number), GLOB)).toMatchObject({ models: {}, warnings: [] });
    },
  );

  test('roles and bindings without a namespace get the one that is given, and others keep theirs', async () => {
    const apiVersion = 'rbac.authorization.k8s.io/v1';
    const roleRef = { kind: 'Role', name: 'a' };
    const file = [
      { apiVersion, kind: 'Role', metadata: { name: 'a' } },
      { apiVersion, kind: 'Role', metadata: { name: 'b', namespace: 'own' } },
      { apiVersion, kind: 'ClusterRole', metadata: { name: 'c' } },
      { apiVersion, kind: 'RoleBinding', metadata: { name: 'd' }, roleRef },
    ]
      .map((one) => stringify(one))
      .join('---\n');
    expect((await read('install.yaml', file)).error).toMatch(
      /^install.yaml:3: metadata.namespace is missing; .* give \W+namespace/,
    );
    const { roles, bindings } = (await read('install.yaml', file, { namespace: 'cd' })).models.kubernetes;
    expect([...roles, ...bindings].map(({ id }) => id)).toEqual(['cd/a', 'own/b', 'c', 'cd/d']);
  });

  test.each([
    [
      'p.json',
      aws({ Principal: '*' }),
      ':8: this statement has its own Principal, so it applies to everyone',
    ],
    ['p.json', aws({ Principal: { AWS: ['*'] } }), 'applies to everyone'],
    ['p.json', aws({ Effect: 'Deny', Principal: { AWS: 'users:bob' } }), 'applies to "users:bob"'],
    [
      'p.json',
      aws(
        { Effect: 'Deny', Condition: { Bool: { 'aws:ViaAWSService': 'false' } } },
        { Effect: 'Deny', Resource: 'a/${aws:username}' },
      ),
      ':4: the denies of this policy read "aws:ViaAWSService", "aws:username" from the context',
    ],
    ['DeveloperBoundary.json', aws({}), 'is named like a permissions boundary'],
    ['p.json', { PolicyVersion: { Document: aws({}), IsDefaultVersion: false } }, 'is not the one in force'],
  ])('the AWS policy %s, case %#, is stored with a warning', async (name, content, warning) => {
    expect(await read(name, pretty(content), ADA)).toMatchObject({
      models: {},
      warnings: [expect.stringContaining(warning)],
    });
  });

  test.each([
    ['get-policy-version', { PolicyVersion: { Document: aws({}), VersionId: 'v1', IsDefaultVersion: true } }],
    ['the API, URL-encoded', { PolicyVersion: { Document: encodeURIComponent(pretty(aws({}))) } }],
    ['get-user-policy', { UserName: 'ada', PolicyName: 'p', PolicyDocument: aws({}) }],
    ['get-bucket-policy', { Policy: JSON.stringify(aws({})) }],
  ])('the output of %s is read as the policy in it', async (_name, content) => {
    expect(await read('p.json', content, ADA)).toMatchObject({
      models: { iam: { policies: [{ id: 'p', ...ADA, document: aws({}) }] } },
      warnings: [],
    });
  });

  test.each([
    [TRUST, "this is a role's trust policy"],
    [{ Role: { RoleName: 'r', AssumeRolePolicyDocument: TRUST } }, "this is a role's trust policy"],
    [{ Policy: { PolicySummary: {}, Content: '{}' } }, 'this is an organization policy'],
    [{ Policy: { PolicyName: 'p', DefaultVersionId: 'v1' } }, '"aws iam get-policy-version" prints one'],
    [{ Policy: '{"Statement": [], "Statement": []}' }, 'the key "Statement" is given twice'],
  ])('AWS file %# that cannot be used is refused with the cause', async (content, cause) => {
    expect((await read('p.json', content, ADA)).error).toContain(cause);
  });
});
