import type { ModelState } from '../evaluator/definition.js';
import type { ModelName } from '../models/index.js';

/** The documents of one model, without the questions that its evaluator answers. */
export type ModelDocuments = Pick<
  ModelState,
  'collection' | 'document' | 'members' | 'compile' | 'verify' | 'planRemoval' | 'compare'
>;

/** What reads and writes work on: an `EngineState`, or a `Draft` over one. */
export interface Documents {
  model(name: ModelName): ModelDocuments;
  now(): number;
  /** An evaluator for this model with the same options, and no documents. */
  blankModel(name: ModelName): ModelState;
}
