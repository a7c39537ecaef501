import type { Document } from '../../evaluator/definition.js';
import {
  checkAvailable,
  findingAt,
  sortFindings,
  type LintFinding,
  type Problem,
} from '../../lint/finding.js';
import { findLookAlikes, oddNamesIn, type NameUses } from '../../lint/names.js';
import type { Pattern } from '../../patterns/wildcard.js';
import type { RuleCollection, RuleEntry } from '../rule-model.js';
import type { RuleSet } from '../rule-set.js';
import { conditionProblems } from './conditions.js';
import type { ModelLint } from './model-lint.js';
import { lintRoles } from './roles.js';
import { findUselessRules } from './useless-rules.js';

interface LintedRules extends RuleSet {
  collection(name: string): { definition: RuleCollection; entries: Map<string, RuleEntry> };
  document(collection: string, id: string): Document | undefined;
}

interface Listed {
  readonly name: string;
  readonly hasMembers: boolean;
  readonly entries: readonly RuleEntry[];
}

export function lintRules(state: LintedRules, now: number): LintFinding[] {
  checkAvailable(state.unavailableReason?.());
  const model = state.model.lint ?? {};
  const collections = Object.entries(state.model.collections).map(([name, { hasMembers = false }]) => ({
    name,
    hasMembers,
    entries: [...state.collection(name).entries.values()],
  }));
  const rules = collections.flatMap(({ entries }) => entries.flatMap((entry) => entry.rules));

  const lintDocuments = ({ name, hasMembers, entries }: Listed): LintFinding[] =>
    entries.flatMap((entry) => {
      const { id } = entry.document;
      // No decision reads an id, except that of a role.
      const names = hasMembers ? state.document(name, id) : { ...entry.document, id: '' };
      const problems = [...oddNamesIn(names), ...problemsOfConditions(entry, model, now)];
      return problems.map((problem) => findingAt(name, id, problem));
    });

  return sortFindings(
    [
      ...collections.map(lintDocuments),
      ...collections.map(({ name, entries }) => findUselessRules(name, entries, model)),
      ...collections.map(({ name, hasMembers }) =>
        hasMembers ? lintRoles(state, name, state.collection(name).entries.keys(), rules) : [],
      ),
      findLookAlikes(subjectsIn(state, collections)),
      findLookAlikes(namesIn(collections, 'actions')),
      findLookAlikes(namesIn(collections, 'resources')),
      model.findings?.((name) => state.collection(name)) ?? [],
    ].flat(),
  );
}

function problemsOfConditions({ rules }: RuleEntry, model: ModelLint, now: number): Problem[] {
  if (rules.every(({ conditions }) => conditions.length === 0)) return [];
  const problems = model.conditionProblems?.(rules, now) ?? rules.map((rule) => conditionProblems(rule, now));
  return problems.flatMap((ofRule, index) => {
    const name = rules.length > 1 && ofRule.length > 0 ? model.ruleName?.(index) : undefined;
    return name ? ofRule.map(({ code, message }) => ({ code, message: `${name}: ${message}` })) : ofRule;
  });
}

/** Roles come first, so that a stored role has the usual spelling where the counts are equal. */
function subjectsIn(state: RuleSet, collections: readonly Listed[]): NameUses {
  return (use) => {
    for (const { name, hasMembers, entries } of collections) {
      for (const { document } of hasMembers ? entries : []) {
        const { id } = document;
        for (const one of [id, ...state.roles.members(id), ...state.roles.inherits(id)])
          use(one, () => [name, id]);
      }
    }
    namesIn(collections, 'subjects')(use);
  };
}

function namesIn(collections: readonly Listed[], field: 'subjects' | 'actions' | 'resources'): NameUses {
  return (use) => {
    for (const { name, entries } of collections) {
      for (const { document, rules } of entries) {
        for (const [i, { [field]: set }] of rules.entries()) {
          // Alternatives such as `{GET,get}` are a way to match both spellings.
          if (set === rules[i - 1]?.[field] || set.patterns.length > set.sources.length) continue;
          for (const pattern of set.patterns) use(nameOf(pattern), () => [name, document.id]);
        }
      }
    }
  };
}

/** For a wildcard, the text that it starts with: `Posts:*` gives `Posts`. */
function nameOf(pattern: Pattern): string {
  if (typeof pattern === 'string') return pattern;
  const [first] = pattern.tokens;
  // Text that the wildcard continues is no name, and `a*` beside `A*` is a way to match either case.
  return typeof first === 'string' && /[:/]$/.test(first) ? first.slice(0, -1) : '';
}
