import { resetBudget } from '../../budget.js';
import type { ModelState } from '../../evaluator/definition.js';
import type { Pattern } from '../../patterns/wildcard.js';
import { reachable } from '../../reachable.js';
import { rulesIn } from '../../rules/bucket.js';
import { bearsOn } from '../../rules/decide.js';
import type { Query } from '../../rules/query.js';
import type { RuleEntry } from '../../rules/rule-model.js';
import type { RuleSet } from '../../rules/rule-set.js';
import type { Rule } from '../../rules/rule.js';
import type { Review, ReviewRequest, ReviewRow } from '../types.js';
import { literalTarget, share, targetsOf, type Target } from './targets.js';
import { judgeFor, type Ground } from './verdict.js';

export type RuleState = RuleSet & ModelState;

type Holder = Pick<ReviewRow, 'subject' | 'kind'>;

/** Kubernetes' rules are in the index alone, and those for a pattern of subjects are on no principal. */
export function everyRule(state: RuleState): Set<Rule> {
  const rules = new Set<Rule>();
  for (const name of Object.keys(state.model.collections)) {
    for (const entry of state.collection(name).entries.values())
      for (const rule of (entry as RuleEntry).rules) rules.add(rule);
  }
  for (const principal of state.graph.principals())
    for (const rule of principal.rules ? rulesIn(principal.rules) : []) rules.add(rule);
  return rules;
}

export function reviewRules(state: RuleState, { subject, resource }: ReviewRequest): Review {
  const only = resource === undefined ? undefined : literalTarget(resource);
  if (subject !== undefined && !only) return [() => rowsOfName(state, subject, undefined, undefined)];
  const rules = only ? rulesOn(state, only.text) : [...everyRule(state)];
  const among = only && new Set(rules);
  const ofName = (name: string) => (): ReviewRow[] => rowsOfName(state, name, among, only);
  if (subject !== undefined) return [ofName(subject)];

  const named = rules.flatMap((rule) => (rule.effect === 'allow' ? rule.subjects.patterns : []));
  const patterns = new Map(named.flatMap((one) => (typeof one === 'string' ? [] : [[one.source, one]])));
  const forPatterns = rules.filter(({ subjects }) =>
    subjects.patterns.some((one) => typeof one !== 'string'),
  );
  const ofPattern =
    ([text, pattern]: [string, Pattern]) =>
    (): ReviewRow[] => {
      const bearing = forPatterns.filter(
        (rule) => share(rule.subjects, { text, patterns: [pattern] }) === 'all',
      );
      const nobody = state.query({ subject: '', action: '', resource: '' }, []);
      return rowsOf(state, { subject: text, kind: 'pattern' }, nobody, bearing, only);
    };
  const literals = named.filter((one) => typeof one === 'string');
  const names =
    patterns.size > 0 ? Array.from(state.graph.principals(), ({ name }) => name) : holders(state, literals);
  return [...Array.from(patterns, ofPattern), ...names.sort().map(ofName)];
}

/** Kubernetes puts a namespace in front of the resource. Its rules are found by their text, in every namespace. */
function rulesOn(state: RuleState, resource: string): Rule[] {
  if (state.query({ subject: '', action: '', resource }, []).resource !== resource)
    return [...everyRule(state)].filter(({ resources }) =>
      resources.sources.some((one) => one === resource || one === '*'),
    );
  return [...new Set(state.index.forResource(resource))].filter(({ resources }) => {
    resetBudget();
    return resources.matches(resource);
  });
}

/** The names, the roles that inherit them, and the members of all those. */
function holders({ graph }: RuleState, names: readonly string[]): string[] {
  const found = new Set<string>();
  const named = names.flatMap((name) => graph.find(name) ?? []);
  for (const { name, members } of reachable(named, ({ heirs }) => heirs ?? [])) {
    found.add(name);
    for (const member of members ?? []) found.add(member);
  }
  return [...found];
}

/** A stored role, or a name that rules know only as a role, is reviewed as somebody who holds it. */
export function isRole({ graph }: RuleState, name: string): boolean {
  const { members, rules, roles = [] } = graph.find(name) ?? {};
  if (roles.length > 0) return false;
  return (
    members !== undefined ||
    (rules !== undefined && [...rulesIn(rules)].every(({ holder }) => holder === 'role'))
  );
}

function rowsOfName(
  state: RuleState,
  subject: string,
  among: ReadonlySet<Rule> | undefined,
  only: Target | undefined,
): ReviewRow[] {
  const kind = isRole(state, subject) ? 'role' : 'subject';
  const query = state.query({ subject, action: '', resource: '', roles: kind === 'role' ? [subject] : [] });
  const rules = [...new Set(state.index.forSubject(query))].filter((rule) => {
    resetBudget();
    return among?.has(rule) !== false && bearsOn(rule, query);
  });
  return rowsOf(state, { subject, kind }, query, rules, only);
}

function rowsOf(
  state: RuleState,
  holder: Holder,
  query: Query,
  rules: readonly Rule[],
  only: Target | undefined,
): ReviewRow[] {
  const groundOf = (rule: Rule): Ground => ({ rule, open: rule.conditions });
  const granted = new Map<string, { action: Target; resource: Target; allows: Ground[] }>();
  for (const rule of rules.filter(({ effect }) => effect === 'allow')) {
    const actions = targetsOf(rule.actions);
    for (const resource of only ? [only] : targetsOf(rule.resources)) {
      for (const action of actions) {
        const key = JSON.stringify([resource.text, action.text]);
        const row = granted.get(key) ?? { action, resource, allows: [] };
        row.allows.push(groundOf(rule));
        granted.set(key, row);
      }
    }
  }
  const judge = judgeFor(state, query);
  const denies = rules.filter(({ effect }) => effect === 'deny');
  return [...granted]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, { action, resource, allows }]) => {
      const [whole, partial]: [Ground[], Ground[]] = [[], []];
      for (const deny of denies) {
        const shares = [share(deny.resources, resource), share(deny.actions, action)];
        if (!shares.includes('none')) (shares.includes('some') ? partial : whole).push(groundOf(deny));
      }
      const { answer } = judge([...allows, ...whole]);
      return {
        ...holder,
        action: action.text,
        resource: resource.text,
        ...judge([...allows, ...whole, ...partial]),
        answer: answer === 'yes' && partial.length > 0 ? 'partly' : answer,
      };
    });
}
