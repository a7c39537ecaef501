import { resetBudget } from '../../budget.js';
import { invalid, quote } from '../../errors.js';
import type { FilterRequest } from '../../evaluator/questions.js';
import { isAbsent, readFields, readList, readString } from '../../input/fields.js';
import { parseTemplate } from '../../input/template.js';
import { bearsOn } from '../decide.js';
import type { RuleSet } from '../rule-set.js';
import type { RowFormula } from '../../filter/atoms.js';
import { absentKeys, whereConditions, type PartialQuery } from '../../filter/conditions.js';
import { all, any, checkExpressible, join, unsupportedFilter } from '../../filter/formula.js';
import { groupLists } from '../../filter/group-lists.js';
import { not, whereResource } from '../../filter/resources.js';
import { FilterPlan, type RowFilter } from '../../filter/row-filter.js';

const FIELDS = ['subject', 'action', 'resource', 'unknown', 'context', 'roles'];

/** `decide`, with a formula in place of each answer that depends on the row. */
export function filter(state: RuleSet, request: FilterRequest): RowFilter {
  const partial = readPartialQuery(state, request);
  const { query, template, unknown } = partial;
  if (query.refusal !== undefined) return new FilterPlan(template, unknown, false);

  const grants: RowFormula[] = [];
  /** For each deny, the rows to which it does not apply. */
  const escapes: RowFormula[] = [];
  const missing = new Map<string, string>();
  const [start] = template;
  for (const rule of new Set(state.index.forSubject(query, typeof start === 'string' ? start : ''))) {
    resetBudget();
    if (!rule.actions.matches(query.action) || !bearsOn(rule, query)) continue;
    const covered = whereResource(rule.resources, template, rule.policy);
    if (covered === false) continue;
    const allows = rule.effect === 'allow';
    const conditions = whereConditions(rule.conditions, allows, { ...partial, policy: rule.policy });
    if (allows) {
      grants.push(all(covered, conditions));
    } else {
      escapes.push(any(not(covered), conditions));
      for (const key of absentKeys(rule.conditions, partial)) missing.set(key, rule.policy);
    }
  }
  const formula = all(join('any', grants), join('all', escapes));
  checkExpressible(formula);
  return new FilterPlan(template, unknown, groupLists(formula), missing);
}

function readPartialQuery(state: RuleSet, request: FilterRequest): PartialQuery {
  // A misspelt `unknown` would make its keys absent, and so lift the denies that read them.
  readFields(request, 'request', FIELDS);
  const query = state.query(request);
  if (!request.resource.isWellFormed()) throw invalid('resource', 'must be well-formed text');
  const template = parseTemplate(request.resource, 'resource');
  const unknown = isAbsent(request.unknown) ? [] : readList(request.unknown, 'unknown', readString);

  const { unfilterable, contextKeys = [] } = state.model;
  const needed = contextKeys.find((key) => unknown.includes(key));
  const reason =
    needed === undefined ? unfilterable : `this model must know the context key ${quote(needed)} beforehand`;
  if (reason !== undefined) throw unsupportedFilter({ policy: undefined, reason });
  return { query, template, unknown };
}
