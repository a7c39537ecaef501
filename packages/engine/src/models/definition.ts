import type { Compiler } from '../conditions/compile.js';
import type { JsonObject } from '../input/json.js';
import type { Query } from '../rules/query.js';
import type { RoleGraph } from '../rules/role-graph.js';
import type { RuleIndex } from '../rules/rule-index.js';
import type { Rule } from '../rules/rule.js';

export interface Document {
  readonly id: string;
}

/** A document of the collection that `hasMembers`. */
export interface RoleDocument extends Document {
  readonly members: readonly string[] | null;
  readonly inherits?: readonly string[];
}

/** A checked copy of a document, and the rules that it stands for. Neither is ever changed. */
export interface Entry<Stored extends Document = Document> {
  readonly document: Stored;
  readonly rules: readonly Rule[];
}

export interface ObjectSchema {
  readonly description: string;
  /** JSON Schema for each top-level field. */
  readonly properties: Readonly<Record<string, JsonObject>>;
  readonly required?: readonly string[];
}

export interface CollectionDefinition {
  /** What one document is called, such as `policy`. */
  readonly noun: string;
  readonly schema: ObjectSchema;
  readonly example: JsonObject;
  /** The filters of a list, each with the field that it compares: a string or a list of strings. */
  readonly filters: Readonly<Record<string, string>>;
  /** Its documents are `RoleDocument`s and make up the role graph. A model has at most one such collection. */
  readonly hasMembers?: boolean;
  /** Checks the whole input and changes nothing. It must accept its own result and give an equal one. */
  compile(input: unknown, compiler: Compiler): Entry;
}

/** The role graph, by role id. */
export interface RoleView {
  members(role: string): Iterable<string>;
  inherits(role: string): Iterable<string>;
  heirs(role: string): Iterable<string>;
}

/** A write that is yet to be applied. */
export interface PendingWrite {
  /** The documents that it touches, by id: as they will be, or `undefined` for the deleted ones. */
  readonly documents: (collection: string) => ReadonlyMap<string, Document | undefined>;
  readonly before: RoleView;
  readonly after: RoleView;
}

/** What a model does across documents. Each engine has its own. */
export interface ModelBehaviour {
  /** Throws to refuse a write. It must not change anything, since the write may still be dropped. */
  verify?(write: PendingWrite): void;
  /** Follows each put and delete, to keep rules and look-ups that span documents. It must not throw. */
  changed?(collection: string, before: Entry | undefined, after: Entry | undefined): void;
  /** Rewrites a query into the terms of the model's rules, or refuses it. */
  adapt?(query: Query): void;
}

export interface ModelParts {
  readonly graph: RoleGraph;
  readonly roles: RoleView;
  readonly index: RuleIndex;
}

/** A way to write permissions. The store, the routes and the questions are written once over this. */
export interface ModelDefinition {
  readonly description: string;
  /** Where its routes are, below the admin router. */
  readonly path: string;
  readonly collections: Readonly<Record<string, CollectionDefinition>>;
  /** Why `filter` cannot answer for this model, if it cannot. */
  readonly unfilterable?: string;
  /** The context keys that `adapt` reads, which a filter therefore cannot leave unknown. */
  readonly contextKeys?: readonly string[];
  start?(parts: ModelParts): ModelBehaviour;
}

export const NO_RULES: readonly Rule[] = [];
