import { setImmediate } from 'node:timers/promises';
import type { Collections, ModelName } from '@ketone/engine';
import { invalid, quote, within } from '@ketone/engine/internal/errors';
import { copyJson, isAbsent, readChoice, readFields, readId, readList } from '@ketone/engine/internal/input';
import { MODELS, MODEL_NAMES, forEachModel } from '@ketone/engine/internal/models';
import type { EngineState, Entry } from '@ketone/engine/internal/state';

export const FORMAT = 'ketone';
export const FORMAT_VERSION = 1;
const DOCUMENTS_PER_TICK = 1000;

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

export function exportState(state: EngineState): ExportDocument {
  const models = forEachModel((name) => {
    const model = state.model(name);
    const documentsOf = (collection: string): unknown[] => {
      // Without the mark, an import would take these for mistakes and refuse the whole export.
      const outdated = model.outdatedIds?.(collection);
      return Array.from(model.collection(collection).entries.keys(), (id) => {
        const document = copyJson(model.document(collection, id));
        return outdated?.has(id) ? { ...document, outdated: true } : document;
      });
    };
    return Object.fromEntries(Object.keys(MODELS[name].collections).map((key) => [key, documentsOf(key)]));
  });
  // Release 0.1.0 refuses a file that names a model it does not know.
  const { relations, ...older } = models;
  const listed = Object.values(relations).some((documents) => documents.length > 0) ? models : older;
  return { format: FORMAT, version: FORMAT_VERSION, models: listed as ExportDocument['models'] };
}

/** Checks and compiles every document. An error's field gives the place of the one at fault. */
export async function readImport(state: EngineState, input: unknown): Promise<ImportPart[]> {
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

  const parts: ImportPart[] = [];
  for (const model of MODEL_NAMES) {
    const documents = readSection(fields.models, 'models', model);
    const ids = readSection(fields.delete, 'delete', model);
    for (const collection of Object.keys(MODELS[model].collections)) {
      if (documents[collection] === undefined && ids[collection] === undefined) continue;
      const entries = await readEntries(state, model, collection, documents[collection]);
      const place = `delete.${model}.${collection}`;
      const deletions = readList(ids[collection] ?? [], place, readId);
      const both = deletions.find((id) => entries?.has(id));
      if (both !== undefined) throw invalid(place, `${quote(both)} is both imported and deleted`);
      parts.push({ model, collection, entries, deletions });
    }
  }
  return parts;
}

function readSection(section: unknown, field: string, model: ModelName): Partial<Record<string, unknown>> {
  const collections = readFields(section ?? {}, field, MODEL_NAMES)[model];
  return readFields(collections ?? {}, `${field}.${model}`, Object.keys(MODELS[model].collections));
}

async function readEntries(
  state: EngineState,
  model: ModelName,
  collection: string,
  list: unknown,
): Promise<Map<string, Entry> | undefined> {
  if (list === undefined) return undefined;
  const entries = new Map<string, Entry>();
  const field = `models.${model}.${collection}`;
  for (const [i, document] of readList(list, field, (item) => item).entries()) {
    const entry = within(`${field}[${i}]`, () =>
      state.model(model).compile(collection, document, { imported: true }),
    );
    const { id } = entry.document;
    if (entries.has(id)) throw invalid(`${field}[${i}].id`, `${quote(id)} stands twice in the list`);
    entries.set(id, entry);
    if (entries.size % DOCUMENTS_PER_TICK === 0) await setImmediate();
  }
  return entries;
}
