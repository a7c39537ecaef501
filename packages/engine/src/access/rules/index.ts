import type { ModelName } from '../../models/index.js';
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
      for (const { resources } of everyRule(state))
        for (const name of resources.sources) visit(name, 'resource');
    },
  };
}
