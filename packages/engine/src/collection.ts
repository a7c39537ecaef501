/** A document as it may be written: only the `Required` fields must be there. */
export type Optional<Stored, Required = never> = Stored extends unknown
  ? { [Field in keyof Stored as Field & Required]: Writable<Stored[Field]> } & {
      [Field in keyof Stored as Exclude<Field, Required>]?: Writable<Stored[Field]> | null | undefined;
    }
  : never;

export type Writable<Value> = Value extends (infer Item)[] ? readonly Item[] : Value;

/** Narrows a list. The filters combine with AND and compare the stored text literally. */
export type ListQuery<Filter extends string = never> = Partial<Record<Filter, string | undefined>> & {
  id?: string | readonly string[] | undefined;
  /** Text that stands anywhere in the document's values, in any letter case. */
  search?: string | undefined;
  limit?: number | undefined;
  offset?: number | undefined;
};

/** Documents by id. They are copied on the way in and on the way out. */
export interface Collection<Stored, Input = Optional<Stored>, Filter extends string = never> {
  get(id: string): Stored | undefined;
  /** In order of first creation. */
  list(query?: ListQuery<Filter>): Stored[];
  /** How many documents pass the filters, whatever `limit` and `offset` say. */
  count(query?: ListQuery<Filter>): number;
  /** Adds or replaces a document, and returns it as stored. One without an id gets a UUID. */
  put(document: Input): Stored;
  /** Returns whether there was such a document. */
  delete(id: string): boolean;
}

/** A collection whose documents have members. */
export interface RoleCollection<Stored> extends Collection<Stored, Optional<Stored>, 'member'> {
  /** Creates the role if there is none. */
  addMembers(id: string, members: readonly string[]): Stored;
  /** Throws `not_found` if there is no such role. */
  removeMember(id: string, member: string): Stored;
}
