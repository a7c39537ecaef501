import type { Collection, Optional, RoleCollection } from '../collection.js';
import type { ModelDefinition } from '../evaluator/definition.js';
import type { Questions } from '../evaluator/questions.js';
import type { RelationsCollections } from '../relations/collections.js';
import { relations } from '../relations/index.js';
import type { RelationsQuestions } from '../relations/questions/types.js';
import { withRuleEvaluator } from '../rules/rule-state.js';
import { acl, type AclEntry } from './acl.js';
import { iam, type IamGroup, type IamPolicy } from './iam/index.js';
import { exact, glob, regex, type Policy, type Role } from './keto.js';
import type { KubernetesBinding } from './kubernetes/bindings.js';
import { kubernetes } from './kubernetes/index.js';
import type { KubernetesRole } from './kubernetes/roles.js';
import type { RbacConstraint } from './rbac/constraints.js';
import { rbac } from './rbac/index.js';
import type { RbacRole } from './rbac/roles.js';

export interface KetoCollections {
  policies: Collection<Policy, Optional<Policy, 'effect'>, 'subject' | 'resource' | 'action'>;
  roles: RoleCollection<Role>;
}

export type ManifestField = 'apiVersion' | 'kind' | 'metadata';

/** The collections of each model. */
export interface Collections {
  exact: KetoCollections;
  glob: KetoCollections;
  regex: KetoCollections;
  acl: {
    entries: Collection<
      AclEntry,
      Optional<AclEntry, 'subject' | 'resource' | 'actions'>,
      'subject' | 'resource' | 'action'
    >;
  };
  rbac: {
    roles: RoleCollection<RbacRole>;
    constraints: Collection<RbacConstraint, Optional<RbacConstraint, 'type' | 'roles' | 'role' | 'requires'>>;
  };
  kubernetes: {
    roles: Collection<KubernetesRole, Optional<KubernetesRole, ManifestField>, 'kind'>;
    bindings: Collection<KubernetesBinding, Optional<KubernetesBinding, ManifestField | 'roleRef'>, 'kind'>;
  };
  iam: {
    policies: Collection<
      IamPolicy,
      Optional<Omit<IamPolicy, 'document'>> & { document: object },
      'principal'
    >;
    groups: RoleCollection<IamGroup>;
  };
  relations: RelationsCollections;
}

export type ModelName = keyof Collections;

/** What a model can answer. */
export type QuestionsOf<Name extends ModelName> = Name extends 'relations' ? RelationsQuestions : Questions;

/** Each model, with the evaluator that answers for it. */
export const MODELS: Readonly<Record<ModelName, ModelDefinition>> = {
  exact: withRuleEvaluator(exact),
  glob: withRuleEvaluator(glob),
  regex: withRuleEvaluator(regex),
  acl: withRuleEvaluator(acl),
  rbac: withRuleEvaluator(rbac),
  kubernetes: withRuleEvaluator(kubernetes),
  iam: withRuleEvaluator(iam),
  relations,
};
export const MODEL_NAMES = Object.keys(MODELS) as readonly ModelName[];

/** An object with one value for each model. */
export function forEachModel<T>(create: (name: ModelName) => T): Record<ModelName, T> {
  return Object.fromEntries(MODEL_NAMES.map((name) => [name, create(name)])) as Record<ModelName, T>;
}
