import { resetBudget } from '../../budget.js';
import { KetoneError } from '../../errors.js';
import type { PermissionsRequest, SubjectRule } from '../../evaluator/questions.js';
import { copyJson } from '../../input/json.js';
import { namesSubject } from '../decide.js';
import { checkRequest, readQuery } from '../query.js';
import type { Rule } from '../rule.js';
import type { RuleSet } from '../rule-set.js';
import { byPolicy, compareText } from '../../evaluator/order.js';
import { roleFinder } from './role-finder.js';

export function permissions(state: RuleSet, request: PermissionsRequest): SubjectRule[] {
  checkRequest(request);
  const query = readQuery(
    { subject: request.subject, roles: request.roles, action: '', resource: '' },
    state.graph,
  );
  const reason = state.unavailableReason?.();
  if (reason !== undefined) throw new KetoneError('unavailable', reason);
  const rules = [...new Set(state.index.forSubject(query))];
  const roleNamedBy = roleFinder(rules, query);
  return rules
    .flatMap((rule) => {
      resetBudget();
      if (namesSubject(rule, query.subject)) return describe(rule, null);
      const role = roleNamedBy(rule);
      return role ? describe(rule, role.name) : [];
    })
    .sort((a, b) => byPolicy(a, b) || compareText(JSON.stringify(a), JSON.stringify(b)));
}

function describe(rule: Rule, role: string | null): SubjectRule {
  const { policy, effect, actions, resources } = rule;
  const conditions = rule.conditions.map(
    ({ key, type, options }) => [key, { type, options: copyJson(options) }] as const,
  );
  return {
    policy,
    effect,
    role,
    actions: actions.negated ? ['*'] : [...actions.sources],
    resources: resources.negated ? ['*'] : [...resources.sources],
    conditions: conditions.length > 0 ? Object.fromEntries(conditions) : null,
    ...(actions.negated && { notActions: [...actions.sources] }),
    ...(resources.negated && { notResources: [...resources.sources] }),
  };
}
