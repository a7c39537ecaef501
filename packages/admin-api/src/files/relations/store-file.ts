// OpenFGA's store file (*.fga.yaml) and its list of modules (fga.mod). Both can name other files.

import { quote } from '@ketone/engine/internal/errors';
import { isAbsent, readChoice, readFields, readString } from '@ketone/engine/internal/input';
import type { Batch } from '../batch.js';
import { parseData, parseSingle } from '../data.js';
import type { DocumentKind, Hints } from '../kinds/kind.js';
import type { Source } from '../source.js';
import type { TextFile } from '../text.js';
import { addSchema, addSchemaFile, fileName } from './schema.js';
import { TUPLES, addTuple } from './tuples.js';

export const TUPLE_FIELDS = ['tuples', 'tuple_file', 'tuple_files'] as const;
/** `fga tuple read` prints `tuples` with a `continuation_token`, which makes it a store file without a model. */
const FIELDS = ['name', 'description', 'model', 'model_file', 'tests', 'continuation_token', ...TUPLE_FIELDS];

/** In one of Ketone's own test files, `model` is one word, such as `glob`. */
export function holdsModel(source: Source): boolean {
  const { value } = source.at('model');
  return source.has('model_file') || (typeof value === 'string' && /\s/.test(value));
}

export const storeFile = {
  matches: (source) => holdsModel(source) || TUPLE_FIELDS.some((key) => source.has(key)),
  async add(source, batch, hints) {
    const fields = source.read((value) => readFields(value, '', FIELDS));
    if (fields.continuation_token)
      source.at('continuation_token').warn('this is only one page of the tuples, and more follow it');
    if (fields.model && fields.model_file) throw source.fault('give model or model_file, and not both');
    if (fields.model) addSchema(source.at('model'), batch);
    if (fields.model_file) await addModelFile(source.at('model_file'), batch, hints);
    await addTuples(source, batch, hints);
  },
} satisfies DocumentKind;

export const moduleList = {
  matches: (source) => source.has('schema') && source.has('contents'),
  async add(source, batch, hints) {
    source.read((value) => {
      readChoice(String(readFields(value, '', ['schema', 'contents']).schema), 'schema', ['1.2']);
    });
    const items = source.at('contents').items();
    if (items.length === 0) throw source.fault('contents must list at least one module', 'contents');
    const paths = items.map((item) => item.read((value) => readString(value, 'contents')));
    const names = paths.map(fileName);
    for (const [i, item] of items.entries()) {
      // The file's name is also the id that a module gets when it is imported alone.
      const isUnique = names.filter((name) => name === names[i]).length === 1;
      addSchemaFile(await follow(item, hints), batch, isUnique ? names[i] : paths[i]);
    }
  },
} satisfies DocumentKind;

/** Adds the tuples that a store file, or one of its tests, holds or names. */
export async function addTuples(source: Source, batch: Batch, hints: Hints): Promise<void> {
  if (TUPLE_FIELDS.some((key) => !isAbsent(source.at(key).value))) batch.put(TUPLES, []);
  for (const path of [...source.at('tuple_file').items(), ...source.at('tuple_files').items()]) {
    const file = await follow(path, hints);
    if (/\.(csv|tsv)$/i.test(file.name)) {
      (await import('./tuple-table.js')).addRows(file, batch);
      continue;
    }
    for (const list of await parseData(file)) for (const item of list.items()) addTuple(item, batch);
  }
  for (const item of source.at('tuples').items()) addTuple(item, batch);
}

async function addModelFile(path: Source, batch: Batch, hints: Hints): Promise<void> {
  const file = await follow(path, hints);
  if (!/\.mod$/i.test(file.name)) {
    addSchemaFile(file, batch, fileName(file.name));
    return;
  }
  const list = await parseSingle(file);
  if (!list) throw path.fault(`${file.name} is empty`);
  await moduleList.add(list, batch, hints);
}

function follow(path: Source, { readNamedFile }: Hints): Promise<TextFile> {
  if (readNamedFile) return readNamedFile(path);
  throw path.fault(
    `this names the file ${quote(String(path.value))}, but only one file can be sent; put its content here, or use "ketone import"`,
  );
}
