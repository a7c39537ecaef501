import { spend } from '../../budget.js';
import type { Edge, EdgeSource, Node, Shape } from '../graph/edge.js';
import type { Relation, Schema } from '../schema/schema.js';

/** What it costs to fetch one tuple and follow it. */
const EDGE_STEPS = 40;
const NONE: ReadonlySet<Edge> = new Set();

/** A relation of an object. It goes by name, since the two sides may have different schemas. */
export interface Position {
  readonly node: Node;
  readonly relation: string;
}

/** One side of a comparison: a schema, and some tuples less the removed ones. It spends for the tuples that it gives. */
export class Side implements EdgeSource {
  constructor(
    readonly schema: Schema,
    private readonly edges: EdgeSource,
    private readonly removed = NONE,
  ) {}

  relationAt({ node, relation }: Position): Relation | undefined {
    return this.schema.types.get(node.type)?.relations.get(relation);
  }

  node(name: string): Node | undefined {
    return this.edges.node(name);
  }

  find(shape: Shape, resource: Node, subject: Node): Edge | undefined {
    spend(EDGE_STEPS);
    const edge = this.edges.find(shape, resource, subject);
    return edge && this.removed.has(edge) ? undefined : edge;
  }

  onResource(resource: Node, shape: Shape): readonly Edge[] {
    return this.#kept(this.edges.onResource(resource, shape), shape);
  }

  ofSubject(subject: Node, shape: Shape): readonly Edge[] {
    return this.#kept(this.edges.ofSubject(subject, shape), shape);
  }

  #kept(edges: readonly Edge[], shape: Shape): readonly Edge[] {
    const kept = edges.filter((edge) => edge.shape === shape && !this.removed.has(edge));
    spend(EDGE_STEPS * (1 + kept.length));
    return kept;
  }
}
