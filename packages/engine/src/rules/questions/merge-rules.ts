import { EVERYTHING, PatternSet } from '../../patterns/pattern-set.js';
import { createRule, type Rule } from '../rule.js';

/**
 * Takes rules that are known to apply to one action, resource and context, for some subject. Those that differ only in
 * whom they name become one rule with all of the names, so a subject is tested against a few rules and not thousands.
 */
export function mergeRules(rules: readonly Rule[]): Rule[] {
  const groups = new Map<string, { first: Rule; names: Set<PatternSet> }>();
  for (const rule of rules) {
    const conditions = rule.conditions.filter((condition) => condition.readsSubject);
    const tests = conditions.map(({ key, type, options }) => [key, type, options]);
    const key = JSON.stringify([rule.effect, rule.holder, tests]);
    const group = groups.get(key) ?? { first: { ...rule, conditions }, names: new Set() };
    group.names.add(rule.subjects);
    groups.set(key, group);
  }
  return Array.from(groups.values(), ({ first, names }) => {
    const patterns = new Set([...names].flatMap((set) => set.patterns));
    const subjects = new PatternSet([], [...patterns]);
    return createRule({ ...first, subjects, actions: EVERYTHING, resources: EVERYTHING });
  });
}
