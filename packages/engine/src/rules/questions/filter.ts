import { resetBudget } from '../../budget.js';
import { pathReader } from '../../conditions/context.js';
import { whereAllHold } from '../../conditions/rows.js';
import { invalid, quote } from '../../errors.js';
import { NULL_IS_ABSENT, type FilterRequest } from '../../evaluator/questions.js';
import type { RowFormula } from '../../filter/atoms.js';
import { all, any, checkExpressible, join, unsupportedFilter } from '../../filter/formula.js';
import { groupLists, meaningOf } from '../../filter/group-lists.js';
import { not, whereResource } from '../../filter/resources.js';
import { FilterPlan, type DenyKey, type RowFilter } from '../../filter/row-filter.js';
import { isAbsent, readFields, readList, readString } from '../../input/fields.js';
import { parseTemplate, type Template } from '../../input/template.js';
import { bearsOn } from '../decide.js';
import type { Query } from '../query.js';
import type { Rule } from '../rule.js';
import type { RuleSet } from '../rule-set.js';

/** A query of which the resource and some context keys differ from row to row. */
interface PartialQuery {
  readonly query: Query;
  readonly template: Template;
  readonly unknown: readonly string[];
  readonly nullIsAbsent: boolean;
}

/** What one rule says about the rows. */
interface Clause {
  readonly rule: Rule;
  /** The rows whose resource it names. */
  readonly covered: RowFormula;
  /** For an allow, the rows for which its conditions hold. For a deny, those for which they are false. */
  readonly passing: RowFormula;
}

const FIELDS = ['subject', 'action', 'resource', 'unknown', 'context', 'roles'];

/** The same decision as `decide`, for all rows at once: some allow applies, and no deny does. */
export function filter(state: RuleSet, request: FilterRequest): RowFilter {
  const partial = readPartialQuery(state, request);
  const { query, template, unknown } = partial;
  if (query.refusal !== undefined) return new FilterPlan(template, unknown, false);

  // A model may have put the resource in other terms.
  const clauses = clausesFor(state, { ...partial, template: parseTemplate(query.resource, 'resource') });
  const notDenied = denies(clauses).map(({ covered, passing }) => any(not(covered), passing));
  const formula = all(granted(clauses), join('all', notDenied));
  checkExpressible(formula);
  const needsPlaceholder = formula !== false && tellsRowsApart(state, partial, clauses);
  return new FilterPlan(template, unknown, groupLists(formula), {
    denyKeys: denyKeys(clauses, partial),
    needsPlaceholder,
  });
}

function clausesFor(state: RuleSet, { query, template, unknown, nullIsAbsent }: PartialQuery): Clause[] {
  const [start] = template;
  const rules = new Set(state.index.forSubject(query, typeof start === 'string' ? start : ''));
  return [...rules].flatMap((rule) => {
    resetBudget();
    if (!rule.actions.matches(query.action) || !bearsOn(rule, query)) return [];
    const covered = whereResource(rule.resources, template, rule.policy);
    if (covered === false) return [];
    const rows = { request: query, template, unknown, nullIsAbsent, policy: rule.policy };
    return { rule, covered, passing: whereAllHold(rule.conditions, rule.effect === 'allow', rows) };
  });
}

function granted(clauses: readonly Clause[]): RowFormula {
  return join(
    'any',
    clauses.map(({ rule, covered, passing }) => rule.effect === 'allow' && all(covered, passing)),
  );
}

function denies(clauses: readonly Clause[]): Clause[] {
  return clauses.filter(({ rule }) => rule.effect === 'deny');
}

function denyKeys(clauses: readonly Clause[], { query, unknown }: PartialQuery): Map<string, DenyKey> {
  const keys = new Map<string, DenyKey>();
  for (const { rule } of denies(clauses)) {
    for (const key of rule.conditions.flatMap(({ reads = [] }) => reads)) {
      if (unknown.includes(key)) continue;
      keys.set(key, { policy: rule.policy, isGiven: pathReader(key)(query.context) !== undefined });
    }
  }
  return keys;
}

/**
 * For a template without a placeholder, such as `post`: whether some rule treats `post:3` or `post/3` differently
 * from `post`.
 */
function tellsRowsApart(state: RuleSet, partial: PartialQuery, onWhole: readonly Clause[]): boolean {
  if (partial.template.some((part) => typeof part !== 'string')) return false;
  const passingOnWhole = new Map(onWhole.map(({ rule, passing }) => [rule, meaningOf(passing)]));
  return [':', '/'].some((separator) => {
    const onRows = (integer: boolean): Clause[] =>
      clausesFor(state, {
        ...partial,
        template: [partial.query.resource + separator, { name: 'id', integer }],
      });
    const isAboutRows = ({ rule, passing }: Clause): boolean =>
      passing !== true && meaningOf(passing) !== passingOnWhole.get(rule);
    // With integers for ids, an allow on `post:*` covers every row.
    const grantedRows = granted(onRows(true));
    const grantsSomeRows =
      typeof grantedRows !== 'boolean' && meaningOf(grantedRows) !== meaningOf(granted(onWhole));
    return grantsSomeRows || denies(onRows(false)).some(isAboutRows);
  });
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
  return { query, template, unknown, nullIsAbsent: NULL_IS_ABSENT in request };
}
