import type {
  AccessRequest,
  AllowedSubjects,
  Explanation,
  FilterRequest,
} from '../../evaluator/questions.js';
import type {
  PermissionsRequest,
  Questions,
  SubjectRule,
  SubjectsRequest,
} from '../../evaluator/questions.js';
import type { RowFilter } from '../../filter/row-filter.js';
import type { RelationsSchema } from '../schema/describe.js';
import type { Tuple, TupleInput } from '../tuple.js';

export interface WithTuples {
  /** Tuples that hold for this question alone. One replaces a stored tuple with the same id. */
  tuples?: readonly TupleInput[] | null | undefined;
}

export interface WithColumns {
  /** What the resource's row holds for the relations that are columns, such as `{ project: 'project:3' }`. NULL is `null`. */
  columns?: Readonly<Record<string, string | null | undefined>> | null | undefined;
}

/** The action is a relation of the resource's type. This model has no roles, and does not read `roles`. */
export interface RelationsRequest extends AccessRequest, WithTuples, WithColumns {}

export interface ResourcesRequest extends Omit<RelationsRequest, 'resource' | 'columns'> {
  /** The type of the resources, such as `document`. */
  type: string;
}

export interface RelationsSubjectsRequest extends SubjectsRequest, WithTuples, WithColumns {
  /** A type such as `user`, or a kind of userset such as `team#member`. Without it, objects of every type are listed. */
  type?: string | undefined;
}

export interface RelationsPermissionsRequest
  extends PermissionsRequest, Pick<RelationsRequest, 'context' | 'tuples'> {}

export interface RelationsSubjects extends AllowedSubjects {
  /** Those whom `patterns` would admit, but who are not allowed, sorted. */
  excluded: string[];
}

/** What one tuple gives a subject, or takes from it. `policy` is the tuple's id. */
export interface RelationsRule extends SubjectRule {
  /** True if this tuple, or another on the way to the subject, cannot be evaluated with the given context. */
  uncertain: boolean;
}

/** One node of the tree that led to an answer. */
export interface ExplanationStep {
  /** The index of the step that this is a part of. The first step is the question, and has `null`. */
  parent: number | null;
  /**
   * A `relation` or an `or` needs any of its parts, and an `and` needs all. A `not` is what follows `but not`. A `row`
   * is a column whose value the question lacks.
   */
  kind: 'relation' | 'or' | 'and' | 'not' | 'tuple' | 'row';
  /** The object and the relation whose definition this step belongs to. */
  resource: string;
  relation: string;
  result: 'true' | 'false' | 'unknown';
  /** Set on a `tuple`. */
  tuple?: Tuple;
  /** Why the tuple does not count or cannot be evaluated, or which row is lacking. */
  problem?: string;
  /** Set if an earlier step shows the parts of this one: the index of that step. */
  sameAs?: number;
}

/** A place where a new tuple would bring the subject closer to being allowed. */
export interface MissingTuple {
  resource: string;
  relation: string;
  /** The kinds of subject that the schema allows for this relation, such as `user` or `team#member`. */
  types: string[];
}

/** `policies`, `matches` and `nearMisses` name tuples by their ids. */
export interface RelationsExplanation extends Explanation {
  /** The tuples that allowed or denied, each chain in order from the resource to the subject. */
  tuples: Tuple[];
  /** If nothing decided: where a tuple would bring the subject closer, nearest first, for the first 100. */
  missing: MissingTuple[];
  /** The whole reasoning as a tree, in a flat list so that no depth is too great for JSON. */
  steps: ExplanationStep[];
  /** Whether some dead ends were left out of `steps`. What decided is never left out. */
  truncated: boolean;
}

/** What the model `relations` can answer. */
export interface RelationsQuestions extends Questions {
  isAllowed(request: RelationsRequest): boolean;
  /** The answer of `isAllowed`, with the tuples that decided or what is missing. */
  explain(request: RelationsRequest): RelationsExplanation;
  /** For each tuple that reaches a subject, the actions that it grants or blocks. */
  permissions(request: RelationsPermissionsRequest): RelationsRule[];
  /** Who may do an action to a resource. */
  subjects(request: RelationsSubjectsRequest): RelationsSubjects;
  /** The names of all resources of a type on which a subject may do an action, sorted. */
  resources(request: ResourcesRequest): string[];
  /**
   * Which rows a subject may act on, for `whereAllowed`. Throws if the answer has no exact form in SQL. Here `columns` has
   * templates, such as `{ project: 'project:{projectId}' }`.
   */
  filter(request: FilterRequest & WithTuples & WithColumns): RowFilter;
  /** The types, relations and conditions of all schema files together. */
  describeSchema(): RelationsSchema;
}
