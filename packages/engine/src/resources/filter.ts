import { resetBudget } from '../budget.js';
import type { Context } from '../conditions/context.js';
import { withFacts } from '../conditions/merge-contexts.js';
import { quote } from '../errors.js';
import { NULL_IS_ABSENT, type AccessRequest, type Questions } from '../evaluator/questions.js';
import type { Atom, RowFormula } from '../filter/atoms.js';
import { all, any, checkExpressible, inexpressible, join, mapLeaves } from '../filter/formula.js';
import { groupLists } from '../filter/group-lists.js';
import { onPlaceholder, whereAnyIsNull, whereSpelled } from '../filter/placeholders.js';
import { not, whereTokens } from '../filter/resources.js';
import { FilterPlan, planOf, type RowFilter } from '../filter/row-filter.js';
import { spellingOf } from '../input/spelling.js';
import { placeholdersOf, templateText, type Template } from '../input/template.js';
import type { ModelName } from '../models/index.js';
import { lonePlaceholder, readsColumns, untypedSpelling, type RowDescription } from './description.js';

/**
 * The rows for which `requestAbout` gives an allowed request. The model answers in terms of context keys, and each
 * test on a key is then rewritten as tests on the row's properties.
 */
export function filterRows(
  questions: Questions,
  base: Omit<AccessRequest, 'resource'> & { context: Context },
  description: RowDescription,
  model: ModelName,
): RowFilter {
  const { name, context, columns } = description;
  const keys = [...context.keys()];
  const texts = Array.from(columns, ([key, template]) => [key, templateText(template)] as const);
  const request = {
    ...base,
    resource: templateText(name),
    context: withFacts(base.context, new Map(keys.map((key) => [key, undefined]))),
    unknown: keys,
    ...(readsColumns(model) && { columns: Object.fromEntries(texts) }),
    [NULL_IS_ABSENT]: true,
  };
  const allowed = mapLeaves(planOf(questions.filter(request)).formula, (atom) => onProperties(atom, context));
  const formula = groupLists(all(allowed, whereValid(description, model)));
  checkExpressible(formula);
  const others = [...context.values(), ...(readsColumns(model) ? columns.values() : [])].flatMap(
    placeholdersOf,
  );
  return new FilterPlan(
    name,
    others.map((one) => one.name),
    formula,
    { readsProperties: true },
  );
}

function whereValid({ name, context }: RowDescription, model: ModelName): RowFormula {
  const [policy, untyped] = [templateText(name), untypedSpelling(model)];
  const typed = [...context.values()].flatMap(placeholdersOf).filter(spellingOf);
  // The translation to SQL tests the typed placeholders of a name itself.
  const others = placeholdersOf(name).filter((one) => !spellingOf(one));
  const facts = typed.map((one) => any(whereAnyIsNull([one], policy), whereSpelled([one], untyped, policy)));
  return all(whereSpelled(others, untyped, policy), ...facts);
}

function onProperties(atom: Atom, context: RowDescription['context']): RowFormula {
  const template = atom.variable.source === 'context' ? context.get(atom.variable.name) : undefined;
  if (!template) return atom;
  const lone = lonePlaceholder(template);
  if (!lone) return onText(atom, template);
  const variable = { ...atom.variable, name: lone.name };
  if (atom.kind !== 'compare') return { ...atom, variable };
  const other = lonePlaceholder(context.get(atom.other.name) ?? []);
  return other
    ? { ...atom, variable, other: { ...atom.other, name: other.name } }
    : cannotCompare(atom, atom.other.name);
}

/** A test on a value such as `user:{authorId}`, which is text unless a property is NULL. */
function onText(atom: Atom, template: Template): RowFormula {
  const { policy } = atom;
  const isNull = whereAnyIsNull(template, policy);
  const where = (holds: boolean, ways: RowFormula[]): RowFormula =>
    all(not(isNull), holds ? join('any', ways) : not(join('any', ways)));
  const whereEqual = (text: unknown): RowFormula => {
    resetBudget();
    return whereTokens([String(text)], template, policy);
  };
  switch (atom.kind) {
    case 'null':
      return atom.holds ? isNull : not(isNull);
    case 'other-type':
      return atom.than === 'string' || atom.than === 'id' ? isNull : true;
    case 'scalar':
      return not(isNull);
    case 'among':
      return typeof atom.values[0] === 'string' && where(atom.holds, atom.values.map(whereEqual));
    case 'id':
      return where(atom.holds, [whereEqual(atom.digits)]);
    case 'matches':
      resetBudget();
      return where(atom.holds, [whereTokens(atom.tokens, template, policy)]);
    case 'fits': {
      const [only, ...more] = placeholdersOf(template);
      const characters =
        atom.characters - Array.from(template.filter((part) => typeof part === 'string').join('')).length;
      return only && more.length === 0
        ? onPlaceholder(only, { kind: 'fits', characters }, policy)
        : cannotCompare(atom);
    }
    case 'order':
      return typeof atom.value === 'string' && cannotCompare(atom);
    default:
      return cannotCompare(atom);
  }
}

function cannotCompare({ policy, variable }: Atom, key = variable.name): RowFormula {
  return inexpressible(
    policy,
    `SQL cannot make this comparison on ${quote(key)} exactly; give that key a template that is just one placeholder`,
  );
}
