import type { Conditions } from '../conditions/compile.js';
import type { Context, ContextObject } from '../conditions/context.js';
import type { RowFilter } from '../filter/row-filter.js';

export type Effect = 'allow' | 'deny';

/** May this subject do this action to this resource? */
export interface AccessRequest {
  subject: string;
  action: string;
  resource: string;
  /** The facts that conditions read. */
  context?: Context | ContextObject | null | undefined;
  /** Roles that the subject holds in addition to its stored ones, from a token for instance. */
  roles?: readonly string[] | null | undefined;
}

/** Under this key a guard says that it asks for `invoice.read`: the value is then `invoice`. */
export const PERMISSION_RESOURCE = Symbol('ketone.permissionResource');

export interface NamedRequest extends AccessRequest {
  [PERMISSION_RESOURCE]?: string | undefined;
}

export interface Explanation {
  allowed: boolean;
  reason: 'allowed' | 'denied' | 'no-match';
  /** The ids of the documents that decided: every deny that applies, or else every allow. */
  policies: string[];
  /** For the first 100 of `policies`, the roles through which each applies to the subject. */
  matches: Match[];
  /** Policies that fail on just one part. */
  nearMisses: NearMiss[];
  /** Set when something other than a policy denied, such as a constraint or a store that is out of date. */
  refusal?: string;
}

export interface Match {
  policy: string;
  effect: Effect;
  /** The chain of roles, from one that the subject holds to the one that the policy names. Empty if it names the subject. */
  roles: string[];
  /** Set on a deny that applies because these conditions cannot be evaluated. */
  conditions?: FailedCondition[];
}

export interface NearMiss extends Match {
  failed: 'subject' | 'action' | 'resource' | 'condition';
  /** The conditions that do not hold, if those are what failed. */
  conditions?: FailedCondition[];
}

export interface FailedCondition {
  key: string;
  type: string;
  /** `unknown` means that it cannot be evaluated. */
  result: 'false' | 'unknown';
}

export type PermissionsRequest = Pick<AccessRequest, 'subject' | 'roles'>;

/** A rule that names a subject, directly or through a role or a pattern. */
export interface SubjectRule {
  /** The id of the document that it comes from. */
  policy: string;
  effect: Effect;
  /** The role that it comes through, or `null` if it names the subject itself. */
  role: string | null;
  actions: string[];
  resources: string[];
  conditions: Conditions | null;
  /** Set when the rule leaves these out of `actions`. */
  notActions?: string[];
  /** Set when the rule leaves these out of `resources`. */
  notResources?: string[];
}

export type SubjectsRequest = Pick<AccessRequest, 'action' | 'resource' | 'context'>;

export interface AllowedSubjects {
  /** The allowed ones among the subjects that a policy names or a role lists, sorted. */
  subjects: string[];
  /** The wildcard patterns that may admit others. */
  patterns: string[];
}

/** Set on a filter's request if a NULL column gives no key in single checks, and not a key that is `null`. */
export const NULL_IS_ABSENT = Symbol('ketone.nullIsAbsent');

/** A request whose `resource` is a template, such as `blog_post:{id:int}`. */
export interface FilterRequest extends AccessRequest {
  /** The context keys whose values differ from row to row. */
  unknown?: readonly string[] | undefined;
}

/** What every model can answer. */
export interface Questions {
  isAllowed(request: AccessRequest): boolean;
  /** The answer of `isAllowed`, with the policies that decided and those that nearly did. */
  explain(request: AccessRequest): Explanation;
  /** Every rule that names a subject, directly or through a role or a pattern. Denies are included. */
  permissions(request: PermissionsRequest): SubjectRule[];
  /** Who may do an action to a resource. */
  subjects(request: SubjectsRequest): AllowedSubjects;
  /** Which rows a subject may act on, for `whereAllowed`. Throws if a policy has no exact form in SQL. */
  filter(request: FilterRequest): RowFilter;
}
