// For a store: an engine's documents, and writes that are planned first and applied after a commit.
export { ENGINE_OPTIONS, readEngineOptions } from '../engine.js';
export { withoutMembers, type Entry } from '../evaluator/definition.js';
export { collectionsOf, modelsOf } from '../facade.js';
export type { Documents } from '../state/documents.js';
export { Draft } from '../state/draft.js';
export type { Address, Edit } from '../state/edit.js';
export { EngineState, type StateOptions } from '../state/engine-state.js';
export { impactOf, readImpactOption } from '../state/impact.js';
export { removeSubject } from '../state/remove-subject.js';
export type { Write } from '../state/writes.js';
