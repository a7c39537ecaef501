import type { Compiler } from '../conditions/compile.js';
import type { CollectionDefinition, Document, Entry, ModelDefinition } from '../evaluator/definition.js';
import type { NamedRequest } from '../evaluator/questions.js';
import type { ModelLint } from './lint/model-lint.js';
import type { EntryChange, Preview } from './impact/preview.js';
import type { Query } from './query.js';
import type { SubjectEditor } from './removal/subject-editor.js';
import type { Principal, RoleGraph } from './role-graph.js';
import type { RuleIndex } from './rule-index.js';
import type { Rule } from './rule.js';

/** A checked copy of a document, and the rules that it stands for. */
export interface RuleEntry<Stored extends Document = Document> extends Entry<Stored> {
  readonly rules: readonly Rule[];
}

export interface RuleCollection extends CollectionDefinition {
  /** Checks the whole input and changes nothing. It must accept its own result and give an equal one. */
  compile(input: unknown, compiler: Compiler): RuleEntry;
  /**
   * Lets a stored document be compiled later. It may give the document's field `subjects` only if `compile` is sure to
   * accept the JSON, and every rule then has just these literal subjects. The model must have no `start`.
   */
  storedSubjects?(id: string, json: string): string[] | undefined;
  /** Set if its documents name subjects, other than as members. */
  readonly subjectEditor?: SubjectEditor;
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
  changed?(collection: string, before: RuleEntry | undefined, after: RuleEntry | undefined): void;
  /** What `changed` would lead to, for an impact. A model that has `changed` needs it. It must not change anything. */
  preview?(changes: readonly EntryChange[], rolesAfter: RoleView): Preview;
  /** Rewrites a query into the terms of the model's rules, or refuses it. */
  adapt?(query: Query, request: NamedRequest): void;
  /** Whether `adapt` must see this role where it is inherited. `subjects` leaves out those that nothing reads. */
  readsRole?(role: string, query: Query): boolean;
  /** The constraints by which holding these roles keeps a subject out of other roles that grant something. */
  exclusionsOf?(roles: readonly Principal[]): string[];
  /** Whether whoever holds these roles must hold yet another. */
  needsOtherRoles?(roles: readonly Principal[]): boolean;
}

export interface ModelParts {
  readonly graph: RoleGraph;
  readonly roles: RoleView;
  readonly index: RuleIndex;
}

/** A model whose documents compile to rules. */
export interface RuleModel extends Pick<ModelDefinition, 'description' | 'path'> {
  readonly collections: Readonly<Record<string, RuleCollection>>;
  /** Why `filter` cannot answer for this model, if it cannot. */
  readonly unfilterable?: string;
  /** The context keys that `adapt` reads. A filter cannot leave them unknown. */
  readonly contextKeys?: readonly string[];
  readonly lint?: ModelLint;
  start?(parts: ModelParts): ModelBehaviour;
}

export const NO_RULES: readonly Rule[] = [];
