import type { Document } from './evaluator/definition.js';
import type { Questions } from './evaluator/questions.js';
import { readId } from './input/fields.js';
import { misconfigured } from './input/options.js';
import { copyJson } from './input/json.js';
import type { Linter } from './lint/finding.js';
import { MODELS, forEachModel, type ModelName } from './models/index.js';
import type { Documents } from './state/documents.js';
import type { EngineState, ModelSlot } from './state/engine-state.js';
import { countDocuments, listDocuments } from './state/listing.js';
import { CollectionWrites, type Write } from './state/writes.js';

/** Carries out a write: at once in an engine, and in a transaction in a store. `options` is the method's last argument. */
export type Writer = (prepare: () => Write<unknown>, options: unknown) => unknown;

function questionsOf(slot: ModelSlot, extra: readonly string[] = []): Questions & Linter {
  const ask = (name: string) => (request: unknown) =>
    (slot.state as unknown as Record<string, (request: unknown) => unknown>)[name]?.(request);
  return {
    ...Object.fromEntries(extra.map((name) => [name, ask(name)])),
    isAllowed: (request) => slot.state.isAllowed(request),
    explain: (request) => slot.state.explain(request),
    permissions: (request) => slot.state.permissions(request),
    subjects: (request) => slot.state.subjects(request),
    filter: (request) => slot.state.filter(request),
    lint: () => slot.state.lint(),
  };
}

/** The methods of one collection, by name. */
export type CollectionMethods = Record<string, (...parameters: unknown[]) => unknown>;

/** The methods of a model's collections. Those that change something hand their write to `write`. */
export function collectionsOf(
  state: Documents,
  model: ModelName,
  write: Writer,
): Record<string, CollectionMethods> {
  const collections = Object.entries(MODELS[model].collections).map(([name, definition]) => {
    const writes = new CollectionWrites(state, model, name);
    const methods: CollectionMethods = {
      get: (id): Document | undefined => copyJson(state.model(model).document(name, readId(id, 'id'))),
      list: (query) => listDocuments(state.model(model), name, query),
      count: (query) => countDocuments(state.model(model), name, query),
      put: (document, options) => write(() => writes.put(document), options),
      delete: (id, options) => write(() => writes.delete(id), options),
    };
    if (definition.readDeleteFilter) {
      methods.deleteWhere = (filter, options) => write(() => writes.deleteWhere(filter), options);
    }
    if (definition.expires) methods.deleteExpired = (options) => write(() => writes.deleteExpired(), options);
    if (definition.hasMembers) {
      methods.addMembers = (id, members, options) => write(() => writes.addMembers(id, members), options);
      methods.removeMember = (id, member, options) => write(() => writes.removeMember(id, member), options);
    }
    return [name, methods] as const;
  });
  return Object.fromEntries(collections);
}

/** Each model's questions and collections. `Collections` gives them their types. */
export function modelsOf(state: EngineState, write: Writer): Record<ModelName, Questions> {
  return forEachModel((name) => {
    const slot = state.slots[name];
    const model = { ...questionsOf(slot, MODELS[name].extraQuestions), ...collectionsOf(state, name, write) };
    slots.set(model, slot);
    return model;
  });
}

const slots = new WeakMap<object, ModelSlot>();

/** The state behind `engine.glob` and the like, for the questions that are not public. */
export function stateOf(model: object): ModelSlot['state'] {
  const slot = slots.get(model);
  if (!slot) throw misconfigured('The store must come from openStore()');
  return slot.state;
}
