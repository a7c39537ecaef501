import { invalid } from '@ketone/engine/internal/errors';
import { isAbsent, isObject, readChoice, readFields } from '@ketone/engine/internal/input';
import { CONDITION_TYPES, MODELS, MODEL_NAMES } from '@ketone/engine/internal/models';
import { forEach, inSlices } from '../../slices.js';
import { FORMAT, FORMAT_VERSION } from '../../store/transfer/format.js';
import type { Batch } from '../batch.js';
import type { Source } from '../source.js';
import type { DocumentKind } from './kind.js';

const FIELDS = ['format', 'version', 'models', 'delete'] as const;

/** What `ketone export` prints, or a part of it. */
export const exportDocument: DocumentKind = {
  matches: (source) => FIELDS.some((key) => source.has(key)),
  async add(source, batch) {
    source.read((value) => {
      const { format, version, ...sections } = readFields(value, '', FIELDS);
      readChoice(format ?? FORMAT, 'format', [FORMAT]);
      if (Number(version) > FORMAT_VERSION) throw invalid('version', 'is newer than this Ketone can read');
      if (version !== FORMAT_VERSION) throw invalid('version', `must be ${FORMAT_VERSION}`);
      if (!sections.models && !sections.delete) throw invalid('models', 'is required');
    });
    await addSection(source, 'models', batch);
    await addSection(source, 'delete', batch);
    // A file that someone wrote lacks `format`. There, an unknown type is more likely a typo, and is refused.
    if (!source.has('format')) return;
    for (const model of MODEL_NAMES) {
      const policies = source.at('models').at(model).at('policies').eachItem();
      await inSlices(forEach(policies, (policy) => noteAppTypes(policy.at('conditions'), batch)));
    }
  },
};

function noteAppTypes(conditions: Source, batch: Batch): void {
  for (const key of isObject(conditions.value) ? Object.keys(conditions.value) : []) {
    const type = conditions.at(key).at('type');
    if (typeof type.value !== 'string') continue;
    if (CONDITION_TYPES.includes(type.value)) {
      for (const group of conditions.at(key).at('options').at('conditions').items())
        noteAppTypes(group, batch);
    } else if (!batch.appConditionTypes.has(type.value)) batch.appConditionTypes.set(type.value, type);
  }
}

export async function addSection(parent: Source, name: 'models' | 'delete', batch: Batch): Promise<void> {
  const section = parent.at(name);
  for (const model of keysOf(section, MODEL_NAMES)) {
    for (const collection of keysOf(section.at(model), Object.keys(MODELS[model].collections))) {
      const list = section.at(model).at(collection);
      if (list.value === null) throw list.fault(`${collection} has no value; write [] for none`);
      const items: Source[] = [];
      await inSlices(forEach(list.eachItem(), (item) => items.push(item)));
      batch[name === 'models' ? 'put' : 'delete']({ model, collection }, items);
    }
  }
}

function keysOf<Name extends string>(source: Source, names: readonly Name[]): Name[] {
  if (isAbsent(source.value)) return [];
  return Object.keys(source.read((value) => readFields(value, '', names))) as Name[];
}
