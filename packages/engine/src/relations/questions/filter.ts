import { contextValue, type Context } from '../../conditions/context.js';
import { quote } from '../../errors.js';
import { checkExpressible, unsupportedFilter } from '../../filter/formula.js';
import { FilterPlan, type RowFilter } from '../../filter/row-filter.js';
import { isAbsent, readFields, readList, readString } from '../../input/fields.js';
import { parseTemplate, placeholdersOf } from '../../input/template.js';
import { readAction, readQuery, readSubject, type Relationships } from '../evaluation/request.js';
import { RowFormulas } from '../filter/row-formulas.js';
import { checkColumnTemplates, readColumnTemplates, typeOf } from '../filter/templates.js';
import { readText } from '../names.js';
import type { RelationsQuestions } from './types.js';

const FIELDS = ['subject', 'action', 'resource', 'unknown', 'context', 'tuples', 'columns', 'roles'];

/** Lists what the subject was granted, as ids of resources and of their parents. So its size does not depend on the table. */
export function filter(
  state: Relationships,
  request: Parameters<RelationsQuestions['filter']>[0],
): RowFilter {
  // A misspelt `unknown` would let the request's own values stand for those of every row.
  readFields(request, 'request', FIELDS);
  const template = parseTemplate(readText(request.resource, 'resource'), 'resource');
  const keys = isAbsent(request.unknown) ? [] : readList(request.unknown, 'unknown', readString);
  const columns = readColumnTemplates(request.columns);
  const unknown = [...keys, ...[...columns.values()].flatMap(placeholdersOf).map(({ name }) => name)];
  if (state.refusal() !== undefined) return new FilterPlan(template, unknown, false);
  const query = readQuery(state, { context: request.context, tuples: request.tuples });
  readSubject(state, query, request.subject);
  const relation = readAction(state, request.action, typeOf(template), 'resource');
  checkColumnTemplates(state.schema, relation.type, columns);

  const wanted = new Set<string>();
  if (keys.length > 0) query.context = withoutKeys(query.context, keys, wanted);
  const policy = `${relation.type}#${relation.name}`;
  const formulas = new RowFormulas(state.schema, query, { template, columns, policy });
  const formula = formulas.allowed(relation);
  const [key] = wanted;
  if (formulas.hasUnknown && key !== undefined) {
    throw unsupportedFilter({
      policy,
      reason: `a CEL condition reads ${quote(key)}, which differs from row to row`,
    });
  }
  checkExpressible(formula);
  return new FilterPlan(template, unknown, formula);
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
