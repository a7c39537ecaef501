import type { Edge, Node } from '../graph/edge.js';
import type { Dependency, Relation, Schema } from '../schema/schema.js';
import { FALSE } from '../truth.js';
import type { Target } from './decide.js';
import type { Query } from './query.js';

export interface ReachOptions {
  readonly follows: (dependency: Dependency) => boolean;
  /**
   * Called for each tuple on the way. `from` is the relation that led to it, or `undefined` if the tuple names the
   * subject.
   */
  readonly onEdge?: (edge: Edge, dependency: Dependency, from: Target | undefined) => void;
}

/**
 * Walks from the subject along the tuples, and lists each relation of each object that they affect. The list has
 * everything that the subject holds. It may have more, since `and` and `but not` are not evaluated, so the caller
 * must decide each item.
 */
export function reach(schema: Schema, query: Query, { follows, onEdge }: ReachOptions): Target[] {
  const reached: Target[] = [];
  const seen = new Map<Relation, Set<Node>>();
  const add = (node: Node, relation: Relation): void => {
    const nodes = seen.get(relation) ?? new Set();
    if (nodes.has(node)) return;
    seen.set(relation, nodes.add(node));
    reached.push({ node, relation });
  };
  const step = (node: Node | undefined, dependency: Dependency, from?: Target): void => {
    const { assignment, target } = dependency;
    if (!node || !follows(dependency)) return;
    if (!assignment) {
      add(node, target);
      return;
    }
    for (const edge of query.edges.ofSubject(node, assignment.shape)) {
      if (edge.shape !== assignment.shape || query.truthOf(edge, assignment) === FALSE) continue;
      onEdge?.(edge, dependency, from);
      add(edge.resource, target);
    }
  };

  const { subject, subjectRelation } = query;
  if (subjectRelation) add(subject, subjectRelation);
  for (const dependency of subjectRelation ? [] : schema.type(subject.type, 'subject').dependents) {
    const wildcard = dependency.assignment?.shape.wildcard;
    step(wildcard === undefined ? subject : query.edges.node(wildcard), dependency);
  }
  for (const from of reached)
    for (const dependency of from.relation.dependents) step(from.node, dependency, from);
  return reached;
}
