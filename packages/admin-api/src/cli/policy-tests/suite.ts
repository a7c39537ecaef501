import { dirname, isAbsolute, join } from 'node:path';
import type { AccessRequest, ModelName } from '@ketone/engine';
import { invalid, quote } from '@ketone/engine/internal/errors';
import { isAbsent, readBoolean, readChoice, readFields, readString } from '@ketone/engine/internal/input';
import { MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { EngineState } from '@ketone/engine/internal/state';
import { readImport } from '../../store/transfer/format.js';
import { planImport } from '../../store/transfer/import-plan.js';
import { addFile } from '../../files/add-file.js';
import { Batch } from '../../files/batch.js';
import { addSection } from '../../files/kinds/export.js';
import type { Hints } from '../../files/kinds/kind.js';
import { reviewNames } from '../../files/review.js';
import type { Source } from '../../files/source.js';
import { KEYS } from '../config/keys.js';
import { readText } from '../read-file.js';

export interface Case {
  readonly source: Source;
  readonly name: string;
  readonly model: ModelName;
  readonly request: AccessRequest;
  readonly allowed: boolean;
}

export interface Suite {
  readonly state: EngineState;
  readonly cases: readonly Case[];
}

/** What the command's flags and config say, for every test file. */
interface Defaults {
  readonly encoding: string | undefined;
  readonly strict: boolean | undefined;
}

const COLLECTIONS = [...new Set(MODEL_NAMES.flatMap((model) => Object.keys(MODELS[model].collections)))];
const CASE_FIELDS = [
  'name',
  'model',
  'subject',
  'action',
  'resource',
  'context',
  'roles',
  'allowed',
] as const;
const HINTS = {
  model: 'the test file a model',
  collection: 'it under the name of its collection',
  namespace: 'the test file a namespace',
  principal: 'principals under policies in the test file',
};

/** Reads one test document, and loads its policies into a state of their own. */
export async function readSuite(source: Source, defaults: Defaults): Promise<Suite> {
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
  const state = await loadPolicies(source, model, defaults);
  const inUse = MODEL_NAMES.filter((name) =>
    Object.keys(MODELS[name].collections).some((key) => state.model(name).collection(key).entries.size > 0),
  );
  if (inUse.length === 0)
    throw source.fault('there are no policies to test; hold them here or name them under files');
  const fallback = model ?? (inUse.length === 1 ? inUse[0] : undefined);
  const cases = source
    .at('tests')
    .items()
    .map((item) => item.read(() => readCase(item, fallback, inUse)));
  if (cases.length === 0) throw source.fault('tests must list at least one request', 'tests');
  return { state, cases };
}

async function loadPolicies(
  source: Source,
  model: ModelName | undefined,
  { encoding, strict = false }: Defaults,
): Promise<EngineState> {
  const batch = new Batch();
  const namespace = source
    .at('namespace')
    .read((value) => (isAbsent(value) ? undefined : readString(value, 'namespace')));
  const hints: Hints = { model, namespace, spell: (hint) => HINTS[hint] };
  for (const item of source.at('files').items()) {
    const path = item.read((value) => readString(value, 'files')).replaceAll('\\', '/');
    const file = await readText(isAbsolute(path) ? path : join(dirname(source.file.name), path), encoding);
    await addFile(file, batch, hints);
  }
  addSection(source, 'models', batch);
  for (const collection of COLLECTIONS.filter((name) => source.has(name))) {
    const list = source.at(collection);
    if (!model) throw list.fault(`${collection} needs a model beside it, such as "model: glob"`);
    list.read(() => readChoice(collection, '', Object.keys(MODELS[model].collections)));
    const path = list.items().find(({ value }) => typeof value === 'string');
    if (path) throw path.fault(`${collection} holds documents; name files under files`);
    batch.put({ model, collection }, list.items());
  }
  const isStrict = source.at('strict').read((value) => KEYS.strict(value ?? strict, 'strict'));
  const state = new EngineState({ customConditions: new Map(), strict: isStrict });
  await batch.submit(async (document) => {
    state.apply(planImport(state, await readImport(state, document), 'merge').edits);
  });
  return state;
}

function readCase(source: Source, fallback: ModelName | undefined, inUse: readonly ModelName[]): Case {
  const { name, model: given, allowed, ...fields } = readFields(source.value, '', CASE_FIELDS);
  const model = readChoice(given ?? fallback, 'model', MODEL_NAMES);
  // Every request would be denied there, and a test for a denial would pass for the wrong reason.
  if (!inUse.includes(model)) throw invalid('model', `${model} has no documents in this test file`);
  for (const field of ['subject', 'action', 'resource', 'roles']) reviewNames(source.at(field));
  const subject = readString(fields.subject, 'subject');
  const action = readString(fields.action, 'action');
  const resource = readString(fields.resource, 'resource');
  return {
    source,
    name: isAbsent(name) ? [subject, action, resource].map(quote).join(' ') : readString(name, 'name'),
    model,
    request: fields as AccessRequest,
    allowed: readBoolean(allowed, 'allowed'),
  };
}
