import type { Conditions } from '../conditions/compile.js';
import { KetoneError } from '../errors.js';
import { copyJson } from '../input/json.js';
import { bearsOn } from '../rules/decide.js';
import { checkRequest, readQuery, type AccessRequest, type Query } from '../rules/query.js';
import type { Effect, Rule } from '../rules/rule.js';
import type { ModelState } from '../state/model-state.js';
import { byPolicy, compareText } from './order.js';
import { roleThrough } from './role-chains.js';

export type PermissionsRequest = Pick<AccessRequest, 'subject' | 'roles'>;

/** A rule that bears on a subject. */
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

export function permissions(state: ModelState, request: PermissionsRequest): SubjectRule[] {
  checkRequest(request);
  const query = readQuery(
    { subject: request.subject, roles: request.roles, action: '', resource: '' },
    state.graph,
  );
  const embargo = state.embargo?.();
  if (embargo !== undefined) throw new KetoneError('unavailable', embargo);
  return [...new Set(state.index.forSubject(query))]
    .filter((rule) => bearsOn(rule, query))
    .map((rule) => describe(rule, query))
    .sort((a, b) => byPolicy(a, b) || compareText(JSON.stringify(a), JSON.stringify(b)));
}

function describe(rule: Rule, query: Query): SubjectRule {
  const { policy, effect, actions, resources } = rule;
  const role = roleThrough(rule, query);
  const conditions = rule.conditions.map(
    ({ key, type, options }) => [key, { type, options: copyJson(options) }] as const,
  );
  return {
    policy,
    effect,
    role: role?.name ?? null,
    actions: actions.negated ? ['*'] : [...actions.sources],
    resources: resources.negated ? ['*'] : [...resources.sources],
    conditions: conditions.length > 0 ? Object.fromEntries(conditions) : null,
    ...(actions.negated && { notActions: [...actions.sources] }),
    ...(resources.negated && { notResources: [...resources.sources] }),
  };
}
