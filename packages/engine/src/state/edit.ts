import type { ModelEdit } from '../evaluator/definition.js';
import type { ModelName } from '../models/index.js';

/** Where a document is. */
export interface Address {
  readonly model: ModelName;
  readonly collection: string;
  readonly id: string;
}

/** One checked step of a write. Applying it cannot fail. */
export type Edit = Address & ModelEdit;
