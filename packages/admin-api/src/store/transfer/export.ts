import { KetoneError } from '@ketone/engine';
import { copyJson } from '@ketone/engine/internal/input';
import { MODELS, MODEL_NAMES, forEachModel, type Document } from '@ketone/engine/internal/models';
import { reportProgress } from '../../progress.js';
import { forEach, type LongWork } from '../../slices.js';
import type { Copy } from '../load.js';
import { FORMAT, FORMAT_VERSION, type ExportDocument } from './format.js';

/** The documents of each model and collection. They share their parts with the state, where none is ever changed. */
export type Contents = Record<string, Record<string, Document[]>>;

/** The quick half of an export, during which the state must not change. */
export function* gatherContents({ state, unreadable }: Copy): LongWork<Contents> {
  const [error] = unreadable.errors().values();
  if (error) {
    const message = `The export would be incomplete. ${error.message}`;
    throw new KetoneError('schema_mismatch', message, { cause: error });
  }
  const contents = forEachModel((): Record<string, Document[]> => ({}));
  for (const name of MODEL_NAMES) {
    const model = state.model(name);
    for (const [collection, { hasMembers }] of Object.entries(MODELS[name].collections)) {
      const { entries } = model.collection(collection);
      const documents: Document[] = (contents[name][collection] = []);
      yield* forEach(entries.values(), (entry) => {
        const document =
          (hasMembers ? model.document(collection, entry.document.id) : undefined) ?? entry.document;
        // Without the mark, an import would take it for a mistake and refuse the whole export.
        const mark = model.isOutdated?.(collection, entry) ? { outdated: true } : undefined;
        documents.push(mark ? { ...document, ...mark } : document);
        reportProgress('reading', documents.length, entries.size);
      });
    }
  }
  return contents;
}

/** The other half, during which writes go on. It replaces each document in `contents` with a copy. */
export function* toExport(contents: Contents): LongWork<ExportDocument> {
  for (const documents of Object.values(contents).flatMap((model) => Object.values(model))) {
    yield* forEach(documents.entries(), ([i, document]) => {
      documents[i] = copyJson(document);
      reportProgress('copying', i + 1, documents.length);
    });
  }
  // Release 0.1.0 refuses a file that names a model it does not know.
  const { relations = {}, ...older } = contents;
  const models: unknown = Object.values(relations).some(({ length }) => length > 0) ? contents : older;
  return { format: FORMAT, version: FORMAT_VERSION, models: models as ExportDocument['models'] };
}
