import type { Document, Entry, ModelEdit, ModelState, RemovalPlan } from '../evaluator/definition.js';
import type { Comparison } from '../evaluator/impact.js';
import { MODELS, MODEL_NAMES, forEachModel, type ModelName } from '../models/index.js';
import type { Documents, ModelDocuments } from './documents.js';
import { DraftCollection } from './draft-collection.js';
import type { Edit } from './edit.js';

/**
 * The documents as they would be after some edits. It holds only what differs and never changes its base,
 * so checks see nothing of it. The base must not change while the draft is in use.
 */
export class Draft implements Documents {
  readonly #base: Documents;
  readonly #models: Record<ModelName, DraftModel>;

  constructor(base: Documents, edits: Iterable<Edit> = []) {
    this.#base = base;
    this.#models = forEachModel((name) => new DraftModel(base, name));
    this.apply(edits);
  }

  model(name: ModelName): ModelDocuments {
    return this.#models[name];
  }

  now(): number {
    return this.#base.now();
  }

  blankModel(name: ModelName): ModelState {
    return this.#base.blankModel(name);
  }

  apply(edits: Iterable<Edit>): void {
    for (const edit of edits) this.#models[edit.model].apply(edit);
  }

  /** The edits that lead from the base to the draft. A document that was written several times has one. */
  edits(): Edit[] {
    return MODEL_NAMES.flatMap((model) => this.#models[model].edits().map((edit) => ({ ...edit, model })));
  }

  /** Throws if the end state breaks a constraint. The base must be an `EngineState`, which knows the constraints. */
  verify(): void {
    for (const name of MODEL_NAMES) {
      const edits = this.#models[name].edits();
      if (edits.length > 0) this.#base.model(name).verify(edits);
    }
  }
}

class DraftModel implements ModelDocuments {
  readonly #collections = new Map<string, DraftCollection>();
  private readonly base: ModelDocuments;
  private readonly roles: string | undefined;
  #isEdited = false;
  /** An evaluator that holds all of the draft's documents. It is costly, so it is made only when needed. */
  #evaluator: ModelState | undefined;

  constructor(
    private readonly documents: Documents,
    private readonly name: ModelName,
  ) {
    this.base = documents.model(name);
    this.roles = roleCollectionOf(name);
  }

  apply(edit: ModelEdit): void {
    this.collection(edit.collection).apply(edit);
    this.#evaluator?.apply(edit);
    this.#isEdited = true;
  }

  collection(name: string): DraftCollection {
    const collection = this.#collections.get(name) ?? new DraftCollection(this.base, name);
    this.#collections.set(name, collection);
    return collection;
  }

  document(collection: string, id: string): Document | undefined {
    return this.collection(collection).document(id);
  }

  members(role: string): ReadonlySet<string> | undefined {
    return this.roles === undefined ? undefined : this.collection(this.roles).members(role);
  }

  compile(...parameters: Parameters<ModelDocuments['compile']>): Entry {
    return this.base.compile(...parameters);
  }

  verify(): void {
    // A step on the way may break a constraint. `Draft.verify` checks the end state.
  }

  planRemoval(subject: string, now: number): RemovalPlan {
    return this.#current().planRemoval(subject, now);
  }

  compare(edits: readonly ModelEdit[]): Comparison {
    return this.#current().compare(edits);
  }

  edits(): ModelEdit[] {
    return [...this.#collections.values()].flatMap((collection) => collection.edits());
  }

  #current(): ModelDocuments {
    return this.#isEdited ? (this.#evaluator ??= this.#load()) : this.base;
  }

  #load(): ModelState {
    const state = this.documents.blankModel(this.name);
    for (const [collection, { hasMembers }] of Object.entries(MODELS[this.name].collections)) {
      for (const { document } of this.collection(collection).entries.values()) {
        const { id } = document;
        const whole = hasMembers ? this.document(collection, id) : document;
        state.apply({
          kind: 'put',
          collection,
          id,
          entry: state.compile(collection, whole, { stored: true }),
        });
      }
    }
    return state;
  }
}

function roleCollectionOf(model: ModelName): string | undefined {
  return Object.entries(MODELS[model].collections).find(([, { hasMembers }]) => hasMembers)?.[0];
}
