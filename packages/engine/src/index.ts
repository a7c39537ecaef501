export type { Collection, ListQuery, Optional, RoleCollection, Writable } from './collection.js';
export type { Conditions } from './conditions/compile.js';
export type { ConditionRequest, Context } from './conditions/condition.js';
export type { ContextObject } from './conditions/context.js';
export type { ConditionType } from './conditions/custom.js';
export type { Decision } from './decision.js';
export { Engine, type EngineOptions, type Model, type ReadonlyEngine } from './engine.js';
export { KetoneError, type ErrorCode } from './errors.js';
export type {
  AccessRequest,
  AllowedSubjects,
  Effect,
  Explanation,
  FailedCondition,
  FilterRequest,
  Match,
  NearMiss,
  PermissionsRequest,
  Questions,
  SubjectRule,
  SubjectsRequest,
} from './evaluator/questions.js';
export type { ChangedRequest } from './evaluator/impact.js';
export type { RowFilter } from './filter/row-filter.js';
export type { Json, JsonObject } from './input/json.js';
export type { LintCode, LintFinding, Linter } from './lint/finding.js';
export type { AclEntry } from './models/acl.js';
export { escapePattern } from './models/escape.js';
export type { IamGroup, IamPolicy } from './models/iam/index.js';
export type { Collections, KetoCollections, ManifestField, ModelName, QuestionsOf } from './models/index.js';
export type { Policy, Role } from './models/keto.js';
export type { BindingSubject, KubernetesBinding } from './models/kubernetes/bindings.js';
export type { Labels, Manifest } from './models/kubernetes/manifest.js';
export type { KubernetesRole, LabelSelector, PolicyRule } from './models/kubernetes/roles.js';
export type { RbacConstraint } from './models/rbac/constraints.js';
export type { RbacRole } from './models/rbac/roles.js';
export type { RelationsCollections, TupleCollection, TupleFilter } from './relations/collections.js';
export type {
  ExplanationStep,
  MissingTuple,
  RelationsExplanation,
  RelationsPermissionsRequest,
  RelationsQuestions,
  RelationsRequest,
  RelationsRule,
  RelationsSubjects,
  RelationsSubjectsRequest,
  ResourcesRequest,
  WithColumns,
  WithTuples,
} from './relations/questions/types.js';
export type { RelationsSchema } from './relations/schema/describe.js';
export type { AssignableType, RelationExpression, RelationsSchemaFile } from './relations/schema/file.js';
export type { Tuple, TupleInput, TupleKey } from './relations/tuple.js';
export type { Impact, ImpactEntry, ImpactGap, ImpactOption } from './state/impact.js';
export type { RemovalItem, SubjectRemoval } from './state/remove-subject.js';
