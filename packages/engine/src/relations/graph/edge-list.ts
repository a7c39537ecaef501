import { NO_EDGES, type Edge, type EdgeList, type Node, type Shape } from './edge.js';

/** The end of its edges that differs within a list. */
type OtherEnd = 'resource' | 'subject';

const LONGEST_ARRAY = 16;

function isArray(list: EdgeList): list is readonly Edge[] {
  return Array.isArray(list);
}

export function withEdge(list: EdgeList, edge: Edge, otherEnd: OtherEnd): EdgeList {
  // `toSpliced` makes an array of the exact size, where `push` would reserve room for 16 more.
  if (isArray(list) && list.length < LONGEST_ARRAY) return list.toSpliced(list.length, 0, edge);
  const byShape = isArray(list) ? new Map<Shape, Map<Node, Edge>>() : list;
  for (const added of isArray(list) ? [...list, edge] : [edge]) {
    const edges = byShape.get(added.shape) ?? new Map<Node, Edge>();
    byShape.set(added.shape, edges.set(added[otherEnd], added));
  }
  return byShape;
}

/** Gives `NO_EDGES` when the last one has gone. */
export function withoutEdge(list: EdgeList, edge: Edge, otherEnd: OtherEnd): EdgeList {
  if (isArray(list)) return list.length === 1 ? NO_EDGES : list.toSpliced(list.indexOf(edge), 1);
  const edges = list.get(edge.shape);
  edges?.delete(edge[otherEnd]);
  if (edges?.size === 0) list.delete(edge.shape);
  return list.size === 0 ? NO_EDGES : list;
}

/** Searches the edges of one subject. */
export function findByResource(list: EdgeList, shape: Shape, resource: Node): Edge | undefined {
  if (!isArray(list)) return list.get(shape)?.get(resource);
  for (const edge of list) if (edge.resource === resource && edge.shape === shape) return edge;
  return undefined;
}

/** Every edge of this shape. A short list is returned whole, which saves a check from making a copy. */
export function edgesIncluding(list: EdgeList, shape: Shape): readonly Edge[] {
  if (isArray(list)) return list;
  const edges = list.get(shape);
  return edges ? [...edges.values()] : NO_EDGES;
}

/** The edges whose shape passes the test, as one or more runs that are each in order of creation. */
export function edgeRuns(list: EdgeList, isWanted: (shape: Shape) => boolean): Iterable<Edge>[] {
  if (isArray(list)) return [list.filter(({ shape }) => isWanted(shape))];
  return [...list].filter(([shape]) => isWanted(shape)).map(([, edges]) => edges.values());
}
