import type { TupleEntry } from '../tuple.js';
import { edgesIncluding, findByResource, withEdge } from './edge-list.js';
import { NO_EDGES, Node, type Edge, type EdgeList, type EdgeSource, type Shape } from './edge.js';
import type { Graph } from './graph.js';

/** The stored tuples together with those of one request. A request's tuple replaces a stored one with the same id. */
export class Overlay implements EdgeSource {
  readonly #nodes = new Map<string, Node>();
  readonly #asResource = new Map<Node, EdgeList>();
  readonly #asSubject = new Map<Node, EdgeList>();

  constructor(private readonly stored: Graph) {}

  add({ document, subject: from, resource: to, terms }: TupleEntry): Edge {
    const shape = this.stored.shapes.intern(to.type, document.relation, from);
    const resource = this.#nodeFor(to.object, shape.resourceType);
    const subject = this.#nodeFor(from.object, shape.subjectType);
    const known = this.#findAdded(shape, resource, subject);
    if (known) {
      known.terms = terms;
      return known;
    }
    const edge: Edge = { shape, resource, subject, terms, sequence: -1 };
    this.#asResource.set(resource, withEdge(this.#asResource.get(resource) ?? NO_EDGES, edge, 'subject'));
    this.#asSubject.set(subject, withEdge(this.#asSubject.get(subject) ?? NO_EDGES, edge, 'resource'));
    return edge;
  }

  node(name: string): Node | undefined {
    return this.#nodes.get(name) ?? this.stored.node(name);
  }

  find(shape: Shape, resource: Node, subject: Node): Edge | undefined {
    return this.#findAdded(shape, resource, subject) ?? this.stored.find(shape, resource, subject);
  }

  onResource(resource: Node, shape: Shape): readonly Edge[] {
    return this.#combine(this.stored.onResource(resource, shape), this.#asResource.get(resource), shape);
  }

  ofSubject(subject: Node, shape: Shape): readonly Edge[] {
    return this.#combine(this.stored.ofSubject(subject, shape), this.#asSubject.get(subject), shape);
  }

  #combine(stored: readonly Edge[], added: EdgeList | undefined, shape: Shape): readonly Edge[] {
    if (!added) return stored;
    const kept = stored.filter((edge) => !this.#findAdded(edge.shape, edge.resource, edge.subject));
    return kept.concat(edgesIncluding(added, shape));
  }

  #findAdded(shape: Shape, resource: Node, subject: Node): Edge | undefined {
    return findByResource(this.#asSubject.get(subject) ?? NO_EDGES, shape, resource);
  }

  #nodeFor(name: string, type: string): Node {
    const node = this.node(name) ?? new Node(name, type);
    this.#nodes.set(name, node);
    return node;
  }
}
