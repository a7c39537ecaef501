import { invalid, quote } from '../../errors.js';
import { suggest } from '../../input/suggest.js';
import { reachable } from '../../reachable.js';
import type { Condition } from '../cel/condition.js';
import type { Shape } from '../graph/edge.js';
import { FROM_ROW, type Terms } from '../tuple.js';
import type { ConditionDeclaration, Place, RelationDeclaration } from './file.js';

/** A shape of tuple that the schema allows. */
export interface Assignment {
  readonly shape: Shape;
  /** Whether such a tuple may come without a condition. */
  plain: boolean;
  /** The conditions that it may have. */
  readonly conditions: Map<string, Condition>;
  /** Whether the app's row holds it. A stored tuple of this shape is then ignored. */
  isColumn: boolean;
}

/** Tuples that give a relation. `[team#member]` and `member from team` both lead on to `member` of a team. */
export interface Link {
  readonly assignment: Assignment;
  /** The relation that must be held on the tuple's subject. Without one, the tuple names who holds it. */
  readonly next: Relation | undefined;
}

/** A relation's expression, with every name looked up. */
export type Rule =
  | { readonly kind: 'tuples'; readonly links: readonly Link[] }
  | { readonly kind: 'relation'; readonly relation: Relation }
  | { readonly kind: 'or' | 'and'; readonly parts: readonly Rule[] }
  | { readonly kind: 'not'; readonly part: Rule };

/** One place where the rule of `target` reads a relation, tuples, or both. */
export interface Dependency {
  readonly target: Relation;
  /** The relation that it reads: on the same object, or on the subject of a tuple if there is an `assignment`. */
  readonly source: Relation | undefined;
  readonly assignment: Assignment | undefined;
  /** How many `but not` have it on their right side. */
  readonly negations: number;
}

export interface Relation {
  readonly type: string;
  readonly name: string;
  readonly declaration: RelationDeclaration;
  /** What may be assigned to it directly. */
  readonly assignments: Assignment[];
  rule: Rule;
  /** What its rule reads. */
  readonly dependencies: Dependency[];
  /** Where other rules read it. */
  readonly dependents: Dependency[];
}

export interface ObjectType extends Place {
  readonly name: string;
  readonly relations: Map<string, Relation>;
  /** Where rules read tuples that name an object of this type, or its wildcard, as the holder. */
  readonly dependents: Dependency[];
}

/** All schema files together. */
export class Schema {
  readonly types = new Map<string, ObjectType>();
  readonly conditions = new Map<string, ConditionDeclaration>();
  /** By the key of their shape. */
  readonly assignments = new Map<string, Assignment>();

  /** Throws an error about `field` if there is no such type. */
  type(name: string, field: string): ObjectType {
    const type = this.types.get(name);
    if (type) return type;
    const hint = this.types.size > 0 ? suggest(name, [...this.types.keys()]) : 'put a schema first';
    throw invalid(field, `the schema has no type ${quote(name)}; ${hint}`);
  }

  *relations(): IterableIterator<Relation> {
    for (const type of this.types.values()) yield* type.relations.values();
  }
}

export function relationOf(type: ObjectType, name: string, field: string): Relation {
  const relation = type.relations.get(name);
  if (relation) return relation;
  throw invalid(field, noSuchRelation(type, name));
}

export function noSuchRelation(type: ObjectType, name: string): string {
  const hint = type.relations.size > 0 ? `; ${suggest(name, [...type.relations.keys()])}` : '';
  return `the type ${quote(type.name)} has no relation ${quote(name)}${hint}`;
}

/**
 * Whether the schema allows a tuple of this shape to have this condition, or to have none. If not, the tuple is
 * ignored.
 */
export function admits(assignment: Assignment, terms: Terms | undefined): boolean {
  if (assignment.isColumn) return terms === FROM_ROW;
  return terms?.condition ? assignment.conditions.has(terms.condition.name) : assignment.plain;
}

/** These relations, and all that they read through the dependencies that pass the test. */
export function withSources(
  relations: Iterable<Relation>,
  follows: (dependency: Dependency) => boolean = () => true,
): Set<Relation> {
  return reachable(relations, ({ dependencies }) =>
    dependencies.filter(follows).flatMap(({ source }) => source ?? []),
  );
}
