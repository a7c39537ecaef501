import { KetoneError } from '@ketone/engine';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addFile } from '../../src/files/add-file.js';
import { Batch } from '../../src/files/batch.js';
import { parseJson } from '../../src/files/json.js';
import { decodeText, limitWarnings } from '../../src/files/text.js';

const RUNS = { seed: 11, numRuns: 500 };
const fileOf = (name, text) =>
  decodeText(
    name,
    Buffer.from(text),
    limitWarnings(() => undefined),
  );
const soup = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((list) => list.join(''));
/** Replaces a few characters of a text, so that the rest stays valid. */
const damaged = (text, piece) =>
  fc.tuple(text, fc.nat(), fc.nat(2), piece).map(([whole, at, length, insert]) => {
    const start = at % (whole.length + 1);
    return (whole.slice(0, start) + insert + whole.slice(start + length)).toWellFormed();
  });

/** Gives what would be imported, or nothing for a refusal. Any other error fails the test. */
async function read(name, text) {
  const batch = new Batch();
  try {
    await addFile(fileOf(name, text), batch, { model: 'glob', spell: String });
    return await batch.submit(async (document) => document);
  } catch (error) {
    if (!(error instanceof KetoneError)) throw error;
    expect(error.message).toMatch(/^a(\.\w+)?(:\d+:)? .+$/);
    return undefined;
  }
}

const JSON_PIECES = [
  ...'{}[],:"\\ \n\t-+.0e/*\u00a0\u2028\v',
  '"a"',
  '"\\u0061"',
  '\\u12',
  '1',
  'true',
  'null',
  '//',
];

test('the JSON reader takes what JSON.parse takes, apart from repeated keys and several values', () => {
  const texts = fc.oneof(
    soup(...JSON_PIECES),
    damaged(fc.json({ stringUnit: 'binary' }), fc.constantFrom('', ...JSON_PIECES)),
  );
  const property = fc.property(texts, (text) => {
    let expected, sources;
    try {
      expected = [JSON.parse(text)];
    } catch {
      expected = undefined;
    }
    try {
      sources = parseJson({ name: 'a', text, warn: () => undefined });
    } catch (error) {
      expect(error).toBeInstanceOf(KetoneError);
      if (expected) expect(error.message).toContain('is given twice');
      return;
    }
    expect(sources.length === 1 ? [sources[0].value] : undefined).toEqual(expected);
  });
  fc.assert(property, RUNS);
});

const TABLE_PIECES = [
  ...',,,;\t|\n\n" =#',
  'sep=',
  'user',
  'permission',
  'resource',
  'action',
  'a.read',
  'b.c',
  'a@b.c',
  'yes',
  'no',
  '1',
  'Total',
];
const YAML_PIECES = [
  ...'{}[],&*!|>?"\'#\n\n',
  ': ',
  '- ',
  '  ',
  '---\n',
  '<<',
  '&a ',
  '*a',
  'effect',
  'subjects',
  'conditions',
  'kind',
  'Statement',
  'Policy',
  'version',
  'models',
  '1',
];

test.each([
  ['a.csv', soup(...TABLE_PIECES)],
  ['a.yaml', soup(...YAML_PIECES)],
  ['a', soup(...TABLE_PIECES, ...YAML_PIECES)],
])('any text in the file %s is read, or refused in one line that names the file', async (name, texts) => {
  await fc.assert(
    fc.asyncProperty(texts, async (text) => void (await read(name, text))),
    RUNS,
  );
});

test('a table grants exactly its yeses, in every layout and with every delimiter', async () => {
  const tables = fc.record({
    subjects: fc.uniqueArray(
      fc.constantFrom('ada', 'bob@example.com', 'cy.lee', '007', 'Lee, Jo', 'a"b', 'a;b', 'zoë'),
      { minLength: 1 },
    ),
    permissions: fc.uniqueArray(
      fc.constantFrom('post.read', 'post.edit', 'a.b.delete', 'tenant:1:doc.view'),
      { minLength: 1 },
    ),
    bits: fc.nat(),
    layout: fc.constantFrom('matrix', 'transposed', 'list'),
    delimiter: fc.constantFrom(...',;\t|'),
    isNumbered: fc.boolean(),
  });
  const property = fc.asyncProperty(
    tables,
    async ({ subjects, permissions, bits, layout, delimiter, isNumbered }) => {
      const answer = (s, p) =>
        (bits >> (subjects.indexOf(s) * 4 + permissions.indexOf(p))) & 1 ? 'yes' : 'no';
      const pairs = subjects.flatMap((s) => permissions.map((p) => [s, p, answer(s, p)]));
      const rows = {
        matrix: [
          ['User', ...permissions],
          ...subjects.map((s) => [s, ...permissions.map((p) => answer(s, p))]),
        ],
        transposed: [['', ...subjects], ...permissions.map((p) => [p, ...subjects.map((s) => answer(s, p))])],
        list: [['user', 'permission', 'allowed'], ...pairs],
      }[layout];
      const text = rows
        .map((row, i) =>
          [...(isNumbered ? [`${i || '#'}`] : []), ...row]
            .map((cell) => (/[,;"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
            .join(delimiter),
        )
        .join('\r\n');
      const ids = (await read('a.csv', text))?.models.acl.entries.map(({ id }) => id);
      expect(ids).toEqual(pairs.filter((pair) => pair[2] === 'yes').map(([s, p]) => `${s}[${p}]`));
    },
  );
  await fc.assert(property, RUNS);
});
