import { spend } from '../../budget.js';
import { quote } from '../../errors.js';
import type { CollectionState } from '../../evaluator/definition.js';
import { Allowance } from '../../lint/allowance.js';
import { emptyListProblem, findingAt, type LintFinding, type Problem } from '../../lint/finding.js';
import { findLookAlikes } from '../../lint/names.js';
import { Aggregation } from './aggregation.js';
import type { Audience, BindingEntry } from './bindings.js';
import type { RoleEntry } from './roles.js';

/** What it costs to compare a selector with the labels of one role. */
const SELECT_STEPS = 10;

export function lintManifests(collection: (name: string) => CollectionState): LintFinding[] {
  const roles = [...collection('roles').entries.values()] as RoleEntry[];
  const bindings = [...collection('bindings').entries.values()] as BindingEntry[];
  const used = usedRoles(roles, bindings);
  const firstOf = new Map<string, string>();

  const problemsOfBinding = (binding: BindingEntry): Problem[] => {
    const { document, roleId, audiences } = binding;
    if (audiences.length === 0) {
      const message = `This binding ${emptyListProblem('subjects')}. Add some, or delete it.`;
      return [{ code: 'never_matches', message }];
    }
    if (!collection('roles').entries.has(roleId)) {
      const message = `This binding grants nothing, since there is no ${document.roleRef.kind} ${quote(roleId)}. Create that role, or delete the binding.`;
      return [{ code: 'missing_role', message }];
    }
    const signature = signatureOf(binding);
    const first = firstOf.get(signature);
    if (first === undefined) {
      firstOf.set(signature, document.id);
      return [];
    }
    const message = `This binding says the same as ${quote(first)}. Delete one of the two.`;
    return [{ code: 'duplicate', message }];
  };
  const problemsOfRole = (role: RoleEntry): Problem[] => {
    const problems = role.grants.flatMap(({ targets }, i): Problem[] => {
      const message = `rules[${i}] never applies, since none of its nonResourceURLs starts with "/". Add the slash.`;
      return targets.patterns.length === 0 ? [{ code: 'never_matches', message }] : [];
    });
    if (!used || used.has(role)) return problems;
    const message = 'No binding refers to this role, or to one that aggregates it. Bind it, or delete it.';
    return [...problems, { code: 'unused_role', message }];
  };
  const lookAlikes = (holder: Audience['holder']): LintFinding[] =>
    findLookAlikes((use) => {
      for (const one of bindings)
        for (const name of namesOf(one, holder)) use(name, () => ['bindings', one.document.id]);
    });

  return [
    ...roles.flatMap((role) => problemsOfRole(role).map((one) => findingAt('roles', role.document.id, one))),
    ...bindings.flatMap((binding) =>
      problemsOfBinding(binding).map((one) => findingAt('bindings', binding.document.id, one)),
    ),
    ...lookAlikes('subject'),
    ...lookAlikes('role'),
  ];
}

function namesOf({ audiences }: BindingEntry, wanted: Audience['holder']): readonly string[] {
  return audiences.find(({ holder }) => holder === wanted)?.subjects.sources ?? [];
}

function signatureOf(binding: BindingEntry): string {
  const sorted = (holder: Audience['holder']): string[] => [...new Set(namesOf(binding, holder))].sort();
  return JSON.stringify([binding.roleId, binding.namespace, sorted('subject'), sorted('role')]);
}

/** The bound roles and all that they aggregate, or `undefined` if the selectors are too costly to tell. */
function usedRoles(
  roles: readonly RoleEntry[],
  bindings: readonly BindingEntry[],
): Set<RoleEntry> | undefined {
  const bound = new Set(bindings.map(({ roleId }) => roleId));
  const used = new Set(roles.filter(({ document }) => bound.has(document.id)));
  const aggregation = new Aggregation();
  for (const role of roles) aggregation.add(role);
  const allowance = new Allowance();
  // A Set's iterator also visits what is added on the way.
  for (const role of used) {
    const parts = allowance.attempt(() => {
      spend(SELECT_STEPS * role.selectors.length * roles.length);
      return aggregation.partsOf(role);
    });
    if (!parts) return undefined;
    for (const part of parts) used.add(part);
  }
  return used;
}
