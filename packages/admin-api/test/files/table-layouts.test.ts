import { describe, expect, test } from 'vitest';
import { BOTH_WAYS } from '../support/import-files.js';

const grantsOf = (ada, bob) => [`${ada}[post.read]`, `${ada}[post.edit]`, `${bob}[post.read]`];
const MATRIX = 'User,post.read,post.edit\nada,1,1\nbob,1,0\n';
const transposed = (corner, ada, bob) => `${corner},${ada},${bob}\npost.read,yes,yes\npost.edit,yes,no\n`;

describe.each(BOTH_WAYS)('through %s', (_way, importFile) => {
  async function read(content, name = 'a.csv') {
    const { models, ...rest } = await importFile(name, content);
    return { ids: models?.acl.entries.map(({ id }) => id), ...rest };
  }

  test.each([
    ['', 'ada@example.com', 'bob@example.com'],
    ['User', 'ada@example.com', 'bob@example.com'],
    ['', 'ada', 'bob'],
    ['Permission', 'ada.king', 'bob.lee'],
    ['', '1', '2'],
  ])('subjects may stand across the top: %j, %s, %s', async (corner, ada, bob) => {
    expect(await read(transposed(corner, ada, bob))).toEqual({ ids: grantsOf(ada, bob), warnings: [] });
  });

  test.each([
    ['one grant in each row', 'user,permission\nada,post.read\nada,post.edit\nbob,post.read'],
    ['the permission first', 'Permission;E-mail\npost.read;ada\npost.edit;ada\npost.read;bob'],
    ['several permissions in a cell', 'user,permissions\nada,"post.read, post.edit"\nbob,post.read'],
    [
      'resource and action apart',
      'Title\n\nsubject,resource,action,notes\nada,post,read|edit,hi\nbob,post,read,',
    ],
    [
      'a column of answers',
      '#,user,permission,allowed\n1,ada,post.read,y\n2,ada,post.edit,y\n3,bob,post.read,y\n4,bob,post.edit,n',
    ],
    ['row numbers', 'No.,User,post.read,post.edit\n1,ada,yes,yes\n2,bob,yes,no'],
    ['row numbers and a footnote', 'No.,User,post.read,post.edit\n1.0,ada,1,1\n2.0,bob,1,0\nAsk Ada first'],
    ['row numbers from 0 without a heading', ',User,post.read,post.edit\n0,ada,1,1\n1,bob,1,0'],
    ['row numbers beside permissions', '#,Permission,ada,bob\n1,post.read,yes,yes\n2,post.edit,yes,no'],
  ])('a table may have %s, with or without an extension', async (_name, content) => {
    for (const name of ['a.csv', 'a'])
      expect(await read(content, name)).toEqual({ ids: grantsOf('ada', 'bob'), warnings: [] });
  });

  test('a list may deny', async () => {
    const { models } = await importFile('a.csv', 'user,permission,effect\nada,post.read,Deny');
    expect(models.acl.entries).toMatchObject([{ subject: 'ada', effect: 'deny' }]);
  });

  test.each([
    [`${MATRIX}Total,1,1`, grantsOf('ada', 'bob'), 'a.csv:4: cell A4: "Total" holds totals, and is left out'],
    [`${MATRIX}Grand Total,2,1`, grantsOf('ada', 'bob'), 'holds totals'],
    ['User,post.read,Sum\nada,1,1', ['ada[post.read]'], 'cell C1: "Sum" holds totals'],
    [
      transposed('', 'ada.king', 'bob.lee'),
      grantsOf('ada.king', 'bob.lee'),
      'the permissions are read down the side',
    ],
    [',door.open\nada.king,yes', ['ada.king[door.open]'], 'the subjects are read down the side'],
    ['#,post.read\n1,yes', ['1[post.read]'], 'look like row numbers'],
    [',post.read\nundefined,yes', ['undefined[post.read]'], 'looks like a missing value'],
    [',post.read\nbo\u00adb,yes', ['bo\u00adb[post.read]'], 'character U+00AD'],
  ])('table %# is read with a warning', async (content, ids, warning) => {
    expect(await read(content)).toEqual({ ids, warnings: [expect.stringContaining(warning)] });
  });

  test.each([
    ...['#REF!', '#N/A', '#NAME?', '#DIV/0!', '#BEZUG!', '####', '=A2'].map((error) => [
      `${MATRIX}${error},1,1`,
      `4: cell A4: "${error}" is a spreadsheet's error`,
    ]),
    [transposed('', 'ada', '#REF!'), '1: cell C1: "#REF!"'],
    ['user,permission\n#REF!,post.read', '2: cell A2: "#REF!"'],
    [',ada@example.com\nread,yes', '2: cell A2: "read" is not a permission name'],
    ['User,read,write\nada.king,yes,no', '1: no row has permissions'],
    ['ID,User,post.read\n7,ada,yes', '1: cell A1: either these numbers or the names'],
    ['user,permission,expires\nada,post.read,2020-01-01', '1: cell C1: the column "expires" is unknown'],
    ['user,email,permission\nada,a@example.com,post.read', '1: cell B1: "email" is a second column'],
    ['user,permission\nada,post.read,no', '2: cell C2: "no" has no heading above it'],
    ['ada,post.read\nbob,post.edit', 'a list of grants needs the header user,permission'],
    [`${',a.b'.repeat(1000)}${'\nc'.repeat(1000)}`, '1: the header has far more columns'],
  ])('table %# is refused at its cell', async (content, message) => {
    expect((await read(content)).error).toContain(message);
  });
});
