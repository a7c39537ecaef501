import type { Entry } from '../models/definition.js';
import type { ModelName } from '../models/index.js';

/** Where a document is. */
export interface Address {
  readonly model: ModelName;
  readonly collection: string;
  readonly id: string;
}

/** One checked step of a write. Applying it cannot fail. */
export type Edit = Address &
  (
    | /** A `move` is a `put` that also takes the document to the end of its list. */
      { readonly kind: 'put' | 'move'; readonly entry: Entry }
    | { readonly kind: 'delete' }
    | { readonly kind: 'add-member' | 'remove-member'; readonly member: string }
  );
