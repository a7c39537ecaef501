import { resetBudget } from '../../budget.js';
import { PatternIndex } from '../../patterns/pattern-index.js';
import type { PatternSet } from '../../patterns/pattern-set.js';
import { matches, type Pattern } from '../../patterns/wildcard.js';
import { roleNamedBy } from '../decide.js';
import type { Query } from '../query.js';
import type { Principal } from '../role-graph.js';
import type { Rule } from '../rule.js';

/** Up to this many roles, trying each rule against each role is quicker than building an index. */
const FEW_ROLES = 64;

/** `roleNamedBy` for many rules at once. It looks each role up among the rules' patterns, and so is not quadratic. */
export function roleFinder(rules: readonly Rule[], query: Query): (rule: Rule) => Principal | undefined {
  if (query.roles.length <= FEW_ROLES) return (rule) => roleNamedBy(rule, query);

  const unmatched = new PatternIndex<Set<Pattern>>();
  const lists = new Set(rules.map((rule) => rule.subjects));
  for (const list of lists) {
    for (const pattern of list.patterns) unmatched.update(pattern, (filed = new Set()) => filed.add(pattern));
  }
  /** The place in `query.roles` of the first role that each pattern matches. */
  const places = new Map<Pattern, number>();
  for (const [place, { name }] of query.roles.entries()) {
    resetBudget();
    for (const filed of unmatched.find(name)) {
      for (const pattern of filed) {
        resetBudget();
        if (!matches(pattern, name)) continue;
        places.set(pattern, place);
        filed.delete(pattern);
      }
    }
  }
  const firstIn = ({ patterns }: PatternSet): Principal | undefined =>
    query.roles.at(
      patterns.reduce((least, one) => Math.min(least, places.get(one) ?? least), query.roles.length),
    );
  const roles = new Map(Array.from(lists, (list) => [list, firstIn(list)]));
  return (rule) => (rule.holder === 'subject' ? undefined : roles.get(rule.subjects));
}
