import { withoutMembers, type CollectionDefinition, type CollectionState } from '../evaluator/definition.js';
import type { Document, Entry, Filters, ModelEdit, RoleDocument } from '../evaluator/definition.js';
import type { ModelDocuments } from './documents.js';

/** The members of a role now, and how they differ from those in the base. Who left and came back is in both sets. */
interface Membership {
  readonly members: Set<string>;
  readonly left: Set<string>;
  readonly joined: Set<string>;
}

/** One collection of a `Draft`. */
export class DraftCollection implements CollectionState {
  readonly definition: CollectionDefinition;
  readonly matching?: (filters: Filters) => Iterable<Entry>;
  readonly #base: CollectionState;
  /** The documents of the base that were deleted. One that was then put again is in `#appended` too. */
  readonly #deleted = new Set<string>();
  /** The documents that keep their place in the list. */
  readonly #replaced = new Map<string, Entry>();
  /** The documents that come after those of the base, in order. */
  readonly #appended = new Map<string, Entry>();
  readonly #memberships = new Map<string, Membership>();

  constructor(
    private readonly model: ModelDocuments,
    private readonly name: string,
  ) {
    this.#base = model.collection(name);
    this.definition = this.#base.definition;
    if (this.#base.matching) this.matching = (filters) => this.#matching(filters);
  }

  get entries(): CollectionState['entries'] {
    const values = (): IterableIterator<Entry> => this.#over(this.#base.entries.values());
    return {
      size: this.#base.entries.size - this.#deleted.size + this.#appended.size,
      has: (id) => this.#entry(id) !== undefined,
      get: (id) => this.#entry(id),
      values,
      *keys() {
        for (const { document } of values()) yield document.id;
      },
    };
  }

  expiredIds(now: number): string[] {
    const stored = this.#base.expiredIds?.(now) ?? [];
    const written = [...this.#replaced, ...this.#appended];
    return [
      ...stored.filter((id) => !this.#deleted.has(id) && !this.#replaced.has(id)),
      ...written.filter(([, entry]) => this.definition.hasExpired?.(entry, now)).map(([id]) => id),
    ];
  }

  document(id: string): Document | undefined {
    const members = this.#memberships.get(id)?.members;
    if (!members && !this.#written(id))
      return this.#deleted.has(id) ? undefined : this.model.document(this.name, id);
    const document = this.#entry(id)?.document;
    return document && members?.size ? ({ ...document, members: [...members] } as RoleDocument) : document;
  }

  members(id: string): ReadonlySet<string> | undefined {
    return this.#memberships.get(id)?.members ?? (this.#deleted.has(id) ? undefined : this.model.members(id));
  }

  apply(edit: ModelEdit): void {
    if ('member' in edit) {
      this.#changeMember(edit.id, edit.member, edit.kind === 'add-member');
      return;
    }
    if (edit.kind !== 'put') this.#delete(edit.id);
    if ('entry' in edit) this.#put(edit.id, edit.entry);
  }

  edits(): ModelEdit[] {
    const collection = this.name;
    const edits: ModelEdit[] = [];
    for (const id of this.#deleted)
      if (!this.#appended.has(id)) edits.push({ kind: 'delete', collection, id });
    for (const [id, { left, joined }] of this.#memberships) {
      if (this.#written(id)) continue;
      for (const member of left) edits.push({ kind: 'remove-member', collection, id, member });
      for (const member of joined) edits.push({ kind: 'add-member', collection, id, member });
    }
    for (const [id, written] of [...this.#replaced, ...this.#appended]) {
      const entry = { ...written, document: this.document(id) ?? written.document };
      edits.push({ kind: this.#deleted.has(id) ? 'move' : 'put', collection, id, entry });
    }
    return edits;
  }

  #written(id: string): Entry | undefined {
    return this.#appended.get(id) ?? this.#replaced.get(id);
  }

  #entry(id: string): Entry | undefined {
    return this.#written(id) ?? (this.#deleted.has(id) ? undefined : this.#base.entries.get(id));
  }

  *#over(stored: Iterable<Entry>): IterableIterator<Entry> {
    for (const entry of stored) {
      const { id } = entry.document;
      if (!this.#deleted.has(id)) yield this.#replaced.get(id) ?? entry;
    }
    yield* this.#appended.values();
  }

  /** Such filters compare parts of the id, so a document that was replaced matches as it did before. */
  *#matching(filters: Filters): Iterable<Entry> {
    const wanted = Object.entries(filters).map(
      ([name, text]) => [this.definition.filters[name] ?? name, text] as const,
    );
    for (const entry of this.#over(this.#base.matching?.(filters) ?? [])) {
      if (wanted.every(([field, text]) => Reflect.get(entry.document, field) === text)) yield entry;
    }
  }

  #put(id: string, entry: Entry): void {
    const target = this.#base.entries.has(id) && !this.#deleted.has(id) ? this.#replaced : this.#appended;
    if (!this.definition.hasMembers) {
      target.set(id, entry);
      return;
    }
    const role = entry.document as RoleDocument;
    target.set(id, { ...entry, document: withoutMembers(role) });
    this.#memberships.set(id, membershipOf(role.members));
  }

  #delete(id: string): void {
    if (this.#base.entries.has(id)) this.#deleted.add(id);
    for (const map of [this.#replaced, this.#appended, this.#memberships]) map.delete(id);
  }

  #changeMember(id: string, member: string, joins: boolean): void {
    const membership = this.#memberships.get(id) ?? membershipOf(this.model.members(id));
    this.#memberships.set(id, membership);
    const { members, left, joined } = membership;
    if (joins === members.has(member)) return;
    if (joins) {
      members.add(member);
      joined.add(member);
    } else {
      members.delete(member);
      if (!joined.delete(member)) left.add(member);
    }
  }
}

function membershipOf(members: Iterable<string> | null | undefined): Membership {
  return { members: new Set(members), left: new Set(), joined: new Set() };
}
