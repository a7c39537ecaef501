import { Node, type Edge, type Shape } from '../graph/edge.js';
import type { Graph } from '../graph/graph.js';
import { admits, type Dependency, type Relation, type Rule, type Schema } from '../schema/schema.js';

/** A relation of one object, which a subject may hold. `Steps` keeps one of each, so they compare by identity. */
export interface Position {
  readonly node: Node;
  readonly relation: Relation;
}

/** Holding one position, or being named in a tuple, has a bearing on the position `to`. */
export interface Step {
  readonly to: Position;
  readonly dependency: Dependency;
  /** The tuple that leads there, unless both are relations of one object or a column leads there. */
  readonly edge: Edge | undefined;
}

/** Whether what the dependency reads counts against its target. Two `but not` cancel out. */
export function excludes({ negations }: Dependency): boolean {
  return negations % 2 === 1;
}

/** Whether what the dependency reads is enough for its target, with no `and` or `but not` beside it. */
export function suffices(dependency: Dependency): boolean {
  return alternativesOf(dependency.target.rule).some((rule) => reads(rule, dependency));
}

export function alternativesOf(rule: Rule): Rule[] {
  return rule.kind === 'or' ? rule.parts.flatMap(alternativesOf) : [rule];
}

export function reads(rule: Rule, { assignment, source }: Dependency): boolean {
  if (rule.kind === 'relation') return !assignment && rule.relation === source;
  return (
    rule.kind === 'tuples' &&
    rule.links.some((link) => link.assignment === assignment && link.next === source)
  );
}

/** Walks from a subject towards what it holds. It takes every condition as one that may hold. */
export class Steps {
  readonly #positions = new Map<Relation, Map<Node, Position>>();
  /** Any row may name an object in a column. For each type, one node stands for all such rows. */
  readonly #anyRow = new Map<string, Node>();

  constructor(
    readonly schema: Schema,
    readonly graph: Graph,
    private readonly now: number,
  ) {}

  position(node: Node, relation: Relation): Position {
    const byNode = this.#positions.get(relation) ?? new Map<Node, Position>();
    const position = byNode.get(node) ?? { node, relation };
    this.#positions.set(relation, byNode.set(node, position));
    return position;
  }

  /** False for a tuple that has expired, or that the schema ignores. */
  counts({ shape, terms }: Edge): boolean {
    const assignment = this.schema.assignments.get(shape.key);
    const hasExpired = this.now >= (terms?.expiry ?? Infinity);
    return assignment !== undefined && admits(assignment, terms) && !hasExpired;
  }

  /** What a tuple gives to the object or the wildcard that it names. */
  ofTuple(edge: Edge): Step[] {
    if (!this.counts(edge)) return [];
    return (this.schema.types.get(edge.shape.subjectType)?.dependents ?? [])
      .filter(({ assignment }) => assignment?.shape === edge.shape)
      .map((dependency) => ({ to: this.position(edge.resource, dependency.target), dependency, edge }));
  }

  /** Where the schema reads a relation of such a tuple's subject, as `manager from owner` does for an `owner`. */
  through(shape: Shape): Dependency[] {
    return [...(this.schema.types.get(shape.subjectType)?.relations.values() ?? [])]
      .flatMap(({ dependents }) => dependents)
      .filter(({ assignment }) => assignment?.shape === shape);
  }

  *from({ node, relation }: Position): Iterable<Step> {
    for (const dependency of relation.dependents) yield* this.along(node, dependency);
  }

  *along(node: Node, dependency: Dependency): Generator<Step> {
    const { assignment, target } = dependency;
    if (!assignment) {
      yield { to: this.position(node, target), dependency, edge: undefined };
      return;
    }
    if (assignment.isColumn || node === this.#anyRow.get(node.type)) {
      const row = this.#anyRow.get(target.type) ?? new Node(`${target.type}:*`, target.type);
      this.#anyRow.set(target.type, row);
      yield { to: this.position(row, target), dependency, edge: undefined };
    }
    for (const edge of this.graph.ofSubject(node, assignment.shape)) {
      if (edge.shape !== assignment.shape || !this.counts(edge)) continue;
      yield { to: this.position(edge.resource, target), dependency, edge };
    }
  }
}
