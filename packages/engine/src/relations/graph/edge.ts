import { usersetName, type Name } from '../names.js';
import { toTuple, type Terms, type Tuple, type TupleEntry } from '../tuple.js';

/** What a tuple is without its ids, such as `project#editor@team#member`. A schema allows tuples by their shape. */
export interface Shape {
  readonly key: string;
  readonly resourceType: string;
  readonly relation: string;
  readonly subjectType: string;
  readonly subjectRelation: string | undefined;
  /** The name of the subject if it is a wildcard, such as `user:*`. */
  readonly wildcard: string | undefined;
}

/** The subject's side of a shape: `user`, `user:*` or `team#member`. */
export type SubjectKind = Pick<Name, 'type' | 'wildcard' | 'relation'>;

export function subjectKindName({ type, wildcard, relation }: SubjectKind): string {
  return wildcard ? `${type}:*` : usersetName(type, relation);
}

/** The same name, from a shape. */
export function subjectKindOf({ wildcard, subjectType, subjectRelation }: Shape): string {
  return wildcard ?? usersetName(subjectType, subjectRelation);
}

export function shapeKey(resourceType: string, relation: string, subject: SubjectKind): string {
  return `${resourceType}#${relation}@${subjectKindName(subject)}`;
}

const FEW_SHAPES = 8;

/** Keeps one object for each shape, so that shapes can be compared by identity. */
export class ShapeTable {
  readonly #shapes = new Map<string, Shape>();
  readonly #typeNames = new Map<string, string>();
  /** A relation has few shapes, and to compare them is quicker than to write and hash a key. */
  readonly #byRelation = new Map<string, Shape[]>();

  /** One string for each type, so that looking up a node's type need not compare characters. */
  typeName(name: string): string {
    if (!this.#typeNames.has(name)) this.#typeNames.set(name, name);
    return this.#typeNames.get(name) ?? name;
  }

  find(key: string): Shape | undefined {
    return this.#shapes.get(key);
  }

  intern(resourceType: string, relation: string, subject: SubjectKind): Shape {
    const alike = this.#byRelation.get(relation) ?? [];
    for (const shape of alike) {
      if (
        shape.resourceType === resourceType &&
        shape.subjectType === subject.type &&
        shape.subjectRelation === subject.relation &&
        (shape.wildcard !== undefined) === subject.wildcard
      )
        return shape;
    }
    const key = shapeKey(resourceType, relation, subject);
    const known = this.#shapes.get(key);
    if (known) return known;
    const shape = {
      key,
      resourceType: this.typeName(resourceType),
      relation,
      subjectType: this.typeName(subject.type),
      subjectRelation: subject.relation,
      wildcard: subject.wildcard ? subjectKindName(subject) : undefined,
    };
    this.#shapes.set(key, shape);
    if (alike.length < FEW_SHAPES) this.#byRelation.set(relation, [...alike, shape]);
    return shape;
  }
}

/**
 * The edges at one side of a node. A few are kept in an array, which is small and quick to search. Many are kept by
 * shape, and then by the node at their other end.
 */
export type EdgeList = readonly Edge[] | Map<Shape, Map<Node, Edge>>;

export const NO_EDGES: readonly Edge[] = [];

/** An object such as `user:ada`, or a wildcard such as `user:*`. */
export class Node {
  /** The tuples whose resource it is. */
  asResource: EdgeList = NO_EDGES;
  /** The tuples whose subject it is, alone or with a relation. */
  asSubject: EdgeList = NO_EDGES;

  constructor(
    readonly name: string,
    readonly type: string,
  ) {}

  get isResource(): boolean {
    return this.asResource !== NO_EDGES;
  }
}

/** A tuple in memory. It holds no text of its own, so that a million of them stay small. */
export interface Edge {
  readonly shape: Shape;
  readonly resource: Node;
  readonly subject: Node;
  terms: Terms | undefined;
  /** Its place in the order of first creation. */
  sequence: number;
}

/** The tuple of an edge. It shares its condition with the edge, so copy it before giving it to users. */
export function tupleOf({ shape, resource, subject, terms }: Edge): Tuple {
  return toTuple(usersetName(subject.name, shape.subjectRelation), shape.relation, resource.name, terms);
}

/** The entry that would put the same edge into another graph. */
export function entryOf(edge: Edge): TupleEntry {
  const { shape, resource, subject, terms } = edge;
  const wildcard = shape.wildcard !== undefined;
  return {
    document: tupleOf(edge),
    subject: { object: subject.name, type: subject.type, wildcard, relation: shape.subjectRelation },
    resource: { object: resource.name, type: resource.type, wildcard: false, relation: undefined },
    terms,
  };
}

/** The tuples that a question sees. */
export interface EdgeSource {
  node(name: string): Node | undefined;
  find(shape: Shape, resource: Node, subject: Node): Edge | undefined;
  /** The edges of this shape on a resource. Edges of other shapes may be among them, and the caller skips those. */
  onResource(resource: Node, shape: Shape): readonly Edge[];
  /** The same, from the subject's side. */
  ofSubject(subject: Node, shape: Shape): readonly Edge[];
}
