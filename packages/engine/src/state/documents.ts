import type { ModelState } from '../evaluator/definition.js';
import type { ModelName } from '../models/index.js';

/** The documents of one model, without the evaluator that answers questions about them. */
export type ModelDocuments = Pick<ModelState, 'collection' | 'document' | 'members' | 'compile' | 'verify'>;

/** What reads and writes work on: an `EngineState`, or a `Draft` over one. */
export interface Documents {
  model(name: ModelName): ModelDocuments;
  now(): number;
}
