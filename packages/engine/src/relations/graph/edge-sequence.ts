import type { Edge } from './edge.js';

/** The `sequence` of an edge that is no longer in the graph. */
const DELETED = -1;

/** Edges in order of creation. With millions of them, a `Set` is larger and takes much longer to fill. */
export class EdgeSequence {
  #edges: Edge[] = [];
  #deleted = 0;

  add(edge: Edge): void {
    this.#edges.push(edge);
  }

  /** The edge stays in the list with a mark, until half of the list is marked. */
  delete(edge: Edge): void {
    edge.sequence = DELETED;
    if (2 * ++this.#deleted < this.#edges.length) return;
    this.#edges = this.#edges.filter(({ sequence }) => sequence !== DELETED);
    this.#deleted = 0;
  }

  *[Symbol.iterator](): Iterator<Edge> {
    for (const edge of this.#edges) if (edge.sequence !== DELETED) yield edge;
  }
}
