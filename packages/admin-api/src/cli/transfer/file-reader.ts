import { parse as parsePath } from 'node:path';
import type { ModelName } from '@ketone/engine';
import { MODELS, MODEL_NAMES, invalid, isList, isObject, quote } from '@ketone/engine/internal';
import { readChoice, readFields } from '@ketone/engine/internal';
import { FORMAT, FORMAT_VERSION } from '../../store/transfer/format.js';
import { parseData } from '../files/data.js';
import type { Source } from '../files/source.js';
import { readText, type TextFile } from '../files/text.js';
import { sayWarning } from '../terminal.js';
import { isAclTable, readAclTable, type Cell } from './acl-table.js';
import type { Batch, Target } from './batch.js';
import { addManifest, isManifest } from './manifests.js';

/** What the files do not say themselves. */
export interface Hints {
  readonly model?: ModelName | undefined;
  readonly collection?: string | undefined;
  /** Whom a bare AWS policy is attached to. */
  readonly principals?: readonly string[] | undefined;
  readonly encoding?: string | undefined;
  /** How the user gives a hint, for messages. */
  readonly spell: (hint: 'model' | 'collection' | 'principal') => string;
}

const ACL: Target = { model: 'acl', collection: 'entries' };

/** Tells export documents, manifests, tables, AWS policies and bare documents apart, and fills a batch. */
export class FileReader {
  readonly #cells = new Map<string, Cell>();

  constructor(
    private readonly batch: Batch,
    private readonly hints: Hints,
  ) {}

  async addFile(path: string): Promise<void> {
    const file = await readText(path, this.hints.encoding);
    if (file.text.trim() === '') throw invalid('', `${file.name} is empty`);
    const sources = parseUnlessTable(file);
    if (!sources) this.#addTable(file);
    else if (sources.length === 0) throw invalid('', `${file.name} holds no documents`);
    for (const source of sources ?? []) {
      if (isList(source.value) && source.value.length === 0) this.batch.put(this.#targetOf(source), []);
      for (const item of source.items()) this.#addDocument(item);
    }
  }

  /** Takes the `models` or `delete` section of an export document. */
  addSection(section: Source, name: 'models' | 'delete'): void {
    if (section.value === undefined || section.value === null) return;
    for (const model of keysOf(section, MODEL_NAMES)) {
      for (const collection of keysOf(section.at(model), Object.keys(MODELS[model].collections))) {
        const list = section.at(model).at(collection);
        if (list.value === null) throw list.fault(`${collection} has no value; write [] for none`);
        this.batch[name === 'models' ? 'put' : 'delete']({ model, collection }, list.items());
      }
    }
  }

  #addDocument(source: Source): void {
    if (!isObject(source.value)) throw source.fault('a document with fields must stand here');
    if (['format', 'version', 'models', 'delete'].some((key) => source.has(key))) this.#addExport(source);
    else if (isManifest(source)) addManifest(this.batch, source);
    else if (source.has('Statement')) this.#addAwsPolicy(source);
    else this.batch.put(this.#targetOf(source), [source]);
  }

  #addExport(source: Source): void {
    source.read((value) => {
      const { format, version, ...sections } = readFields(value, '', [
        'format',
        'version',
        'models',
        'delete',
      ]);
      readChoice(format ?? FORMAT, 'format', [FORMAT]);
      if (Number(version) > FORMAT_VERSION) throw invalid('version', 'is newer than this Ketone can read');
      if (version !== FORMAT_VERSION) throw invalid('version', `must be ${FORMAT_VERSION}`);
      if (!sections.models && !sections.delete) throw invalid('models', 'is required');
    });
    this.addSection(source.at('models'), 'models');
    this.addSection(source.at('delete'), 'delete');
  }

  #addAwsPolicy(source: Source): void {
    const { model, principals, spell } = this.hints;
    const id = parsePath(source.file).name;
    if (source.file === 'stdin')
      throw source.fault('an AWS policy takes its id from its file name; give a file');
    if (
      !principals &&
      !source
        .at('Statement')
        .items()
        .every((one) => one.has('Principal'))
    ) {
      if (model !== 'iam')
        throw source.fault(`say whom this AWS policy is attached to, with ${spell('principal')}`);
      sayWarning(`${source.place}: the AWS policy ${quote(id)} is attached to nobody`);
    }
    const policy = source.wrappedIn('document', { id, principals });
    this.batch.put({ model: 'iam', collection: 'policies' }, [policy]);
  }

  #addTable(file: TextFile): void {
    this.batch.put(ACL, []);
    for (const cell of readAclTable(file)) {
      const earlier = this.#cells.get(cell.id);
      if (earlier?.granted === !cell.granted) {
        throw cell.source.fault(`${quote(cell.id)} has the opposite answer at ${earlier.source.place}`);
      }
      if (earlier) continue;
      this.#cells.set(cell.id, cell);
      if (cell.granted) this.batch.put(ACL, [cell.source]);
      else this.batch.delete(ACL, [cell.source.holding(cell.id)]);
    }
  }

  /** The same policy means different things in different models, so the model is never guessed. */
  #targetOf(source: Source): Target {
    const { model, collection, spell } = this.hints;
    if (!model)
      throw source.fault(`this does not say which model it is for; give ${spell('model')}, such as glob`);
    if (collection !== undefined) return { model, collection };
    const keys = Object.keys(source.value as object).map((key) => key.toLowerCase());
    const [best, next] = Object.entries(MODELS[model].collections)
      .map(([name, { schema }]) => {
        const own = Object.keys(schema.properties).filter((field) => keys.includes(field.toLowerCase()));
        // Every collection may have these, so they tell nothing.
        return { name, fields: own.filter((field) => field !== 'id' && field !== 'description').length };
      })
      .sort((a, b) => b.fields - a.fields);
    if (best && best.fields !== next?.fields) return { model, collection: best.name };
    throw source.fault(`this could be for any collection of ${model}; give ${spell('collection')}`);
  }
}

function keysOf<Name extends string>(source: Source, names: readonly Name[]): Name[] {
  return Object.keys(source.read((value) => readFields(value, '', names))) as Name[];
}

/** The extension decides, and the content where there is no known one. */
function parseUnlessTable(file: TextFile): Source[] | undefined {
  if (/\.(csv|tsv)$/i.test(file.name)) return undefined;
  if (/\.(json|ya?ml)$/i.test(file.name)) return parseData(file);
  try {
    const sources = parseData(file);
    return sources.some(({ value }) => typeof value === 'string') ? undefined : sources;
  } catch (error) {
    if (isAclTable(file)) return undefined;
    throw error;
  }
}
