import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importFile } from '../support/import-files.js';
import { savedForms } from '../support/saved-forms.js';

const TABLE = 'User,post.read,post.edit\nzoë,yes,no\n007,no,yes\n';
const ENTRIES = [
  { id: 'zoë[post.read]', subject: 'zoë', resource: 'post', actions: ['read'], effect: 'allow' },
  { id: '007[post.edit]', subject: '007', resource: 'post', actions: ['edit'], effect: 'allow' },
];
const answers = (yes, no) => TABLE.replaceAll('yes', yes).replaceAll('no', no);
const eachLine = (change) => TABLE.replace(/.+/g, change);

async function read(content, name = 'a.csv') {
  const { models, ...rest } = await importFile(name, content);
  return { entries: models?.acl.entries, ...rest };
}

test("the manual's table grants what it shows", async () => {
  const manual = readFileSync(new URL('../../../../docs/acl.md', import.meta.url), 'utf8');
  const { entries } = await read(/```csv\n(.*?)```/s.exec(manual)[1]);
  expect(entries.filter(({ subject }) => subject === 'users:bob')).toMatchObject([
    { id: 'users:bob[blog_post.read]', resource: 'blog_post', actions: ['read'] },
  ]);
  expect(entries).toHaveLength(8);
});

test('a table is the same however it was saved, with commas, semicolons or tabs', async () => {
  for (const delimiter of [',', ';', '\t']) {
    for (const [name, content] of savedForms('csv', TABLE.replaceAll(',', delimiter))) {
      expect(await read(content, name), name + delimiter).toEqual({ entries: ENTRIES, warnings: [] });
    }
  }
});

test.each([
  ['capitals in the answers', answers('YES', 'No')],
  ['TRUE and FALSE', answers('TRUE', 'FALSE')],
  ['1 and 0', answers('1', '0')],
  ['ticks and blanks', answers('✓', '')],
  ['spaces around the cells', TABLE.replaceAll(',', ' ,\u00a0')],
  ['quotes around every cell', TABLE.replace(/[^,\n]+/g, '"$&"')],
  ['a formula that keeps the zeros', TABLE.replace('007', '="007"')],
  ['an empty corner', TABLE.replace('User', '')],
  ['a corner with a dot', TABLE.replace('User', 'user.id')],
  ['a title', `Who may do what\n\n${TABLE}`],
  ['a title with other delimiters and a dot', `Rights; draft,example.org,\n,,\n${TABLE}`],
  ["Excel's sep line", `sep=;\n${TABLE.replaceAll(',', ';')}`],
  ['empty rows', eachLine('$&\n,,')],
  ['empty columns at both sides', eachLine(',$&,')],
  ['a short row', TABLE.replace('yes,no', 'yes')],
  ['a row that stands twice', `${TABLE}zoë,yes,no`],
  ['a footnote', `${TABLE}\nAsk Ada before you change this`],
])('a table may have %s', async (_name, content) => {
  expect(await read(content)).toEqual({ entries: ENTRIES, warnings: [] });
});

test.each([
  [
    'a column of notes',
    TABLE.replace('edit', 'edit,Notes').replace('no\n', 'no,"new, on trial"\n'),
    '"Notes"',
  ],
  ['a guessed code page', Buffer.from(TABLE, 'latin1'), 'if "zoë" looks wrong, give the encoding'],
])('%s is read with a warning', async (_name, content, warning) => {
  expect(await read(content)).toEqual({ entries: ENTRIES, warnings: [expect.stringContaining(warning)] });
});

test('a permission keeps its capitals with a warning, and its id does not', async () => {
  expect(await read(',Post.Read\nAda,yes')).toMatchObject({
    entries: [{ id: 'Ada[post.read]', subject: 'Ada', resource: 'Post', actions: ['Read'] }],
    warnings: [expect.stringContaining('"Post.Read" keeps its capitals')],
  });
});

test.each([
  [`Title\n\n${TABLE}bo,maybe,no`, '6: cell B6: "maybe" is neither yes nor no, for post.read of "bo"'],
  [answers('x', ''), '2: cell B2: "x" is neither yes nor no'],
  [`${TABLE},yes,no`, '4: cell A4: the row has no subject'],
  [`${TABLE}Lee, Jo,yes,no`, '4: cell D4: "no" has no heading above it'],
  [`${TABLE}1.23457E+11,yes,no`, '4: cell A4: "1.23457E+11" is a rounded number'],
  [`${TABLE}"a\nb",yes,no`, '4: cell A4: "a\\nb" holds a line break'],
  [`${TABLE}"bo,yes,no`, '4: a quote is never closed'],
  [`\n${TABLE}\n\n"bo,yes,no`, '7: a quote is never closed'],
  [`${TABLE}zoë,no,no`, '4: "zoë[post.read]" has the opposite answer at a.csv:2'],
  [TABLE.replace('post.edit', 'post edit'), '1: cell C1: "post edit" is not a permission name'],
  [TABLE.replace('post.edit', 'post.*'), '1: cell C1: "post.*" is not a permission name'],
  [
    TABLE.replace('post.edit', 'Post.read'),
    '1: cell C1: "Post.read" differs from "post.read" only in letter case',
  ],
  ['Name,User,post.read\nAda,ada,yes', '1: cell B1: "User" is not a permission name'],
  ['post.read,post.edit\nyes,yes', '1: cell A1: the first column must hold the subjects'],
  ['User,post.read\n', '1: no subjects follow the header'],
  ['User,read\nada,yes', '1: no row has permissions such as blog_post.read'],
  [Buffer.from(',post.read\n\xc8\xe2\xe0\xed,yes', 'latin1'), '2: cell A2: "Èâàí" depends on the code page'],
])('broken table %# names the place that cannot be read', async (content, message) => {
  expect((await read(content)).error).toContain(`a.csv:${message}`);
});

test('rows of differing lengths are read, and quoted line breaks count as lines', async () => {
  const ragged = Array.from({ length: 20_000 }, (_, n) => `u${n}\n`).join('');
  const { entries } = await read(`User,post.read,notes\n${ragged}"a ""b"", c",yes,"x\ny"\n"Ada" King,yes\n`);
  expect(entries.map(({ subject }) => subject)).toEqual(['a "b", c', '"Ada" King']);
  const { error } = await read('User,post.read,notes\nada,yes,"x\ny"\n\n"bob,yes\n');
  expect(error).toContain('a.csv:5: a quote is never closed');
});

test('a name that is too long for an id is refused in its cell, before its grants are made', async () => {
  const { error } = await read(`user,permission\n${'u'.repeat(2000)},${'a.b;'.repeat(2000)}a.b\n`);
  expect(error).toContain('cell A2: the name is longer than 1024 characters');
});

test.each([';', '|'])('many permissions in one cell do not make %s the delimiter', async (mark) => {
  const actions = ['read', 'edit', 'create', 'delete', 'share'];
  const cell = actions.map((action) => `post.${action}`).join(mark);
  const { entries } = await read(`user,permission\nada,${cell}\n`);
  expect(entries).toMatchObject(actions.map((action) => ({ subject: 'ada', actions: [action] })));
});
