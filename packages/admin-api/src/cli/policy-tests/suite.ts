import type { AccessRequest, ModelName } from '@ketone/engine';
import { invalid, quote } from '@ketone/engine/internal/errors';
import { isAbsent, readBoolean, readChoice, readFields, readString } from '@ketone/engine/internal/input';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { addFile } from '../../files/add-file.js';
import { Batch } from '../../files/batch.js';
import { addSection } from '../../files/kinds/export.js';
import type { Hints } from '../../files/kinds/kind.js';
import { addTuple } from '../../files/relations/tuples.js';
import { reviewNames } from '../../files/review.js';
import type { Source } from '../../files/source.js';
import type { TextFile } from '../../files/text.js';
import { KEYS } from '../config/keys.js';
import { readNamedFile } from '../read-file.js';
import { ScratchEngine } from '../scratch-engine.js';
import { checkCase, type Case, type Defaults } from './case.js';

const COLLECTIONS = [...new Set(MODEL_NAMES.flatMap((model) => Object.keys(MODELS[model].collections)))];
const CASE_FIELDS = [
  'name',
  'model',
  'subject',
  'action',
  'resource',
  'context',
  'roles',
  'tuples',
  'columns',
  'allowed',
] as const;
const HINTS = {
  model: 'the test file a model',
  collection: 'it under the name of its collection',
  namespace: 'the test file a namespace',
  principal: 'principals under policies in the test file',
};

/** Reads one test document, and loads its policies into an engine of their own. */
export async function readSuite(source: Source, defaults: Defaults): Promise<Case[]> {
  const model = source.read((value) => {
    const fields = readFields(value, '', [
      'model',
      'strict',
      'namespace',
      'files',
      'models',
      'tests',
      ...COLLECTIONS,
    ]);
    return isAbsent(fields.model) ? undefined : readChoice(fields.model, 'model', MODEL_NAMES);
  });
  const engine = await loadPolicies(source, model, defaults);
  const inUse = MODEL_NAMES.filter((name) =>
    Object.keys(MODELS[name].collections).some(
      (key) => engine.state.model(name).collection(key).entries.size > 0,
    ),
  );
  if (inUse.length === 0)
    throw source.fault('there are no policies to test; hold them here or name them under files');
  const fallback = model ?? (inUse.length === 1 ? inUse[0] : undefined);
  const cases = source
    .at('tests')
    .items()
    .map((item) => item.read(() => readCase(item, engine, fallback, inUse)));
  if (cases.length === 0) throw source.fault('tests must list at least one request', 'tests');
  return cases;
}

async function loadPolicies(
  source: Source,
  model: ModelName | undefined,
  { encoding, strict = false }: Defaults,
): Promise<ScratchEngine> {
  const batch = new Batch();
  const namespace = source
    .at('namespace')
    .read((value) => (isAbsent(value) ? undefined : readString(value, 'namespace')));
  const read = (path: Source): Promise<TextFile> => readNamedFile(path, encoding);
  const hints: Hints = { model, namespace, spell: (hint) => HINTS[hint], readNamedFile: read };
  for (const path of source.at('files').items()) await addFile(await read(path), batch, hints);
  await addSection(source, 'models', batch);
  for (const collection of COLLECTIONS.filter((name) => source.has(name))) {
    const list = source.at(collection);
    if (!model) throw list.fault(`${collection} needs a model beside it, such as "model: glob"`);
    list.read(() => readChoice(collection, '', Object.keys(MODELS[model].collections)));
    const path = list.items().find(({ value }) => typeof value === 'string');
    if (path) throw path.fault(`${collection} holds documents; name files under files`);
    if (collection === 'tuples') for (const item of list.items()) addTuple(item, batch);
    else batch.put({ model, collection }, list.items());
  }
  const isStrict = source.at('strict').read((value) => KEYS.strict(value ?? strict, 'strict'));
  const engine = new ScratchEngine(isStrict);
  await batch.submit((document) => engine.import(document));
  return engine;
}

function readCase(
  source: Source,
  { models }: ScratchEngine,
  fallback: ModelName | undefined,
  inUse: readonly ModelName[],
): Case {
  const { name, model: given, allowed, ...fields } = readFields(source.value, '', CASE_FIELDS);
  const model = readChoice(given ?? fallback, 'model', MODEL_NAMES);
  // Every request would be denied there, and a test for a denial would pass for the wrong reason.
  if (!inUse.includes(model)) throw invalid('model', `${model} has no documents in this test file`);
  for (const field of ['subject', 'action', 'resource', 'roles']) reviewNames(source.at(field));
  const subject = readString(fields.subject, 'subject');
  const action = readString(fields.action, 'action');
  const resource = readString(fields.resource, 'resource');
  // Such a field would not be read, so the case would not test what it says.
  for (const unread of model === 'relations' ? (['roles'] as const) : (['tuples', 'columns'] as const))
    if (!isAbsent(fields[unread])) throw invalid(unread, `is not read by the model ${model}`);
  const title = isAbsent(name) ? [subject, action, resource].map(quote).join(' ') : readString(name, 'name');
  return checkCase(source, title, models[model], fields as AccessRequest, readBoolean(allowed, 'allowed'));
}
