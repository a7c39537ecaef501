import { KetoneError, quote } from '../errors.js';
import type { CollectionState, Document } from '../evaluator/definition.js';
import { readId, readList } from '../input/fields.js';
import { copyJson } from '../input/json.js';
import type { ModelName } from '../models/index.js';
import type { Documents } from './documents.js';
import type { Address, Edit } from './edit.js';

/**
 * A write whose input has been checked. The engine applies its edits at once. A store plans it only
 * when it has caught up inside its transaction, and applies the edits after the commit.
 */
export interface Write<Result> {
  /** The one document that it is about, if there is one. */
  readonly address?: Address;
  /** Whether it depends on the time. A store then gives `plan` the database's, on which all instances agree. */
  readonly needsTime?: boolean;
  /** Works out and verifies the edits against the state as it is now, and changes nothing. */
  plan(now?: number): Edit[];
  /** The answer, once the edits are applied. */
  result(): Result;
}

/** The writes to one collection. */
export class CollectionWrites {
  constructor(
    private readonly state: Documents,
    private readonly model: ModelName,
    private readonly collection: string,
  ) {}

  put(input: unknown): Write<Document> {
    const entry = this.state.model(this.model).compile(this.collection, input);
    const address = this.#address(entry.document.id);
    return this.#write(address, () => [{ kind: 'put', ...address, entry }]);
  }

  delete(key: unknown): Write<boolean> {
    const address = this.#address(this.#collection().definition.idOf?.(key) ?? key);
    let existed = false;
    const plan = (): Edit[] => {
      existed = this.#exists(address);
      return this.#verified(existed ? [{ kind: 'delete', ...address }] : []);
    };
    return { address, plan, result: () => existed };
  }

  deleteWhere(filter: unknown): Write<number> {
    const filters = this.#collection().definition.readDeleteFilter?.(filter);
    return this.#deleteAll(() => {
      const entries = filters && this.#collection().matching?.(filters);
      return Array.from(entries ?? [], ({ document }) => document.id);
    });
  }

  deleteExpired(): Write<number> {
    const write = this.#deleteAll((now) => this.#collection().expiredIds?.(now ?? this.state.now()) ?? []);
    return { ...write, needsTime: true };
  }

  addMembers(id: unknown, list: unknown): Write<Document> {
    const address = this.#address(id);
    const members = [...new Set(readList(list, 'members', readId))];
    return this.#write(address, () => {
      if (!this.#exists(address)) return this.put({ id, members }).plan();
      return members
        .filter((member) => !this.#isMember(address, member))
        .map((member) => ({ kind: 'add-member', ...address, member }));
    });
  }

  removeMember(id: unknown, subject: unknown): Write<Document> {
    const address = this.#address(id);
    const member = readId(subject, 'member');
    return this.#write(address, () => {
      if (!this.#exists(address)) throw notFound(this.state, address);
      return this.#isMember(address, member) ? [{ kind: 'remove-member', ...address, member }] : [];
    });
  }

  #write(address: Address, edits: () => Edit[]): Write<Document> {
    const result = (): Document => {
      const document = this.state.model(this.model).document(this.collection, address.id);
      if (!document) throw notFound(this.state, address);
      return copyJson(document);
    };
    return { address, plan: () => this.#verified(edits()), result };
  }

  #deleteAll(findIds: (now?: number) => string[]): Write<number> {
    let count = 0;
    const plan = (now?: number): Edit[] => {
      const edits = findIds(now).map((id): Edit => ({ kind: 'delete', ...this.#address(id) }));
      count = edits.length;
      return this.#verified(edits);
    };
    return { plan, result: () => count };
  }

  #collection(): CollectionState {
    return this.state.model(this.model).collection(this.collection);
  }

  #verified(edits: Edit[]): Edit[] {
    this.state.model(this.model).verify(edits);
    return edits;
  }

  #address(id: unknown): Address {
    return { model: this.model, collection: this.collection, id: readId(id, 'id') };
  }

  #exists({ id }: Address): boolean {
    return this.#collection().entries.has(id);
  }

  #isMember({ id }: Address, member: string): boolean {
    return this.state.model(this.model).members(id)?.has(member) ?? false;
  }
}

function notFound(state: Documents, { model, collection, id }: Address): KetoneError {
  const { noun } = state.model(model).collection(collection).definition;
  return new KetoneError('not_found', `There is no ${noun} ${quote(id)}`);
}
