import { filter, type FilterRequest } from './filter/filter.js';
import type { RowFilter } from './filter/row-filter.js';
import { readId } from './input/fields.js';
import { copyJson } from './input/json.js';
import type { Document } from './models/definition.js';
import { MODELS, forEachModel, type ModelName } from './models/index.js';
import { explain, type Explanation } from './questions/explain.js';
import { permissions, type PermissionsRequest, type SubjectRule } from './questions/permissions.js';
import { subjects, type AllowedSubjects, type SubjectsRequest } from './questions/subjects.js';
import { decide } from './rules/decide.js';
import type { AccessRequest } from './rules/query.js';
import type { EngineState, ModelSlot } from './state/engine-state.js';
import { countDocuments, listDocuments } from './state/listing.js';
import { CollectionWrites, type Write } from './state/writes.js';

/** What every model can answer. All answers come from the one evaluator. */
export interface Questions {
  isAllowed(request: AccessRequest): boolean;
  /** The answer of `isAllowed`, with the policies that decided and those that nearly did. */
  explain(request: AccessRequest): Explanation;
  /** Every rule that bears on a subject, denies included. */
  permissions(request: PermissionsRequest): SubjectRule[];
  /** Who may do an action to a resource. */
  subjects(request: SubjectsRequest): AllowedSubjects;
  /** Which rows a subject may act on, for `whereAllowed`. Throws if that cannot be said exactly. */
  filter(request: FilterRequest): RowFilter;
}

/** Carries out a write, given any arguments that follow the write's own. */
export type Writer = (prepare: () => Write<unknown>, options: unknown) => unknown;

function questionsOf(slot: ModelSlot): Questions {
  return {
    isAllowed(request) {
      const { state } = slot;
      return decide(state.index, state.query(request));
    },
    explain: (request) => explain(slot.state, request),
    permissions: (request) => permissions(slot.state, request),
    subjects: (request) => subjects(slot.state, request),
    filter: (request) => filter(slot.state, request),
  };
}

/** The methods of one collection, by name. */
export type CollectionMethods = Record<string, (...parameters: unknown[]) => unknown>;

/** The collections of a model. `write` decides what it means to change one. */
export function collectionsOf(
  state: EngineState,
  model: ModelName,
  write: Writer,
): Record<string, CollectionMethods> {
  const collections = Object.entries(MODELS[model].collections).map(([name, { hasMembers }]) => {
    const writes = new CollectionWrites(state, model, name);
    const methods: CollectionMethods = {
      get: (id): Document | undefined => copyJson(state.model(model).document(name, readId(id, 'id'))),
      list: (query) => listDocuments(state.model(model), name, query),
      count: (query) => countDocuments(state.model(model), name, query),
      put: (document, options) => write(() => writes.put(document), options),
      delete: (id, options) => write(() => writes.delete(id), options),
    };
    if (hasMembers) {
      methods.addMembers = (id, members, options) => write(() => writes.addMembers(id, members), options);
      methods.removeMember = (id, member, options) => write(() => writes.removeMember(id, member), options);
    }
    return [name, methods] as const;
  });
  return Object.fromEntries(collections);
}

/** Each model's questions and collections. `Collections` gives them their types. */
export function modelsOf(state: EngineState, write: Writer): Record<ModelName, Questions> {
  return forEachModel((name) => ({
    ...questionsOf(state.slots[name]),
    ...collectionsOf(state, name, write),
  }));
}
