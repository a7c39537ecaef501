import { KetoneError, type ModelName } from '@ketone/engine';
import { quote } from '@ketone/engine/internal/errors';
import { equalJson, isObject } from '@ketone/engine/internal/input';
import { MODELS } from '@ketone/engine/internal/models';
import { forEach, inSlices } from '../slices.js';
import { FORMAT_VERSION, type ImportDocument } from '../store/transfer/format.js';
import { locateRelationsFault } from './relations/faults.js';
import { reviewDocument } from './review.js';
import type { Source } from './source.js';

export interface Target {
  readonly model: ModelName;
  readonly collection: string;
}

type Section = 'models' | 'delete';
type Lists<Item> = Partial<Record<string, Partial<Record<string, Item[]>>>>;

const FIELD = /^(models|delete)\.(\w+)(?:\.(\w+)(?:\[(\d+)\]\.?(.*))?)?/s;

/** What goes into one import, with the place in a file that each part came from. */
export class Batch {
  /** The cells of the tables read so far, by the id of their entry, so that two tables cannot disagree. */
  readonly cells = new Map<string, { answer: string; source: Source }>();
  /** The kinds of Kubernetes manifests that were left out. */
  readonly skippedKinds = new Set<string>();
  /** The condition types in backups that Ketone itself does not have. */
  readonly appConditionTypes = new Map<string, Source>();
  readonly #putOnce = new Map<string, Source>();
  readonly #sections: Record<Section, Lists<Source>> = { models: {}, delete: {} };

  get isEmpty(): boolean {
    return Object.values(this.#sections).every((lists) => Object.keys(lists).length === 0);
  }

  /** Lists the collection even without documents, so that a replacement empties it. */
  put(target: Target, documents: readonly Source[]): void {
    this.#append('models', target, documents);
  }

  /** For a document that several files may repeat, as long as they agree. `key` tells it from the others. */
  putOnce(target: Target, key: string, source: Source): void {
    const earlier = this.#putOnce.get(key);
    if (!earlier) {
      this.#putOnce.set(key, source);
      this.put(target, [source]);
    } else if (!equalJson(earlier.value, source.value)) {
      const noun = MODELS[target.model].collections[target.collection]?.noun ?? 'document';
      throw source.fault(`this ${noun} is also given at ${earlier.place}, and the two differ`);
    }
  }

  delete(target: Target, ids: readonly Source[]): void {
    this.#append('delete', target, ids);
  }

  /** The documents of a collection, in the order in which the import lists them. */
  sourcesOf(model: ModelName, collection: string): readonly Source[] {
    return this.#sections.models[model]?.[collection] ?? [];
  }

  /** Runs the import, and turns the place of a refusal into a file and a line. */
  async submit<T>(run: (document: ImportDocument) => Promise<T>, { review = true } = {}): Promise<T> {
    const { models, delete: deletions } = this.#sections;
    try {
      const result = await run({
        version: FORMAT_VERSION,
        models: valuesOf(models),
        delete: valuesOf(deletions),
      });
      if (review) await this.review();
      return result;
    } catch (error) {
      throw (error instanceof KetoneError ? this.#locate(error) : undefined) ?? error;
    }
  }

  /** Warns of likely mistakes in documents that the store has accepted. */
  async review(): Promise<void> {
    for (const [model, lists = {}] of Object.entries(this.#sections.models)) {
      for (const [collection, sources = []] of Object.entries(lists)) {
        await inSlices(forEach(sources, (source) => reviewDocument(source, { model, collection })));
      }
    }
  }

  #append(section: Section, { model, collection }: Target, sources: readonly Source[]): void {
    const list = ((this.#sections[section][model] ??= {})[collection] ??= []);
    for (const source of sources) list.push(source);
  }

  #locate(error: KetoneError): KetoneError | undefined {
    const { field = '', message, code } = error;
    const [, section, model = '', collection = '', index, inner = ''] = FIELD.exec(field) ?? [];
    if (section === undefined) return undefined;
    const cause = message.slice(field.length + 2);
    const lists = this.#sections[section as Section][model] ?? {};
    const located = model === 'relations' ? locateRelationsFault(error, lists) : undefined;
    if (located) return located;
    const source = index === undefined ? undefined : lists[collection]?.[Number(index)];
    if (source) return source.fault(inner === '' ? cause : `${inner}: ${cause}`, inner, code);
    // A fault between documents, such as a cycle, has no single place. Use the first document that it names.
    const sources = Object.values(lists).flatMap((list = []) => list);
    const named = sources.find(({ value }) => cause.includes(quote(idOf(value) ?? '\0')));
    return (named ?? sources[0])?.fault(collection === 'inherits' ? `inherits: ${cause}` : cause, '', code);
  }
}

/** The id that a document gives itself, in a field of any letter case. */
export function idOf(document: unknown): string | undefined {
  const id = isObject(document) ? Object.entries(document).find(([key]) => /^id$/i.test(key))?.[1] : document;
  return typeof id === 'string' && id !== '' ? id : undefined;
}

function valuesOf(lists: Lists<Source>): Lists<unknown> {
  return Object.fromEntries(
    Object.entries(lists).map(([model, collections = {}]) => [
      model,
      Object.fromEntries(
        Object.entries(collections).map(([name, list = []]) => [name, list.map(({ value }) => value)]),
      ),
    ]),
  );
}
