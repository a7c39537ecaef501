import type { JsonObject } from '../input/json.js';

/** A request that a change turns from allowed to denied, or from denied to allowed. */
export interface ChangedRequest {
  subject: string;
  action: string;
  resource: string;
  /** Set if the request has to bring these roles, as from a token. */
  roles?: string[];
  /** Set if the answer changes only in some contexts. With `conditions`, this is one example of such a context. */
  context?: JsonObject;
  /** Set if the answer differs only from this time on, since something expires. ISO 8601. */
  at?: string;
  /** Set if this request is an example of many. `{ resource: 'post:*' }` means that other posts change too. */
  patterns?: { subject?: string; action?: string; resource?: string; namespace?: string; apiGroup?: string };
  /** Set if conditions decide the answer: the ones that apply before the change, and after it. */
  conditions?: { before: string[]; after: string[] };
}

/** One subject, with the roles that their requests bring. */
export interface ImpactSubject {
  subject: string;
  roles?: readonly string[] | undefined;
}

/** Takes what an evaluator finds. Its methods throw once they have enough. */
export interface Findings {
  /** Whether it asks for what is lost. That is what would be gained by going from the new state back to the old. */
  readonly isLoss: boolean;
  /** Set if it asks about one subject alone. */
  readonly only: ImpactSubject | undefined;
  /** The request must have been asked of both states. */
  add(request: ChangedRequest): void;
  /** Says why some requests may be missing. */
  doubt(reason: string): void;
}

/** Compares the state before some edits with the state after them. It must `spend` for its work. */
export type Comparison = (findings: Findings) => void;
