import type { Collection } from '../collection.js';
import { invalid } from '../errors.js';
import type { CollectionDefinition, CollectionState, Entry } from '../evaluator/definition.js';
import { readFields, readId } from '../input/fields.js';
import { entryOf, tupleOf, type Edge } from './graph/edge.js';
import type { Graph } from './graph/graph.js';
import { readRelationName, readResourceName, readSubjectName } from './names.js';
import { readPlainTuple } from './plain-tuple.js';
import type { RelationsSchemaFile } from './schema/file.js';
import { readTuple, type Tuple, type TupleEntry, type TupleInput, type TupleKey } from './tuple.js';

/** The tuples to delete. It needs a subject or a resource, and compares each field literally. */
export type TupleFilter = Partial<TupleKey> & ({ subject: string } | { resource: string });

export interface TupleCollection extends Collection<Tuple, TupleInput, keyof TupleKey> {
  /** Takes the tuple or its id, and returns whether there was such a tuple. */
  delete(tuple: string | TupleInput): boolean;
  /** Returns how many it deleted. A field that is `undefined` is an error, since it would widen the filter. */
  deleteWhere(filter: TupleFilter): number;
  /** Returns how many it deleted. An expired tuple has no effect even while it is stored. */
  deleteExpired(): number;
}

export interface RelationsCollections {
  schemas: Collection<RelationsSchemaFile, RelationsSchemaFile>;
  tuples: TupleCollection;
}

const EXAMPLE_SCHEMA = `model
  schema 1.1

type users

type team
  relations
    define member: [users]

type blog_post
  relations
    define editor: [users, team#member]
    define blocked: [users]
    define read: editor but not blocked
`;

export const SCHEMAS: CollectionDefinition = {
  noun: 'schema',
  filters: {},
  limitsOthers: true,
  schema: {
    description: "One file in OpenFGA's modelling language: a whole model, or one module of it.",
    required: ['id', 'text'],
    properties: {
      id: { type: 'string', description: 'A name for the file.' },
      text: { type: 'string', description: 'The text of the file.' },
      columns: {
        type: ['array', 'null'],
        items: { type: 'string' },
        description: "The relations that the app's rows hold in place of tuples, each as type#relation.",
      },
    },
  },
  example: { id: 'app', text: EXAMPLE_SCHEMA },
};

const FILTER_READERS = { subject: readSubjectName, relation: readRelationName, resource: readResourceName };

export const TUPLES: CollectionDefinition = {
  noun: 'tuple',
  filters: { subject: 'subject', relation: 'relation', resource: 'resource' },
  schema: {
    description: 'Says that a subject has a relation to a resource. The schema must allow it.',
    required: ['subject', 'relation', 'resource'],
    properties: {
      id: {
        type: ['string', 'null'],
        description: 'Always resource#relation@subject, so it may be left out.',
      },
      subject: {
        type: 'string',
        description: 'An object (user:ada), a userset (team:7#member), or every object of a type (user:*).',
      },
      relation: { type: 'string', description: "A relation of the resource's type." },
      resource: { type: 'string', description: 'An object, as type:id.' },
      expiresAt: {
        type: ['string', 'null'],
        description: 'From this time on, the tuple has no effect. RFC 3339.',
      },
      condition: {
        type: ['object', 'null'],
        description:
          'A condition of the schema, with the values of those parameters that a request may not choose.',
        required: ['name'],
        properties: { name: { type: 'string' }, context: { type: ['object', 'null'] } },
        additionalProperties: false,
      },
    },
  },
  example: { subject: 'team:7#member', relation: 'editor', resource: 'blog_post:7' },
  expires: true,
  readStored: readPlainTuple,
  hasExpired: (entry, now) => ((entry as TupleEntry).terms?.expiry ?? Infinity) <= now,
  idOf: (key) => (typeof key === 'object' && key !== null ? readTuple(key).document.id : readId(key, 'id')),
  readDeleteFilter(input) {
    const fields = readFields(input, '', ['subject', 'relation', 'resource']);
    for (const [name, read] of Object.entries(FILTER_READERS)) {
      // `in`, so that `{ resource, subject: user?.id }` cannot delete the tuples of every subject.
      if (name in (input as object)) read(Reflect.get(fields, name), name);
    }
    if ('subject' in fields || 'resource' in fields) return fields as Record<string, string>;
    throw invalid('', 'deleteWhere needs a subject or a resource');
  },
};

/** Builds each document when it is asked for. */
export function viewTuples(graph: Graph): Omit<CollectionState, 'definition'> {
  function* matching(filters: Partial<TupleKey>): IterableIterator<Entry> {
    for (const edge of graph.select(filters)) yield entryOf(edge);
  }
  return {
    matching,
    expiredIds(now) {
      const expired: Edge[] = [];
      for (const edge of graph.edges()) if (edge.terms && edge.terms.expiry <= now) expired.push(edge);
      return expired.sort((a, b) => a.sequence - b.sequence).map((edge) => tupleOf(edge).id);
    },
    entries: {
      get size() {
        return graph.size;
      },
      has: (id) => graph.byId(id) !== undefined,
      get(id) {
        const edge = graph.byId(id);
        return edge && entryOf(edge);
      },
      values: () => matching({}),
      *keys() {
        for (const { document } of matching({})) yield document.id;
      },
    },
  };
}
