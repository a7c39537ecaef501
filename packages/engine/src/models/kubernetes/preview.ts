import { spend } from '../../budget.js';
import type { EntryChange, Preview } from '../../rules/impact/preview.js';
import type { RulePart } from '../../rules/impact/scope.js';
import type { Rule } from '../../rules/rule.js';
import type { Aggregation } from './aggregation.js';
import type { BindingEntry } from './bindings.js';
import type { Grant } from './grant.js';
import type { RoleEntry } from './roles.js';
import { bind, ruleBodiesOf, type RuleBodies } from './rule-bodies.js';
import { scopesOf } from './scopes.js';

/** The roles and bindings as they are. */
export interface Bound {
  readonly aggregation: Aggregation;
  role(id: string): RoleEntry | undefined;
  bindingsOf(roleId: string): Iterable<BindingEntry>;
  rulesOf(binding: BindingEntry): readonly Rule[];
}

/** A binding on one side of a change. */
interface Version {
  readonly binding: BindingEntry;
  readonly grants: readonly Grant[];
  readonly rules: readonly Rule[];
}

/** Binds again what a write changes: its bindings, and those of its roles and of the roles that aggregate them. */
export function previewOf(changes: readonly EntryChange[], bound: Bound): Preview {
  const written = <Entry>(name: string): { before?: Entry; after?: Entry }[] =>
    changes.filter(({ collection }) => collection === name) as never;
  const roleChanges = written<RoleEntry>('roles');
  const roles = new Map(
    roleChanges.map(({ before, after }) => [(after ?? before)?.document.id ?? '', after]),
  );
  const aggregation = bound.aggregation.after(roleChanges);
  const roleAfter = (id: string): RoleEntry | undefined => (roles.has(id) ? roles.get(id) : bound.role(id));
  const grantsBefore = (id: string): readonly Grant[] => bound.aggregation.grantsOf(bound.role(id));
  const grantsAfter = (id: string): readonly Grant[] => aggregation.grantsOf(roleAfter(id));

  const pairs = written<BindingEntry>('bindings');
  const rewritten = new Set(pairs.map(({ before }) => before));
  const regathered = bound.aggregation.aggregates(roleChanges).filter((id) => {
    const [old, current] = [grantsBefore(id), grantsAfter(id)];
    return old.length !== current.length || old.some((grant, i) => grant !== current[i]);
  });
  for (const id of new Set([...roles.keys(), ...regathered])) {
    for (const one of bound.bindingsOf(id)) if (!rewritten.has(one)) pairs.push({ before: one, after: one });
  }

  const bodies = new Map<string, RuleBodies | undefined>();
  const rulesAfter = (binding: BindingEntry): Rule[] => {
    const role = roleAfter(binding.roleId);
    if (!bodies.has(binding.roleId)) bodies.set(binding.roleId, role && ruleBodiesOf(role, aggregation));
    return bind(binding, bodies.get(binding.roleId));
  };
  const versions = pairs.map(({ before, after }) => ({
    before: before && { binding: before, grants: grantsBefore(before.roleId), rules: bound.rulesOf(before) },
    after: after && { binding: after, grants: grantsAfter(after.roleId), rules: rulesAfter(after) },
  }));
  return {
    removed: versions.flatMap(({ before }) => before?.rules ?? []),
    added: versions.flatMap(({ after }) => after?.rules ?? []),
    *newGrants(isLoss) {
      for (const { before, after } of versions) yield* isLoss ? beyond(before, after) : beyond(after, before);
    },
  };
}

/** What one version of a binding grants and the other may not. */
function* beyond(version: Version | undefined, other: Version | undefined): Iterable<RulePart> {
  if (!version) return;
  const { binding, grants, rules } = version;
  const twin = other?.binding.namespace === binding.namespace ? other : undefined;
  spend(200 * (grants.length + (twin?.grants.length ?? 0)));
  const textOf = ({ source }: Grant): string => JSON.stringify(source);
  const known = new Set(twin?.grants.map(textOf));
  const added = grants.filter((grant) => !known.has(textOf(grant)));
  for (const { holder, subjects } of binding.audiences) {
    // Any rule of the audience will do, since it only says whom the scopes are about.
    const rule = rules.find((one) => one.holder === holder);
    if (!rule) continue;
    const old = new Set(twin?.binding.audiences.find((one) => one.holder === holder)?.subjects.sources);
    const part = (isOld: boolean, given: readonly Grant[]): RulePart => ({
      rule,
      subjects: subjects.sources.filter((name) => old.has(name) === isOld),
      scopes: () => scopesOf(given, binding.namespace),
    });
    yield part(false, grants);
    if (added.length > 0) yield part(true, added);
  }
}
