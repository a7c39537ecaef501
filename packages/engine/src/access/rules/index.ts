import type { ModelName } from '../../models/index.js';
import { namedResourceOf } from '../../models/rbac/roles.js';
import type { AccessQuestions } from '../types.js';
import { RulePlanner } from './plans.js';
import { everyRule, isRole, reviewRules, type RuleState } from './review.js';
import { groundsAmong, judgeFor } from './verdict.js';
import { WRITERS } from './writers.js';

export function ruleAccess(state: RuleState, model: ModelName): AccessQuestions {
  const writer = WRITERS[model];
  return {
    verdict(question) {
      const query = state.query(question);
      return judgeFor(state, query)(groundsAmong(state.index.candidates(query), query));
    },
    review: (request) => reviewRules(state, request),
    gaps: () => [state.unavailableReason?.() ?? []].flat(),
    plans: (goal, question) => (writer ? new RulePlanner(state, model, writer, question).plans(goal) : []),
    names(visit) {
      for (const { name } of state.graph.principals()) visit(name, isRole(state, name) ? 'role' : 'subject');
      for (const rule of everyRule(state)) {
        for (const name of rule.resources.sources) visit(name, 'resource');
        const named = model === 'rbac' ? namedResourceOf(rule) : undefined;
        for (const action of rule.actions.sources) {
          visit(action, 'action');
          if (named !== undefined) visit(`${named}.${action}`, 'permission');
        }
      }
    },
  };
}
