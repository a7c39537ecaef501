// A schema in OpenFGA's modelling language: a whole model, or one module.

import { posix } from 'node:path';
import { readString } from '@ketone/engine/internal/input';
import type { Batch } from '../batch.js';
import { requireUnicode } from '../data.js';
import { Source } from '../source.js';
import type { TextFile } from '../text.js';

const SCHEMAS = { model: 'relations', collection: 'schemas' } as const;
/** A store has at most one whole model. With one id for it, an import updates it whatever the file is called. */
const MODEL_ID = 'app';

/** The first line that is neither empty nor a comment. */
function firstStatement(text: string): string {
  const lines = text.split('\n').map((line) => line.replace(/#.*/, '').trim());
  return lines.find((line) => line !== '') ?? '';
}

export function matches({ text }: TextFile): boolean {
  return /^(model|module\s+\S+)$/.test(firstStatement(text));
}

export function add(file: TextFile, batch: Batch): void {
  addSchemaFile(file, batch, /\.fga$/i.test(file.name) ? fileName(file.name) : undefined);
}

export function fileName(path: string): string {
  return posix.basename(path.replaceAll('\\', '/'));
}

export function addSchemaFile(file: TextFile, batch: Batch, moduleId?: string): void {
  addSchema(new Source(requireUnicode(file), file.text, () => 1), batch, moduleId);
}

/** `source` holds the text. A module that has no file of its own is named as OpenFGA's users would name that file. */
export function addSchema(source: Source, batch: Batch, moduleId?: string): void {
  const text = source.read((value) => readString(value, 'model'));
  if (text.trimStart().startsWith('{'))
    throw source.fault('a model in JSON is not read; turn it into a .fga file with "fga model transform"');
  const [, module] = /^module\s+(\S+)/.exec(firstStatement(text)) ?? [];
  const id = module === undefined ? MODEL_ID : (moduleId ?? `${module}.fga`);
  batch.putOnce(SCHEMAS, id, source.wrappedIn('text', { id }));
}
