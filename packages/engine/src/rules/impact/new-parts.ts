import { spend } from '../../budget.js';
import type { Condition } from '../../conditions/condition.js';
import { equalJson } from '../../input/json.js';
import type { Rule } from '../rule.js';
import { covers, namesIn, type Names } from './names.js';
import type { Preview } from './preview.js';
import { scopesIn, type RulePart, type Scope } from './scope.js';

export function wholeScopes(rule: Rule): Iterable<Scope> {
  return scopesIn(namesIn(rule.actions), namesIn(rule.resources));
}

/**
 * What one version of a document says with this effect, less what the other version says too. So one more name
 * in a long list costs little. It may leave too much.
 */
export function* newParts(
  rules: readonly Rule[],
  others: readonly Rule[],
  effect: Rule['effect'],
  { grantsAsMuch }: Preview,
): Iterable<RulePart> {
  const same = new Map(others.map((other) => [textOf(other), other]));
  for (const [i, rule] of rules.entries()) {
    spend(200);
    if (rule.effect !== effect) continue;
    const [subjects, actions, resources] = [
      namesIn(rule.subjects),
      namesIn(rule.actions),
      namesIn(rule.resources),
    ];
    const twin =
      same.size === 0 ? undefined : (same.get(textOf(rule)) ?? (grantsAsMuch ? undefined : others[i]));
    if (
      twin?.effect !== effect ||
      twin.holder !== rule.holder ||
      !areAmong(twin.conditions, rule.conditions)
    ) {
      yield { rule, subjects, scopes: () => scopesIn(actions, resources) };
      continue;
    }
    const [oldSubjects, newSubjects] = split(subjects, twin.subjects);
    const [oldActions, newActions] = split(actions, twin.actions);
    const [, newResources] = split(resources, twin.resources);
    yield { rule, subjects: newSubjects, scopes: () => scopesIn(actions, resources) };
    if (newActions.length > 0)
      yield { rule, subjects: oldSubjects, scopes: () => scopesIn(newActions, resources) };
    if (newResources.length > 0)
      yield { rule, subjects: oldSubjects, scopes: () => scopesIn(oldActions, newResources) };
  }
}

/** Whether each of the conditions is also among the others, so that it holds whenever they all do. */
export function areAmong(conditions: readonly Condition[], others: readonly Condition[]): boolean {
  spend(20 * conditions.length * others.length);
  return conditions.every((a) =>
    others.some(
      (b) =>
        a.key === b.key && a.type === b.type && a.dialect === b.dialect && equalJson(a.options, b.options),
    ),
  );
}

function split(names: readonly Names[], set: Rule['subjects']): [covered: Names[], others: Names[]] {
  const parts: [Names[], Names[]] = [[], []];
  for (const one of names) parts[covers(set, one) ? 0 : 1].push(one);
  return parts;
}

function textOf({ effect, actions, resources, conditions }: Rule): string {
  return JSON.stringify([effect, actions.sources, resources.sources, conditions]);
}
