import { KetoneError, quote } from '../errors.js';

/** A document of one model. */
export interface DocumentKey {
  readonly collection: string;
  readonly id: string;
}

/** What it takes to remove a subject from one model, and what the report says of it. */
export interface RemovalFindings {
  /** Documents that lose the subject, or that are deleted since they were about nobody else. */
  readonly removed: DocumentKey[];
  /** Denies that name the subject, and memberships that carry only denies. */
  readonly kept: DocumentKey[];
  /** New denies that name the subject, each with the id of the document whose deny it preserves. */
  readonly copied: (DocumentKey & { readonly from: string })[];
  /** Allows that go on matching the subject by a pattern. */
  readonly wildcards: (DocumentKey & { readonly pattern: string })[];
  readonly warnings: string[];
}

export function noFindings(): RemovalFindings {
  return { removed: [], kept: [], copied: [], wildcards: [], warnings: [] };
}

export function cannotRemove(subject: string, reason: string): KetoneError {
  return new KetoneError('constraint_violated', `Cannot remove ${quote(subject)}: ${reason}`);
}
