import type { JsonObject } from '../json.js';

// The parts of the REST API's replies that the console reads. /openapi.json describes them in full.

export interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly enum?: readonly (string | null)[];
  readonly examples?: readonly string[];
  readonly items?: Schema;
  readonly oneOf?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema;
  readonly required?: readonly string[];
}

export interface Collection {
  readonly name: string;
  readonly noun: string;
  readonly count: number;
  readonly hasMembers: boolean;
  readonly expires: boolean;
  readonly filters: readonly string[];
  readonly schema: Schema;
  readonly example: JsonObject;
}

export interface Model {
  readonly name: string;
  readonly description: string;
  readonly path: string;
  readonly extraQuestions: readonly string[];
  readonly collections: readonly Collection[];
}

export interface StoredDocument extends JsonObject {
  readonly id: string;
}

export interface AccessRequest {
  readonly subject: string;
  readonly action: string;
  readonly resource: string;
  readonly roles?: readonly string[];
  readonly context: JsonObject;
  readonly tuples?: readonly TupleKey[];
}

export interface Match {
  readonly policy: string;
  readonly effect: 'allow' | 'deny';
  readonly roles: readonly string[];
  readonly conditions?: readonly { key: string; type: string; result: 'false' | 'unknown' }[];
  /** Set on a near miss. */
  readonly failed?: 'subject' | 'action' | 'resource' | 'condition';
}

export interface Explanation {
  readonly allowed: boolean;
  readonly reason: 'allowed' | 'denied' | 'no-match';
  readonly policies: readonly string[];
  readonly matches: readonly Match[];
  readonly nearMisses: readonly Match[];
  readonly refusal?: string;
}

export type TupleKey = Readonly<Record<'subject' | 'relation' | 'resource', string>>;

export interface Tuple extends TupleKey {
  readonly id: string;
  readonly expiresAt?: string;
  readonly condition?: { readonly name: string };
}

export interface ReasoningStep {
  readonly parent: number | null;
  readonly kind: 'relation' | 'or' | 'and' | 'not' | 'tuple' | 'row';
  readonly resource: string;
  readonly relation: string;
  readonly result: 'true' | 'false' | 'unknown';
  readonly tuple?: Tuple;
  readonly problem?: string;
  readonly sameAs?: number;
}

export interface TupleExplanation extends Explanation {
  readonly tuples: readonly Tuple[];
  readonly missing: readonly { resource: string; relation: string; types: readonly string[] }[];
  readonly steps: readonly ReasoningStep[];
  readonly truncated: boolean;
}

export interface Change {
  readonly revision: number;
  readonly time: string;
  readonly actor: string | null;
  readonly model: string;
  readonly collection: string;
  readonly id: string;
  readonly member?: string;
  readonly before: JsonObject | null;
  readonly after: JsonObject | null;
}

export interface CollectionReport {
  readonly model: string;
  readonly collection: string;
  readonly created: readonly string[];
  readonly updated: readonly string[];
  readonly deleted: readonly string[];
  readonly unchanged: number;
}

export interface ImportReport {
  readonly revision: number;
  readonly collections: readonly CollectionReport[];
  readonly warnings: readonly string[];
}

/** Who is signed in. */
export interface Caller {
  readonly subject: string | null;
  readonly roles: readonly string[];
  /** A shared secret admitted them, or no guard at all. */
  readonly anonymous: boolean;
  /** The models that the app enforces. */
  readonly models: readonly string[];
}
