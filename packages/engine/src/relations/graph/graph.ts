import { LIMITS } from '../../limits.js';
import { parseName } from '../names.js';
import { splitTupleId, type TupleEntry, type TupleKey } from '../tuple.js';
import { edgeRuns, edgesIncluding, findByResource, withEdge, withoutEdge } from './edge-list.js';
import { EdgeSequence } from './edge-sequence.js';
import { NO_EDGES, Node, ShapeTable, shapeKey, type Edge, type EdgeSource, type Shape } from './edge.js';

/** Room for any name, since a name is a part of its tuple's id. */
const NAME_BYTES = Buffer.alloc(LIMITS.idBytes);

/** The stored tuples, whether or not the schema allows them. It holds a node only while some tuple names it. */
export class Graph implements EdgeSource {
  readonly shapes = new ShapeTable();
  readonly #nodes = new Map<string, Node>();
  readonly #edges = new Map<Shape, EdgeSequence>();
  #size = 0;
  #sequence = 0;

  get size(): number {
    return this.#size;
  }

  node(name: string): Node | undefined {
    return this.#nodes.get(name);
  }

  find(shape: Shape, resource: Node, subject: Node): Edge | undefined {
    return findByResource(subject.asSubject, shape, resource);
  }

  onResource(resource: Node, shape: Shape): readonly Edge[] {
    return edgesIncluding(resource.asResource, shape);
  }

  ofSubject(subject: Node, shape: Shape): readonly Edge[] {
    return edgesIncluding(subject.asSubject, shape);
  }

  byId(id: string): Edge | undefined {
    const key = splitTupleId(id);
    return key && this.#byKey(key);
  }

  /** The edges that have the given subject, relation and resource, in order of creation. None given means all. */
  select({ subject, relation, resource }: Partial<TupleKey>): IterableIterator<Edge> {
    const name = subject === undefined ? undefined : parseName(subject);
    const from = name && this.node(name.object);
    const to = resource === undefined ? undefined : this.node(resource);
    if ((subject !== undefined && !from) || (resource !== undefined && !to)) return NO_EDGES.values();
    const isWanted = (shape: Shape): boolean =>
      (relation === undefined || shape.relation === relation) &&
      (!name || shape.subjectRelation === name.relation);

    const shapes = [...this.#edges.keys()].filter(isWanted);
    if (from && to) return inOrder(shapes.map((shape) => [this.find(shape, to, from) ?? []].flat()));
    const list = from?.asSubject ?? to?.asResource;
    return inOrder(list ? edgeRuns(list, isWanted) : shapes.map((shape) => this.#edges.get(shape) ?? []));
  }

  /** Every edge, in no useful order but quicker than `select`. */
  *edges(): IterableIterator<Edge> {
    for (const edges of this.#edges.values()) yield* edges;
  }

  put({ document, subject: from, resource: to, terms }: TupleEntry): void {
    const shape = this.shapes.intern(to.type, document.relation, from);
    const resource = this.#nodeFor(to.object, shape.resourceType);
    const subject = this.#nodeFor(from.object, shape.subjectType);
    const known = this.find(shape, resource, subject);
    if (known) {
      known.terms = terms;
      return;
    }
    const edge: Edge = { shape, resource, subject, terms, sequence: this.#sequence++ };
    resource.asResource = withEdge(resource.asResource, edge, 'subject');
    subject.asSubject = withEdge(subject.asSubject, edge, 'resource');
    if (!this.#edges.has(shape)) this.#edges.set(shape, new EdgeSequence());
    this.#edges.get(shape)?.add(edge);
    this.#size++;
  }

  delete(id: string): void {
    const edge = this.byId(id);
    if (!edge) return;
    const { shape, resource, subject } = edge;
    resource.asResource = withoutEdge(resource.asResource, edge, 'subject');
    subject.asSubject = withoutEdge(subject.asSubject, edge, 'resource');
    this.#edges.get(shape)?.delete(edge);
    this.#size--;
    for (const node of [resource, subject]) {
      if (node.asResource === NO_EDGES && node.asSubject === NO_EDGES) this.#nodes.delete(node.name);
    }
  }

  #byKey(key: TupleKey): Edge | undefined {
    const name = parseName(key.subject);
    const subject = name && this.node(name.object);
    const resource = this.node(key.resource);
    if (!subject || !resource) return undefined;
    const shape = this.shapes.find(shapeKey(resource.type, key.relation, name));
    return shape && this.find(shape, resource, subject);
  }

  #nodeFor(name: string, type: string): Node {
    const known = this.#nodes.get(name);
    if (known) return known;
    const node = new Node(copyOf(name), type);
    this.#nodes.set(node.name, node);
    return node;
  }
}

/** A string that was cut from a longer one, such as a whole CSV file, would keep all of that in memory. */
function copyOf(name: string): string {
  return NAME_BYTES.toString('utf8', 0, NAME_BYTES.write(name));
}

/** Merges runs that are each in order of creation, and reads no more of them than the caller does. */
function* inOrder(runs: readonly Iterable<Edge>[]): Generator<Edge, undefined> {
  if (runs.length <= 1) {
    yield* runs[0] ?? [];
    return;
  }
  const half = runs.length >> 1;
  const others = inOrder(runs.slice(half));
  let other = others.next().value;
  for (const edge of inOrder(runs.slice(0, half))) {
    for (; other && other.sequence < edge.sequence; other = others.next().value) yield other;
    yield edge;
  }
  for (; other; other = others.next().value) yield other;
}
