export type { Collection, ListQuery, RoleCollection } from './collection.js';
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
  Explanation,
  FilterRequest,
  SubjectRule,
} from './evaluator/questions.js';
export type { RowFilter } from './filter/row-filter.js';
export type { AclEntry } from './models/acl.js';
export type { IamGroup, IamPolicy } from './models/iam/index.js';
export { escapePattern } from './models/escape.js';
export type { ModelName } from './models/index.js';
export type { Policy, Role } from './models/keto.js';
export type { KubernetesBinding } from './models/kubernetes/bindings.js';
export type { KubernetesRole } from './models/kubernetes/roles.js';
export type { RbacConstraint } from './models/rbac/constraints.js';
export type { RbacRole } from './models/rbac/roles.js';
export type {
  ExplanationStep,
  RelationsExplanation,
  RelationsRequest,
  RelationsSubjects,
  ResourcesRequest,
} from './relations/questions/types.js';
export type { RelationsSchema } from './relations/schema/describe.js';
export type { RelationExpression, RelationsSchemaFile } from './relations/schema/file.js';
export type { Tuple, TupleInput } from './relations/tuple.js';
