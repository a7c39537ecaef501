import type { Collections, ModelName } from '@ketone/engine';
import { invalid, quote, within } from '@ketone/engine/internal/errors';
import { copyList, isAbsent, readChoice, readFields, readId } from '@ketone/engine/internal/input';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import type { EngineState, Entry } from '@ketone/engine/internal/state';
import { reportProgress } from '../../progress.js';
import { forEach, type LongWork } from '../../slices.js';

export const FORMAT = 'ketone';
export const FORMAT_VERSION = 1;

export type DocumentsOf<Name extends ModelName> = {
  [Key in keyof Collections[Name]]: Collections[Name][Key] extends { list(): infer Documents }
    ? Documents
    : never;
};

/** Every collection of every model, in list order. `relations` is left out while it is empty. */
export interface ExportDocument {
  format: 'ketone';
  version: 1;
  models: { [Name in Exclude<ModelName, 'relations'>]: DocumentsOf<Name> } & {
    relations?: DocumentsOf<'relations'>;
  };
}

/** An export, or a part of one. */
export interface ImportDocument {
  format?: 'ketone';
  version: number;
  models?: { [Name in ModelName]?: { [Key in keyof Collections[Name]]?: readonly object[] } };
  /** The ids of documents to delete in the same transaction. */
  delete?: { [Name in ModelName]?: { [Key in keyof Collections[Name]]?: readonly string[] } };
}

/** What an import says of one collection. */
export interface ImportPart {
  readonly model: ModelName;
  readonly collection: string;
  /** By id and in order, or `undefined` if the import lists no documents for it. */
  readonly entries: ReadonlyMap<string, Entry> | undefined;
  readonly deletions: readonly string[];
}

interface UncheckedPart extends Pick<ImportPart, 'model' | 'collection'> {
  readonly documents: readonly unknown[] | undefined;
  readonly ids: readonly unknown[];
}

/**
 * Checks and compiles every document. An error's field gives the place of the one at fault.
 *
 * The caller may change `input` during a pause. So every list is copied before the first one, and a document is
 * checked and copied in one step.
 */
export function* readImport(state: EngineState, input: unknown): LongWork<ImportPart[]> {
  const lists = readLists(input);
  const total = lists.reduce((sum, { documents }) => sum + (documents?.length ?? 0), 0);
  let done = 0;
  const parts: ImportPart[] = [];
  for (const { model, collection, documents, ids } of lists) {
    const entries = new Map<string, Entry>();
    for (const [i, document] of documents?.entries() ?? []) {
      const field = `models.${model}.${collection}[${i}]`;
      const entry = within(field, () => state.model(model).compile(collection, document, { imported: true }));
      const { id } = entry.document;
      if (entries.set(id, entry).size === i)
        throw invalid(`${field}.id`, `${quote(id)} stands twice in the list`);
      reportProgress('checking', ++done, total);
      yield;
    }
    const place = `delete.${model}.${collection}`;
    const deletions: string[] = [];
    yield* forEach(ids, (value) => {
      const id = readId(value, `${place}[${deletions.length}]`);
      if (entries.has(id)) throw invalid(place, `${quote(id)} is both imported and deleted`);
      deletions.push(id);
    });
    parts.push({ model, collection, entries: documents && entries, deletions });
  }
  return parts;
}

function readLists(input: unknown): UncheckedPart[] {
  const fields = readFields(input, '', ['format', 'version', 'models', 'delete']);
  readChoice(fields.format ?? FORMAT, 'format', [FORMAT]);
  if (fields.version !== FORMAT_VERSION) {
    const newer = typeof fields.version === 'number' && fields.version > FORMAT_VERSION;
    throw invalid(
      'version',
      newer ? 'is newer than this Ketone can read; upgrade Ketone' : `must be ${FORMAT_VERSION}`,
    );
  }
  if (isAbsent(fields.models) && isAbsent(fields.delete)) throw invalid('models', 'is required');

  const parts: UncheckedPart[] = [];
  for (const model of MODEL_NAMES) {
    const listed = readSection(fields.models, 'models', model);
    const deleted = readSection(fields.delete, 'delete', model);
    for (const collection of Object.keys(MODELS[model].collections)) {
      const [documents, ids] = [listed[collection], deleted[collection]];
      if (documents === undefined && ids === undefined) continue;
      parts.push({
        model,
        collection,
        documents: documents === undefined ? undefined : copyList(documents, `models.${model}.${collection}`),
        ids: copyList(ids ?? [], `delete.${model}.${collection}`),
      });
    }
  }
  return parts;
}

function readSection(section: unknown, field: string, model: ModelName): Partial<Record<string, unknown>> {
  const collections = readFields(section ?? {}, field, MODEL_NAMES)[model];
  return readFields(collections ?? {}, `${field}.${model}`, Object.keys(MODELS[model].collections));
}
