import type { ConditionBuilder } from '../conditions/condition.js';
import type { JsonObject } from '../input/json.js';
import type { Linter } from '../lint/finding.js';
import type { Comparison } from './impact.js';
import type { Questions } from './questions.js';
import type { RemovalFindings } from './removal.js';

export interface Document {
  readonly id: string;
}

/** A document of the collection that `hasMembers`. */
export interface RoleDocument extends Document {
  readonly members: readonly string[] | null;
  readonly inherits?: readonly string[];
}

/** A checked copy of a document. An evaluator adds whatever it has compiled from it. It is never changed. */
export interface Entry<Stored extends Document = Document> {
  readonly document: Stored;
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
  /** Its documents are `RoleDocument`s. A model has at most one such collection. */
  readonly hasMembers?: boolean;
  /**
   * Its documents decide what else may be written, as a schema does, so a store gives each write to it a commit of
   * its own. Without this, `verify` may judge a document by no others, except that it may judge a role by other roles.
   */
  readonly limitsOthers?: boolean;
  /** A quicker way from stored JSON to what `compile` would give. It leaves the rest to `compile` with `undefined`. */
  readStored?(json: string): Entry | undefined;
  /** Gives the id for what `delete` was called with, if it takes more than an id. */
  idOf?(key: unknown): string;
  /** With this the collection has `deleteWhere`. It checks the argument, and gives the filters of a list. */
  readDeleteFilter?(filter: unknown): Filters;
  /** With this the collection has `deleteExpired`, and its state has `expiredIds`. */
  readonly expires?: boolean;
  /** For a collection that `expires`: whether a compiled document has expired by this time. */
  hasExpired?(entry: Entry, now: number): boolean;
}

/** The text that each filter of a list asks for, by the filter's name. */
export type Filters = Readonly<Record<string, string>>;

/** Gives milliseconds since 1970, or NaN if it cannot tell the time. */
export type Clock = () => number;

/** A way to write permissions. The store, the routes and the console are written once over this. */
export interface ModelDefinition {
  readonly description: string;
  /** Where its routes are, below the admin router. */
  readonly path: string;
  readonly collections: Readonly<Record<string, CollectionDefinition>>;
  /** The methods of its state that users may call, beyond those of `Questions`. */
  readonly extraQuestions?: readonly string[];
  /**
   * Set by a model in which some characters of a name have a meaning. True for a name that is not just one object,
   * such as `user:*` or `team:7#member`.
   */
  readonly hasBadId?: (name: string) => boolean;
  /** Creates the evaluator that answers for this model, with no documents yet. */
  createState(options: ModelOptions): ModelState;
}

/** The options of an engine, as one of its models gets them. */
export interface ModelOptions {
  readonly customConditions: ReadonlyMap<string, ConditionBuilder>;
  /** As in `EngineOptions`. */
  readonly strict?: boolean | undefined;
  /** Decides what has expired. The default is the system's clock. */
  readonly clock?: Clock | undefined;
  /** Set by a store, whose data others rely on. A model may then refuse more writes that could widen access by mistake. */
  readonly durable?: boolean | undefined;
  /** Says why no request may be allowed at the moment, if that is so. */
  readonly unavailableReason?: (() => string | undefined) | undefined;
}

/** One checked step of a write to a model. Applying it cannot fail. */
export type ModelEdit = { readonly collection: string; readonly id: string } & (
  | /** A `move` is a `put` that also takes the document to the end of its list. */
    { readonly kind: 'put' | 'move'; readonly entry: Entry }
  | { readonly kind: 'delete' }
  | { readonly kind: 'add-member' | 'remove-member'; readonly member: string }
);

export interface RemovalPlan {
  readonly edits: readonly ModelEdit[];
  readonly findings: RemovalFindings;
}

export interface CollectionState {
  readonly definition: CollectionDefinition;
  /** By id, in order of first creation. A role's entry does not list its members. */
  readonly entries: Pick<ReadonlyMap<string, Entry>, 'size' | 'has' | 'get'> & {
    keys(): IterableIterator<string>;
    values(): IterableIterator<Entry>;
  };
  /**
   * The entries that pass the filters, in the same order, if the collection can find them without a scan.
   * Only a collection whose filters all compare parts of the id may have it, since a `Draft` relies on that.
   */
  matching?(filters: Filters): Iterable<Entry>;
  /** The documents that have expired by this time, in milliseconds since 1970. */
  expiredIds?(now: number): string[];
}

/** The documents of one model, and the evaluator that answers questions about them. */
export interface ModelState extends Questions, Linter {
  /** Throws if the model has no such collection. */
  collection(name: string): CollectionState;
  /** The whole document. It shares its parts with the state, so users must get a copy. */
  document(collection: string, id: string): Document | undefined;
  /** The members of a role, if there is such a role. */
  members(role: string): ReadonlySet<string> | undefined;
  /**
   * Checks one document and changes nothing. A `stored` one was accepted before, perhaps by another release.
   * An `imported` one may have the mark `outdated` that an export gave it.
   */
  compile(collection: string, input: unknown, options?: { stored?: boolean; imported?: boolean }): Entry;
  /** Whether this stored entry would be refused if it were written today. */
  isOutdated?(collection: string, entry: Entry): boolean;
  /** Throws if the edits are valid one by one, but not together with the other documents. Changes nothing. */
  verify(edits: readonly ModelEdit[]): void;
  apply(edit: ModelEdit): void;
  /**
   * Adds a stored document whose id is new, and compiles it only when it is needed. Every answer is as if it had been
   * put. Gives false and adds nothing, unless the text alone shows that the document is valid.
   */
  defer?(collection: string, id: string, json: string): boolean;
  /** Compiles what was deferred, a little in each step. It changes no answer, so writes may come in between. */
  settleAll?(): Iterable<void>;
  /** Plans to take away what a subject was granted, such that they gain nothing, or throws why not. Changes nothing. */
  planRemoval(subject: string, now: number): RemovalPlan;
  /** Prepares to find the requests whose answers the net edits of a `Draft` would change. Changes nothing. */
  compare(edits: readonly ModelEdit[]): Comparison;
}

/** Keeps the difference between `null` and a list, which replies show. */
export function withoutMembers(role: RoleDocument): RoleDocument {
  return { ...role, members: role.members && [] };
}
