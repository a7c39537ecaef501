import type { Edge, Node } from '../graph/edge.js';
import type { Dependency, Relation, Schema } from '../schema/schema.js';
import { FALSE } from '../truth.js';
import type { Target } from './decide.js';
import type { Query } from './query.js';

export interface ReachOptions {
  readonly follows: (dependency: Dependency) => boolean;
  /** Is told of each tuple on the way. `from` is what leads to it, unless it names the subject. */
  readonly onEdge?: (edge: Edge, dependency: Dependency, from: Target | undefined) => void;
}

/**
 * Walks from the subject along the tuples, to each relation of each object that they have a bearing on. Whatever the
 * subject holds is among these. It looks at neither side of an `and` or a `but not`, so the caller decides each one.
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
