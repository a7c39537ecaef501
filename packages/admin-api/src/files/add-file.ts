import { invalid } from '@ketone/engine/internal/errors';
import { isList, isObject } from '@ketone/engine/internal/input';
import { Slice } from '../slices.js';
import type { Batch } from './batch.js';
import { parseData } from './data.js';
import { awsPolicy } from './kinds/aws-policy.js';
import { targetOf } from './kinds/bare.js';
import { exportDocument } from './kinds/export.js';
import type { DocumentKind, Hints } from './kinds/kind.js';
import { manifest } from './kinds/manifest.js';
import { moduleList, storeFile } from './relations/store-file.js';
import { addTuple, isTuple } from './relations/tuples.js';
import type { Source } from './source.js';
import type { TextFile } from './text.js';

/** The first kind that matches an object reads it. An object that none matches is a bare document. */
const DOCUMENT_KINDS: readonly DocumentKind[] = [
  exportDocument,
  manifest,
  awsPolicy,
  storeFile,
  moduleList,
  { matches: isTuple, add: addTuple },
];

/** A kind of file that is neither JSON nor YAML. */
interface FileKind {
  /** Whether the text is of this kind. Asked only if the extension does not settle it. */
  readonly matches: (file: TextFile) => boolean;
  readonly add: (file: TextFile, batch: Batch, hints: Hints) => void | Promise<void>;
}

/** Each reader is loaded when it is first needed. The last one for an extension takes what the others do not match. */
const FILE_KINDS: readonly { extension: RegExp; load: () => Promise<FileKind> }[] = [
  { extension: /\.fga$/i, load: () => import('./relations/schema.js') },
  { extension: /\.(csv|tsv)$/i, load: () => import('./relations/tuple-table.js') },
  { extension: /\.(csv|tsv)$/i, load: () => import('./kinds/table.js') },
];

/** Adds the documents of one file to an import. The file's extension says its kind, or else its content does. */
export async function addFile(file: TextFile, batch: Batch, hints: Hints): Promise<void> {
  if (file.text.trim() === '') throw invalid('', `${file.name} is empty`);
  const named = FILE_KINDS.filter(({ extension }) => extension.test(file.name));
  for (const candidate of named) {
    const kind = await candidate.load();
    if (candidate === named.at(-1) || kind.matches(file)) return kind.add(file, batch, hints);
  }

  let sources: Source[];
  try {
    sources = await parseData(file);
    // YAML reads almost any text as one long string.
    const text = sources.find(({ value }) => typeof value === 'string');
    if (text) throw text.fault('this is neither a document with fields nor a table of permissions');
  } catch (error) {
    for (const { load } of /\.(json|ya?ml)$/i.test(file.name) ? [] : FILE_KINDS) {
      const kind = await load();
      if (kind.matches(file)) return kind.add(file, batch, hints);
    }
    throw error;
  }
  if (sources.length === 0) throw invalid('', `${file.name} holds no documents`);
  for (const source of sources) await addDocuments(source, batch, hints);
}

/** Adds one object of a JSON or YAML file, or a list of them. */
export async function addDocuments(source: Source, batch: Batch, hints: Hints): Promise<void> {
  if (isList(source.value) && source.value.length === 0) batch.put(targetOf(source, hints), []);
  const slice = new Slice();
  for (const item of source.eachItem()) {
    if (slice.isOver) await slice.next();
    if (!isObject(item.value)) throw item.fault('a document with fields must stand here');
    const kind = DOCUMENT_KINDS.find(({ matches }) => matches(item));
    if (kind) await kind.add(item, batch, hints);
    else batch.put(targetOf(item, hints), [item]);
  }
}
