import { resetBudget } from '../../budget.js';
import { contextValue, type Context } from '../../conditions/context.js';
import { invalid, quote } from '../../errors.js';
import type { RowFormula } from '../../filter/atoms.js';
import { checkExpressible, join, unsupportedFilter } from '../../filter/formula.js';
import { groupLists } from '../../filter/group-lists.js';
import { whereTokens } from '../../filter/resources.js';
import { FilterPlan, type RowFilter } from '../../filter/row-filter.js';
import { isAbsent, readFields, readList, readString } from '../../input/fields.js';
import { PLAIN_INTEGER, PLAIN_UUID, parseTemplate, type Template } from '../../input/template.js';
import { readAction, readQuery, readSubject, type Relationships } from '../evaluation/request.js';
import { readText } from '../names.js';
import { findResources } from './resources.js';
import type { RelationsQuestions } from './types.js';

const FIELDS = ['subject', 'action', 'resource', 'unknown', 'context', 'tuples', 'roles'];

/** Lists the ids of the resources that the subject may act on, so its size does not depend on the table. */
export function filter(
  state: Relationships,
  request: Parameters<RelationsQuestions['filter']>[0],
): RowFilter {
  // A misspelt `unknown` would let the request's own values stand for those of every row.
  readFields(request, 'request', FIELDS);
  const template = parseTemplate(readText(request.resource, 'resource'), 'resource');
  const unknown = isAbsent(request.unknown) ? [] : readList(request.unknown, 'unknown', readString);
  if (state.refusal() !== undefined) return new FilterPlan(template, unknown, false);
  const query = readQuery(state, request);
  readSubject(state, query, request.subject);
  const relation = readAction(state, request.action, typeOf(template), 'resource');

  const wanted = new Set<string>();
  if (unknown.length > 0) query.context = withoutKeys(query.context, unknown, wanted);
  const { allowed, hasUnknown } = findResources(state.schema, query, relation);
  const policy = `${relation.type}#${relation.name}`;
  const [key] = wanted;
  if (hasUnknown && key !== undefined) {
    throw unsupportedFilter({
      policy,
      reason: `a CEL condition reads ${quote(key)}, which differs from row to row`,
    });
  }
  return new FilterPlan(template, unknown, whereNames(allowed, template, policy));
}

function typeOf([start]: Template): string {
  const colon = typeof start === 'string' ? start.indexOf(':') : -1;
  if (typeof start === 'string' && colon > 0) return start.slice(0, colon);
  throw invalid('resource', 'must start with a type and a colon, as document:{id} does');
}

/** A view of the context in which these keys are absent. Each that is asked for is added to `wanted`. */
function withoutKeys(context: Context, keys: readonly string[], wanted: Set<string>): Context {
  const get = (_: unknown, key: string): unknown => {
    if (!keys.includes(key)) return contextValue(context, key);
    wanted.add(key);
    return undefined;
  };
  return new Proxy<Context>({}, { get });
}

/** The rows for which the template gives one of the names. */
function whereNames(names: readonly string[], template: Template, policy: string): RowFormula {
  const [prefix, placeholder, ...rest] = template;
  // The usual template, such as `document:{id}`, needs no search for the ways to divide a name.
  if (typeof prefix === 'string' && typeof placeholder === 'object' && rest.length === 0) {
    const { name, integer, uuid } = placeholder;
    const values = names
      .filter((one) => one.startsWith(prefix))
      .map((one) => one.slice(prefix.length))
      .filter((id) => (!integer || PLAIN_INTEGER.test(id)) && (!uuid || PLAIN_UUID.test(id)));
    const variable = { name, source: 'placeholder' } as const;
    return values.length > 0 && { kind: 'among', holds: true, values, variable, policy };
  }
  const ways = names.map((name) => {
    resetBudget();
    return whereTokens([name], template, policy);
  });
  const formula = join('any', ways);
  checkExpressible(formula);
  return groupLists(formula);
}
